import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { fileURLToPath } from "node:url";
import { mergeHistory, readHistory } from "../../src/importer/import.js";
import { seededRandom } from "../../src/random.js";
import { openStore } from "../../src/store/open.js";

const ROWS = 100_000;
const PERIODS = 40;
const SECONDS_TARGET = 3;
const GROWTH = 4;
/** Linear cost would grow by 4 and quadratic by 16. */
const GROWTH_TARGET = 6;

interface Cost {
  rows: number;
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
  longestStallMs: number;
}

/** Simulated. The messy form has a title, quotes, semicolons, decimal commas and months in words. */
function simulatedFile(rows: number, isMessy: boolean): string {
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

async function importOnce(file: string): Promise<Cost> {
  const bytes = readFileSync(file);
  const stalls = monitorEventLoopDelay();
  stalls.enable();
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
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: (user + system) / 1e6,
    megabytes: (process.resourceUsage().maxRSS * 1024 - memory) / 1e6,
    longestStallMs: stalls.max / 1e6,
  };
}

/** In a process of its own, so that each peak of memory is its own too. */
function measure(rows: number, isMessy: boolean): Cost {
  const folder = mkdtempSync(join(tmpdir(), "allot-bench-"));
  try {
    const file = join(folder, "history.csv");
    writeFileSync(file, simulatedFile(rows, isMessy));
    const output = execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), file]);
    const cost: Cost = JSON.parse(output.toString());
    if (cost.rows !== rows) throw new Error(`${cost.rows} of ${rows} rows arrived.`);
    return cost;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function report(what: string, figure: number, target: number, unit: string): void {
  console.log(`${what}: ${figure.toFixed(2)}${unit} (target ${target}${unit})${figure > target ? " MISSED" : ""}`);
  if (figure > target) process.exitCode = 1;
}

if (process.argv[2]) {
  console.log(JSON.stringify(await importOnce(process.argv[2])));
} else {
  const [clean, messy, larger] = [measure(ROWS, false), measure(ROWS, true), measure(GROWTH * ROWS, false)];
  for (const [name, cost] of Object.entries({ clean, messy })) {
    report(`${ROWS} rows of ${name} CSV, from bytes to disk`, cost.seconds, SECONDS_TARGET, " s");
    console.log(
      `  CPU ${cost.cpuSeconds.toFixed(2)} s, ${Math.round(cost.megabytes)} MB, longest stall ${Math.round(cost.longestStallMs)} ms`,
    );
  }
  report(`${GROWTH} times the rows, CPU time`, larger.cpuSeconds / clean.cpuSeconds, GROWTH_TARGET, "x");
  report(`${GROWTH} times the rows, peak memory`, larger.megabytes / clean.megabytes, GROWTH_TARGET, "x");
}
