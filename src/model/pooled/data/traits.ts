import { mean } from "../../../numbers.js";
import type { PanelPerson } from "../../panel.js";
import { variance } from "../../statistics.js";

/** Of each trait, only the commonest categories get a score. */
const CATEGORY_LIMIT = 4;
const SCORE_LIMIT = 8;
/** A newcomer far outside the team's range is not extrapolated further than this many standard deviations. */
const FARTHEST = 3;

/** By person: a standard score for each numeric trait and each common category. An unknown value scores 0. */
export function traitScores(people: readonly PanelPerson[]): number[][] {
  const columns = (people[0]?.traits ?? [])
    .flatMap((_, trait) => columnsOf(people.map(({ traits }) => traits[trait] ?? null)))
    .flatMap((column) => {
      const seen = column.filter(
        (value, person): value is number => value !== null && people[person].periods.length > 0,
      );
      const [centre, spread] = [mean(seen), Math.sqrt(variance(seen))];
      if (seen.every((value) => value === seen[0])) return [];
      return [column.map((value) => Math.max(-FARTHEST, Math.min(FARTHEST, ((value ?? centre) - centre) / spread)))];
    })
    .slice(0, SCORE_LIMIT);
  return people.map((_, person) => columns.map((column) => column[person]));
}

function columnsOf(values: (number | string | null)[]): (number | null)[][] {
  const counts = new Map<string, number>();
  for (const value of values) if (typeof value === "string") counts.set(value, (counts.get(value) ?? 0) + 1);
  const categories = [...counts]
    .filter(([, count]) => count > 1)
    .sort(([oneName, one], [otherName, other]) => other - one || (oneName < otherName ? -1 : 1))
    .slice(0, CATEGORY_LIMIT);
  return [
    values.map((value) => (typeof value === "number" ? value : null)),
    ...categories.map(([name]) => values.map((value) => (value === null ? null : Number(value === name)))),
  ];
}
