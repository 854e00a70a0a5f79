import type { Chart, ForecastChart, PlanPeriodsChart } from "../../reply/chart.js";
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

/**
 * The forecast and the two ends of its range fan out from the last record. Without `gaps` every line needs every
 * label, so all three run together through the records.
 */
function fan({ labels, recorded, expected, range, target }: ForecastChart, gaps: boolean): ChartData {
  const last = recorded.findLastIndex((value, at) => value !== null && !range[at]);
  const line = (name: string, ahead: (at: number) => number | null | undefined): NativeSeries => ({
    name,
    values: labels.map((_, at) => (range[at] ? (ahead(at) ?? null) : !gaps || at === last ? recorded[at] : null)),
  });
  const series = [
    ...(gaps && last >= 0 ? [{ name: "Recorded", values: recorded }] : []),
    line("Low end of range", (at) => range[at]?.low),
    line("High end of range", (at) => range[at]?.high),
    line(gaps ? "Forecast" : "Recorded, forecast", (at) => expected[at]),
    ...(target === undefined ? [] : [{ name: "Target", values: labels.map(() => target) }]),
  ];
  return { kind: "line", labels, series, complete: false };
}

/** The smaller of the two sets gets the colours, since few people can tell more than a handful apart. */
function groupedBars({ labels, people }: PlanPeriodsChart): ChartData {
  const byPerson = people.map(({ name, amounts }) => ({ name, values: amounts }));
  if (people.length <= labels.length) return { kind: "bar", labels, series: byPerson, complete: true };
  const byPeriod = labels.map((name, at) => ({ name, values: people.map(({ amounts }) => amounts[at]) }));
  return { kind: "bar", labels: people.map(({ name }) => name), series: byPeriod, complete: true };
}

function labelled({ name, values }: NativeSeries, kind: "recorded" | "modelled"): NativeSeries {
  const suffix = ` (${kind})`;
  return { name: clip(name, LABEL_LIMIT - suffix.length) + suffix, values };
}

function dataOf(chart: Chart, gaps: boolean): ChartData {
  switch (chart.type) {
    case "forecast":
      return fan(chart, gaps);
    case "history": {
      const series = [{ name: "Recorded", values: chart.recorded }];
      return { kind: "line", labels: chart.labels, series, complete: !chart.held };
    }
    case "bars":
    case "lines":
      return {
        kind: chart.type === "bars" ? "bar" : "line",
        labels: chart.labels,
        series: chart.series,
        complete: true,
      };
    case "similar": {
      const series = [...chart.prototypes.map((one) => labelled(one, "modelled")), labelled(chart.person, "recorded")];
      return { kind: "line", labels: chart.labels, series, complete: true };
    }
    case "allocation": {
      const series = [
        { name: "Now", values: chart.people.map(({ now }) => now) },
        { name: "Plan", values: chart.people.map(({ plan }) => plan) },
      ];
      return { kind: "bar", labels: chart.people.map(({ name }) => name), series, complete: true };
    }
    case "plan periods":
      return groupedBars(chart);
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
  const data = dataOf(chart, gaps);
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
