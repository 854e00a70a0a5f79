import type { SimilarChart } from "../chart.js";
import { caption, legible, nameLabels, numberingNote, shorten } from "./labels.js";
import { drawLegend, LEGEND_LABEL_ROOM, penEntry } from "./legend.js";
import { BOTTOM, createPlot, type EndLabel, isFigure, type Plot, TOP } from "./plot.js";
import type { Font } from "./rasteriser.js";
import { drawSeries, type Pen, unbrokenRuns } from "./series.js";
import { COLOURS, type FontStyle, line, type Pixel, type Section, text } from "./svg.js";

const PERSON: Pen = { colour: COLOURS.ink, width: 3, marker: "dot" };
/** All dashed: only a record gets a solid line. */
const PROTOTYPES: Pen[] = [
  { colour: COLOURS.blue, width: 1.5, dash: "10 3", marker: "square" },
  { colour: COLOURS.orange, width: 1.5, dash: "5 3", marker: "triangle" },
  { colour: COLOURS.green, width: 1.5, dash: "2 2", marker: "diamond" },
];
const END_ROOM = 80;
const CLEARANCE = 4;
/** A name further than this from its line gets a leader line. */
const LEADER_DISTANCE = 16;
const MODELLED = " (modelled)";

interface NamedLine {
  label: string;
  values: (number | null)[];
  pen: Pen;
  style: FontStyle;
}

export function similarSections(font: Font, chart: SimilarChart): Section[] {
  const prototypes = chart.prototypes.slice(0, PROTOTYPES.length);
  const names = prototypes.map(({ name }) => name);
  const short = nameLabels(font, names, END_ROOM);
  const long = nameLabels(font, names, LEGEND_LABEL_ROOM - font.width(MODELLED));
  const person = legible(font, chart.person.name, "This person");
  const lines: NamedLine[] = [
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
  const status = chart.person.values.some(isFigure) ? " (recorded)" : " (no record yet)";
  const legend = [
    penEntry(shorten(font, person, LEGEND_LABEL_ROOM - font.width(status)) + status, PERSON),
    ...long.labels.map((label, rank) => penEntry(label + MODELLED, PROTOTYPES[rank])),
  ];
  return [
    caption(font, chart.measure, "output"),
    drawLines(font, chart, lines),
    drawLegend(font, legend),
    numberingNote(font, long.numbered),
  ];
}

/** A line that reaches the right edge is named there; one that stops short is named where it stops. */
function drawLines(font: Font, chart: SimilarChart, lines: NamedLine[]): Section {
  const reachesEnd = ({ values }: NamedLine): boolean => isFigure(values[chart.labels.length - 1]);
  const room = Math.max(0, ...lines.filter(reachesEnd).map(({ label, style }) => font.width(label, style)));
  const figures = lines.flatMap(({ values }) => values);
  const plot = createPlot(font, chart, figures, room);
  const paths = lines.map(({ values }) => plot.points(values));
  const taken = paths.flatMap(unbrokenRuns).flatMap(pointsAlong);
  const marks = lines.map(({ pen }, index) => drawSeries(paths[index], pen)).reverse();
  const ends: EndLabel[] = [];
  for (const [index, named] of lines.entries()) {
    const { label, style } = named;
    const last = paths[index].findLast((point) => point !== null);
    if (!last) continue;
    if (reachesEnd(named)) {
      ends.push({ words: label, y: last.y, style });
      continue;
    }
    const width = font.width(label, style);
    const spot = clearSpot(plot, last, width, taken);
    if (!spot) continue;
    taken.push(...[-6, 6].flatMap((by) => pointsAlong([0, width].map((x) => ({ x: spot.x + x, y: spot.y + by })))));
    marks.unshift(text(label, spot, { ...style, halo: true }));
    if (Math.abs(spot.y - last.y) > LEADER_DISTANCE + 1) {
      const foot = { x: last.x, y: spot.y + 7 * Math.sign(last.y - spot.y) };
      marks.push(line([last, foot], named.pen.colour));
    }
  }
  return plot.finish(marks, ends);
}

function pointsAlong(path: readonly Pixel[]): Pixel[] {
  return path.flatMap((from, index) => {
    const to = path[index + 1] ?? from;
    const steps = Math.max(1, Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / CLEARANCE));
    return Array.from({ length: steps }, (_, step) => ({
      x: from.x + ((to.x - from.x) * step) / steps,
      y: from.y + ((to.y - from.y) * step) / steps,
    }));
  });
}

/** The nearest place where a name hides nothing. If there is none, the legend names the line. */
function clearSpot(plot: Plot, last: Pixel, width: number, taken: readonly Pixel[]): Pixel | undefined {
  const centred = Math.max(plot.left, Math.min(last.x - width / 2, plot.right - width));
  const spots = [
    { x: last.x + 2 * CLEARANCE, y: last.y },
    ...[1, -1, 2, -2, 3, -3].map((step) => ({ x: centred, y: last.y - step * LEADER_DISTANCE })),
  ];
  const isClear = ({ x, y }: Pixel): boolean =>
    taken.every(
      (point) => Math.abs(point.y - y) > 6 + CLEARANCE || Math.abs(point.x - x - width / 2) > width / 2 + CLEARANCE,
    );
  return spots.find((spot) => spot.y >= TOP && spot.y < BOTTOM - 6 && spot.x + width <= plot.right && isClear(spot));
}
