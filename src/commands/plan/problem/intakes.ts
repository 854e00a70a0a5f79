import { AllotError } from "../../../errors.js";
import { sum } from "../../../numbers.js";
import type { Outcome } from "../../../planning/advice.js";
import type { Amounts } from "../../../planning/problem.js";
import { sumOfAmounts } from "../../../team/plan-request.js";
import type { Findings } from "../../../workers/jobs/jobs.js";
import type { PlanFindings } from "../../../workers/jobs/plan-jobs.js";
import { intakesOf, type PreparedPlan } from "../set-up.js";
import { conflictError } from "../wording/limit-names.js";
import { intakeQuery, totalsQuery } from "./query.js";

/** Whether amounts are told apart into those that continue and those that are new. */
export function hasPlaces({ stay, request }: PreparedPlan): boolean {
  return stay !== undefined || request.more === true;
}

/** The part of each amount that starts in its period. */
export function newAmounts({ running, wait, stay = 1 }: PreparedPlan, amounts: Amounts): Amounts {
  return amounts.map((row, person) => {
    const intakes: number[] = [];
    for (const [step, amount] of row.entries()) {
      const held = running[person][wait + step] + sum(intakes.slice(Math.max(0, step - stay + 1)));
      intakes.push(Math.max(0, sumOfAmounts([amount, -held])));
    }
    return intakes;
  });
}

/** Whole amounts in the terms of the plan's own query, which for an intake are its first new places. */
export function asPosed({ query, running, wait }: PreparedPlan, amounts: Amounts): Amounts {
  return query.intake ? amounts.map(([first], person) => [sumOfAmounts([first, -running[person][wait]])]) : amounts;
}

interface Round<Part> {
  setup: PreparedPlan;
  part: Part;
}

/** Outcomes of new places, one for each period, as one of whole amounts and each period's output. Gains stay those of the whole stay. */
async function joined<Part extends Outcome>(rounds: Round<Part>[]): Promise<Part> {
  const [{ setup, part: first }] = rounds;
  const { people, wait, request, context } = setup;
  const amounts = people.map((_, person) =>
    rounds.map(({ setup, part }, step) => sumOfAmounts([setup.running[person][wait + step], part.amounts[person][0]])),
  );
  const { terms, periods } = totalsQuery({ ...setup, request: { ...request, more: false } }, context.overview).query;
  const query = { ...setup.query, intake: undefined, periods, terms };
  const { outputs, total } = await context.ask("score", { query, amounts, rival: amounts });
  const gains = people.map((_, person) => rounds.map(({ part }) => part.gains[person][0]));
  return { ...first, amounts, outputs, total, gains, gain: sum(gains.flat()) };
}

/** Completes the findings on a plan's first intake. Each later one is planned on top of those before it. */
export async function withIntakes(setup: PreparedPlan, first: PlanFindings): Promise<PlanFindings> {
  const { context, wait, stay = 1 } = setup;
  const rounds: Round<PlanFindings>[] = [{ setup, part: first }];
  for (const [earlier, budget] of (intakesOf(setup, context) ?? []).slice(1).entries()) {
    const { setup: before, part } = rounds[earlier];
    const isRunning = (period: number): boolean => period >= wait + earlier && period < wait + earlier + stay;
    const running = before.running.map((row, person) =>
      row.map((held, period) => (isRunning(period) ? sumOfAmounts([held, part.plan.amounts[person][0]]) : held)),
    );
    const next = { ...setup, running, ...intakeQuery({ ...setup, running }, earlier + 1, budget, context.overview) };
    const found = await context.ask("plan", next.query);
    if ("conflict" in found) throw conflictError(found, next);
    rounds.push({ setup: next, part: found });
  }
  const join = <Part extends Outcome>(pick: (found: PlanFindings) => Part): Promise<Part> =>
    joined(rounds.map((round) => ({ ...round, part: pick(round.part) })));
  const total = (pick: (found: PlanFindings) => number): number => sum(rounds.map(({ part }) => pick(part)));
  return {
    ...first,
    plan: await join(({ plan }) => plan),
    schemes: {
      optimal: await join(({ schemes }) => schemes.optimal),
      performance: await join(({ schemes }) => schemes.performance),
      uniform: await join(({ schemes }) => schemes.uniform),
      current: await join(({ schemes }) => schemes.current),
    },
    unspent: total(({ unspent }) => unspent),
    unspentBecause: rounds.find(({ part }) => part.unspentBecause)?.part.unspentBecause ?? null,
    // The intakes share their doubts about who gains most, so the ends of their ranges add up.
    certainty: {
      ...first.certainty,
      gainLow: total(({ certainty }) => certainty.gainLow),
      gainHigh: total(({ certainty }) => certainty.gainHigh),
    },
  };
}

/** What other whole amounts would give, which limits they break, and their chance against `rival`. */
export async function scored(setup: PreparedPlan, amounts: Amounts, rival: Amounts): Promise<Findings<"score">> {
  const { query, context, periods } = setup;
  if (!query.intake) return context.ask("score", { query, amounts, rival });
  if (periods.length > 1)
    throw new AllotError("ambiguous", "That plan has several intakes. To set amounts yourself, plan one at a time.");
  const posed = asPosed(setup, amounts);
  const possible = posed.map(([amount]) => [Math.max(0, amount)]);
  const part = await context.ask("score", { query, amounts: possible, rival: asPosed(setup, rival) });
  const split = await joined([{ setup, part }]);
  return posed.some(([amount]) => amount < 0) ? { ...split, broken: [{ kind: "commitments" }] } : split;
}
