import { legible, shorten, widest } from "./labels.js";
import { shortNumber, ticksFor } from "./numbers.js";
import type { Font } from "./rasteriser.js";
import { COLOURS, type FontStyle, line, MARGIN, type Pixel, type Section, text, WIDTH } from "./svg.js";

export const TOP = 12;
export const BOTTOM = 182;
export const AXIS_HEIGHT = 26;
const HEIGHT = BOTTOM + AXIS_HEIGHT;
/** Keeps the first and last markers, and a lone range, inside the axes. */
const INSET = 8;
const LABEL_GAP = 12;
const PERIOD_ROOM = 110;
const END_LABEL_GAP = 14;
const AXIS_TEXT: FontStyle = { colour: COLOURS.muted };

export interface EndLabel {
  words: string;
  y: number;
  style: FontStyle;
}

/** Periods across, values up. */
export interface Plot {
  left: number;
  right: number;
  at(index: number, value: number): Pixel;
  points(values: readonly (number | null)[]): (Pixel | null)[];
  /** Puts the axes behind the marks, and the labels to their right. */
  finish(marks: readonly string[], ends: readonly EndLabel[]): Section;
}

export function isFigure(value: number | null | undefined): value is number {
  return Number.isFinite(value);
}

export function createPlot(
  font: Font,
  { labels: periods, currency }: { labels: readonly string[]; currency?: string },
  values: readonly (number | null)[],
  endRoom: number,
): Plot {
  const ticks = ticksFor(values.filter(isFigure));
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  const tickLabel = (tick: number): string => shortNumber(tick, currency);
  const left = Math.ceil(MARGIN + widest(font, ticks.map(tickLabel)) + 5);
  const right = Math.floor(WIDTH - MARGIN - (endRoom > 0 ? endRoom + 4 : 0));
  const across = (index: number): number =>
    left + INSET + (right - left - 2 * INSET) * (periods.length > 1 ? index / (periods.length - 1) : 0.5);
  const up = (value: number): number => BOTTOM - ((BOTTOM - TOP) * (value - low)) / (high - low);
  const at = (index: number, value: number): Pixel => ({ x: across(index), y: up(value) });
  const gridLine = (tick: number): string => {
    const y = Math.round(up(tick)) + 0.5;
    const ends = [left, right].map((x) => ({ x, y }));
    const label = text(tickLabel(tick), { x: left - 5, y }, { ...AXIS_TEXT, anchor: "end" });
    return line(ends, tick === 0 ? COLOURS.muted : COLOURS.grid) + label;
  };
  return {
    left,
    right,
    at,
    points: (series) => series.map((value, index) => (isFigure(value) ? at(index, value) : null)),
    finish(marks, ends): Section {
      const labels = spreadOut(ends).map(({ words, y, style }) => text(words, { x: right + 4, y }, style));
      const parts = [...ticks.map(gridLine), periodAxis(font, periods, across, BOTTOM), ...marks, ...labels];
      return { height: HEIGHT, svg: parts.join("") };
    },
  };
}

/** Labels as many periods as fit, evenly, counting back from the last. */
export function periodAxis(
  font: Font,
  periods: readonly string[],
  across: (index: number) => number,
  top: number,
): string {
  const labels = periods.map((period, index) => shorten(font, legible(font, period, `${index + 1}`), PERIOD_ROOM));
  const stride = Math.max(1, Math.ceil((widest(font, labels) + LABEL_GAP) / (across(1) - across(0) || WIDTH)));
  let svg = "";
  let free = WIDTH - MARGIN / 2;
  for (let index = labels.length - 1; index >= 0; index -= stride) {
    const x = Math.round(across(index)) + 0.5;
    const half = font.width(labels[index]) / 2;
    const middle = Math.max(MARGIN / 2 + half, Math.min(x, WIDTH - MARGIN / 2 - half));
    if (middle + half > free + 0.01) continue;
    free = middle - half - LABEL_GAP / 2;
    const tick = [top, top + 5].map((y) => ({ x, y }));
    svg += line(tick, COLOURS.muted);
    svg += text(labels[index], { x: middle, y: top + 15 }, { ...AXIS_TEXT, anchor: "middle" });
  }
  return svg;
}

/** Moves labels just far enough apart to be read, keeping their order. */
function spreadOut(labels: readonly EndLabel[]): EndLabel[] {
  const placed = labels.map((label) => ({ ...label })).sort((one, other) => one.y - other.y);
  for (let index = 1; index < placed.length; index++) {
    placed[index].y = Math.max(placed[index].y, placed[index - 1].y + END_LABEL_GAP);
  }
  return placed.map((label, index) => ({
    ...label,
    y: Math.min(label.y, BOTTOM - (placed.length - 1 - index) * END_LABEL_GAP),
  }));
}
