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

export default async function draw(chart: Chart): Promise<Uint8Array> {
  const { font, render } = await loadRasteriser();
  const { svg, height } = await pictureOf(font, chart);
  let png: Uint8Array = new Uint8Array();
  for (const zoom of ZOOMS) {
    png = palettePng(render(svg, Math.min(zoom, HEIGHT_LIMIT / height)));
    if (png.length < BYTE_LIMIT) break;
  }
  return png;
}
