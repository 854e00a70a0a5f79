import type { AllocationChart } from "../chart.js";
import { caption, legible, nameLabels, numberingNote, widest, wrappedText } from "./labels.js";
import { drawLegend, type LegendEntry, SAMPLE_WIDTH } from "./legend.js";
import { shortEstimate, shortNumber } from "./numbers.js";
import type { Font } from "./rasteriser.js";
import { bar, COLOURS, line, MARGIN, type Section, space, stack, text, WIDTH } from "./svg.js";

const NAME_ROOM = 130;
const PERSON_HEIGHT = 24;
const SCHEME_HEIGHT = 21;
const GAP = 6;

interface BarRow {
  name: string;
  /** One bar for each, from the top. The recommended one is solid and the others hollow. */
  bars: { value: number; recommended: boolean }[];
  figure: string;
  stressed: boolean;
}

export function allocationSections(font: Font, chart: AllocationChart): Section[] {
  const names = nameLabels(
    font,
    chart.people.map(({ name }) => name),
    NAME_ROOM,
  );
  const rows = chart.people.map(({ now, plan }, index) => ({
    name: names.labels[index],
    bars: [
      { value: now, recommended: false },
      { value: plan, recommended: true },
    ],
    figure: `${shortNumber(now, chart.currency)} → ${shortNumber(plan, chart.currency)}`,
    stressed: now !== plan,
  }));
  return [
    caption(font, chart.measure, "amount"),
    space(2),
    drawLegend(font, [barEntry("Today", false), barEntry("Plan", true)]),
    space(GAP),
    drawRows(font, rows, PERSON_HEIGHT),
    numberingNote(font, names.numbered),
    ...schemeSections(font, chart),
  ];
}

function schemeSections(font: Font, { schemes, schemeMeasure }: AllocationChart): Section[] {
  if (schemes.length === 0) return [];
  const names = schemes.map(({ name }, index) => legible(font, name, `Scheme ${index + 1}`));
  const { labels } = nameLabels(font, names, NAME_ROOM + 20);
  const rows = schemes.map(({ gain }, index) => ({
    name: labels[index],
    bars: [{ value: gain, recommended: index === 0 }],
    figure: shortEstimate(gain),
    stressed: index === 0,
  }));
  return [
    space(14),
    wrappedText(font, "Ways to share it out", { bold: true, size: 13 }),
    caption(font, schemeMeasure, "output added"),
    space(4),
    drawRows(font, rows, SCHEME_HEIGHT),
  ];
}

function drawRows(font: Font, rows: readonly BarRow[], height: number): Section {
  const values = rows.flatMap(({ bars }) => bars.map(({ value }) => value));
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const names = rows.map(({ name }) => name);
  const figures = rows.map(({ figure }) => figure);
  const left = Math.ceil(MARGIN + widest(font, names) + GAP);
  const right = WIDTH - MARGIN - widest(font, figures, { bold: true }) - GAP;
  const across = (value: number): number => Math.round(left + ((right - left) * (value - low)) / (high - low || 1));
  const zero = across(0);
  const drawRow = (row: BarRow): Section => {
    const thickness = Math.floor((height - 7) / row.bars.length);
    const bars = row.bars.map(({ value, recommended }, index) =>
      bar(
        { x: Math.min(zero, across(value)), y: 4 + index * thickness },
        Math.abs(across(value) - zero),
        thickness,
        recommended,
      ),
    );
    const end = Math.max(zero, ...row.bars.map(({ value }) => across(value)));
    const axis = [0, height].map((y) => ({ x: zero - 0.5, y }));
    const parts = [
      text(row.name, { x: left - GAP, y: height / 2 }, { anchor: "end" }),
      line(axis, COLOURS.muted),
      ...bars,
      text(row.figure, { x: end + GAP, y: height / 2 }, row.stressed ? { bold: true } : { colour: COLOURS.muted }),
    ];
    return { height, svg: parts.join("") };
  };
  return stack(rows.map(drawRow));
}

function barEntry(label: string, solid: boolean): LegendEntry {
  return { label, sample: (x, y) => bar({ x: Math.round(x), y: y - 4 }, SAMPLE_WIDTH, 8, solid) };
}
