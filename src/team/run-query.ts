import { groupBy } from "../group-by.js";
import { memoise } from "../memoise.js";
import { mean, sum } from "../numbers.js";
import { isInUnit, unitKey } from "./names.js";
import type { Overview } from "./overview.js";
import { comparePeriods, countPeriod, enclosing, isWithin, type Range } from "./period.js";
import { type Dimension, isTime, type Measure, type RecordQuery } from "./query.js";
import type { Row } from "./row.js";
import type { Person } from "./team.js";

export interface Entry {
  person: Person;
  row: Row;
  /** It covers only part of its period. */
  partial: boolean;
}

export interface Tally {
  /** Null where no row has the figure, or a ratio has nothing to divide by. */
  value: number | null;
  /** The team's periods that have the figure, oldest first. */
  periods: string[];
  /** How many rows lack the figure, and how many of those that count cover only part of their period. */
  unknown: number;
  partial: number;
}

export interface Compared extends Tally {
  against?: Tally;
  change?: number | null;
}

export interface Line extends Compared {
  /** A name, a unit or a period for each of `by`. No unit is "". */
  labels: string[];
  /** False for a period that is only partly in the record. */
  complete: boolean;
}

export interface QueryResult {
  /** Over all that was selected, before the threshold and the limit. */
  overall: Compared;
  lines: Line[];
  /** How many lines there were, and how many of them pass the threshold. */
  groups: number;
  passed: number;
  /** What the threshold came to. */
  bar: number | undefined;
}

const PASSES = {
  above: (value: number, bar: number) => value > bar,
  below: (value: number, bar: number) => value < bar,
  "at least": (value: number, bar: number) => value >= bar,
  "at most": (value: number, bar: number) => value <= bar,
  exactly: (value: number, bar: number) => value === bar,
};

/** Sums of decimals that a person would call equal come out equal. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

export function selectPeople(
  query: Pick<RecordQuery, "people" | "units" | "without">,
  visible: readonly Person[],
): Person[] {
  function isIn(person: Person, { people = [], units = [] }: NonNullable<RecordQuery["without"]>): boolean {
    return people.includes(person.id) || units.some((unit) => isInUnit(person, unit));
  }
  const isOpen = !query.people?.length && !query.units?.length;
  return visible.filter((person) => (isOpen || isIn(person, query)) && !isIn(person, query.without ?? {}));
}

/** By person, then by period. */
export function entriesOf(people: readonly Person[], range: Range | undefined, overview: Overview): Entry[] {
  const isAsked = memoise((period: string) => isWithin(period, range ?? {}));
  return people.flatMap((person) => {
    const partial = new Set(overview.suspectsOf(person).flatMap(({ kind, rows }) => (kind === "partial" ? rows : [])));
    const stored = overview.rowsOf(person);
    return overview
      .readRowsOf(person)
      .flatMap((row, at) => (isAsked(row.period) ? [{ person, row, partial: partial.has(stored[at]) }] : []));
  });
}

function figureOf({ output, amounts }: Row, measure: Measure = "output"): number | undefined {
  return measure === "output" ? (output ?? undefined) : amounts[measure];
}

/** Gives equal text for entries that agree in all of these dimensions. */
function keyer(dimensions: Dimension[]): (entry: Entry) => string {
  const parts = dimensions.map((dimension): ((entry: Entry) => string | number) => {
    if (!isTime(dimension)) return ({ person }) => (dimension === "unit" ? unitKey(person.unit) : person.id);
    const longer = memoise((period: string) => enclosing(period, dimension));
    return ({ row }) => longer(row.period);
  });
  return (entry) => parts.map((part) => part(entry)).join("\n");
}

function labelOf({ person, row }: Entry, dimension: Dimension): string {
  if (isTime(dimension)) return enclosing(row.period, dimension);
  return dimension === "unit" ? (person.unit ?? "") : person.name;
}

function tally(entries: readonly Entry[], query: Pick<RecordQuery, "measure" | "per" | "average">): Tally {
  const { measure, per, average = [] } = query;
  const known = entries.filter(
    ({ row }) => figureOf(row, measure) !== undefined && (!per || figureOf(row, per) !== undefined),
  );
  const total = (what?: Measure): number => sum(known.map(({ row }) => figureOf(row, what) ?? 0));
  const divisor = per ? total(per) : new Set(known.map(keyer(average))).size;
  return {
    value: divisor === 0 ? null : tidy(total(measure) / divisor),
    periods: [...new Set(known.map(({ row }) => row.period))].sort(comparePeriods),
    unknown: entries.length - known.length,
    partial: known.filter(({ partial }) => partial).length,
  };
}

function compared(now: Tally, before: Tally | undefined): Compared {
  if (!before) return now;
  const change = now.value === null || before.value === null ? null : tidy(now.value - before.value);
  return { ...now, against: before, change };
}

