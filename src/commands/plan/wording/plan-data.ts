import { z } from "zod";
import { toCsv } from "../../../importer/export.js";
import { sum } from "../../../numbers.js";
import type { Outcome } from "../../../planning/advice.js";
import type { Reply } from "../../../reply/reply.js";
import { csvFile } from "../../csv-file.js";
import type { Planned } from "../make-plan.js";
import { describeRequest } from "../request/describe-request.js";
import type { PreparedPlan } from "../set-up.js";
import { absentees, planChecks } from "./checks.js";
import { jointTotal } from "./outlook.js";
import { privateReasons } from "./reasons.js";

export const allocationSchema = z.array(
  z.object({
    person: z.string(),
    period: z.string(),
    amount: z.number(),
    gain: z.number(),
    expected: z.number(),
    current: z.number(),
    reason: z.string().optional(),
  }),
);
type AllocationLine = z.infer<typeof allocationSchema.element>;

const schemeSchema = z.object({
  total: z.number(),
  gain: z.number(),
  price: z.number().nullable(),
  withinLimits: z.boolean(),
  allocation: allocationSchema,
});

const onePlanSchema = z.object({
  resource: z.string(),
  period: z.string(),
  periods: z.array(z.string()),
  arrives: z.string(),
  budget: z.number(),
  today: z.number(),
  cap: z.number(),
  unspent: z.number(),
  allocation: allocationSchema,
  leftOut: z.array(z.string()),
  gain: z.number(),
  gainLow: z.number(),
  gainHigh: z.number(),
  total: z.number(),
  leadOverCurrent: z.object({ low: z.number(), high: z.number() }),
  goal: z.string(),
  score: z.number(),
  proven: z.boolean(),
  bound: z.number(),
  nearest: z.enum(["even", "today"]).nullable(),
  beatsUniform: z.number().nullable(),
  closeCalls: z.array(z.object({ from: z.string(), to: z.string(), chance: z.number() })),
  oneMore: z.object({ amount: z.number(), gain: z.number() }),
  limitsCost: z.number().nullable(),
  checks: z.array(z.object({ check: z.string(), verdict: z.string(), advice: z.string() })),
  schemes: z.record(z.enum(["optimal", "performance", "uniform", "current"]), schemeSchema),
});

export const planDataSchema = z.union([
  onePlanSchema.extend({ understood: z.string() }),
  onePlanSchema
    .pick({ period: true, gain: true, total: true })
    .extend({ plans: z.array(onePlanSchema), understood: z.string() }),
]);
export type PlanData = z.infer<typeof planDataSchema>;

/** One line for each period and person. */
export function allocationLines(
  { people, periods, query }: PreparedPlan,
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

/** What a scheme gives up, as a share of the plan's total. */
export function priceOf(scheme: Outcome, plan: Outcome): number | null {
  return plan.total === 0 ? null : (plan.total - scheme.total) / Math.abs(plan.total);
}

function onePlanData(planned: Planned): z.infer<typeof onePlanSchema> {
  const { plan, schemes, certainty, people, oneMore } = planned;
  function scheme(outcome: Outcome & { withinLimits?: boolean }): z.infer<typeof schemeSchema> {
    const { total, gain, withinLimits = true } = outcome;
    return { total, gain, price: priceOf(outcome, plan), withinLimits, allocation: allocationLines(planned, outcome) };
  }
  return {
    resource: planned.resource.name,
    period: planned.periods[0],
    periods: planned.periods,
    arrives: planned.arrivals[0],
    budget: planned.budget,
    today: planned.today,
    cap: planned.query.terms.limits.cap,
    unspent: planned.unspent,
    allocation: allocationLines(planned, plan, privateReasons(planned)),
    leftOut: Object.values(absentees(planned)).flat(),
    gain: plan.gain,
    gainLow: certainty.gainLow,
    gainHigh: certainty.gainHigh,
    total: plan.total,
    leadOverCurrent: certainty.leadOverCurrent,
    goal: planned.request.goal,
    score: plan.score,
    proven: plan.proven,
    bound: plan.bound,
    nearest: planned.nearest,
    beatsUniform: certainty.beatsUniform,
    closeCalls: certainty.closeCalls.map(({ from, to, chance }) => ({
      from: people[from].name,
      to: people[to].name,
      chance,
    })),
    oneMore: { amount: planned.step, gain: oneMore.gain },
    limitsCost: planned.limitsCost,
    checks: planChecks(planned, plan.amounts, planned.health),
    schemes: {
      optimal: scheme(schemes.optimal),
      performance: scheme(schemes.performance),
      uniform: scheme(schemes.uniform),
      current: scheme(schemes.current),
    },
  };
}

export function understoodAs(plans: Planned[]): string {
  return describeRequest(
    plans.map(({ request }) => request),
    plans[0].context,
  );
}

export function planData(plans: Planned[]): PlanData {
  const understood = understoodAs(plans);
  if (plans.length === 1) return { ...onePlanData(plans[0]), understood };
  const gain = sum(plans.map(({ plan }) => plan.gain));
  return { period: plans[0].periods[0], plans: plans.map(onePlanData), gain, total: jointTotal(plans), understood };
}

export function planFile(plans: Planned[]): Reply["file"] {
  const isJoint = plans.length > 1;
  const rows = plans.flatMap((planned) =>
    allocationLines(planned, planned.plan, privateReasons(planned)).map((line) => [
      line.person,
      line.period,
      line.current,
      line.amount,
      line.gain,
      line.expected,
      line.reason ?? null,
      ...(isJoint ? [planned.resource.name] : []),
    ]),
  );
  const titles = ["person", "period", "now", "plan", "adds", "expected", "why", ...(isJoint ? ["resource"] : [])];
  return csvFile(`plan-${plans[0].periods[0]}`, toCsv([titles, ...rows]));
}
