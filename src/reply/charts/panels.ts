import type { TopLevelSpec } from "vega-lite";
import { greatest } from "../../numbers.js";
import type { ForecastChart } from "../chart.js";
import { shortEstimate, shortNumber } from "./numbers.js";
import { COLOURS } from "./style.js";

/** A slice of the picture. Words reach it only as data, never inside an expression. */
export type Panel = Extract<TopLevelSpec, { layer: unknown }>;
type Layer = Panel["layer"][number];
type Values = (number | null)[];

export interface Series {
  name: string;
  values: Values;
  isModelled?: boolean;
}

const PLOT_HEIGHT = 170;
/** With more points than this, dots would run together. */
const MOST_DOTS = 40;
const INKS = [COLOURS.ink, COLOURS.blue, COLOURS.orange, COLOURS.green];
const SHAPES = ["circle", "square", "triangle-up", "diamond"];
const VALUE = { field: "value", type: "quantitative", title: null } as const;
// Of one width, so that panels above each other line up.
const VALUE_AXIS = { labelExpr: "short(datum.value, currency)", tickCount: 4, minExtent: 44, domain: false } as const;

function timeAxis(labels: string[]): { field: string; type: "ordinal"; title: null; scale: object; axis: object } {
  const axis = { labelAngle: 0, labelOverlap: "greedy", labelSeparation: 10, labelBound: 14 };
  return { field: "label", type: "ordinal", title: null, scale: { type: "band", domain: labels }, axis };
}

function pointsOf(labels: string[], { name, values }: Series): { name: string; label: string; value: number | null }[] {
  return labels.map((label, at) => ({ name, label, value: values[at] ?? null }));
}

function colourOf(names: string[], colours: string[]): object {
  return { field: "name", scale: { domain: names, range: colours }, legend: names.length > 1 ? {} : null };
}

function figureAt(label: string, value: number, text: string, mark: object): Layer {
  const encoding = { y: VALUE, text: { field: "text" } };
  return {
    data: { values: [{ label, value, text }] },
    mark: { type: "text", align: "left", dx: 9, ...mark },
    encoding,
  };
}

/** Only a record gets a solid line. Shapes tell the lines apart without colour. */
export function linesPanel(labels: string[], series: Series[]): Panel {
  const names = series.map(({ name }) => name);
  const color = colourOf(names, INKS);
  const shape = { field: "name", scale: { domain: names, range: SHAPES }, legend: names.length > 1 ? {} : null };
  const layer = series.toReversed().flatMap((one): Layer[] => {
    const data = { values: pointsOf(labels, one) };
    const size = labels.length > MOST_DOTS ? 6 : 30;
    return [
      { data, mark: { type: "line", strokeDash: one.isModelled ? [5, 3] : [] }, encoding: { color } },
      { data, mark: { type: "point", size }, encoding: { color, shape } },
    ];
  });
  return { height: PLOT_HEIGHT, encoding: { x: timeAxis(labels), y: { ...VALUE, axis: VALUE_AXIS } }, layer };
}

export function columnsPanel(labels: string[], values: Values): Panel {
  const encoding = { x: { ...timeAxis(labels), axis: null }, y: { ...VALUE, axis: { ...VALUE_AXIS, tickCount: 2 } } };
  const data = { values: pointsOf(labels, { name: "", values }) };
  return { height: 40, layer: [{ data, mark: { type: "bar", color: COLOURS.blue, width: { band: 0.7 } }, encoding }] };
}

