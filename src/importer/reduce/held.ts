import { nameKey } from "../../team/names.js";
import { plainWords } from "../../team/protected.js";
import { NUMBER_LIMIT } from "../../team/values.js";
import { rounded } from "../cells/numbers.js";
import type { ImportContext } from "../context.js";
import { HELD, SPENT } from "../mapping/roles/words.js";
import { anywhere, resourceTitled } from "../mapping/titles.js";
import type { Part } from "../merge/reading.js";
import { badFile } from "../table.js";

const IS_SPENT = anywhere(
  `${SPENT} days weeks months time duration spent costs? money grant calls visits ads? samples travel marketing`,
);
const IS_HELD = anywhere(`${HELD} staff people employees reps rooms space accounts territories`);

/** Whether a resource is held, like students, or spent, like money. Undefined if neither the user nor its name says. */
export function isHeld(name: string, { team, answers }: ImportContext): boolean | undefined {
  const isAmong = (names: string[] = []): boolean => names.some((other) => nameKey(other) === nameKey(name));
  if (isAmong(answers.held) || isAmong(answers.spent)) return isAmong(answers.held);
  const { spent, stay, currency, label = "" } = resourceTitled(team, name) ?? {};
  if (spent !== undefined) return !spent;
  const words = plainWords(`${name} ${label}`);
  if (currency || IS_SPENT.test(words)) return false;
  return stay !== undefined || IS_HELD.test(words) || undefined;
}

export function amountsOf(parts: Pick<Part, "amounts">[], name: string): number[] {
  return parts.flatMap(({ amounts }) => amounts.flatMap(([other, amount]) => (other === name ? amount : [])));
}

/** Null if there are no figures. */
export function total(figures: number[], isAveraged = false): number | null {
  if (figures.length < 2) return figures[0] ?? null;
  const sum = figures.reduce((one, other) => one + other);
  if (Math.abs(sum) > NUMBER_LIMIT) throw badFile("The figures of one period add up to too much. Check their size.");
  return rounded(isAveraged ? sum / figures.length : sum);
}