/** Two times are matched period by period from their starts, so that January stands beside January. */
function alignedKeyer(by: Dimension[], range: Range | undefined, overview: Overview): (entry: Entry) => string {
  const grain = by.find(isTime);
  const others = keyer(by.filter((dimension) => !isTime(dimension)));
  const first = range?.from && overview.calendar?.partsOf(range.from)[0];
  if (!grain || !first) return keyer(by);
  const position = memoise((period: string) => countPeriod(enclosing(period, grain)).index);
  return (entry) => `${others(entry)}\n${position(entry.row.period) - position(first)}`;
}

function inOrder(lines: Line[], { by = [], order }: RecordQuery): Line[] {
  const byLabels = lines.toSorted((one, other) => {
    const at = Math.max(
      0,
      one.labels.findIndex((label, place) => label !== other.labels[place]),
    );
    const [first, second] = [one.labels[at], other.labels[at]];
    return at < by.length && isTime(by[at]) ? comparePeriods(first, second) : comparePeriods(`.${first}`, `.${second}`);
  });
  if (!order && by.some(isTime)) return byLabels;
  const sign = order === "lowest" || order === "fall" ? 1 : -1;
  if (order === "rise" || order === "fall") {
    const moved = byLabels.filter(({ change }) => sign * (change ?? 0) < 0);
    return moved.sort((one, other) => sign * ((one.change ?? 0) - (other.change ?? 0)));
  }
  // Half a month is not the worst month.
  const lateness = ({ value, complete }: Line): number => (value === null ? 2 : Number(sign > 0 && !complete));
  return byLabels.sort(
    (one, other) => lateness(one) - lateness(other) || sign * ((one.value ?? 0) - (other.value ?? 0)),
  );
}

/** The first `limit`, and any that tie with the last of them. */
function limited(lines: Line[], { limit, order }: RecordQuery): Line[] {
  if (limit === undefined || lines.length <= limit) return lines;
  const rank = (line: Line): number | null | undefined =>
    order === "rise" || order === "fall" ? line.change : line.value;
  const last = rank(lines[limit - 1]);
  return lines.filter((line, at) => at < limit || (order !== undefined && last !== null && rank(line) === last));
}

/** Answers a query from the rows of `visible` and no others. Its times must be no shorter than the team's periods. */
export function runQuery(query: RecordQuery, visible: readonly Person[], overview: Overview): QueryResult {
  const { by = [], during, against, threshold } = query;
  const people = selectPeople(query, visible);
  const grain = by.find(isTime);
  const partCount = memoise((period: string) => overview.calendar?.partsOf(period).length ?? 0);

  function measured(range: Range | undefined): { all: Tally; of(key: string): Tally; groups: Map<string, Entry[]> } {
    const keyOf = alignedKeyer(by, against && range, overview);
    const entries = entriesOf(people, range, overview);
    const groups = groupBy(entries, keyOf);
    const everyone = query.share ? entriesOf(visible, range, overview) : [];
    // A person's share is of the team in the same period; a period's own is of the whole time.
    const timeKey = keyer(grain && (by.length > 1 || people.length < visible.length) ? [grain] : []);
    const wholes = groupBy(everyone, timeKey);
    const wholeOf = memoise((key: string) => tally(wholes.get(key) ?? [], query).value);
    function shared(part: Entry[], whole: number | null): Tally {
      const found = tally(part, query);
      if (!query.share) return found;
      return { ...found, value: found.value === null || !whole ? null : found.value / whole };
    }
    function of(key: string): Tally {
      const part = groups.get(key) ?? [];
      return shared(part, part.length > 0 ? wholeOf(timeKey(part[0])) : null);
    }
    return { all: shared(entries, tally(everyone, query).value), of, groups };
  }

  const [now, before] = [measured(during), against && measured(against)];
  const samples = new Map(by.length === 0 ? [] : [...((!grain && before?.groups) || []), ...now.groups]);
  const lines = [...samples].map(([key, [sample]]): Line => {
    const figures = compared(now.of(key), before?.of(key));
    const complete = !grain || isComplete(figures, partCount(enclosing(sample.row.period, grain)));
    return { labels: by.map((dimension) => labelOf(sample, dimension)), ...figures, complete };
  });
  const bar = threshold?.value === "average" ? mean(lines.flatMap(({ value }) => value ?? [])) : threshold?.value;
  const passing = inOrder(
    lines.filter(({ value }) => !threshold || (value !== null && PASSES[threshold.is](value, bar ?? 0))),
    query,
  );
  const overall = compared(now.all, before?.all);
  const sets = query.limitEach ? [...groupBy(passing, ({ labels }) => labels[0])] : [];
  if (by[0] === grain) sets.sort(([one], [other]) => comparePeriods(one, other));
  const kept = query.limitEach ? sets.flatMap(([, set]) => limited(set, query)) : limited(passing, query);
  return { overall, lines: kept, groups: lines.length, passed: passing.length, bar };
}

function isComplete({ periods, partial }: Tally, parts: number): boolean {
  return partial === 0 && periods.length >= parts;
}
