import { encode } from "fast-png";
import type { Raster } from "./renderer.js";
import { COLOURS } from "./svg.js";

type Rgb = number[];

/** Steps from an ink to what lies behind it. A few smooth an edge; more only cost bytes. */
const SHADES = 4;

function rgbOf(colour: string): Rgb {
  return [1, 3, 5].map((start) => Number.parseInt(colour.slice(start, start + 2), 16));
}

function shades(ink: string, ground: string): Rgb[] {
  const behind = rgbOf(ground);
  return Array.from({ length: SHADES - 1 }, (_, step) =>
    rgbOf(ink).map((value, channel) => Math.round(value + ((behind[channel] - value) * (step + 1)) / SHADES)),
  );
}

const PALETTE: Rgb[] = [
  ...Object.values(COLOURS).map(rgbOf),
  ...[COLOURS.ink, COLOURS.blue, COLOURS.orange, COLOURS.green].flatMap((ink) => shades(ink, COLOURS.paper)),
];

function nearestInPalette([red, green, blue]: Uint8Array): number {
  const distances = PALETTE.map((entry) => Math.hypot(entry[0] - red, entry[1] - green, entry[2] - blue));
  return distances.indexOf(Math.min(...distances));
}

/** An opaque PNG in the charts' few colours, a fraction of the size of one in full colour. */
export function palettePng({ width, height, pixels }: Raster): Uint8Array {
  const data = new Uint8Array(width * height);
  const colours = new Int32Array(pixels.buffer, pixels.byteOffset, data.length);
  const entries = new Map<number, number>();
  for (let index = 0; index < data.length; index++) {
    if (index > 0 && colours[index] === colours[index - 1]) {
      data[index] = data[index - 1];
      continue;
    }
    const entry = entries.get(colours[index]) ?? nearestInPalette(pixels.subarray(4 * index, 4 * index + 3));
    entries.set(colours[index], entry);
    data[index] = entry;
  }
  return encode({ width, height, data, channels: 1, palette: PALETTE }, { zlib: { level: 7 } });
}
