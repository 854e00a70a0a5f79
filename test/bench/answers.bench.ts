import { copyFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { seededRandom } from "../../src/random.js";
import { asUsers, TRANSPORTS } from "../platforms/contract/driver.js";
import { runAllot, scratchFolder, startScript, startServer } from "../support/program.js";
import { report } from "./report.js";

const SIZES = [
  [10, 12],
  [50, 40],
  [500, 40],
];
const WARM_MS = 300;
/** Time for the background fit, which a running server has had. */
const SETTLE_MS = 3000;
const folder = scratchFolder();
const today = new Date();
const year = String(today.getUTCFullYear());
const month = (back) =>
  new Date(Date.UTC(today.getUTCFullYear(), today.getUTCMonth() - back)).toISOString().slice(0, 7);
const nameOf = (person) => `Rep${person}`;

/** A sales team up to last month, in which one person in ten is a novice. */
function writeHistory(people, periods) {
  const random = seededRandom(people * periods);
  const lines = ["person,period,deals,leads,unit"];
  for (let person = 0; person < people; person++) {
    const skill = Math.exp(0.4 * random.normal());
    for (let back = person % 10 === 9 ? 3 : periods; back > 0; back--) {
      const leads = 10 + Math.floor(30 * random.uniform());
      lines.push(
        [nameOf(person), month(back), random.poisson(skill * leads ** 0.7), leads, `Unit${person % 3}`].join(),
      );
    }
  }
  writeFileSync(join(folder.path, "history.csv"), lines.join("\n"));
}

/** What is typed, and the same as a tool's arguments. Each is asked once, so none comes from a cache of answers. */
function features(people) {
  const leads = 25 * people;
  const plan = (amounts, more = {}) => ({ request: { resource: "leads", budget: { kind: "each", amounts }, ...more } });
  return {
    forecast: ["forecast Rep1", { person: "Rep1" }],
    "forecast of the team": ["forecast for 3 months", { count: 3 }],
    "forecast in plain words": ["how will Rep2 do with 30 leads?"],
    why_forecast: ["why forecast Rep3", { person: "Rep3" }],
    compare: ["compare by response", { by: "response" }],
    similar: ["similar Rep9", { person: "Rep9" }],
    ramp: ["ramp Rep9", { person: "Rep9" }],
    history: ["history Rep1", { person: "Rep1" }],
    "query in plain words": ["deals per lead by unit, last 6 months"],
    team: ["team", {}],
    pace: [`pace in ${year}`, { period: year }],
    summary: ["summary", {}],
    allocate: [`allocate ${leads} leads`, plan([leads])],
    why: ["why Rep4", { person: "Rep4" }],
    everyone: ["everyone", {}],
    "allocate 12 months with stays": [
      `allocate ${leads} leads a month for 12 months, stay 3 months`,
      plan(Array(12).fill(leads), { stay: 3 }),
    ],
    "allocate cautiously": [`allocate ${leads} leads, cautious`, plan([leads], { cautious: true })],
    whatif: ["whatif Rep5 leaves"],
    budget: [`budget for ${11 * people} deals`],
    health: ["health", {}],
    model: ["model", {}],
    backtest: ["backtest", {}],
    export: ["export", {}],
    checkin: ["checkin in unit Unit1"],
    accept: [`accept ${leads} leads`],
    plans: ["plans", {}],
    record: [`record Rep1 ${month(1)} output 9`],
  };
}

const INTERFACES = {
  async terminal(data) {
    const script = startScript(folder.path, ["--data", data]);
    return { ask: async (_, [typed]) => (await script.ask(typed)).error?.message, stop: script.stop };
  },
  async Slack(data) {
    const slack = asUsers(await TRANSPORTS[0].openForProcess());
    const boss = slack.addUser({ name: "Boss" });
    const server = await startServer(folder.path, { ...slack.env, ALLOT_DATA: data, ALLOT_MANAGERS: boss.id });
    await slack.connect(server.url);
    return {
      async ask(_, [typed]) {
        await slack.say(boss, typed);
        return /"outcome":"(\w+_\w+|internal|ambiguous)"/.exec(server.logged.at(-1))?.[1];
      },
      stop: () => server.stop().then(slack.close),
    };
  },
  async MCP(data) {
    const client = new Client({ name: "bench", version: "1" });
    const args = [resolve("dist/cli.js"), "mcp", "--data", data];
    await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd: folder.path }));
    return {
      async ask(feature, [, input]) {
        const { isError, content } = await client.callTool({ name: feature.split(" ")[0], arguments: input });
        return isError && content[0].text;
      },
      stop: () => client.close(),
    };
  },
};

for (const [people, periods] of SIZES) {
  writeHistory(people, periods);
  const base = `team${people}.json`;
  runAllot(folder.path, ["--data", base, "--json"], {
    input: `import history.csv\ntarget ${120 * people} in ${year}\n`,
  });
  const table = {};
  for (const [name, open] of Object.entries(INTERFACES)) {
    copyFileSync(join(folder.path, base), join(folder.path, name + base));
    const { ask, stop } = await open(name + base);
    await ask("forecast", ["forecast Rep0", { person: "Rep0" }]);
    await sleep(SETTLE_MS);
    for (const [feature, request] of Object.entries(features(people))) {
      if (name === "MCP" && !request[1]) continue;
      const began = performance.now();
      const fault = await ask(feature, request);
      table[feature] = { ...table[feature], [name]: Math.round(performance.now() - began) };
      if (fault) throw new Error(`${feature} through ${name}: ${fault}`);
    }
    await stop();
  }
  console.log(`${people} people × ${periods} months, warm, in ms`);
  console.table(table);
  const slowest = Object.entries(table)
    .map(([feature, times]) => [feature, Math.max(...Object.values(times))])
    .sort((a, b) => b[1] - a[1]);
  report(`slowest (${slowest[0][0]})`, slowest[0][1], "ms", WARM_MS);
  report(
    `of ${slowest.length} features, those over ${WARM_MS} ms`,
    slowest.filter(([, ms]) => ms > WARM_MS).length,
    "",
    0,
  );
}
folder.remove();
