import type { Chart, ForecastChart } from "../../reply/chart.js";
import { clip } from "./fit.js";

/** Slack's limits. Teams states none, and more would not be legible on a phone. */
const POINT_LIMIT = 20;
const SERIES_LIMIT = 12;
const LABEL_LIMIT = 20;
const TITLE_LIMIT = 50;
const SIGNIFICANT_DIGITS = 4;

interface NativeSeries {
  name: string;
  values: (number | null)[];
}

/** A chart that the chat client draws itself: plain lines or bars, with no band. */
export interface NativeChart {
  kind: "line" | "bar";
  title: string;
  measure: string;
  labels: string[];
  series: NativeSeries[];
  /** Whether it shows all that the picture would. */
  complete: boolean;
}

type ChartData = Pick<NativeChart, "kind" | "labels" | "series" | "complete">;

/** A fan chart: three lines that run together through the records and part at the forecast. */
function fan({ labels, recorded, expected, range }: ForecastChart): ChartData {
  const line = (name: string, ahead: (at: number) => number | null | undefined): NativeSeries => ({
    name,
    values: labels.map((_, at) => (range[at] ? (ahead(at) ?? null) : recorded[at])),
  });
  const series = [
    line("Low end of range", (at) => range[at]?.low),
    line("High end of range", (at) => range[at]?.high),
    line("Recorded, forecast", (at) => expected[at]),
  ];
  return { kind: "line", labels, series, complete: false };
}

function dataOf(chart: Chart): ChartData {
  switch (chart.type) {
    case "forecast":
      return fan(chart);
    case "history": {
      const series = [{ name: "Recorded", values: chart.recorded }];
      return { kind: "line", labels: chart.labels, series, complete: !chart.held };
    }
    case "similar": {
      const suffix = " (modelled)";
      const modelled = chart.prototypes.map(({ name, values }) => ({
        name: clip(name, LABEL_LIMIT - suffix.length) + suffix,
        values,
      }));
      return { kind: "line", labels: chart.labels, series: [...modelled, chart.person], complete: true };
    }
    case "allocation": {
      const series = [
        { name: "Now", values: chart.people.map(({ now }) => now) },
        { name: "Plan", values: chart.people.map(({ plan }) => plan) },
      ];
      return { kind: "bar", labels: chart.people.map(({ name }) => name), series, complete: true };
    }
    case "plan periods": {
      const series = chart.people.map(({ name, amounts }) => ({ name, values: amounts }));
      return { kind: "bar", labels: chart.labels, series, complete: true };
    }
  }
}

function areDistinct(names: string[]): boolean {
  return new Set(names).size === names.length && names.every((name) => name.trim() !== "");
}

function rounded(value: number | null): number | null {
  if (value === null || Number.isInteger(value)) return value;
  return Number.isFinite(value) ? Number(value.toPrecision(SIGNIFICANT_DIGITS)) : null;
}

/** Undefined where it would mislead or be refused. Without `gaps`, only the labels that every series has are kept. */
export function nativeChart(chart: Chart, { gaps }: { gaps: boolean }): NativeChart | undefined {
  const data = dataOf(chart);
  const all = data.series.map(({ name, values }) => ({ name: clip(name, LABEL_LIMIT), values: values.map(rounded) }));
  const isShown = (at: number): boolean => all[gaps ? "some" : "every"](({ values }) => typeof values[at] === "number");
  const places = data.labels.map((_, at) => at).filter(isShown);
  const kept = places.slice(-POINT_LIMIT);
  // A line may lose its oldest points, but neither a bar nor the forecast's own periods may go.
  const ahead = chart.type === "forecast" ? chart.range.filter(Boolean).length : 0;
  const fewest = data.kind === "bar" ? Math.max(1, data.labels.length) : Math.max(2, ahead);
  const labels = kept.map((at) => clip(data.labels[at], LABEL_LIMIT));
  if (kept.length < fewest || all.length === 0 || all.length > SERIES_LIMIT) return undefined;
  if (!areDistinct(labels) || !areDistinct(all.map(({ name }) => name))) return undefined;
  return {
    kind: data.kind,
    title: clip(chart.title.trim() || "Chart", TITLE_LIMIT),
    measure: clip(chart.currency ? `${chart.measure} (${chart.currency})` : chart.measure, TITLE_LIMIT),
    labels,
    series: all.map(({ name, values }) => ({ name, values: kept.map((at) => values[at] ?? null) })),
    complete: data.complete && kept.length === data.labels.length,
  };
}
