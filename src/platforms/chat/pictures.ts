import type { Log } from "../../log.js";
import type { Chart } from "../../reply/chart.js";
import { drawChart } from "../../reply/charts/draw.js";
import type { Reply } from "../../reply/reply.js";
import { failureFields } from "./faults.js";

/** Slack takes two native charts in a message. Further ones are shown as their alt text. */
const CHART_LIMIT = 2;

/** How the platform refers to each chart's picture. */
export type Pictures = ReadonlyMap<Chart, string>;

export function chartsOf({ blocks }: Reply): Chart[] {
  return blocks.flatMap((block) => (block.type === "chart" ? [block.chart] : [])).slice(0, CHART_LIMIT);
}

/** A picture that cannot be drawn or placed is left out. */
export async function drawPictures(
  charts: Chart[],
  log: Log,
  place: (png: Buffer) => Promise<string> | string,
): Promise<Pictures> {
  const pictures = new Map<Chart, string>();
  for (const chart of charts) {
    try {
      pictures.set(chart, await place(Buffer.from(await drawChart(chart))));
    } catch (error) {
      log.warn(failureFields(error), "A chart goes without its picture");
    }
  }
  return pictures;
}
