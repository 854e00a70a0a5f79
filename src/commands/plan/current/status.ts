import { z } from "zod";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { unitKey } from "../../../team/names.js";
import { overviewOf } from "../../../team/overview.js";
import { comparePeriods, isBefore, parsePeriod } from "../../../team/period.js";

export const statusSchema = z.enum(["proposed", "current", "replaced", "cancelled", "past"]);
export type Status = z.infer<typeof statusSchema>;

export function periodsOf(lines: { period: string }[]): string[] {
  return [...new Set(lines.map(({ period }) => period))].sort(comparePeriods);
}

export function firstLines(lines: PlanLine[]): PlanLine[] {
  return lines.filter(({ period }) => period === lines[0].period);
}

/** The plan with any others that were made together with it, one for each resource. */
export function groupOf(plan: StoredPlan, plans: readonly StoredPlan[]): StoredPlan[] {
  return plan.ticket === undefined ? [plan] : plans.filter(({ ticket }) => ticket === plan.ticket);
}

/** Whether `later` takes a proposal's place. One that was only posted displaces none that awaits approval. */
function displaces(later: StoredPlan, proposal: StoredPlan): boolean {
  const { resource, unit } = later.request;
  if (resource !== proposal.request.resource || later.lines[0]?.period !== proposal.lines[0]?.period) return false;
  const isSameUnit = unitKey(unit) === unitKey(proposal.request.unit);
  if (!later.proposed) return isSameUnit || unit === undefined;
  return isSameUnit && (proposal.approvals === undefined || later.approvals !== undefined);
}

function findStanding(plans: readonly StoredPlan[]): Map<number, PlanLine[]> {
  const standing = new Map<number, PlanLine[]>();
  const decided = new Set<string>();
  for (const [at, plan] of [...plans.entries()].reverse()) {
    if (plan.proposed) {
      standing.set(plan.id, plans.slice(at + 1).some((later) => displaces(later, plan)) ? [] : plan.lines);
      continue;
    }
    const { resource, unit } = plan.request;
    const keys = ({ period, person }: PlanLine, units: (string | undefined)[]): string[] =>
      [person, ...units.map((one) => `unit ${unitKey(one)}`)].map((whose) => `${resource} ${period} ${whose}`);
    const isOpen = (line: PlanLine): boolean => !keys(line, [unit, undefined]).some((key) => decided.has(key));
    standing.set(plan.id, plan.lines.filter(isOpen));
    // A cancelled plan counts here too: withdrawing it does not bring back what it replaced.
    for (const key of plan.lines.flatMap((line) => keys(line, [unit]))) decided.add(key);
  }
  return standing;
}

const known = new WeakMap<readonly StoredPlan[], Map<number, PlanLine[]>>();

/** The lines that no later plan has replaced. So one plan at most stands for a resource, period and person. */
export function standingLines(plan: StoredPlan, plans: readonly StoredPlan[]): PlanLine[] {
  const standing = known.get(plans) ?? findStanding(plans);
  known.set(plans, standing);
  return plan.cancelled ? [] : (standing.get(plan.id) ?? plan.lines);
}

/** A plan for a period that had ended before it was made waits for its results, since the history is then behind. */
function isOver(plan: StoredPlan, last: string, { state, services }: Context): boolean {
  const overview = overviewOf(state.team, services.now()).within({ units: [plan.request.unit] });
  const { calendar, latest, today } = overview;
  if (!calendar || !latest || parsePeriod(last)?.grain !== calendar.grain || isBefore(last, latest)) return true;
  const end = calendar.firstDay(calendar.shift(last, 1));
  if (end && today && today >= end && new Date(plan.acceptedAt) < end) return true;
  return last === latest && !overview.suspects.some(({ kind, rows }) => kind === "partial" && rows[0].period === last);
}

export function statusOf(plan: StoredPlan, context: Context): Status {
  if (plan.cancelled) return "cancelled";
  const last = periodsOf(standingLines(plan, context.state.plans)).at(-1);
  if (last === undefined) return plan.lines.length > 0 ? "replaced" : "past";
  if (isOver(plan, last, context)) return "past";
  return plan.proposed ? "proposed" : "current";
}

export function plansThatAre(statuses: Status[], context: Context): StoredPlan[] {
  return context.state.plans.filter((plan) => statuses.includes(statusOf(plan, context)));
}

/** Refuses a plan of another status. `otherwise` follows "Plan 3 is past, so". */
export function requireStatus(plan: StoredPlan, statuses: Status[], otherwise: string, context: Context): void {
  const status = statusOf(plan, context);
  if (!statuses.includes(status)) throw new AllotError("out_of_date", `Plan ${plan.id} is ${status}, so ${otherwise}.`);
}
