import type { SimilarChart } from "../chart.js";
import { drawKey, KEY_LABEL_ROOM, penEntry } from "./key.js";
import { caption, legible, nameLabels, numberingNote, shorten } from "./lettering.js";
import { BOTTOM, createPlot, type EndLabel, isFigure, type Plot, TOP } from "./plot.js";
import type { Font } from "./renderer.js";
import { drawSeries, type Pen, stretches } from "./series.js";
import { COLOURS, line, type Point, type Section, type TextStyle, text } from "./svg.js";

const PERSON: Pen = { colour: COLOURS.ink, width: 3, marker: "dot" };
const PROTOTYPES: Pen[] = [
  { colour: COLOURS.blue, width: 1.5, marker: "square" },
  { colour: COLOURS.orange, width: 1.5, dash: "6 3", marker: "triangle" },
  { colour: COLOURS.green, width: 1.5, dash: "2 2", marker: "diamond" },
];
const END_ROOM = 80;
const CLEARANCE = 4;
/** A name further than this from its line is tied to it. */
const NEAR = 16;
const CLOSEST = " (closest)";

interface Trace {
  label: string;
  values: (number | null)[];
  pen: Pen;
  style: TextStyle;
}

export function similarSections(font: Font, chart: SimilarChart): Section[] {
  const prototypes = chart.prototypes.slice(0, PROTOTYPES.length);
  const names = prototypes.map(({ name }) => name);
  const short = nameLabels(font, names, END_ROOM);
  const long = nameLabels(font, names, KEY_LABEL_ROOM - font.width(CLOSEST));
  const person = legible(font, chart.person.name, "This person");
  const traces: Trace[] = [
    {
      label: shorten(font, person, END_ROOM + 8, { bold: true }),
      values: chart.person.values,
      pen: PERSON,
      style: { bold: true },
    },
    ...prototypes.map(({ values }, rank) => ({
      label: short.labels[rank],
      values,
      pen: PROTOTYPES[rank],
      style: { colour: PROTOTYPES[rank].colour },
    })),
  ];
  const key = [
    penEntry(chart.person.values.some(isFigure) ? person : `${traces[0].label} (no record yet)`, PERSON),
    ...long.labels.map((label, rank) =>
      penEntry(rank === 0 && names.length > 1 ? label + CLOSEST : label, PROTOTYPES[rank]),
    ),
  ];
  return [
    caption(font, chart.measure, "output"),
    drawTraces(font, chart.labels, traces),
    drawKey(font, key),
    numberingNote(font, long.numbered),
  ];
}

/** A line that reaches the right edge is named there; one that stops short is named where it stops. */
function drawTraces(font: Font, periods: string[], traces: Trace[]): Section {
  const reachesEnd = ({ values }: Trace): boolean => isFigure(values[periods.length - 1]);
  const room = Math.max(0, ...traces.filter(reachesEnd).map(({ label, style }) => font.width(label, style)));
  const figures = traces.flatMap(({ values }) => values);
  const plot = createPlot(font, periods, figures, room);
  const paths = traces.map(({ values }) => plot.points(values));
  const taken = paths.flatMap(stretches).flatMap(pointsAlong);
  const marks = traces.map(({ pen }, index) => drawSeries(paths[index], pen)).reverse();
  const ends: EndLabel[] = [];
  for (const [index, trace] of traces.entries()) {
    const { label, style } = trace;
    const last = paths[index].findLast((point) => point !== null);
    if (!last) continue;
    if (reachesEnd(trace)) {
      ends.push({ words: label, y: last.y, style });
      continue;
    }
    const width = font.width(label, style);
    const spot = clearSpot(plot, last, width, taken);
    if (!spot) continue;
    taken.push(...[-6, 6].flatMap((by) => pointsAlong([0, width].map((x) => ({ x: spot.x + x, y: spot.y + by })))));
    marks.unshift(text(label, spot, { ...style, halo: true }));
    if (Math.abs(spot.y - last.y) > NEAR + 1) {
      const foot = { x: last.x, y: spot.y + 7 * Math.sign(last.y - spot.y) };
      marks.push(line([last, foot], trace.pen.colour));
    }
  }
  return plot.finish(marks, ends);
}

function pointsAlong(path: readonly Point[]): Point[] {
  return path.flatMap((from, index) => {
    const to = path[index + 1] ?? from;
    const steps = Math.max(1, Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / CLEARANCE));
    return Array.from({ length: steps }, (_, step) => ({
      x: from.x + ((to.x - from.x) * step) / steps,
      y: from.y + ((to.y - from.y) * step) / steps,
    }));
  });
}

/** The nearest place where a name hides nothing. If there is none, the key has to do. */
function clearSpot(plot: Plot, last: Point, width: number, taken: readonly Point[]): Point | undefined {
  const centred = Math.max(plot.left, Math.min(last.x - width / 2, plot.right - width));
  const spots = [
    { x: last.x + 2 * CLEARANCE, y: last.y },
    ...[1, -1, 2, -2, 3, -3].map((step) => ({ x: centred, y: last.y - step * NEAR })),
  ];
  const isClear = ({ x, y }: Point): boolean =>
    taken.every(
      (point) => Math.abs(point.y - y) > 6 + CLEARANCE || Math.abs(point.x - x - width / 2) > width / 2 + CLEARANCE,
    );
  return spots.find((spot) => spot.y >= TOP && spot.y < BOTTOM - 6 && spot.x + width <= plot.right && isClear(spot));
}
