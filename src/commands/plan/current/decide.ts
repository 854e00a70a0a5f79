import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { amountOf, spanOf } from "../../../reply/figures.js";
import type { Button } from "../../../reply/reply.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { comparePeriods } from "../../../team/period.js";
import { type PlanRequest, sumOfAmounts, totalBudget } from "../../../team/plan-request.js";
import type { Planned } from "../make-plan.js";
import { present } from "../request/describe-request.js";
import { allocateRequest, shareRequest } from "../request/request.js";
import { rounded } from "../wording/amounts.js";
import { planNumbers } from "./names.js";
import { type UnitShare, unitShares } from "./queries.js";
import { sameRecord, withAccepted } from "./records.js";
import { managedPart, periodsOf, standingPart } from "./status.js";

/** Divisible amounts may pass a share by this part of it through rounding alone. */
const ROUNDING = 1e-6;

/** What accepting a plan would do to those that stand. */
interface Overlap {
  /** For a unit's plan: its part of the organisation's plan, which it would divide afresh. */
  shares: UnitShare[];
  replaces: StoredPlan[];
}

export function overlapOf({ resource, unit }: PlanRequest, periods: string[], context: Context): Overlap {
  const { plans } = context.state;
  const shares = unit ? unitShares(unit, resource, context).filter(({ period }) => periods.includes(period)) : [];
  const meets = (plan: StoredPlan): boolean =>
    standingPart(plan, context, unit).lines.some(({ period }) => periods.includes(period));
  const rivals = plans.filter((plan) => !plan.proposed && plan.request.resource === resource && meets(plan));
  return { shares, replaces: rivals.filter((plan) => !shares.some((share) => share.plan === plan)) };
}

/** Why a unit's amounts cannot take the place of its share, if they cannot. The organisation may change the share. */
function divisionRefusal(
  unit: string | undefined,
  lines: Pick<PlanLine, "period" | "amount">[],
  { shares }: Overlap,
  { role }: Context,
): string | false {
  if (shares.length === 0) return false;
  const [{ plan }] = shares;
  const own = shares.filter((share) => share.plan === plan);
  if (lines.some((line) => !own.some(({ period }) => period === line.period)))
    return `Plan ${plan.id} sets the share of ${unit} for ${spanOf(own.map(({ period }) => period))} only. To accept a plan, keep it inside that time or after it.`;
  const used = (period: string): number =>
    sumOfAmounts(lines.map((line) => (line.period === period ? line.amount : 0)));
  const over = !role.organisation && own.find(({ period, amount }) => used(period) > amount * (1 + ROUNDING));
  if (!over) return false;
  const [share, asked] = [over.amount, used(over.period)].map((amount) =>
    amountOf(rounded(amount), plan.basis.resource),
  );
  return `Plan ${plan.id} gives ${unit} ${share} for ${over.period}, so a plan for ${asked} cannot be accepted. Divide that share, or ask for more.`;
}

export function overlapWords(unit: string | undefined, overlaps: Overlap[]): string | false {
  const divided = [...new Set(overlaps.flatMap(({ shares }) => shares.map(({ plan }) => plan)))];
  const replaced = overlaps.flatMap(({ replaces }) => replaces);
  const effects = present([
    divided.length > 0 && `divides the share of ${unit} in ${planNumbers(divided)} afresh`,
    replaced.length > 0 && `replaces ${planNumbers(replaced)}`,
  ]);
  return effects.length > 0 && `Accepting this ${effects.join(", and ")}.`;
}

/** A second intake for one period may be meant on top of the one accepted, whose new places then stay where they are. */
function onTopButton({ request, periods, people }: Planned, { replaces: [plan, another] }: Overlap): Button[] {
  if (!plan?.request.more || another || !request.more || periods.length > 1) return [];
  const placed = plan.lines.filter(
    (line) => line.period === periods[0] && line.new && people.some(({ id }) => id === line.person),
  );
  const minimums = placed.map((line) => ({
    person: line.person,
    amount: line.new ?? 0,
    kind: "minimum" as const,
    new: true,
  }));
  const isKept = ({ person, amount }: (typeof minimums)[number]): boolean =>
    request.personal.some((limit) => limit.person === person && limit.new && limit.amount === amount);
  if (minimums.every(isKept)) return [];
  const amounts = [sumOfAmounts([totalBudget(request), ...minimums.map(({ amount }) => amount)])];
  const both: PlanRequest = {
    ...request,
    budget: { kind: "each", amounts },
    personal: [...request.personal, ...minimums],
  };
  return button(`On top of plan ${plan.id}`, allocateRequest(both));
}

/** How a fresh plan stands to those accepted, for its reply. */
export function besideCurrent(plans: Planned[]): {
  refusal: string | false;
  effect: string | false;
  buttons: Button[];
} {
  const [first] = plans;
  const { context, periods, request } = first;
  const overlaps = plans.map((planned) => overlapOf(planned.request, periods, context));
  const [refusal = false] = present(
    plans.map(({ plan }, at) => {
      const lines = plan.amounts.flatMap((row) => row.map((amount, step) => ({ period: periods[step], amount })));
      return divisionRefusal(request.unit, lines, overlaps[at], context);
    }),
  );
  const [share] = overlaps[0].shares;
  if (refusal && share && request.unit)
    return {
      refusal,
      effect: false,
      buttons: button("Divide the share", allocateRequest(shareRequest(share, request.unit, context))),
    };
  const buttons = plans.length === 1 ? onTopButton(first, overlaps[0]) : [];
  return { refusal, effect: overlapWords(request.unit, overlaps), buttons };
}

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
