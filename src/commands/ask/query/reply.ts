import type { Context } from "../../../bot/context.js";
import { toCsv } from "../../../importer/export.js";
import { numeric, table } from "../../../reply/blocks.js";
import { capitalised, percent } from "../../../reply/figures.js";
import type { Block, Reply, Table } from "../../../reply/reply.js";
import { comparePeriods, shiftPeriod } from "../../../team/period.js";
import { isTime, type RecordQuery } from "../../../team/query.js";
import type { Line } from "../../../team/run-query.js";
import { rangeName } from "../../../team/times.js";
import { growthOf, labelsOf } from "./answer.js";
import { dimensionName, phrasingOf, subjectOf } from "./figures.js";

const BARS_CHARTED = 12;
const PERIODS_CHARTED = 60;
/** More lines than this cannot be told apart on a phone. */
const LINES_CHARTED = 4;

function figureTitles(query: RecordQuery, context: Context): string[] {
  if (!query.against) return [capitalised(phrasingOf(query, context).name)];
  return [rangeName(query.during) || "All time", rangeName(query.against), "Change"];
}

export function queryTable(query: RecordQuery, lines: Line[], context: Context): Table {
  const { cell } = phrasingOf(query, context);
  function change(line: Line): string {
    const growth = query.share || query.order === "rise" || query.order === "fall" ? null : growthOf(line);
    return `${(line.change ?? 0) > 0 ? "+" : ""}${growth === null ? cell(line.change) : percent(growth)}`;
  }
  const grain = query.by?.findIndex(isTime);
  return table(
    [
      ...(query.by ?? []).map((one) => capitalised(dimensionName(one, context))),
      ...figureTitles(query, context).map(numeric),
    ],
    lines.map((line) => [
      ...labelsOf(line).map((label, at) => (at === grain && !line.complete ? `${label}*` : label)),
      cell(line.value),
      ...(query.against ? [cell(line.against?.value), change(line)] : []),
    ]),
  );
}

export function queryFile(query: RecordQuery, lines: Line[], context: Context): Reply["file"] {
  const rows = lines.map((line) => [
    ...line.labels,
    line.value,
    ...(query.against ? [line.against?.value ?? null, line.change ?? null] : []),
    line.unknown,
    line.complete && line.partial === 0 ? "yes" : "no",
  ]);
  const header = [...(query.by ?? []), ...figureTitles(query, context), "unknown rows", "complete"];
  return { name: "allot-query.csv", content: toCsv([header, ...rows]) };
}

/** The latest periods, with those that have no line, so that a gap shows as one. */
function timeline(periods: string[], { overview }: Context): string[] {
  const [first, ...later] = periods.toSorted(comparePeriods);
  const labels = [later.at(-1) ?? first];
  const { calendar } = overview;
  while (labels[0] !== first && labels.length < PERIODS_CHARTED)
    labels.unshift(calendar?.has(labels[0]) ? calendar.shift(labels[0], -1) : shiftPeriod(labels[0], -1));
  return labels;
}

/** Lines over time, and bars for a ranking. */
export function queryChart(query: RecordQuery, lines: Line[], alt: string, context: Context): Block[] {
  const { by = [], against, order, threshold, share } = query;
  const { name, currency } = phrasingOf(query, context);
  if (lines.filter(({ value }) => value !== null).length < 2) return [];
  const titled = { title: `${subjectOf(query, context)}: ${name}`, alt, measure: share ? "percent" : name, currency };
  const scaled = (value: number | null | undefined): number | null =>
    typeof value === "number" ? value * (share ? 100 : 1) : null;
  const seriesOf = (shown: (Line | undefined)[], own: string): { name: string; values: (number | null)[] }[] => [
    { name: against ? rangeName(query.during) : own, values: shown.map((line) => scaled(line?.value)) },
    ...(against ? [{ name: rangeName(against), values: shown.map((line) => scaled(line?.against?.value)) }] : []),
  ];
  const time = by.findIndex(isTime);
  if (time < 0 || order || threshold) {
    const shown = lines.slice(0, BARS_CHARTED);
    const labels = shown.map((line) => labelsOf(line).join(", "));
    return [{ type: "chart", chart: { ...titled, type: "bars", labels, series: seriesOf(shown, capitalised(name)) } }];
  }
  const labels = timeline(
    lines.map((line) => line.labels[time]),
    context,
  );
  const nameOf = (line: Line): string => labelsOf(line)[1 - time] ?? capitalised(name);
  const names = [...new Set(lines.map(nameOf))];
  if (names.length > (against ? 1 : LINES_CHARTED)) return [];
  const series = names.flatMap((own) =>
    seriesOf(
      labels.map((label) => lines.find((line) => line.labels[time] === label && nameOf(line) === own)),
      own,
    ),
  );
  return [{ type: "chart", chart: { ...titled, type: "lines", labels, series } }];
}
