import type { z } from "zod";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { spanOf } from "../../reply/figures.js";
import type { Scope } from "../../team/overview.js";
import { type Draft, draftSchema, type PlanRequest, requestsOf } from "../../team/plan-request.js";
import { type Proposal, propose, recall } from "./make-plan.js";
import { clauseListSchema, packed, saysNothing, statesBudget } from "./request/clauses.js";
import { describeRequest, withPlanWords } from "./request/describe-request.js";
import { missingBudget, readPlanClauses } from "./request/read-request.js";
import { freshRequests, planScope } from "./request/request.js";

/** For a command that acts on a plan: the one on the button, the one spelled out, or the asker's last. */
export const chosenPlanSchema = clauseListSchema.partial().extend({ draft: draftSchema.optional() });
type ChosenPlan = z.infer<typeof chosenPlanSchema>;

/** Reads a whole plan, or only the period of the last one, as in "accept 2027". */
export function readChosenPlan(sentence: Sentence): ChosenPlan {
  sentence.ignore("allocate last recommendation");
  const list = readPlanClauses(sentence);
  const [{ start, horizon, ...others }] = list;
  if (list.every(statesBudget)) return packed(list);
  if (list.length > 1 || !saysNothing(others) || (horizon && !start)) throw missingBudget(sentence, list[0]);
  return start ? packed(list) : {};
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

export function chosenScope(chosen: ChosenPlan, context: Context): Scope {
  const source = sourceOf(chosen, context);
  return planScope(Array.isArray(source) ? source : requestsOf(source), context);
}

export function formatChosen(
  opening: string,
  { request, others }: ChosenPlan,
  context: Context,
  ...more: (string | false | undefined)[]
): string {
  return withPlanWords(opening, request ? requestsOf({ request, others }) : [], context, ...more);
}

/** Which plan a "yes" would act on. */
export function describeChosen(chosen: ChosenPlan, context: Context): string {
  const source = sourceOf(chosen, context);
  return `The plan: ${describeRequest(Array.isArray(source) ? source : requestsOf(source), context)}`;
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
