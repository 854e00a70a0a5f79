import type { Outcome } from "../../../allocation/advice.js";
import type { PlanSetup } from "../../../analysis/plan-setup.js";
import type { Context } from "../../../bot/context.js";
import { countPeriod } from "../../../history/period.js";
import { totalBudget } from "../../../history/plan-request.js";
import { sum } from "../../../numbers.js";
import { numeric, table } from "../../../reply/blocks.js";
import {
  amountOf,
  exact,
  figure,
  listed,
  outputName,
  outputOf,
  percent,
  resourceName,
  signed,
  someOf,
} from "../../../reply/figures.js";
import type { Block, Table } from "../../../reply/reply.js";
import type { Planned } from "../make-plan.js";

export const PEOPLE_SHOWN = 25;
const PEOPLE_CHARTED = 12;
const PERIODS_SPELLED_OUT = 6;

const SCHEMES = [
  { key: "uniform", label: "Even split", words: "an even split gives" },
  { key: "performance", label: "Highest output first", words: "serving the highest output first" },
  { key: "current", label: "As today", words: "today's split" },
] as const;

export const GOAL_MEASURES = {
  total: "in all",
  worstPeriod: "in the worst period",
  worstPerson: "for the worst-off person",
};

export function spanOf(periods: string[]): string {
  return periods.length === 1 ? periods[0] : `${periods[0]} to ${periods.at(-1)}`;
}

/** A planned amount, without the digits that a solver leaves on a divisible one. */
export function planAmount(amount: number): string {
  return exact(Number.isInteger(amount) ? amount : Number(amount.toPrecision(4)));
}

/** What a scheme gives up, as a share of the plan's total. */
export function priceOf(scheme: Outcome, plan: Outcome): number | null {
  return plan.total === 0 ? null : (plan.total - scheme.total) / Math.abs(plan.total);
}

export function offerWords({ request, resource, periods }: PlanSetup): string {
  const unit = request.unit ? ` in ${request.unit}` : "";
  const amounts = request.budget.kind === "each" ? request.budget.amounts : [];
  const steady = amounts.length > 1 && amounts.every((amount) => amount === amounts[0]);
  return `${steady ? `${amountOf(amounts[0], resource)} a ${countPeriod(periods[0]).grain}` : amountOf(totalBudget(request), resource)} for ${spanOf(periods)}${unit}`;
}

export function leadWords(lead: number, rival: string): string {
  return figure(lead) === "0"
    ? `the same as ${rival}`
    : `${figure(Math.abs(lead))} ${lead > 0 ? "more" : "less"} than ${rival}`;
}

export function planHeadline(planned: Planned, { team }: Context): string {
  const { plan, schemes, arrivals, request } = planned;
  const when = planned.delay > 0 ? ` in ${spanOf(arrivals)}` : "";
  if (request.goal !== "total") {
    return `${offerWords(planned)}: about ${outputOf(plan.score, team)} ${GOAL_MEASURES[request.goal]}, and ${figure(plan.total)} in all${when}`;
  }
  return `${offerWords(planned)}: about ${outputOf(plan.total, team)}${when}, ${leadWords(plan.total - schemes.uniform.total, "an even split")}`;
}

/** Those who get most come first. Where not everyone fits, those whose amount changes most are kept. */
export function shownPeople({ plan, query }: Planned, most: number): number[] {
  const change = plan.amounts.map((amounts, person) =>
    sum(amounts.map((amount) => Math.abs(amount - query.terms.current[person]))),
  );
  return plan.amounts
    .map((_, person) => person)
    .sort((a, b) => change[b] - change[a])
    .slice(0, most)
    .sort((a, b) => sum(plan.amounts[b]) - sum(plan.amounts[a]) || sum(plan.gains[b]) - sum(plan.gains[a]) || a - b);
}

function amountsCell(amounts: number[]): string {
  if (amounts.length <= PERIODS_SPELLED_OUT) return amounts.map(planAmount).join(" → ");
  return `${planAmount(amounts[0])} first, ${planAmount(sum(amounts))} in all`;
}

export function planTable(planned: Planned, order: number[], reasons: string[], withGains: boolean): Table {
  const { people, plan, query, periods } = planned;
  return table(
    [
      "Person",
      numeric("Now"),
      numeric("Plan"),
      ...(withGains ? [numeric("Adds")] : []),
      periods.length > 1 ? `Why, in ${periods[0]}` : "Why",
    ],
    order.map((person) => [
      people[person].name,
      planAmount(query.terms.current[person]),
      amountsCell(plan.amounts[person]),
      ...(withGains ? [sum(plan.amounts[person]) === 0 ? "–" : signed(sum(plan.gains[person]))] : []),
      reasons[person],
    ]),
  );
}

export function priceWords(scheme: Outcome, plan: Outcome): string {
  const price = priceOf(scheme, plan) ?? 0;
  return Math.abs(price) < 5e-4 ? "about the same" : `${percent(Math.abs(price))} ${price > 0 ? "less" : "more"}`;
}

/** The paper's Table 3, as a sentence: Slack shows one table a message. */
export function schemeWords({ plan, schemes }: Planned): string {
  const rivals = SCHEMES.map(({ key, words }) => {
    const scheme = schemes[key];
    // Shared students are the paper's even split; they need a flag only where that is why it comes out ahead.
    const flagged = !scheme.withinLimits && (key !== "uniform" || scheme.total > plan.total);
    return `${words} ${figure(scheme.total)} (${priceWords(scheme, plan)}${flagged ? ", outside the limits" : ""})`;
  });
  return `Against its ${figure(plan.total)}, ${listed(rivals)}.`;
}

/** `order` is that of the table beside it. */
export function planChart(planned: Planned, order: number[], { team }: Context): Block {
  const { people, plan, schemes, query, resource, periods } = planned;
  const charted = shownPeople(planned, PEOPLE_CHARTED);
  const bars = order
    .filter((person) => charted.includes(person))
    .map((person) => ({
      name: people[person].name,
      now: query.terms.current[person],
      plan: plan.amounts[person][0],
    }));
  const moves = bars
    .filter((bar) => bar.now !== bar.plan)
    .map((bar) => `${bar.name} from ${planAmount(bar.now)} to ${planAmount(bar.plan)}`);
  const chart = {
    type: "allocation" as const,
    title: `Plan for ${periods[0]} beside today${bars.length < people.length ? ": the largest changes" : ""}`,
    alt: moves.length > 0 ? `The plan moves ${someOf(moves)}.` : "The plan keeps everyone as today.",
    measure: resourceName(resource),
    people: bars,
    schemes: [
      { name: "This plan", gain: plan.gain },
      ...SCHEMES.map(({ key, label }) => ({ name: label, gain: schemes[key].gain })),
    ],
    schemeMeasure: `${outputName(team)} added`,
  };
  return { type: "chart", chart };
}
