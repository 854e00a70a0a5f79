import { shorten } from "./labels.js";
import type { Font } from "./rasteriser.js";
import { marker, type Pen } from "./series.js";
import { INNER_WIDTH, LINE_HEIGHT, line, MARGIN, type Section, text, WIDTH } from "./svg.js";

export interface LegendEntry {
  label: string;
  /** Draws a sample, `SAMPLE_WIDTH` wide, from `x` and centred on `y`. */
  sample(x: number, y: number): string;
}

export const SAMPLE_WIDTH = 26;
const LABEL_OFFSET = SAMPLE_WIDTH + 5;
const ENTRY_GAP = 12;
export const LEGEND_LABEL_ROOM = INNER_WIDTH - LABEL_OFFSET;

export function penEntry(label: string, pen: Pen): LegendEntry {
  const sample = (x: number, y: number): string => {
    const ends = [x, x + SAMPLE_WIDTH].map((end) => ({ x: end, y }));
    const stroke = pen.width ? line(ends, pen.colour, pen.width, pen.dash) : "";
    return stroke + (pen.marker ? marker({ x: x + SAMPLE_WIDTH / 2, y }, pen) : "");
  };
  return { label, sample };
}

export function drawLegend(font: Font, entries: readonly LegendEntry[]): Section {
  let x = MARGIN;
  let y = LINE_HEIGHT / 2 + 0.5;
  let svg = "";
  for (const entry of entries) {
    const label = shorten(font, entry.label, LEGEND_LABEL_ROOM);
    const width = LABEL_OFFSET + font.width(label);
    if (x > MARGIN && x + width > WIDTH - MARGIN) {
      x = MARGIN;
      y += LINE_HEIGHT;
    }
    svg += entry.sample(x, y) + text(label, { x: x + LABEL_OFFSET, y });
    x += width + ENTRY_GAP;
  }
  return { height: y + LINE_HEIGHT / 2, svg };
}
