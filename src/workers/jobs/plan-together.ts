import type { Holding } from "../../model/team-fit.js";
import { mean, quantile } from "../../numbers.js";
import { addInto, DrawnGains, LOW_SHARE } from "../../planning/drawn-gains.js";
import { evaluate } from "../../planning/evaluate.js";
import { sameAmounts } from "../../planning/explain/what-if.js";
import type { Amounts, Conflict } from "../../planning/problem.js";
import { shareOfTime } from "../../planning/time.js";
import type { Clock } from "../clock.js";
import { type PlanFindings, plan } from "./plan-jobs.js";
import { type PlanQuery, problemOf } from "./plan-query.js";
import type { Study } from "./study.js";

/** Two rounds nearly always settle it. */
const MOST_ROUNDS = 3;

export interface JointPlan {
  plans: (PlanFindings & { query: PlanQuery })[];
  /** Over giving nobody any of the resources. */
  gain: number;
  total: number;
  /** Over today's split of all of them, with its 80% range. */
  leadOverCurrent: { expected: number; low: number; high: number };
}

function holdingsOf({ resource, people, intake, wait = 0 }: PlanQuery, amounts: Amounts): Holding[] {
  return people.map((person, seat) => {
    const continuing = mean(intake?.continuing[seat].slice(wait) ?? []);
    return { resource, person, amount: continuing + mean(amounts[seat]) };
  });
}

/** One of the queries, with every other resource at its mean amount in `splits`. */
function beside(queries: PlanQuery[], splits: Amounts[], at: number): PlanQuery {
  return {
    ...queries[at],
    alongside: queries.flatMap((query, other) => (other === at ? [] : holdingsOf(query, splits[other]))),
  };
}

/** What going from some splits to others adds, one resource after another, so that no effect counts twice. */
function lead(study: Study, queries: PlanQuery[], from: Amounts[], to: Amounts[]): JointPlan["leadOverCurrent"] {
  const steps = queries.map((_, at) => {
    const { problem, draws } = problemOf(study, beside(queries, [...to.slice(0, at), ...from.slice(at)], at));
    const drawn = new DrawnGains(problem, draws);
    return {
      expected: evaluate(problem, to[at]).total - evaluate(problem, from[at]).total,
      drawn: addInto(drawn.ofPlan(to[at]), drawn.ofPlan(from[at].slice()), -1),
    };
  });
  const count = Math.min(...steps.map(({ drawn }) => drawn.length));
  const leads = steps.reduce((total: Float64Array, { drawn }) => addInto(total, drawn), new Float64Array(count));
  const expected = steps.reduce((total, step) => total + step.expected, 0);
  return { expected, low: quantile(leads, LOW_SHARE), high: quantile(leads, 1 - LOW_SHARE) };
}

/** Coordinate ascent from today's amounts: each resource is planned in turn beside the others' plans, until none changes. */
export async function planTogether(
  study: Study,
  queries: PlanQuery[],
  clock: Clock,
): Promise<JointPlan | (Conflict & { at: number })> {
  const steady = (amountOf: (today: number) => number): Amounts[] =>
    queries.map(({ terms, periods }) => terms.current.map((today) => Array(periods).fill(amountOf(today))));
  const [none, today] = [steady(() => 0), steady((amount) => amount)];
  const splits = [...today];
  const plans: JointPlan["plans"] = [];
  const turns = MOST_ROUNDS * queries.length;
  let timeLeft: ReturnType<Clock> | undefined;
  let total = 0;
  for (let turn = 0, settled = 0; turn < turns && settled < queries.length; turn++) {
    const at = turn % queries.length;
    const query = beside(queries, splits, at);
    const found = await plan(study, query, () => {
      timeLeft ??= clock();
      return shareOfTime(timeLeft, 1 / Math.min(queries.length + 1, turns - turn));
    });
    if ("conflict" in found) return { ...found, at };
    settled = sameAmounts(found.plan.amounts, splits[at]) ? settled + 1 : 1;
    [splits[at], plans[at], total] = [found.plan.amounts, { ...found, query }, found.plan.total];
  }
  const gain = lead(study, queries, none, splits).expected;
  return { plans, gain, total, leadOverCurrent: lead(study, queries, today, splits) };
}
