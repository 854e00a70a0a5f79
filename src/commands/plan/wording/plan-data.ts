import { z } from "zod";
import { toCsv } from "../../../importer/export.js";
import { sum } from "../../../numbers.js";
import type { Outcome } from "../../../planning/advice.js";
import type { Reply } from "../../../reply/reply.js";
import { sumOfAmounts, totalBudget } from "../../../team/plan-request.js";
import { csvFile } from "../../csv-file.js";
import type { Planned } from "../make-plan.js";
import { hasPlaces, newAmounts } from "../problem/intakes.js";
import { describeRequest } from "../request/describe-request.js";
import type { PreparedPlan } from "../set-up.js";
import { unitTotals } from "./amounts.js";
import { absentees, planChecks } from "./cautions.js";
import { privateReasons } from "./reasons.js";

export const allocationSchema = z.array(
  z.object({
    person: z.string(),
    period: z.string(),
    amount: z.number(),
    gain: z.number(),
    expected: z.number(),
    current: z.number(),
    continuing: z.number().optional(),
    new: z.number().optional(),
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
  units: z.array(z.object({ unit: z.string().nullable(), amount: z.number() })).optional(),
  stay: z.number().optional(),
  basis: z.enum(["history", "assumption", "unknown"]),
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
export function allocationLines(setup: PreparedPlan, outcome: Outcome, reasons?: string[]): AllocationLine[] {
  const { people, periods, current } = setup;
  const { amounts, gains, outputs } = outcome;
  const fresh = hasPlaces(setup) && newAmounts(setup, amounts);
  return periods.flatMap((period, step) =>
    people.map(({ name }, person) => ({
      person: name,
      period,
      amount: amounts[person][step],
      gain: gains[person][step],
      expected: outputs[person][step],
      current: current[person],
      ...(fresh && {
        continuing: sumOfAmounts([amounts[person][step], -fresh[person][step]]),
        new: fresh[person][step],
      }),
      ...(step === 0 && reasons && { reason: reasons[person] }),
    })),
  );
}

/** Over all periods, with what continues where the request adds to that. */
function budgetOf({ request, query, plan, unspent, running, wait, periods }: Planned): number {
  if (query.intake) return sumOfAmounts([...plan.amounts.flat(), unspent]);
  const kept = request.more ? sum(running.map((row) => row[wait])) : 0;
  return sumOfAmounts([totalBudget(request), kept * periods.length]);
}

/** What a scheme gives up, as a share of the plan's total. */
export function priceOf(scheme: Outcome, plan: Outcome): number | null {
  return plan.total === 0 ? null : (plan.total - scheme.total) / Math.abs(plan.total);
}

function onePlanData(planned: Planned): z.infer<typeof onePlanSchema> {
  const { plan, schemes, certainty, people, oneMore } = planned;
  const shares = people.map(({ id }, at) => ({ person: id, amount: sumOfAmounts(plan.amounts[at]) }));
  const units = unitTotals(shares, planned.context.overview);
  function scheme(outcome: Outcome & { withinLimits?: boolean }): z.infer<typeof schemeSchema> {
    const { total, gain, withinLimits = true } = outcome;
    return { total, gain, price: priceOf(outcome, plan), withinLimits, allocation: allocationLines(planned, outcome) };
  }
  return {
    resource: planned.resource.name,
    period: planned.periods[0],
    periods: planned.periods,
    arrives: planned.arrivals[0],
    budget: budgetOf(planned),
    today: planned.today,
    cap: planned.cap,
    unspent: planned.unspent,
    allocation: allocationLines(planned, plan, privateReasons(planned)),
    ...(units.length > 0 && { units }),
    ...(planned.stay && { stay: planned.stay }),
    basis: planned.basis,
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
  const { gain, total } = plans[0].joint;
  return { period: plans[0].periods[0], plans: plans.map(onePlanData), gain, total, understood };
}

export function planFile(plans: Planned[]): Reply["file"] {
  const [isJoint, isSplit] = [plans.length > 1, plans.some(hasPlaces)];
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
      ...(isSplit ? [line.continuing ?? null, line.new ?? null] : []),
    ]),
  );
  const titles = [
    "person",
    "period",
    "now",
    "plan",
    "adds",
    "expected",
    "why",
    ...(isJoint ? ["resource"] : []),
    ...(isSplit ? ["continuing", "new"] : []),
  ];
  return csvFile(`plan-${plans[0].periods[0]}`, toCsv([titles, ...rows]));
}
