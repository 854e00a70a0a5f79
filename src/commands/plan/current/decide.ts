import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { comparePeriods } from "../../../team/period.js";
import { sumOfAmounts } from "../../../team/plan-request.js";
import { divisionRefusal, overlapOf } from "./overlap.js";
import type { UnitShare } from "./queries.js";
import { sameRecord, withAccepted } from "./records.js";
import { periodsOf } from "./status.js";
import { managedPart } from "./views.js";

export interface Decision {
  plans: StoredPlan[];
  /** What is current as a result, for each resource. */
  current: StoredPlan[];
  /** Wider plans in which a unit's share was divided afresh. */
  divided: StoredPlan[];
  replaced: StoredPlan[];
}

/** The wider plan, with the unit's lines in place of those that it had. */
function withDivision(shares: UnitShare[], record: StoredPlan, unit: string, context: Context): StoredPlan {
  const [{ plan }] = shares;
  const periods = periodsOf(record.lines);
  const old = new Set(managedPart(plan, context, unit).lines.filter(({ period }) => periods.includes(period)));
  const used = (period: string): number =>
    sumOfAmounts(record.lines.map((line) => (line.period === period ? line.amount : 0)));
  const granted = shares.map(({ period, amount }) => ({
    period,
    amount: context.role.organisation ? used(period) : amount,
  }));
  const division = {
    unit,
    by: context.author,
    at: context.services.now().toISOString(),
    ticket: record.ticket,
    shares: granted,
  };
  const fresh = record.basis.figures ?? [];
  const figures = plan.basis.figures?.filter(({ person }) => !fresh.some((one) => one.person === person)) ?? [];
  const lines = [...plan.lines.filter((line) => !old.has(line)), ...record.lines];
  return {
    ...plan,
    basis: { ...plan.basis, figures: [...figures, ...fresh] },
    lines: lines.sort((a, b) => comparePeriods(a.period, b.period) || a.person - b.person),
    divisions: [...(plan.divisions ?? []), division],
  };
}

/** Makes the records current. */
export function decide(records: StoredPlan[], context: Context): Decision {
  const stored = context.state.plans;
  const [{ ticket }] = records;
  const earlier = sameRecord(records[0], stored);
  if (earlier?.cancelled) throw new AllotError("out_of_date", `Plan ${earlier.id} was cancelled. Please plan again.`);
  if ((earlier && !earlier.proposed) || stored.some(({ divisions }) => divisions?.some((one) => one.ticket === ticket)))
    throw new AllotError("out_of_date", "That plan was accepted already, so I have not done it again.");

  const decision: Decision = { plans: stored, current: [], divided: [], replaced: [] };
  for (const record of records) {
    const { unit } = record.request;
    const overlap = overlapOf(record.request, periodsOf(record.lines), context);
    const refusal = divisionRefusal(unit, record.lines, overlap, context);
    if (refusal) throw new AllotError("conflicting_limits", refusal);
    if (unit && overlap.shares.length > 0) {
      const wider = withDivision(overlap.shares, record, unit, context);
      const others = decision.plans.filter((plan) => plan !== sameRecord(record, stored));
      decision.plans = others.map((plan) => (plan.id === wider.id ? wider : plan));
      decision.divided.push(wider);
      decision.current.push(wider);
      continue;
    }
    const accepted = withAccepted(decision.plans, [record], context);
    decision.plans = accepted.plans;
    decision.current.push(...accepted.stored);
    decision.replaced.push(...overlap.replaces);
  }
  return decision;
}
