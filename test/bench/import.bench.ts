import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { mergeHistory, readHistory } from "../../src/importer/import.js";
import { seededRandom } from "../../src/random.js";
import { openStore } from "../../src/store/open.js";
import { DAY_MS } from "../../src/team/period.js";

const ROWS = 100_000;
const PERIODS = 40;
const SECONDS_TARGET = 3;
const GROWTH = 4;
/** Linear cost would grow by 4 and quadratic by 16. */
const GROWTH_TARGET = 6;

interface Cost {
  rows: number;
  output: number;
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

/** Simulated. The messy form has a title, quotes, semicolons, decimal commas and months in words. */
function simulatedTable(rows: number, isMessy: boolean): string {
  const random = seededRandom(1);
  const lines = isMessy
    ? ["Sales report", "", "Employee;Month;Sales;PhD;Funding"]
    : ["person,period,output,phd,funding"];
  for (let row = 0; row < rows; row++) {
    const month = new Date(Date.UTC(2020, row % PERIODS));
    const name = `Person ${Math.floor(row / PERIODS)}`;
    const figures = [(20 * random.uniform()).toFixed(2), random.poisson(2), (900 * random.uniform()).toFixed(1)];
    lines.push(
      isMessy
        ? `"${name}";${month.toUTCString().slice(8, 16)};${figures.join(";").replaceAll(".", ",")}`
        : `${name},${month.toISOString().slice(0, 7)},${figures}`,
    );
  }
  return lines.join("\n");
}

/** Simulated: 200 people's tickets over three years, one in five of them open. Gives how many are done. */
function simulatedEvents(rows: number): { text: string; done: number } {
  const random = seededRandom(1);
  const lines = ["Summary,Issue key,Status,Assignee,Reporter,Created,Resolved,Custom field (Story point estimate)"];
  const timeAt = (days: number): string => {
    const [, day, month, year, time] = new Date(Date.UTC(2021, 0) + days * DAY_MS).toUTCString().split(" ");
    return `${day}/${month}/${year.slice(2)} ${time.slice(0, 5)}`;
  };
  let done = 0;
  for (let row = 0; row < rows; row++) {
    const [created, isDone] = [1095 * random.uniform(), random.uniform() < 0.8];
    const person = `Person ${Math.floor(200 * random.uniform())}`;
    const [status, resolved] = isDone ? ["Done", timeAt(created + 9 * random.uniform())] : ["To Do", ""];
    done += Number(isDone);
    lines.push(
      `"Fix ${row}, soon",AB-${row},${status},${person},Zed,${timeAt(created)},${resolved},${random.poisson(3)}`,
    );
  }
  return { text: lines.join("\n"), done };
}

async function importOnce(file: string): Promise<Cost> {
  const bytes = readFileSync(file);
  const [started, cpu, memory] = [performance.now(), process.cpuUsage(), process.memoryUsage.rss()];
  const store = await openStore(`${file}.json`);
  const parsed = await readHistory({ name: file, bytes }, {}, (await store.read()).team);
  const rows = await store.change((state) => {
    const { team, added } = mergeHistory(state.team, parsed);
    const by = { platform: "terminal", id: "bench" } as const;
    return { state: { ...state, team }, change: { by, action: "imported", people: [] }, result: added };
  });
  const { user, system } = process.cpuUsage(cpu);
  return {
    rows,
    output: parsed.rows.reduce((sum, row) => sum + (row.output ?? 0), 0),
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: (user + system) / 1e6,
    megabytes: (process.resourceUsage().maxRSS * 1024 - memory) / 1e6,
  };
}

/** In a process of its own, so that each peak of memory is its own too. */
function measure(text: string, isRight: (cost: Cost) => boolean): Cost {
  const folder = mkdtempSync(join(tmpdir(), "allot-bench-"));
  try {
    const file = join(folder, "history.csv");
    writeFileSync(file, text);
    const output = execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), file]);
    const cost: Cost = JSON.parse(output.toString());
    if (!isRight(cost)) throw new Error(`The file was misread: ${output}`);
    return cost;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function measureTable(rows: number, isMessy: boolean): Cost {
  return measure(simulatedTable(rows, isMessy), (cost) => cost.rows === rows);
}

function measureEvents(rows: number): Cost {
  const { text, done } = simulatedEvents(rows);
  return measure(text, ({ output }) => output === done);
}

function report(what: string, figure: number, target: number, unit: string): void {
  console.log(`${what}: ${figure.toFixed(2)}${unit} (target ${target}${unit})${figure > target ? " MISSED" : ""}`);
  if (figure > target) process.exitCode = 1;
}

if (process.argv[2]) {
  console.log(JSON.stringify(await importOnce(process.argv[2])));
} else {
  const [clean, messy, events] = [measureTable(ROWS, false), measureTable(ROWS, true), measureEvents(ROWS)];
  for (const [name, cost] of Object.entries({ "clean rows": clean, "messy rows": messy, events })) {
    report(`${ROWS} ${name}, from bytes to disk`, cost.seconds, SECONDS_TARGET, " s");
    console.log(`  CPU ${cost.cpuSeconds.toFixed(2)} s, ${Math.round(cost.megabytes)} MB`);
  }
  const pairs = {
    rows: [clean, measureTable(GROWTH * ROWS, false)],
    // Four times as many would be over the limit on bytes.
    events: [measureEvents((2 * ROWS) / GROWTH), measureEvents(2 * ROWS)],
  };
  for (const [name, [smaller, larger]] of Object.entries(pairs)) {
    report(`${GROWTH} times the ${name}, CPU time`, larger.cpuSeconds / smaller.cpuSeconds, GROWTH_TARGET, "x");
    report(`${GROWTH} times the ${name}, peak memory`, larger.megabytes / smaller.megabytes, GROWTH_TARGET, "x");
  }
}
