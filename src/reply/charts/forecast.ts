import type { ForecastChart } from "../chart.js";
import { caption, widest } from "./labels.js";
import { drawLegend, type LegendEntry, penEntry, SAMPLE_WIDTH } from "./legend.js";
import { shortEstimate } from "./numbers.js";
import { createPlot, isFigure, type Plot } from "./plot.js";
import type { Font } from "./rasteriser.js";
import { drawSeries, marker, type Pen, unbrokenRuns } from "./series.js";
import { COLOURS, element, type FontStyle, type Pixel, pointList, type Section } from "./svg.js";

const RECORDED: Pen = { colour: COLOURS.ink, marker: "dot" };
const FITTED: Pen = { colour: COLOURS.blue, width: 2 };
const FORECAST: Pen = { colour: COLOURS.blue, width: 2, dash: "5 3", marker: "diamond" };
const LONE_RANGE_WIDTH = 14;

export function forecastSections(font: Font, chart: ForecastChart): Section[] {
  const bounds = chart.range.flatMap((range) => (range ? [range.low, range.high] : []));
  const figures = finalFigures(chart);
  const labels = figures.map(({ value }) => shortEstimate(value, chart.currency));
  const values = [...chart.recorded, ...chart.expected, ...bounds];
  const plot = createPlot(font, chart, values, widest(font, labels, { bold: true }));
  const expected = plot.points(chart.expected);
  const past = expected.map((point, index) => (chart.range[index] ? null : point));
  const future = expected.map((point, index) => (chart.range[index] ? point : null));
  const joined = expected.map((point, index) => (chart.range[index] || chart.range[index + 1] ? point : null));
  const marks = [
    drawRanges(plot, chart.range),
    drawSeries(plot.points(chart.recorded), RECORDED),
    drawSeries(past, FITTED),
    drawSeries(joined, { ...FORECAST, marker: undefined }),
    ...unbrokenRuns(future).map((run) => marker(run[run.length - 1], FORECAST)),
  ];
  const ends = figures.map(({ value, style }, index) => ({ words: labels[index], y: plot.at(0, value).y, style }));
  const legend = [
    chart.recorded.some(isFigure) && penEntry("Recorded", RECORDED),
    past.some(Boolean) && penEntry("Modelled", FITTED),
    future.some(Boolean) && penEntry("Forecast", FORECAST),
    bounds.length > 0 && rangeEntry(),
  ].filter((entry) => entry !== false);
  return [caption(font, chart.measure, "output"), plot.finish(marks, ends), drawLegend(font, legend)];
}

/** The last forecast and the ends of its range, highest first. */
function finalFigures(chart: ForecastChart): { value: number; style: FontStyle }[] {
  const expected = chart.expected.at(-1);
  const range = chart.range.at(-1);
  if (!range || !isFigure(expected)) return [];
  const bound = (value: number): { value: number; style: FontStyle }[] =>
    isFigure(value) && shortEstimate(value) !== shortEstimate(expected)
      ? [{ value, style: { colour: COLOURS.muted } }]
      : [];
  return [...bound(range.high), { value: expected, style: { colour: COLOURS.blue, bold: true } }, ...bound(range.low)];
}

function drawRanges(plot: Plot, ranges: ForecastChart["range"]): string {
  const spans = ranges.map((range, index) =>
    range && isFigure(range.high - range.low) ? [plot.at(index, range.high), plot.at(index, range.low)] : null,
  );
  const shifted = (span: Pixel[], by: number): Pixel[] => span.map(({ x, y }) => ({ x: x + by, y }));
  const drawRun = (run: Pixel[][]): string => {
    const wide = run.length > 1 ? run : [-0.5, 0.5].map((side) => shifted(run[0], side * LONE_RANGE_WIDTH));
    return band([...wide.map(([top]) => top), ...wide.map(([, bottom]) => bottom).reverse()]);
  };
  return unbrokenRuns(spans).map(drawRun).join("");
}

function band(corners: readonly Pixel[]): string {
  const edge = { stroke: COLOURS.blue, "stroke-width": 0.5 };
  return element("polygon", { points: pointList(corners), fill: COLOURS.paleBlue, ...edge });
}

function rangeEntry(): LegendEntry {
  const sample = (x: number, y: number): string =>
    band([
      { x, y: y - 5 },
      { x: x + SAMPLE_WIDTH, y: y - 5 },
      { x: x + SAMPLE_WIDTH, y: y + 5 },
      { x, y: y + 5 },
    ]);
  return { label: "Likely range", sample };
}
