import { widest } from "./labels.js";
import { shortNumber } from "./numbers.js";
import { isFigure } from "./plot.js";
import type { Font } from "./rasteriser.js";
import { bar, COLOURS, type FontStyle, line, type Section, text } from "./svg.js";

const FIGURE: FontStyle = { size: 10, anchor: "middle" };
const FIGURE_HEIGHT = 14;
const FIGURE_GAP = 3;
const TALLEST = 20;
const WIDEST = 26;
/** The rest of a period's width is the gap between its bar and the next. */
const BAR_SHARE = 0.7;

/** What all the rows of columns in one chart share. */
export interface ColumnScale {
  across(index: number): number;
  /** The width that one period has. */
  room: number;
  /** Every amount that will be drawn. */
  amounts: readonly (number | null)[];
  currency?: string;
}

/** Draws amounts as upright bars, each under its figure if all the figures fit. */
export function columnDrawer(
  font: Font,
  { across, room, amounts, currency }: ColumnScale,
): { most: number; draw(row: readonly (number | null)[], solid: (index: number) => boolean): Section } {
  const known = amounts.filter(isFigure);
  const most = known.reduce((found, amount) => Math.max(found, amount), 0);
  const figures = known.map((amount) => shortNumber(amount, currency));
  const figured = widest(font, figures, FIGURE) + FIGURE_GAP <= room;
  const width = Math.min(WIDEST, BAR_SHARE * room);
  const floor = TALLEST + (figured ? FIGURE_HEIGHT : FIGURE_GAP);

  function draw(row: readonly (number | null)[], solid: (index: number) => boolean): Section {
    const columns = row.map((amount, index) => {
      if (!isFigure(amount)) return "";
      const height = Math.ceil((TALLEST * amount) / (most || 1));
      const [x, y] = [across(index), floor - height];
      const figure = figured ? text(shortNumber(amount, currency), { x, y: y - FIGURE_HEIGHT / 2 + 1 }, FIGURE) : "";
      return bar({ x: Math.round(x - width / 2), y }, Math.round(width) || width, height, solid(index)) + figure;
    });
    const ends = [across(0) - width / 2, across(row.length - 1) + width / 2].map((x) => ({ x, y: floor + 0.5 }));
    return { height: floor + 2, svg: line(ends, COLOURS.muted) + columns.join("") };
  }
  return { most, draw };
}
