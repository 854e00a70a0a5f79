import { setImmediate } from "node:timers/promises";
import type { Chart } from "../chart.js";
import { pictureOf } from "./picture.js";
import { palettePng } from "./png.js";
import { loadRasteriser } from "./rasteriser.js";

/** Teams carries the picture inside its card, and a card has to be small. */
const BYTE_LIMIT = 25_000;
/** Teams takes no picture that is larger, in pixels. */
const HEIGHT_LIMIT = 1024;
/** Sharpest first. A crowded chart gives up sharpness to stay within the limit. */
const ZOOMS = [2, 1.5, 1.25, 1];

/** An opaque PNG, laid out for a phone's screen. */
export async function drawChart(chart: Chart): Promise<Uint8Array> {
  const { font, render } = await loadRasteriser();
  // The pauses let waiting requests be acknowledged between the slow steps.
  await setImmediate();
  const picture = pictureOf(font, chart);
  let png: Uint8Array = new Uint8Array();
  for (const zoom of ZOOMS) {
    await setImmediate();
    const raster = render(picture, Math.min(zoom, HEIGHT_LIMIT / picture.height));
    await setImmediate();
    png = await palettePng(raster);
    if (png.length < BYTE_LIMIT) break;
  }
  return png;
}
