import { sum } from "../../../numbers.js";
import { amountFigure, amountOf, listed, someOf, spanOf } from "../../../reply/figures.js";
import type { Planned } from "../make-plan.js";
import type { PreparedPlan } from "../set-up.js";

/** More digits than this in a divisible amount are the solver's, and no use to anyone. */
const DIGITS = 4;
/** Moves up and down that differ by less than this share are the same total, but for rounding. */
const BALANCED = 1e-6;
const MOVES_IN_HEADLINE = 5;

export function rounded(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(DIGITS));
}

export function planAmount(amount: number, { resource }: PreparedPlan): string {
  return amountFigure(rounded(amount), resource);
}

/** One person's amounts, with a single figure where they do not vary. */
export function amountsCell(amounts: number[], setup: PreparedPlan, most = 3): string {
  const figures = amounts.map((amount) => planAmount(amount, setup));
  if (new Set(figures).size === 1) return figures[0];
  return figures.length <= most ? figures.join(" / ") : `${figures[0]} … ${figures.at(-1)}`;
}

export function isSteady({ plan }: Planned): boolean {
  return plan.amounts.every((amounts) => new Set(amounts.map(rounded)).size === 1);
}

/** By person: the first period's amount less today's, or 0 where both read the same. */
export function firstChanges({ plan, query }: Planned): number[] {
  return query.terms.current.map((now, person) => {
    const [amount] = plan.amounts[person];
    return rounded(amount) === rounded(now) ? 0 : amount - now;
  });
}

/** Those whose amount differs from today's in some period, the largest change first. */
export function movers({ plan, query }: Planned): number[] {
  return query.terms.current
    .map((now, person) => ({
      person,
      size: sum(plan.amounts[person].map((amount) => Math.abs(rounded(amount) - rounded(now)))),
    }))
    .filter(({ size }) => size > 0)
    .sort((a, b) => b.size - a.size)
    .map(({ person }) => person);
}

/** Up to `most` of `people`, from the largest rise to the largest cut. */
export function byChange(planned: Planned, people: number[], most: number): number[] {
  const changes = firstChanges(planned);
  return people.slice(0, most).sort((a, b) => changes[b] - changes[a] || a - b);
}

/** Everyone, with those who change first. */
export function moversFirst(planned: Planned): number[] {
  return [...new Set([...movers(planned), ...planned.people.keys()])];
}

function movesList(planned: Planned, most: number): string {
  const changes = firstChanges(planned);
  const moved = movers(planned).filter((person) => changes[person] !== 0);
  const named = byChange(planned, moved, moved.length === most + 1 ? most + 1 : most).map(
    (person) =>
      `${planned.people[person].name} ${changes[person] > 0 ? "+" : "−"}${planAmount(Math.abs(changes[person]), planned)}`,
  );
  return named.join(", ") + (moved.length > named.length ? ` and ${moved.length - named.length} more` : "");
}

/** "move 3 students", "add 2 students and move 3". */
function action(planned: Planned): string {
  const { resource, today, periods, context } = planned;
  const amount = (value: number): string => amountOf(rounded(value), resource);
  if (!isSteady(planned)) return `share out ${amount(planned.budget - planned.unspent)}`;
  const changes = firstChanges(planned);
  const [up, down] = [1, -1].map((sign) => sum(changes.map((change) => Math.max(0, sign * change))));
  const each = periods.length > 1 ? ` a ${context.overview.span}` : "";
  if (up + down === 0) return `keep today's split of ${amount(today)}${each}`;
  const net = sum(planned.plan.amounts.map(([first]) => first)) - today;
  if (Math.abs(net) <= BALANCED * today) return `move ${amount(up)}${each}`;
  const moved = Math.min(up, down);
  return `${net > 0 ? "add" : "cut"} ${amount(Math.abs(net))}${each}${moved > 0 ? ` and move ${planAmount(moved, planned)}` : ""}`;
}

/** Who gets what, such as "move 3 students in 2027: Eva +2, Chen +1, Farid −3". */
export function movesWords(plans: Planned[]): string {
  const [{ periods, request }] = plans;
  const when = `in ${spanOf(periods)}${request.unit ? ` in ${request.unit}` : ""}`;
  const lists = plans.map((planned) => {
    const moves = movesList(planned, Math.floor(MOVES_IN_HEADLINE / plans.length));
    return isSteady(planned) ? moves : `at first ${moves || "as today"}`;
  });
  if (plans.length === 1) return `${action(plans[0])} ${when}${lists[0] && `: ${lists[0]}`}`;
  return `${when}, ${listed(plans.map((planned, at) => `${action(planned)}${lists[at] && ` (${lists[at]})`}`))}`;
}

/** Accounts for those who are not in the table of `shown`. */
export function othersWords(plans: Planned[], shown: number): string {
  const moved = new Set(plans.flatMap(movers));
  const staying = plans[0].people.filter((_, person) => !moved.has(person)).map(({ name }) => name);
  const stay = staying.length === 1 ? `${staying[0]} stays as today.` : `${someOf(staying)} stay as today.`;
  return [
    moved.size > shown && `These are the ${shown} largest of ${moved.size} changes.`,
    moved.size > 0 && staying.length > 0 && stay,
  ]
    .filter(Boolean)
    .join(" ");
}

/** "10 students a year", "4 more students". */
export function offerWords({ request, resource, periods, budget, today, context }: PreparedPlan): string {
  const { more, budget: asked } = request;
  const isEach = asked.kind === "each" && periods.length > 1 && new Set(asked.amounts).size === 1;
  const amount = (budget - (more ? today * periods.length : 0)) / (isEach ? periods.length : 1);
  return `${amountOf(amount, resource)}${isEach ? ` a ${context.overview.span}` : ""}${more ? " on top of today's" : ""}`;
}
