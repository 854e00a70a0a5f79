import type { HistoryChart } from "../chart.js";
import { columnDrawer } from "./columns.js";
import { caption, legible, widest } from "./labels.js";
import { shortNumber } from "./numbers.js";
import { createPlot, isFigure, type Plot } from "./plot.js";
import type { Font } from "./rasteriser.js";
import { drawSeries, type Pen } from "./series.js";
import { COLOURS, INNER_WIDTH, type Section } from "./svg.js";

const RECORDED: Pen = { colour: COLOURS.ink, width: 1.5 };
const DOTS: Pen = { colour: COLOURS.ink, marker: "dot" };

export function historySections(font: Font, chart: HistoryChart): Section[] {
  const latest = chart.recorded.slice(-1).filter(isFigure);
  const labels = latest.map((value) => shortNumber(value, chart.currency));
  const plot = createPlot(font, chart, chart.recorded, widest(font, labels, { bold: true }));
  const points = plot.points(chart.recorded);
  const ends = latest.map((value) => ({ words: labels[0], y: plot.at(0, value).y, style: { bold: true } }));
  return [
    caption(font, chart.measure, "output"),
    plot.finish([drawSeries(points, RECORDED), drawSeries(points, DOTS)], ends),
    ...(chart.held?.amounts.some(isFigure) ? heldSections(font, plot, chart.held) : []),
  ];
}

function heldSections(font: Font, plot: Plot, held: NonNullable<HistoryChart["held"]>): Section[] {
  const { amounts, measure, currency = "" } = held;
  const across = (index: number): number => plot.at(index, 0).x;
  const { most, draw } = columnDrawer(font, { across, room: across(1) - across(0) || INNER_WIDTH, amounts });
  const scale = `up to ${shortNumber(most, legible(font, currency, ""))}`;
  return [draw(amounts, () => true), caption(font, `${measure}, ${scale}`, `amount held, ${scale}`)];
}
