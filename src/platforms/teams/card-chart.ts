import type { Chart } from "../../reply/chart.js";
import { clip } from "../chat/fit.js";
import { nativeChart } from "../chat/native-charts.js";
import { literal, paragraph, run } from "./card-text.js";

const ALT_LIMIT = 1000;

/** A native chart, which a client that lacks the element replaces by the picture, or else by the alt text. */
export function chartElement(chart: Chart, picture?: string): object {
  const alt = clip(chart.alt, ALT_LIMIT);
  const fallback = picture ? { type: "Image", url: picture, altText: literal(alt) } : paragraph(run(alt));
  const native = nativeChart(chart, { gaps: true });
  if (!native) return fallback;
  const { kind, title, measure, labels, series } = native;
  return {
    type: kind === "line" ? "Chart.Line" : "Chart.VerticalBar.Grouped",
    title: literal(title),
    showTitle: true,
    yAxisTitle: literal(measure),
    colorSet: "categorical",
    data: series.map(({ name, values }) => ({
      legend: literal(name),
      values: values.flatMap((y, at) => (y === null ? [] : [{ x: literal(labels[at]), y }])),
    })),
    fallback,
  };
}