export function forecastPanel({ labels, recorded, expected, range, target, currency }: ForecastChart): Panel {
  const bounds = labels.flatMap((label, at) => (range[at] ? [{ label, name: "Likely range", ...range[at] }] : []));
  const ahead = expected.map((value, at) => (range[at] ? value : range[at + 1] ? (value ?? recorded[at]) : null));
  const series = [
    { name: "Recorded", values: recorded, colour: COLOURS.ink },
    { name: "Modelled", values: expected.map((value, at) => (range[at] ? null : value)), colour: COLOURS.muted },
    { name: "Forecast", values: ahead, colour: COLOURS.blue },
    { name: "Likely range", values: range.map((one) => one?.low ?? null), colour: COLOURS.paleBlue },
    { name: "Target", values: [target ?? null], colour: COLOURS.orange },
  ];
  const [dots, fitted, forecast] = series.map((one) => ({ values: pointsOf(labels, one) }));
  const shown = series.filter(({ values }) => values.some((value) => value !== null));
  const color = colourOf(
    shown.map(({ name }) => name),
    shown.map(({ colour }) => colour),
  );
  const x = timeAxis(labels);
  const y = { ...VALUE, axis: VALUE_AXIS };
  const [label, last, end] = [labels[labels.length - 1], expected.at(-1), range.at(-1)];
  const band = { x, y: { ...y, field: "low" }, y2: { field: "high" }, color };
  const layer: Layer[] = [
    { data: { values: bounds }, mark: bounds.length > 1 ? "area" : { type: "bar", width: 14 }, encoding: band },
    { data: fitted, mark: "line", encoding: { x, y, color } },
    { data: forecast, mark: { type: "line", strokeDash: [5, 3] }, encoding: { x, y, color } },
    { data: dots, mark: { type: "point", size: labels.length > MOST_DOTS ? 6 : 30 }, encoding: { x, y, color } },
  ];
  if (target !== undefined) {
    const level = pointsOf(labels, { name: "Target", values: labels.map(() => target) });
    layer.push({ data: { values: level }, mark: "line", encoding: { x, y, color } });
  }
  if (end && typeof last === "number") {
    const figures = [
      figureAt(label, last, shortEstimate(last, currency), { color: COLOURS.blue, fontWeight: "bold" }),
      figureAt(label, last, shortEstimate(end.high, currency), { color: COLOURS.muted, dy: -15 }),
      figureAt(label, last, shortEstimate(end.low, currency), { color: COLOURS.muted, dy: 15 }),
    ];
    const mark = { type: "point", shape: "diamond", size: 70 } as const;
    const point = { data: { values: [{ name: "Forecast", label, value: last }] }, mark, encoding: { y, color } };
    layer.push({ encoding: { x }, layer: [point, ...figures] } as Layer);
  }
  return { height: PLOT_HEIGHT, layer };
}

/** A row of bars for each label, with its figure after it. */
export function barsPanel(labels: string[], series: Series[], figures: string[], colours: string[]): Panel {
  const names = series.map(({ name }) => name);
  const y = {
    field: "label",
    type: "nominal",
    title: null,
    scale: { domain: labels },
    axis: { domain: true },
  } as const;
  const x = { ...VALUE, axis: null, scale: { nice: false } };
  const ends = labels.map((label, at) => ({
    label,
    text: figures[at],
    value: greatest([0, ...series.map(({ values }) => values[at] ?? 0)]),
  }));
  const yOffset = { field: "name", scale: { domain: names } };
  return {
    height: labels.length * (series.length > 1 ? 24 : 21),
    layer: [
      {
        data: { values: series.flatMap((one) => pointsOf(labels, one)) },
        mark: "bar",
        encoding: { x, y, yOffset, color: colourOf(names, colours) },
      },
      {
        data: { values: ends },
        mark: { type: "text", align: "left", dx: 5 },
        encoding: { x, y, text: { field: "text" } },
      },
    ],
  };
}

/** A row of columns for each series, all on one scale. Those labelled "Now" are grey. */
export function gridPanel(labels: string[], series: Series[], currency: string | undefined): Panel {
  const most = greatest(series.flatMap(({ values }) => values.map((value) => value ?? 0))) || 1;
  const hasFigures =
    labels.length *
      greatest(series.flatMap(({ values }) => values.map((value) => shortNumber(value ?? 0, currency).length + 1))) <=
    36;
  const cells = series.flatMap((one, row) =>
    pointsOf(labels, one).map(({ label, value }) => ({
      label,
      foot: row + 1,
      top: row + 1 - ((hasFigures ? 0.45 : 0.8) * (value ?? 0)) / most,
      text: hasFigures ? shortNumber(value ?? 0, currency) : "",
      colour: label === "Now" ? COLOURS.grid : COLOURS.blue,
    })),
  );
  const axis = {
    values: series.map((_, row) => row + 1),
    labelExpr: "names[datum.value - 1]",
    labelBaseline: "bottom" as const,
    domain: false,
  };
  const y = { ...VALUE, field: "top", scale: { domain: [series.length, 0], nice: false }, axis };
  return {
    height: series.length * 30,
    params: [{ name: "names", value: series.map(({ name }) => name) }],
    data: { values: cells },
    encoding: { x: timeAxis(labels), y },
    layer: [
      {
        mark: { type: "bar", width: { band: 0.7 } },
        encoding: { y2: { field: "foot" }, color: { field: "colour", scale: null } },
      },
      { mark: { type: "text", baseline: "bottom", dy: -1, fontSize: 11 }, encoding: { text: { field: "text" } } },
    ],
  };
}
