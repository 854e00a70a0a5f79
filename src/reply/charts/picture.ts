import * as vega from "vega";
import { type Config, compile } from "vega-lite";
import type { Chart } from "../chart.js";
import { legible, nameLabels, wrapped } from "./labels.js";
import { shortEstimate, shortNumber } from "./numbers.js";
import { barsPanel, columnsPanel, forecastPanel, gridPanel, linesPanel, type Panel, type Series } from "./panels.js";
import type { Font } from "./rasteriser.js";
import { COLOURS, FONT, MARGIN, TEXT_SIZE, WIDTH } from "./style.js";

export interface Picture {
  svg: string;
  height: number;
}

/** A panel, with the words above it. */
interface Captioned {
  panel: Panel;
  heading?: string;
  caption: string;
  currency?: string;
}

const NAME_ROOM = 125;
const ROOM = WIDTH - 2 * MARGIN;
/** How much wider a title's letters are than the usual ones. */
const TITLE_SCALE = 1.35;

const CONFIG: Config = {
  font: FONT,
  background: COLOURS.paper,
  view: { stroke: null },
  title: {
    anchor: "start",
    offset: 10,
    fontSize: 14,
    color: COLOURS.ink,
    subtitleFontSize: TEXT_SIZE,
    subtitleColor: COLOURS.muted,
    subtitlePadding: 5,
  },
  axis: {
    labelFontSize: TEXT_SIZE,
    labelColor: COLOURS.ink,
    gridColor: COLOURS.grid,
    domainColor: COLOURS.muted,
    ticks: false,
    labelPadding: 5,
  },
  legend: {
    title: null,
    orient: "bottom",
    columns: 2,
    labelFontSize: TEXT_SIZE,
    labelLimit: 0,
    offset: 8,
    symbolOpacity: 1,
    symbolStrokeWidth: 0,
  },
  line: { strokeWidth: 1.75, invalid: "break-paths-show-domains" },
  point: { filled: true, opacity: 1 },
  text: { fontSize: TEXT_SIZE, color: COLOURS.ink },
};

vega.expressionFunction("short", shortNumber);

function panelsOf(chart: Chart, named: (names: string[], room?: number) => string[]): Captioned[] {
  const { measure: caption, currency } = chart;
  const figure = (value: number | null): string => (value === null ? "?" : shortNumber(value, currency));
  function renamed(series: Series[], room?: number): Series[] {
    const names = named(
      series.map(({ name }) => name),
      room,
    );
    return series.map((one, at) => ({ ...one, name: names[at] }));
  }
  const main = (panel: Panel): Captioned => ({ panel, caption, currency });
  switch (chart.type) {
    case "forecast":
      return [main(forecastPanel(chart))];
    case "lines":
      return [main(linesPanel(chart.labels, renamed(chart.series)))];
    case "bars": {
      const figures = chart.labels.map((_, at) => chart.series.map(({ values }) => figure(values[at])).join(" vs "));
      return [main(barsPanel(named(chart.labels), renamed(chart.series), figures, [COLOURS.blue, COLOURS.grid]))];
    }
    case "history": {
      const { labels, recorded, held } = chart;
      const under = held?.amounts.some(Boolean)
        ? [{ panel: columnsPanel(labels, held.amounts), caption: held.measure, currency: held.currency }]
        : [];
      return [main(linesPanel(labels, [{ name: "Recorded", values: recorded }])), ...under];
    }
    case "similar": {
      const series = renamed([chart.person, ...chart.prototypes.map((one) => ({ ...one, isModelled: true }))]);
      return [{ ...main(linesPanel(chart.labels, series)), caption: `${caption}; dashed lines are modelled` }];
    }
    case "plan periods": {
      const series = renamed(
        chart.people.map(({ name, amounts }) => ({ name, values: amounts })),
        90,
      );
      const most = Math.max(0, ...chart.people.flatMap(({ amounts }) => amounts));
      return [{ ...main(gridPanel(chart.labels, series, currency)), caption: `${caption}, up to ${figure(most)}` }];
    }
    case "allocation": {
      const { people, schemes, schemeMeasure } = chart;
      const amounts = [
        { name: "Today", values: people.map(({ now }) => now) },
        { name: "Plan", values: people.map(({ plan }) => plan) },
      ];
      const moves = people.map(({ now, plan }) => `${figure(now)} → ${figure(plan)}`);
      const gains = [{ name: "Gain", values: schemes.map(({ gain }) => gain) }];
      const ways = barsPanel(
        named(
          schemes.map(({ name }) => name),
          145,
        ),
        gains,
        schemes.map(({ gain }) => shortEstimate(gain)),
        [COLOURS.blue],
      );
      return [
        main(barsPanel(named(people.map(({ name }) => name)), amounts, moves, [COLOURS.grid, COLOURS.blue])),
        ...(schemes.length > 0 ? [{ panel: ways, heading: "Ways to share it out", caption: schemeMeasure }] : []),
      ];
    }
  }
}

async function drawPanel(font: Font, { panel, heading, caption, currency }: Captioned): Promise<Picture> {
  const subtitle = wrapped(font, legible(font, caption, "amount"), ROOM);
  const title = heading
    ? { text: wrapped(font, heading, ROOM / TITLE_SCALE), subtitle }
    : { text: subtitle, fontSize: TEXT_SIZE, fontWeight: "normal" as const, color: COLOURS.muted };
  const { spec } = compile(
    {
      ...panel,
      title,
      width: WIDTH,
      padding: MARGIN,
      autosize: { type: "fit-x", contains: "padding" },
      params: [...(panel.params ?? []), { name: "currency", value: currency ? legible(font, currency, "") : "" }],
    },
    { config: CONFIG, logger: vega.logger(vega.Error) },
  );
  const view = new vega.View(vega.parse(spec), { renderer: "none", logLevel: vega.Error });
  const svg = await view.toSVG();
  view.finalize();
  return { svg, height: Number(/ height="([\d.]+)"/.exec(svg)?.[1]) };
}

export async function pictureOf(font: Font, given: Chart): Promise<Picture> {
  // With no canvas to ask, Vega would guess at the width of text.
  Object.assign((vega as unknown as { textMetrics: object }).textMetrics, {
    width: (item: { fontSize?: number; fontWeight?: string }, text: unknown) =>
      (font.width(String(text ?? ""), item.fontWeight === "bold") * (item.fontSize ?? TEXT_SIZE)) / TEXT_SIZE,
  });
  const chart = { ...given, currency: given.currency && legible(font, given.currency, "") };
  let isNumbered = false;
  const [first, ...others] = panelsOf(chart, (names, room = NAME_ROOM) => {
    const { labels, numbered } = nameLabels(font, names, room);
    isNumbered ||= numbered;
    return labels;
  });
  const caption = `${legible(font, first.caption, "amount")}${isNumbered ? ". Numbers follow the order of the names in the text." : ""}`;
  let [svg, height] = ["", 0];
  for (const panel of [{ ...first, caption, heading: legible(font, chart.title, "Chart") }, ...others]) {
    const drawn = await drawPanel(font, panel);
    svg += `<g transform="translate(0 ${height})">${drawn.svg}</g>`;
    height += Math.ceil(drawn.height);
  }
  return { svg: `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}">${svg}</svg>`, height };
}
