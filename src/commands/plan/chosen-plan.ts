import type { z } from "zod";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { spanOf } from "../../reply/figures.js";
import type { StoredPlan } from "../../store/schema/plans.js";
import type { Scope } from "../../team/overview.js";
import { type Draft, draftSchema, type PlanRequest, requestsOf, totalBudget } from "../../team/plan-request.js";
import { titleOf } from "./current/names.js";
import { managedLines, planRefSchema, visiblePlan } from "./current/queries.js";
import { recordsOf } from "./current/records.js";
import { groupOf } from "./current/status.js";
import { type Proposal, propose, recall } from "./make-plan.js";
import { clauseListSchema, packed, saysNothing, statesBudget } from "./request/clauses.js";
import { describeRequest, withPlanWords } from "./request/describe-request.js";
import { missingBudget, readPlanClauses } from "./request/read-request.js";
import { freshRequests, planScope } from "./request/request.js";

/** For a command that acts on a plan: the one on the button, the one spelled out, or the asker's last. */
export const chosenPlanSchema = clauseListSchema.partial().extend({ draft: draftSchema.optional() });
/** The same, or a stored one. */
export const anyPlanSchema = chosenPlanSchema.extend({ stored: planRefSchema.optional() });
type ChosenPlan = z.infer<typeof anyPlanSchema>;

/** Reads a whole plan, or only the period of the last one, as in "accept 2027". */
export function readChosenPlan(sentence: Sentence): ChosenPlan {
  sentence.ignore("allocate last recommendation");
  const list = readPlanClauses(sentence);
  const [{ start, horizon, ...others }] = list;
  if (list.every(statesBudget)) return packed(list);
  if (list.length > 1 || !saysNothing(others) || (horizon && !start)) throw missingBudget(sentence, list[0]);
  return start ? packed(list) : {};
}

/** "Plan 3" is a stored plan, and "plan 3 phd" one that is spelled out. */
export function readAnyPlan(sentence: Sentence): ChosenPlan {
  const isNumbered = sentence.take("plan|proposal #?") !== undefined;
  const chosen = readChosenPlan(sentence);
  const { budget, ...rest } = chosen.request ?? {};
  return isNumbered && budget && saysNothing(rest) ? { stored: { id: totalBudget({ budget }) } } : chosen;
}

function sourceOf({ draft, request, others }: ChosenPlan, context: Context): Draft | PlanRequest[] {
  if (!draft && request && statesBudget(request)) return freshRequests(requestsOf({ request, others }), context);
  const shown = draft ?? context.session.draft;
  if (shown) return shown;
  throw new AllotError(
    "not_found",
    "Which plan? Ask for one first with allocate, or spell it out here, starting with the amount and the resource.",
  );
}

export function storedGroup({ stored }: ChosenPlan, context: Context): StoredPlan[] | undefined {
  return stored && groupOf(visiblePlan(stored, context), context.state.plans);
}

export function chosenRequests(chosen: ChosenPlan, context: Context): PlanRequest[] {
  const stored = storedGroup(chosen, context);
  if (stored) return stored.map(({ request }) => request);
  const source = sourceOf(chosen, context);
  return Array.isArray(source) ? source : requestsOf(source);
}

export function chosenScope(chosen: ChosenPlan, context: Context): Scope {
  const requests = chosenRequests(chosen, context);
  const units = requests.map(({ unit }) => unit);
  return chosen.stored ? { units } : { ...planScope(requests, context), units };
}

export function formatChosen(
  opening: string,
  { request, others, stored }: ChosenPlan,
  context: Context,
  ...more: (string | false | undefined)[]
): string {
  if (stored) return withPlanWords(`${opening} plan ${stored.id}`, [], context, ...more);
  return withPlanWords(opening, request ? requestsOf({ request, others }) : [], context, ...more);
}

/** Which plan a "yes" would act on. */
export function describeChosen(chosen: ChosenPlan, context: Context): string {
  const stored = storedGroup(chosen, context)?.map((plan) => ({ plan, lines: managedLines(plan, context) }));
  return `The plan: ${stored ? titleOf(stored, context) : describeRequest(chosenRequests(chosen, context), context)}.`;
}

/** The same arguments, held to the plan that is the asker's last at this moment. */
export function pinned<Args extends ChosenPlan>(args: Args, context: Context): Args {
  const source = args.stored ? [] : sourceOf(args, context);
  return Array.isArray(source) ? args : { ...args, draft: source };
}

export async function choosePlan(chosen: ChosenPlan, context: Context): Promise<Proposal> {
  const source = sourceOf(chosen, context);
  if (Array.isArray(source)) return propose(source, context);
  const proposal = await recall(source, context);
  const [{ periods }] = proposal.plans;
  const { start = periods[0], horizon = periods.length } = chosen.request ?? {};
  if (start === periods[0] && horizon === periods.length) return proposal;
  throw new AllotError(
    "not_found",
    `Your last plan is for ${spanOf(periods)}, not for the time that you named. Leave that out, or ask for another plan with allocate.`,
  );
}

/** The plan as it is stored, if it is, since that holds any overrides. Otherwise as it would be. */
export async function chosenRecords(chosen: ChosenPlan, context: Context): Promise<StoredPlan[]> {
  const numbered = storedGroup(chosen, context);
  if (numbered) return numbered;
  const { ticket = "" } = pinned(chosen, context).draft ?? {};
  const stored = context.state.plans.filter(
    (plan) => (plan.ticket === ticket && !plan.proposed) || plan.divisions?.some((one) => one.ticket === ticket),
  );
  return stored.length > 0
    ? stored.map((plan) => visiblePlan(plan, context))
    : recordsOf(await choosePlan(chosen, context));
}
