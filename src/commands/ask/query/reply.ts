import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import { toCsv } from "../../../importer/export.js";
import { numeric, table } from "../../../reply/blocks.js";
import { capitalised, compactAmong, percent } from "../../../reply/figures.js";
import type { Block, Reply, Table } from "../../../reply/reply.js";
import { comparePeriods, shiftPeriod } from "../../../team/period.js";
import { isTime, type RecordQuery } from "../../../team/query.js";
import type { Line, QueryResult } from "../../../team/run-query.js";
import { rangeName } from "../../../team/times.js";
import { firstRows } from "../in-full.js";
import { labelsOf } from "./answer.js";
import { isUneven } from "./caveats.js";
import { dimensionName, growthOf, type Phrasing, phrasingOf, subjectOf } from "./figures.js";

const COLUMNS_CROSSED = 3;
/** From here on, several columns of figures do not fit a phone unless they are shortened. */
const COMPACT_FROM = 100_000;
const BARS_CHARTED = 12;
const PERIODS_CHARTED = 60;
/** More lines than this cannot be told apart on a phone. */
const LINES_CHARTED = 4;

function figureTitles(query: RecordQuery, context: Context): string[] {
  if (!query.against) return [capitalised(phrasingOf(query, context).name)];
  return [rangeName(query.during) || "All time", rangeName(query.against), "Change"];
}

/** Periods down the side, with a column for each of a few people or units. */
function crossTable(query: RecordQuery, lines: Line[], cell: Phrasing["cell"], context: Context): Table | undefined {
  const { by = [], against, order, threshold } = query;
  const time = by.findIndex(isTime);
  if (by.length < 2 || time < 0 || against || order || threshold) return undefined;
  const names = [...new Set(lines.map((line) => labelsOf(line)[1 - time]))];
  if (names.length > COLUMNS_CROSSED) return undefined;
  const periods = [...groupBy(lines, ({ labels }) => labels[time])].sort(([one], [other]) =>
    comparePeriods(one, other),
  );
  return table(
    [capitalised(dimensionName(by[time], context)), ...names.map(numeric)],
    periods.map(([period, own]) => [
      own.every(({ complete }) => complete) ? period : `${period}*`,
      ...names.map((name) => cell(own.find((line) => labelsOf(line)[1 - time] === name)?.value)),
    ]),
  );
}

function listTable(
  query: RecordQuery,
  { lines, overall }: QueryResult,
  cell: Phrasing["cell"],
  context: Context,
): Table {
  const { by = [], against, share, order } = query;
  const isByChange = order === "rise" || order === "fall";
  function change(line: Line): string {
    if (!isByChange && (!line.complete || (isUneven(query, overall) && !by.some(isTime)))) return "";
    const growth = share || isByChange ? null : growthOf(line);
    return `${(line.change ?? 0) > 0 ? "+" : ""}${growth === null ? cell(line.change) : percent(growth)}`;
  }
  const time = by.findIndex(isTime);
  const changes = against ? lines.map(change) : [];
  const hasChanges = changes.some(Boolean);
  const titles = figureTitles(query, context).slice(0, hasChanges ? 3 : 2);
  return table(
    [...by.map((one) => capitalised(dimensionName(one, context))), ...titles.map(numeric)],
    lines.map((line, row) => [
      ...labelsOf(line).map((label, at) => (at === time && !line.complete ? `${label}*` : label)),
      cell(line.value),
      ...(against ? [cell(line.against?.value)] : []),
      ...(hasChanges ? [changes[row]] : []),
    ]),
  );
}

/** Of a table that runs through time, the latest rows are shown; of any other, the first. */
export function queryTable(
  query: RecordQuery,
  result: QueryResult,
  inFull: boolean | undefined,
  context: Context,
): { table: Table; more: string | undefined } {
  const { by = [], against, order } = query;
  const { cell: exactly, currency } = phrasingOf(query, context);
  const isCrowded =
    (against !== undefined || by.length > 1) && result.lines.some(({ value }) => Math.abs(value ?? 0) >= COMPACT_FROM);
  const short = compactAmong(
    result.lines.flatMap((line) => [line.value ?? 0, line.against?.value ?? 0]),
    currency,
  );
  const cell: Phrasing["cell"] = (value) => (isCrowded && typeof value === "number" ? short(value) : exactly(value));
  const crossed = crossTable(query, result.lines, cell, context);
  const whole = crossed ?? listTable(query, result, cell, context);
  const isTimeline = crossed !== undefined || (by.every(isTime) && !order);
  const { shown, more } = firstRows(isTimeline ? whole.rows.toReversed() : whole.rows, inFull);
  return { table: { ...whole, rows: isTimeline ? shown.reverse() : shown }, more };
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
  // A period that is only partly in would look like a fall.
  const whole = lines.filter(({ complete }) => complete);
  if (new Set(whole.map((line) => line.labels[time])).size < 2) return [];
  const labels = timeline(
    whole.map((line) => line.labels[time]),
    context,
  );
  const nameOf = (line: Line): string => labelsOf(line)[1 - time] ?? capitalised(name);
  const names = [...new Set(lines.map(nameOf))];
  if (names.length > (against ? 1 : LINES_CHARTED)) return [];
  const series = names.flatMap((own) =>
    seriesOf(
      labels.map((label) => whole.find((line) => line.labels[time] === label && nameOf(line) === own)),
      own,
    ),
  );
  return [{ type: "chart", chart: { ...titled, type: "lines", labels, series } }];
}
