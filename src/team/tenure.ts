import { least } from "../numbers.js";
import type { Overview } from "./overview.js";
import type { Row } from "./row.js";
import type { Person } from "./team.js";

/** Gives a person's counted rows by tenure, from 1. Undefined for those who were there when the history began, with no start set. */
export function rowsByTenure(
  overview: Overview,
): (person: Person) => Map<number, Row & { output: number }> | undefined {
  const { calendar, team } = overview;
  const indexOf = (period: string): number => calendar?.index(period) ?? 0;
  const firstOf = (person: Person): string | undefined => overview.rowsOf(person)[0]?.period;
  return (person) => {
    const start = person.start ?? firstOf(person);
    // A unit's history may begin later than the organisation's.
    const firsts = team.people.filter(({ unit }) => unit === person.unit).flatMap((one) => firstOf(one) ?? []);
    if (start === undefined || (!person.start && indexOf(start) === least(firsts.map(indexOf)))) return undefined;
    const counted = overview
      .figuresOf(person)
      .flatMap((row) => (row.output === null ? [] : [{ ...row, output: row.output }]));
    return new Map(counted.map((row) => [indexOf(row.period) - indexOf(start) + 1, row]));
  };
}
