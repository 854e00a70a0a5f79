import type { Row } from "../../team/row.js";
import { rounded } from "../cells/numbers.js";
import type { ParsedRow, RowFigures } from "../parsed-history.js";

type StoredFigures = Pick<Row, "output" | "amounts">;
type ByDay = NonNullable<Row["byDay"]>;

function combine(all: StoredFigures[], join: (figures: number[]) => number): StoredFigures {
  const outputs = all.flatMap(({ output }) => output ?? []);
  const ids = new Set(all.flatMap(({ amounts }) => Object.keys(amounts)));
  return {
    output: outputs.length > 0 ? join(outputs) : null,
    amounts: Object.fromEntries([...ids].map((id) => [id, join(all.flatMap(({ amounts }) => amounts[id] ?? []))])),
  };
}

function sum(figures: number[]): number {
  return rounded(figures.reduce((one, other) => one + other));
}

function larger(figures: number[]): number {
  return Math.max(...figures);
}

export function sameFigures(first: StoredFigures, second: StoredFigures): boolean {
  const ids = Object.keys(first.amounts);
  return (
    first.output === second.output &&
    ids.length === Object.keys(second.amounts).length &&
    ids.every((id) => first.amounts[id] === second.amounts[id])
  );
}

/** The newer export decides on the days that it covers. Either may have been cut within its first or last day. */
function joinDays(old: ByDay, next: ByDay): ByDay {
  const isShared = (day: string): boolean => (day === next.from && old.from < day) || (day === next.to && old.to > day);
  const days = new Map(next.days.map((figures) => [figures.day, figures]));
  for (const figures of old.days) {
    const { day } = figures;
    if (day < next.from || day > next.to || isShared(day))
      days.set(day, { day, ...combine([figures, days.get(day) ?? figures], larger) });
  }
  const ends = [old.from, old.to, next.from, next.to].sort();
  return { from: ends[0], to: ends[3], days: [...days.values()].sort((one, other) => (one.day < other.day ? -1 : 1)) };
}

/** The row to store. One that is imported again is replaced, unless the file covers only part of its period. */
export function joinRow(read: ParsedRow, person: number, old: Row | undefined, resourceIds: Map<string, string>): Row {
  const idOf = (name: string): string => resourceIds.get(name) ?? "";
  const toFigures = ({ output, amounts }: RowFigures): StoredFigures => ({
    output,
    amounts: Object.fromEntries(amounts.map(([name, amount]) => [idOf(name), amount])),
  });
  const { coverage, covers } = read;
  let figures = toFigures(read);
  let { partial } = read;
  let byDay = coverage && {
    from: coverage.from,
    to: coverage.to,
    days: coverage.days.map((day) => ({ day: day.day, ...toFigures(day) })),
  };
  if (old) {
    const ids = covers.resources.map(idOf);
    const part = ({ output, amounts }: StoredFigures, isCovered: boolean): StoredFigures => ({
      output: covers.output === isCovered ? output : null,
      amounts: Object.fromEntries(Object.entries(amounts).filter(([id]) => ids.includes(id) === isCovered)),
    });
    const before = part(old, true);
    const none = combine([before], () => 0);
    const addUp = ({ days }: ByDay): StoredFigures =>
      combine([combine([figures], () => 0), ...days.map((day) => part(day, true))], sum);
    // The stored days are of use only if the stored figures came from them, and not from another kind of file.
    const hasFigures = before.output !== null || Object.keys(before.amounts).length > 0;
    const isByDay =
      old.byDay &&
      hasFigures &&
      sameFigures(before, combine([none, ...old.byDay.days.map((day) => part(day, true))], sum));
    if (coverage && byDay && old.byDay && isByDay) {
      byDay = joinDays(old.byDay, byDay);
      figures = addUp(byDay);
      partial = coverage.isCutOff(old.partial ? [old.byDay, coverage] : [byDay]);
    } else if (hasFigures && (coverage || partial || read.isLowerBound)) {
      const most = combine([before, figures], larger);
      if (sameFigures(most, before)) return old;
      if (!sameFigures(most, figures)) byDay = undefined;
      figures = most;
    }
    const rest = part(old, false);
    figures = { output: figures.output ?? rest.output, amounts: { ...rest.amounts, ...figures.amounts } };
    if (!covers.output && rest.output !== null) [partial, byDay] = [partial || old.partial, old.byDay ?? byDay];
  }
  const isTrusted = old?.trusted && sameFigures(old, figures);
  return {
    person,
    period: read.period,
    ...figures,
    ...(partial && { partial }),
    ...(byDay && { byDay }),
    ...(old?.events && old.output === figures.output && { events: old.events }),
    ...(isTrusted && { trusted: true }),
  };
}
