import type { Outcome } from "../../../allocation/advice.js";
import type { PlanSetup } from "../../../analysis/plan-setup.js";
import { totalBudget } from "../../../history/plan-request.js";
import { toCsv } from "../../../importer/export.js";
import type { Reply } from "../../../reply/reply.js";
import type { Advice } from "../../ask/health-wording.js";
import { csvFile } from "../../csv-file.js";
import type { Planned } from "../make-plan.js";
import { priceOf } from "./plan-view.js";

interface AllocationLine {
  person: string;
  period: string;
  amount: number;
  gain: number;
  expected: number;
  current: number;
  reason?: string;
}

/** One line for each period and person. */
export function allocationLines(
  { people, periods, query }: PlanSetup,
  outcome: Outcome,
  reasons?: string[],
): AllocationLine[] {
  return periods.flatMap((period, step) =>
    people.map(({ name }, person) => ({
      person: name,
      period,
      amount: outcome.amounts[person][step],
      gain: outcome.gains[person][step],
      expected: outcome.outputs[person][step],
      current: query.terms.current[person],
      ...(step === 0 && reasons && { reason: reasons[person] }),
    })),
  );
}

export function planData(planned: Planned, reasons: string[], checks: Advice[]): object {
  const { plan, schemes, certainty, people, oneMore } = planned;
  function scheme(outcome: Outcome & { withinLimits?: boolean }): object {
    const { total, gain, withinLimits = true } = outcome;
    return { total, gain, price: priceOf(outcome, plan), withinLimits, allocation: allocationLines(planned, outcome) };
  }
  return {
    resource: planned.resource.name,
    period: planned.periods[0],
    periods: planned.periods,
    arrives: planned.arrivals[0],
    budget: totalBudget(planned.request),
    cap: planned.query.terms.limits.cap,
    unspent: planned.unspent,
    allocation: allocationLines(planned, plan, reasons),
    gain: plan.gain,
    gainLow: certainty.gainLow,
    gainHigh: certainty.gainHigh,
    total: plan.total,
    goal: planned.request.goal,
    score: plan.score,
    proven: plan.proven,
    bound: plan.bound,
    beatsUniform: certainty.beatsUniform,
    closeCalls: certainty.closeCalls.map(({ from, to, chance }) => ({
      from: people[from].name,
      to: people[to].name,
      chance,
    })),
    oneMore: { amount: planned.step, gain: oneMore.gain },
    limitsCost: planned.limitsCost,
    checks,
    schemes: {
      optimal: scheme(plan),
      performance: scheme(schemes.performance),
      uniform: scheme(schemes.uniform),
      current: scheme(schemes.current),
    },
  };
}

export function planFile(planned: Planned, reasons: string[]): Reply["file"] {
  const lines = allocationLines(planned, planned.plan, reasons);
  const rows = lines.map((line) => [
    line.person,
    line.period,
    line.current,
    line.amount,
    line.gain,
    line.expected,
    line.reason ?? null,
  ]);
  return csvFile(
    `plan-${planned.periods[0]}`,
    toCsv([["person", "period", "now", "plan", "adds", "expected", "why"], ...rows]),
  );
}
