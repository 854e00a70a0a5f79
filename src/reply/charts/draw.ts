import { existsSync } from "node:fs";
import type { Piscina } from "piscina";
import type { Chart } from "../chart.js";

/** Beside the built program. Run from its source, Allot draws in its own thread. */
const WORKER = new URL("./chart-worker.js", import.meta.url);

let pool: Promise<Piscina<Chart, Uint8Array>> | undefined;

/** An opaque PNG, laid out for a phone's screen. Vega loads with the first one, on a thread of its own. */
export async function drawChart(chart: Chart): Promise<Uint8Array> {
  if (!existsSync(WORKER)) return (await import("./worker.js")).default(chart);
  pool ??= import("piscina").then(
    ({ Piscina }) => new Piscina({ filename: WORKER.href, minThreads: 1, maxThreads: 1 }),
  );
  return (await pool).run(chart);
}
