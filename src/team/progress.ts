import { greatest, sum } from "../numbers.js";
import { ledgerOf } from "./ledger.js";
import type { Overview } from "./overview.js";
import { DAY_MS, isBefore, isWithin } from "./period.js";
import type { Row } from "./row.js";
import { entriesOf } from "./run-query.js";
import type { Person } from "./team.js";

/** Taken for a partial row that says nothing of how much of its period it covers. */
const UNKNOWN_SHARE = 0.5;

/** One person's way through some periods. */
export interface Progress {
  person: Person;
  recorded: number;
  /** What has yet to be recorded, each with the share of its period that it stands for. */
  open: { period: string; share: number }[];
}

/** A file says up to which day it runs. Otherwise the figure is taken to be today's. */
function shareLeft(row: Row, { calendar, today }: Overview): number {
  const { covered } = ledgerOf(row);
  const date = covered.length > 0 ? new Date((greatest(covered.map(({ last }) => last)) + 1) * DAY_MS) : today;
  const elapsed = date && calendar?.elapsed(row.period, date);
  return elapsed === undefined || elapsed === 1 ? UNKNOWN_SHARE : 1 - elapsed;
}

/** Someone who has no row in a period that is only partly in has not gone: their first result is still to come. */
function isActive(person: Person, overview: Overview, isLatestOpen: boolean): boolean {
  const last = overview.rowsOf(person).at(-1)?.period;
  if (last === undefined) return !overview.hasLeft(person);
  return (
    overview.isPlannedFor(person) ||
    person.left !== undefined ||
    (isLatestOpen && overview.calendar?.shift(last, 1) === overview.latest)
  );
}

/** Splits consecutive periods into what is recorded and what is open, for those of `people` who have either. */
export function progressOf(people: readonly Person[], periods: readonly string[], overview: Overview): Progress[] {
  const { latest, next } = overview;
  const isLatestOpen = entriesOf(people, { from: latest, to: latest }, overview).some(({ partial }) => partial);
  return people.flatMap((person) => {
    const entries = entriesOf([person], { from: periods[0], to: periods.at(-1) }, overview);
    const byPeriod = new Map(entries.map((entry) => [entry.row.period, entry]));
    const last = overview.rowsOf(person).at(-1)?.period;
    const employed = { from: person.start ?? (last === undefined ? next : undefined), to: person.left };
    const isHere = isActive(person, overview, isLatestOpen);
    const open = periods.flatMap((period) => {
      const { row, partial } = byPeriod.get(period) ?? {};
      if (row?.away || !isWithin(period, employed)) return [];
      if (row)
        return row.output === null
          ? [{ period, share: 1 }]
          : partial
            ? [{ period, share: shareLeft(row, overview) }]
            : [];
      const isAhead = last === undefined || isBefore(last, period) || (next !== undefined && !isBefore(period, next));
      return isHere && isAhead ? [{ period, share: 1 }] : [];
    });
    const recorded = sum(entries.map(({ row }) => row.output ?? 0));
    return entries.length + open.length > 0 ? [{ person, recorded, open }] : [];
  });
}
