import type { PlanPeriodsChart } from "../chart.js";
import { columnDrawer } from "./columns.js";
import { caption, legible, nameLabels, numberingNote, widest } from "./labels.js";
import { shortNumber } from "./numbers.js";
import { AXIS_HEIGHT, periodAxis } from "./plot.js";
import type { Font } from "./rasteriser.js";
import { MARGIN, type Section, text, WIDTH } from "./svg.js";

const NAME_ROOM = 90;
const GAP = 6;

/** One row of bars for each person, all on one scale. Today's amount is hollow, as in the chart of one period. */
export function planPeriodsSections(font: Font, chart: PlanPeriodsChart): Section[] {
  const names = nameLabels(
    font,
    chart.people.map(({ name }) => name),
    NAME_ROOM,
  );
  const left = MARGIN + widest(font, names.labels) + GAP;
  const room = (WIDTH - MARGIN - left) / Math.max(1, chart.labels.length);
  const across = (index: number): number => left + (index + 0.5) * room;
  const amounts = chart.people.flatMap((person) => person.amounts);
  const { most, draw } = columnDrawer(font, { across, room, amounts, currency: chart.currency });
  const rows = chart.people.map((person, index) => {
    const { height, svg } = draw(person.amounts, (period) => chart.labels[period] !== "Now");
    return { height, svg: svg + text(names.labels[index], { x: left - GAP, y: height - 9 }, { anchor: "end" }) };
  });
  return [
    caption(
      font,
      `${legible(font, chart.measure, "amount")}, up to ${shortNumber(most, chart.currency)}; grey is today`,
      "amount",
    ),
    ...rows,
    { height: AXIS_HEIGHT, svg: periodAxis(font, chart.labels, across, 0) },
    numberingNote(font, names.numbered),
  ];
}
