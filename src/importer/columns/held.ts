import { nameKey } from "../../team/names.js";
import { plainWords } from "../../team/protected.js";
import type { ImportContext } from "../table.js";
import { resourceTitled } from "./words.js";

const SPENT =
  /\b(hours?|hrs|minutes|days|weeks|months|time|duration|budgets?|fund(s|ing)|spend|spent|costs?|money|grants?|leads|calls|visits|ads?|credits|samples|shifts|training|travel|marketing)\b/;
const HELD =
  /\b(ph ?ds?|students?|post ?docs?|interns?|assistants?|engineers?|developers?|technicians?|staff|people|employees|reps|headcount|fte|seats|licen[cs]es|machines|gpus?|servers|laptops|desks|benches|rooms|space|vehicles|accounts|territories)\b/;

/** Whether a resource is held, like students, or spent, like money. Undefined if neither the user nor its name says. */
export function isHeld(name: string, { team, answers }: ImportContext): boolean | undefined {
  const isAmong = (names: string[] = []): boolean => names.some((other) => nameKey(other) === nameKey(name));
  if (isAmong(answers.held) || isAmong(answers.spent)) return isAmong(answers.held);
  const { spent, stay, currency, label = "" } = resourceTitled(team, name) ?? {};
  if (spent !== undefined) return !spent;
  const words = plainWords(`${name} ${label}`);
  if (currency || SPENT.test(words)) return false;
  return stay !== undefined || HELD.test(words) || undefined;
}
