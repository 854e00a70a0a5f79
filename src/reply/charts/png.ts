import { crc32, deflateSync } from "node:zlib";
import type { Raster } from "./rasteriser.js";
import { COLOURS } from "./style.js";

type Rgb = number[];

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const EIGHT_BIT_PALETTE = Buffer.from([8, 3, 0, 0, 0]);

/** Anti-aliasing levels between each ink and the background. More would only make the file larger. */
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

/** Each row of palette entries begins with a 0, PNG's mark for "not filtered". */
function scanlines({ width, height, pixels }: Raster): Uint8Array {
  const lines = new Uint8Array((width + 1) * height);
  const colours = new Int32Array(pixels.buffer, pixels.byteOffset, width * height);
  const entries = new Map<number, number>();
  for (let row = 0; row < height; row++) {
    const rowEnd = (row + 1) * width;
    for (let start = row * width, end = start; start < rowEnd; start = end) {
      const colour = colours[start];
      while (end < rowEnd && colours[end] === colour) end++;
      const entry = entries.get(colour) ?? nearestInPalette(pixels.subarray(4 * start, 4 * start + 3));
      entries.set(colour, entry);
      lines.fill(entry, start + row + 1, end + row + 1);
    }
  }
  return lines;
}

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

/** An opaque PNG in the charts' few colours. In resvg's own full colour, most charts are too large for Teams. */
export function palettePng(raster: Raster): Uint8Array {
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.concat([bigEndian(raster.width), bigEndian(raster.height), EIGHT_BIT_PALETTE])),
    chunk("PLTE", Uint8Array.from(PALETTE.flat())),
    chunk("IDAT", deflateSync(scanlines(raster), { level: 8 })),
    chunk("IEND", new Uint8Array()),
  ]);
}
