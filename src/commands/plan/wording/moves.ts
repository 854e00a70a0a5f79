import { greatest, least, sum } from "../../../numbers.js";
import { amountFigure, amountOf, capitalised, during, listed, resourceName } from "../../../reply/figures.js";
import type { Planned } from "../make-plan.js";
import type { PreparedPlan } from "../set-up.js";

/** More digits than this in a divisible amount are the solver's, and no use to anyone. */
const DIGITS = 4;
/** Moves up and down that differ by less than this share are the same total, but for rounding. */
const BALANCED = 1e-6;
/** Amounts within this share of each other read as one, as when a budget in whole dollars does not divide. */
const SAME_SHARE = 0.005;
/** Over time, an amount that stays within this share is steady: the rest is a slight trend, or a whole unit's rounding. */
const DRIFT = 0.05;
/** A headline names up to this many moves, if they fit in about two lines of a phone. */
const HEADLINE_MOVES = 4;
const HEADLINE_LETTERS = 70;
/** Where a cut leaves no more people than this with anything, they are the news. */
const FEW_HOLDERS = 3;
const STAYERS_NAMED = 7;
const PERIODS_IN_CELL = 3;

export function rounded(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(DIGITS));
}

export function planAmount(amount: number, { resource }: PreparedPlan): string {
  return amountFigure(rounded(amount), resource);
}

export function areSame(amounts: number[]): boolean {
  return greatest(amounts) - least(amounts) <= SAME_SHARE * greatest(amounts);
}

function areSteady(amounts: number[]): boolean {
  return greatest(amounts) - least(amounts) <= DRIFT * greatest(amounts);
}

/** One person's amounts: a single figure where they hardly vary, unless up to `spelled` are wanted one by one. */
export function amountsCell(amounts: number[], setup: PreparedPlan, spelled?: number): string {
  const figures = amounts.map((amount) => planAmount(amount, setup));
  if (areSame(amounts)) return figures[0];
  if (spelled === undefined && areSteady(amounts)) return `≈${figures[0]}`;
  return figures.length <= (spelled ?? PERIODS_IN_CELL) ? figures.join(" / ") : `${figures[0]} … ${figures.at(-1)}`;
}

export function isSteady({ plan }: Planned): boolean {
  return plan.amounts.every(areSteady);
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
function largestMoves(planned: Planned, letters: number): { named: string; others: number } {
  const changes = firstChanges(planned);
  const [rises, cuts] = [1, -1].map((sign) => movers(planned).filter((person) => sign * changes[person] > 0));
  const moved = [...rises.flatMap((person, rank) => [person, cuts[rank] ?? []].flat()), ...cuts.slice(rises.length)];
  const move = (person: number): string =>
    `${planned.people[person].name} ${changes[person] > 0 ? "+" : "−"}${planAmount(Math.abs(changes[person]), planned)}`;
  const fits = (count: number): boolean => moved.slice(0, count).map(move).join(", ").length <= letters;
  let count = Math.min(HEADLINE_MOVES, moved.length);
  while (count > 2 && !fits(count)) count--;
  if (count === moved.length - 1) count++;
  return { named: byChange(planned, moved, count).map(move).join(", "), others: moved.length - count };
}

/** Where many people all move alike, naming a few of them would single those out. */
function commonMove(planned: Planned): string | false {
  const changes = firstChanges(planned);
  const [low, high] = [least, greatest].map((end) => end(changes.map(Math.abs)));
  const isOneWay = changes.every((change) => change * changes[0] > 0);
  const areAlike = high - low <= (planned.query.terms.whole ? 1 : SAME_SHARE * high);
  if (changes.length <= HEADLINE_MOVES + 1 || !isOneWay || !areAlike) return false;
  const sizes = [...new Set([low, high].map((size) => planAmount(size, planned)))].join(" or ");
  return `${sizes} ${changes[0] > 0 ? "more for" : "from"} everyone`;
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

/** After a deep cut, a list of who loses would not say who still has any. They are given, the largest amount first. */
export function fewHolders(planned: Planned): number[] | undefined {
  const firsts = planned.plan.amounts.map(([first]) => first);
  const holders = [...firsts.keys()].filter((person) => firsts[person] > 0).sort((a, b) => firsts[b] - firsts[a]);
  const emptied = movers(planned).filter((person) => firsts[person] === 0).length;
  return holders.length > 0 && emptied > Math.max(FEW_HOLDERS, holders.length) ? holders : undefined;
}

function holdersWords(planned: Planned): string | false {
  const { people, plan } = planned;
  const holders = fewHolders(planned);
  if (!holders) return false;
  if (holders.length > FEW_HOLDERS) return `only ${holders.length} of ${people.length} people get any`;
  const shares = holders.map((person) => `${people[person].name} gets ${planAmount(plan.amounts[person][0], planned)}`);
  return `${shares.join(", ")}, the others none`;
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
  const equal = plans.map(equalWords);
  const lists = plans.map((planned) => {
    const { named, others } = largestMoves(planned, HEADLINE_LETTERS / plans.length);
    const summary = holdersWords(planned) || commonMove(planned);
    // With several resources the table below has the rest, and the headline is long enough.
    const rest = others === 0 ? "" : plans.length > 1 ? " …" : ` and ${others} others`;
    const moves = summary || `${named}${rest}`;
    return isSteady(planned) ? moves : `at first ${moves || "as today"}`;
  });
  if (plans.length === 1)
    return `${action(plans[0])} ${when}${equal[0] && lists[0] ? `, so everyone has ${equal[0]}` : ""}${lists[0] && `: ${lists[0]}`}`;
  const [first, ...others] = plans.map(
    (planned, at) =>
      `${resourceName(planned.resource)}${at === 0 ? `${eachPeriod(planned)} ${when}` : ""}: ${equal[at] ? `${equal[at]} each` : lists[at] || "as today"}`,
  );
  return [first, ...others.map(capitalised)].join(". ").replaceAll("….", "…");
}

/** Whether the plan gives out another total than today's in any period. */
export function changesTotal({ plan, today, periods }: Planned): boolean {
  return periods.some((_, period) => Math.abs(sum(plan.amounts.map((row) => row[period])) - today) > BALANCED * today);
}

/** Whether the headline says by how much the total changes. */
export function namesChange(plans: Planned[]): boolean {
  const signs = new Set(firstChanges(plans[0]).map(Math.sign));
  return plans.length === 1 && isSteady(plans[0]) && !(signs.has(1) && signs.has(-1));
}

/** Accounts for those who are not in the table of `shown`. */
export function othersWords(plans: Planned[], shown: number): string {
  const moved = new Set(plans.flatMap(movers));
  const staying = plans[0].people.filter((_, person) => !moved.has(person)).map(({ name }) => name);
  const who = staying.length > STAYERS_NAMED ? `${staying.length} people` : listed(staying);
  const stay = `${who} ${staying.length === 1 ? "stays" : "stay"} as today.`;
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
