import { z } from "zod";
import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { isInUnit, unitKey } from "../../../team/names.js";
import { overviewOf } from "../../../team/overview.js";
import { comparePeriods, isBefore, parsePeriod } from "../../../team/period.js";

export const statusSchema = z.enum(["proposed", "current", "replaced", "cancelled", "past"]);
type Status = z.infer<typeof statusSchema>;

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

/** A button also carries the ticket, since `undo` frees a number for another plan. */
export const planRefSchema = z.object({ id: z.number().int(), ticket: z.string().max(100).optional() });
type PlanRef = z.infer<typeof planRefSchema>;

export function refTo({ id, ticket }: StoredPlan): PlanRef {
  return { id, ticket };
}

/** The plan with only the lines of people whom the asker manages, in `unit` if one is given. */
export function managedPart(plan: StoredPlan, { role, overview }: Context, unit?: string): StoredPlan {
  const isManaged = (person: { unit?: string } = {}): boolean =>
    managesUnit(role, person.unit) && isInUnit(person, unit);
  return { ...plan, lines: plan.lines.filter(({ person }) => isManaged(overview.person(person))) };
}

/** The same, less what was replaced or cancelled. */
export function standingPart(plan: StoredPlan, context: Context, unit?: string): StoredPlan {
  return managedPart({ ...plan, lines: standingLines(plan, context.state.plans) }, context, unit);
}

/** A manager's drafts and proposals are their own, until they are posted. */
export function isAnnounced({ proposed, postedIn }: StoredPlan): boolean {
  return !proposed || postedIn !== undefined;
}

/** A unit's manager sees their unit's part of a wider plan. */
export function isVisible(plan: StoredPlan, context: Context): boolean {
  if (managesUnit(context.role, plan.request.unit)) return true;
  return isAnnounced(plan) && plan.request.unit === undefined && managedPart(plan, context).lines.length > 0;
}

/** The plan and any made with it. One that is not allowed reads as missing. */
export function findGroup(
  { id, ticket }: Partial<PlanRef>,
  plans: readonly StoredPlan[],
  isAllowed: (plan: StoredPlan) => boolean,
): StoredPlan[] {
  const plan = plans.find((one) => one.id === id && (ticket ?? one.ticket) === one.ticket);
  if (!plan || !isAllowed(plan)) throw new AllotError("not_found", `I have no plan ${id} to show you.`);
  return groupOf(plan, plans);
}

export function visibleGroup(ref: Partial<PlanRef>, context: Context): StoredPlan[] {
  return findGroup(ref, context.state.plans, (plan) => isVisible(plan, context));
}

/** The latest that the asker can see with one of these statuses, taken in order. */
export function latestPlan(statuses: Status[], context: Context): StoredPlan | undefined {
  const plans = statuses.flatMap((status) => plansThatAre([status], context).reverse());
  return plans.find((plan) => isVisible(plan, context));
}

/** What stands of the plan, without the periods that are recorded already, unless all are. */
export function comingPart(plan: StoredPlan, context: Context, unit?: string): StoredPlan {
  const part = standingPart(plan, context, unit);
  const lines = part.lines.filter(({ period }) => !isBefore(period, context.overview.next ?? period));
  return lines.length > 0 ? { ...part, lines } : part;
}
