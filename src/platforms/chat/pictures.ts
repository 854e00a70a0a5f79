import { faultFields, type Log } from "../../log.js";
import type { Chart } from "../../reply/chart.js";
import { drawChart } from "../../reply/charts/draw.js";
import type { Reply } from "../../reply/reply.js";

const PICTURE_LIMIT = 3;

/** How the platform refers to each chart's picture. A chart that is missing is shown as its alt text. */
export type Pictures = ReadonlyMap<Chart, string>;

export async function drawPictures(
  reply: Reply,
  log: Log,
  place: (png: Buffer, chart: Chart) => Promise<string> | string,
): Promise<Pictures> {
  const charts = reply.blocks.flatMap((block) => (block.type === "chart" ? [block.chart] : []));
  const pictures = new Map<Chart, string>();
  for (const chart of charts.slice(0, PICTURE_LIMIT)) {
    try {
      pictures.set(chart, await place(Buffer.from(await drawChart(chart)), chart));
    } catch (error) {
      log.warn(faultFields(error), "A chart is shown as text");
    }
  }
  return pictures;
}
