import { groupBy } from "../../../group-by.js";
import { greatest, least, sum } from "../../../numbers.js";
import { amountFigure, amountOf, resourceName, someOf } from "../../../reply/figures.js";
import { unitKey } from "../../../team/names.js";
import type { Overview } from "../../../team/overview.js";
import { type Share, sumOfAmounts, totalBudget } from "../../../team/plan-request.js";
import type { Resource } from "../../../team/team.js";
import type { Planned } from "../make-plan.js";
import { hasPlaces, newAmounts } from "../problem/intakes.js";

/** More digits than this in a divisible amount are the solver's, and no use to anyone. */
const DIGITS = 4;
/** Amounts within this share of each other read as one: the rest is a slight trend, or a whole unit's rounding. */
const DRIFT = 0.05;
const PERIODS_IN_CELL = 3;
const FEW_EMPTIED = 3;

export function rounded(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(DIGITS));
}

export function planAmount(amount: number, { resource }: { resource: Resource }): string {
  return amountFigure(rounded(amount), resource);
}

export function signedAmount(change: number, plan: { resource: Resource }): string {
  return `${change > 0 ? "+" : "−"}${planAmount(Math.abs(change), plan)}`;
}

/** "4 new PhD students". */
export function newAmountOf(amount: number, resource: Resource): string {
  return amountOf(rounded(amount), { ...resource, label: `new ${resourceName(resource)}` });
}

export function areSteady(amounts: number[]): boolean {
  return greatest(amounts) - least(amounts) <= DRIFT * greatest(amounts);
}

/** One person's amounts: a single figure where they hardly vary, unless up to `spelled` are wanted one by one. */
export function amountsCell(amounts: number[], plan: { resource: Resource }, spelled?: number): string {
  const figures = amounts.map((amount) => planAmount(amount, plan));
  if (new Set(figures).size === 1) return figures[0];
  if (spelled === undefined && areSteady(amounts)) return `≈${figures[0]}`;
  return figures.length <= (spelled ?? PERIODS_IN_CELL) ? figures.join(" / ") : `${figures[0]} … ${figures.at(-1)}`;
}

/** By person, then period: the amount less today's. Where places end it is what is new, so a graduation is no cut. */
export function changesOf(planned: Planned): number[][] {
  const { plan, current } = planned;
  if (hasPlaces(planned)) return newAmounts(planned, plan.amounts);
  return plan.amounts.map((row, person) =>
    row.map((amount) => (rounded(amount) === rounded(current[person]) ? 0 : amount - current[person])),
  );
}

export function firstChanges(planned: Planned): number[] {
  return changesOf(planned).map(([first]) => first);
}

/** Those who change in any of the plans, taking each plan's largest changes in turn. */
export function moversIn(plans: Planned[]): number[] {
  const lists = plans.map((planned) => {
    const sizes = changesOf(planned).map((row) => sum(row.map(Math.abs)));
    return [...sizes.keys()].filter((person) => sizes[person] > 0).sort((a, b) => sizes[b] - sizes[a]);
  });
  return [...new Set(plans[0].people.flatMap((_, rank) => lists.flatMap((list) => list[rank] ?? [])))];
}

/** Up to `most` people, from the largest rise to the largest cut. Those who change most come before the rest. */
export function byChange(plans: Planned[], most: number): number[] {
  const changes = firstChanges(plans[0]);
  const people = [...new Set([...moversIn(plans), ...changes.keys()])];
  return people.slice(0, most).sort((a, b) => changes[b] - changes[a] || a - b);
}

/** After a deep cut, a list of who loses would not say who still has any. These do, the largest amount first. */
export function fewHolders(planned: Planned): number[] | undefined {
  const [firsts, changes] = [planned.plan.amounts.map(([first]) => first), firstChanges(planned)];
  const holders = [...firsts.keys()].filter((person) => firsts[person] > 0).sort((a, b) => firsts[b] - firsts[a]);
  const emptied = firsts.filter((amount, person) => amount === 0 && changes[person] < 0).length;
  return holders.length > 0 && emptied > Math.max(FEW_EMPTIED, holders.length) ? holders : undefined;
}

/** "10 students a year", "4 new students". */
export function offersOf(plans: Planned[]): string[] {
  return plans.map(({ request, resource, context }) => {
    const { more, budget } = request;
    const isEach = budget.kind === "each" && budget.amounts.length > 1 && new Set(budget.amounts).size === 1;
    const amount = isEach ? budget.amounts[0] : totalBudget(request);
    return `${(more ? newAmountOf : amountOf)(amount, resource)}${isEach ? ` a ${context.overview.span}` : ""}`;
  });
}

const UNITS_NAMED = 8;

/** In name order, with those in no unit last. Empty where nobody has one. */
export function unitTotals(shares: Share[], overview: Overview): { unit: string | null; amount: number }[] {
  const unitOf = ({ person }: Share): string | undefined => overview.person(person)?.unit;
  const totals = [...groupBy(shares, (share) => unitKey(unitOf(share))).values()].map((own) => ({
    unit: unitOf(own[0]) ?? null,
    amount: sumOfAmounts(own.map(({ amount }) => amount)),
  }));
  if (totals.every(({ unit }) => unit === null)) return [];
  return totals.sort((a, b) => (a.unit === null ? 1 : b.unit === null ? -1 : a.unit.localeCompare(b.unit, "en")));
}

/** "North 16, South 14 and others 2", if there are several. */
export function unitWords(shares: Share[], resource: Resource, overview: Overview): string | false {
  const totals = unitTotals(shares, overview).map(
    ({ unit, amount }) => `${unit ?? "no unit"} ${planAmount(amount, { resource })}`,
  );
  return totals.length > 1 && someOf(totals, UNITS_NAMED);
}
