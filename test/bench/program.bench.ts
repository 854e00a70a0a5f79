import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { quantile } from "../../src/numbers.js";
import { seededRandom } from "../../src/random.js";
import { TRANSPORTS } from "../platforms/contract/driver.js";
import { runAllot, scratchFolder, startScript, startServer } from "../support/program.js";
import { report } from "./report.js";

const RUNS = 3;
const folder = scratchFolder();
let stores = 0;

/** One person in ten is a novice. */
function writeHistory(people, periods) {
  const random = seededRandom(people + periods);
  const lines = ["person,period,output,phd"];
  for (let person = 0; person < people; person++) {
    const [alone, slope] = [1 + 2 * random.uniform(), 1.5 * random.uniform()];
    let held = 0;
    for (let step = person % 10 === 9 ? periods - 3 : 0; step < periods; step++) {
      if (random.uniform() < 0.35) held = Math.floor(4 * random.uniform());
      const month = new Date(Date.UTC(1990, step)).toISOString().slice(0, 7);
      lines.push(`p${person},${month},${random.poisson(alone + slope * held)},${held}`);
    }
  }
  writeFileSync(join(folder.path, "history.csv"), lines.join("\n"));
}

async function timed(script, command) {
  const began = performance.now();
  const answer = await script.ask(command);
  if (!answer.ok) throw new Error(answer.error.message);
  return performance.now() - began;
}

function peakMegabytes(pid) {
  return process.platform === "linux"
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024
    : 0;
}

/** The median of a few runs, each in a new process whose start is counted. */
async function importToPlan(people, periods) {
  writeHistory(people, periods);
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    const script = startScript(folder.path, ["--data", `store${++stores}.json`]);
    const ms = (await timed(script, "import history.csv")) + (await timed(script, `allocate ${people} phd max 3`));
    runs.push({ seconds: ms / 1000, megabytes: peakMegabytes(script.pid) });
    await script.stop();
  }
  return runs.sort((a, b) => a.seconds - b.seconds)[(RUNS - 1) / 2];
}

async function laterAnswers() {
  const script = startScript(folder.path, ["--data", `store${stores}.json`]);
  await timed(script, "allocate 50 phd max 3");
  const times = [];
  // No question is asked twice, so none comes from the cache of answers.
  for (let person = 0; person < 49; person++) {
    for (const command of [
      `forecast p${person} with 2 phd`,
      `similar p${person}`,
      `allocate ${person + 1} phd max 3`,
      `why p${person}`,
    ]) {
      times.push(await timed(script, command));
    }
  }
  await script.stop();
  return quantile(times, 0.95);
}

async function slowestAcknowledgement() {
  const data = `store${++stores}.json`;
  runAllot(folder.path, ["--data", data, "import", "history.csv"]);
  const slack = await TRANSPORTS[1].openForProcess();
  const [boss, other] = ["Boss", "Other"].map((name) => slack.addUser({ name }));
  const server = await startServer(folder.path, { ...slack.env, ALLOT_DATA: data, ALLOT_MANAGERS: boss.id });
  await slack.connect(server.url);
  const room = await slack.addRoom("planning");
  await slack.command(other, "/allot help", room);
  await slack.send(boss, "allocate 2000 phd max 3");
  const waits = [];
  while (!slack.inbox(boss).some(({ text }) => text.includes("2,000 phd")) && waits.length < 250) {
    const began = performance.now();
    await slack.command(other, "/allot help", room);
    waits.push(performance.now() - began);
    await sleep(50);
  }
  await server.stop();
  await slack.close();
  return { slowest: Math.max(...waits), count: waits.length };
}

const small = await importToPlan(50, 40);
report("50 people × 40 periods, from start through import to plan", small.seconds, "s", 1);
report("later answers, 95th percentile", await laterAnswers(), "ms", 50);
report("ten times the periods (50 × 400)", (await importToPlan(50, 400)).seconds / small.seconds, "times as long", 15);
const medium = await importToPlan(200, 40);
const large = await importToPlan(2000, 40);
report("2,000 people × 40 periods", large.seconds, "s", 5);
report("  its peak memory (measured on Linux only)", large.megabytes, "MB", 400);
report("ten times the people (200 to 2,000)", large.seconds / medium.seconds, "times as long", 15);
const { slowest, count } = await slowestAcknowledgement();
report(`slowest of ${count} slash commands acknowledged during that fit`, slowest, "ms", 200);
folder.remove();
