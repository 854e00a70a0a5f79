import { greatest, least, sum } from "../../../numbers.js";
import { amountFigure, amountOf, capitalised, during, resourceName, someOf } from "../../../reply/figures.js";
import type { Planned } from "../make-plan.js";
import type { PreparedPlan } from "../set-up.js";

/** More digits than this in a divisible amount are the solver's, and no use to anyone. */
const DIGITS = 4;
/** Moves up and down that differ by less than this share are the same total, but for rounding. */
const BALANCED = 1e-6;
/** Amounts within this share of each other read as one, as when a budget in whole dollars does not divide. */
const SAME_SHARE = 0.005;
/** A headline names up to this many moves, if they fit in about two lines of a phone. */
const HEADLINE_MOVES = 4;
const HEADLINE_LETTERS = 70;
/** Where a cut leaves no more people than this with anything, they are the news. */
const FEW_HOLDERS = 3;
const STAYERS_NAMED = 7;

export function rounded(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(DIGITS));
}

export function planAmount(amount: number, { resource }: PreparedPlan): string {
  return amountFigure(rounded(amount), resource);
}

export function areSame(amounts: number[]): boolean {
  return greatest(amounts) - least(amounts) <= SAME_SHARE * greatest(amounts);
}

/** One person's amounts, with a single figure where they do not vary. */
export function amountsCell(amounts: number[], setup: PreparedPlan, most = 3): string {
  const figures = amounts.map((amount) => planAmount(amount, setup));
  if (areSame(amounts)) return figures[0];
  return figures.length <= most ? figures.join(" / ") : `${figures[0]} … ${figures.at(-1)}`;
}

export function isSteady({ plan }: Planned): boolean {
  return plan.amounts.every(areSame);
}

/** Caution is asked for in vain where the history shows no gain, or no other amounts. */
export function isCautious({ request, nearest, certainty }: Planned): boolean {
  return request.cautious && nearest === null && certainty.helps;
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

/** The largest rises and cuts by turns, as many as fit in `letters`, and always one of each. */
function movesList(planned: Planned, letters: number): string {
  const changes = firstChanges(planned);
  const [rises, cuts] = [1, -1].map((sign) => movers(planned).filter((person) => sign * changes[person] > 0));
  const moved = [...rises.flatMap((person, rank) => [person, cuts[rank] ?? []].flat()), ...cuts.slice(rises.length)];
  const move = (person: number): string =>
    `${planned.people[person].name} ${changes[person] > 0 ? "+" : "−"}${planAmount(Math.abs(changes[person]), planned)}`;
  const fits = (count: number): boolean => moved.slice(0, count).map(move).join(", ").length <= letters;
  let count = Math.min(HEADLINE_MOVES, moved.length);
  while (count > 2 && !fits(count)) count--;
  if (count === moved.length - 1) count++;
  const named = byChange(planned, moved, count).map(move).join(", ");
  return count < moved.length ? `${named} and ${moved.length - count} more` : named;
}

function eachPeriod({ periods, context }: PreparedPlan): string {
  return periods.length > 1 ? ` a ${context.overview.span}` : "";
}

/** "move 3 students", "add 2 students", or "share out 12 students" where it does both. */
function action(planned: Planned): string {
  const { resource, today, plan } = planned;
  if (!isSteady(planned))
    return `share out ${planned.unspent === 0 ? offerWords(planned) : amountOf(rounded(planned.budget - planned.unspent), resource)}`;
  const amount = (value: number): string => `${amountOf(rounded(value), resource)}${eachPeriod(planned)}`;
  const changes = firstChanges(planned);
  const [up, down] = [1, -1].map((sign) => sum(changes.map((change) => Math.max(0, sign * change))));
  const given = sum(plan.amounts.map(([first]) => first));
  if (up + down === 0) return `keep today's split of ${amount(today)}`;
  if (Math.abs(given - today) <= BALANCED * today) return `move ${amount(up)}`;
  if (up > 0 && down > 0) return `share out ${amount(given)}`;
  return `${up > 0 ? "add" : "cut"} ${amount(Math.abs(given - today))}`;
}

/** After a deep cut, a list of who loses would not say who still has any. */
function holdersWords(planned: Planned): string | false {
  const holders = planned.plan.amounts.flatMap(([amount], person) =>
    amount > 0 ? [`${planned.people[person].name} gets ${planAmount(amount, planned)}`] : [],
  );
  const emptied = movers(planned).filter((person) => planned.plan.amounts[person][0] === 0).length;
  const areFew = holders.length > 0 && holders.length <= FEW_HOLDERS && emptied > Math.max(FEW_HOLDERS, holders.length);
  return areFew && `${holders.join(", ")}, the others none`;
}

/** The amount, where everyone gets the same throughout. */
function equalWords(planned: Planned): string | false {
  const amounts = planned.plan.amounts.flat();
  const [lowest, highest] = [least(amounts), greatest(amounts)].map((amount) => planAmount(amount, planned));
  const isEqual = planned.people.length > 1 && amounts[0] > 0 && areSame(amounts);
  return isEqual && (lowest === highest ? lowest : `about ${lowest}`);
}

/** Who gets what, such as "move 3 students in 2027: Eva +2, Chen +1, Farid −3". */
export function movesWords(plans: Planned[]): string {
  const [{ periods, request }] = plans;
  const when = `${during(periods)}${request.unit ? ` in ${request.unit}` : ""}`;
  const lists = plans.map((planned) => {
    const moves = holdersWords(planned) || movesList(planned, HEADLINE_LETTERS / plans.length);
    return isSteady(planned) ? moves : `at first ${moves || "as today"}`;
  });
  const equal = plans.map(equalWords);
  if (plans.length === 1)
    return `${action(plans[0])} ${when}${equal[0] && lists[0] ? `, so everyone has ${equal[0]}` : ""}${lists[0] && `: ${lists[0]}`}`;
  const [first, ...others] = plans.map(
    (planned, at) =>
      `${resourceName(planned.resource)}${eachPeriod(planned)}${at === 0 ? ` ${when}` : ""}: ${equal[at] ? `${equal[at]} each` : lists[at] || "as today"}`,
  );
  return [first, ...others.map(capitalised)].join(". ");
}

/** Accounts for those who are not in the table of `shown`. */
export function othersWords(plans: Planned[], shown: number): string {
  const moved = new Set(plans.flatMap(movers));
  const staying = plans[0].people.filter((_, person) => !moved.has(person)).map(({ name }) => name);
  const stay =
    staying.length === 1 ? `${staying[0]} stays as today.` : `${someOf(staying, STAYERS_NAMED)} stay as today.`;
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
