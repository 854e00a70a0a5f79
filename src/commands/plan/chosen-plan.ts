import type { z } from "zod";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { spanOf } from "../../reply/figures.js";
import type { StoredPlan } from "../../store/schema/plans.js";
import type { Scope } from "../../team/overview.js";
import { type Draft, draftSchema, type PlanRequest, requestsOf, totalBudget } from "../../team/plan-request.js";
import { titleOf } from "./current/names.js";
import { recordsOf } from "./current/records.js";
import { managedPart, planRefSchema, visibleGroup } from "./current/status.js";
import { type Proposal, propose, recall } from "./make-plan.js";
import { clauseListSchema, packed, saysNothing, statesBudget } from "./request/clauses.js";
import { describeRequest, withPlanWords } from "./request/describe-request.js";
import { missingBudget, readPlanClauses } from "./request/read-request.js";
import { freshRequests, planScope } from "./request/request.js";

/** For a command that acts on a plan: the one on the button, the one spelled out, or the asker's last. */
export const chosenPlanSchema = clauseListSchema.partial().extend({ draft: draftSchema.optional() });
/** The same, or a stored one. */
export const anyPlanSchema = chosenPlanSchema.extend({ stored: planRefSchema.optional() });
type Chosen = z.infer<typeof anyPlanSchema>;

/** Reads a whole plan, or only the period of the last one, as in "accept 2027". */
export function readChosenPlan(sentence: Sentence): Chosen {
  sentence.ignore("allocate last recommendation");
  const list = readPlanClauses(sentence);
  const [{ start, horizon, ...others }] = list;
  if (list.every(statesBudget)) return packed(list);
  if (list.length > 1 || !saysNothing(others) || (horizon && !start)) throw missingBudget(sentence, list[0]);
  return start ? packed(list) : {};
}

/** "Plan 3" is a stored plan, and "plan 3 phd" one that is spelled out. */
export function readAnyPlan(sentence: Sentence): Chosen {
  const isNumbered = sentence.take("plan|proposal #?") !== undefined;
  const chosen = readChosenPlan(sentence);
  const { budget, ...rest } = chosen.request ?? {};
  return isNumbered && budget && saysNothing(rest) ? { stored: { id: totalBudget({ budget }) } } : chosen;
}

export function formatChosen(
  opening: string,
  { request, others, stored }: Chosen,
  context: Context,
  ...more: (string | false | undefined)[]
): string {
  const list = request ? requestsOf({ request, others }) : [];
  return withPlanWords(stored ? `${opening} plan ${stored.id}` : opening, list, context, ...more);
}

/** The plan that a command's arguments mean. With neither `stored` nor `draft`, it was spelled out. */
export class ChosenPlan<Args extends Chosen> {
  readonly stored: StoredPlan[] | undefined;
  readonly draft: Draft | undefined;
  readonly requests: PlanRequest[];
  /** The same arguments, held to the plan that is the asker's last at this moment. */
  readonly pinned: Args;
  readonly #context: Context;

  constructor(args: Args, context: Context) {
    const { stored, draft, request, others } = args;
    const spelled = !draft && request && statesBudget(request) && requestsOf({ request, others });
    this.stored = stored && visibleGroup(stored, context);
    this.draft = stored || spelled ? undefined : (draft ?? context.session.draft);
    const requests = spelled ? freshRequests(spelled, context) : this.draft && requestsOf(this.draft);
    this.requests = this.stored?.map((plan) => plan.request) ?? requests ?? [];
    this.pinned = { ...args, draft: this.draft };
    this.#context = context;
    if (this.requests.length > 0) return;
    throw new AllotError(
      "not_found",
      "Which plan? Ask for one first with allocate, or spell it out here, starting with the amount and the resource.",
    );
  }

  get scope(): Scope {
    const units = this.requests.map(({ unit }) => unit);
    return this.stored ? { units } : { ...planScope(this.requests, this.#context), units };
  }

  /** Which plan a "yes" would act on. */
  get words(): string {
    const parts = this.stored?.map((plan) => managedPart(plan, this.#context));
    return `The plan: ${parts ? titleOf(parts, this.#context) : describeRequest(this.requests, this.#context)}.`;
  }

  /** Where it is stored, by its number or because its draft was sent, posted or accepted. */
  get known(): StoredPlan | undefined {
    const { ticket = "" } = this.draft ?? {};
    const holds = (plan: StoredPlan): boolean => [plan, ...(plan.divisions ?? [])].some((one) => one.ticket === ticket);
    return this.stored?.[0] ?? this.#context.state.plans.find(holds);
  }

  async proposal(): Promise<Proposal> {
    if (!this.draft) return propose(this.requests, this.#context);
    const proposal = await recall(this.draft, this.#context);
    const [{ periods }] = proposal.plans;
    const { start = periods[0], horizon = periods.length } = this.pinned.request ?? {};
    if (start === periods[0] && horizon === periods.length) return proposal;
    throw new AllotError(
      "not_found",
      `Your last plan is for ${spanOf(periods)}, not for the time that you named. Leave that out, or ask for another plan with allocate.`,
    );
  }

  /** Once it is accepted, it is the stored plan, which holds any overrides. */
  async records(): Promise<StoredPlan[]> {
    const { known } = this;
    const isStored = known && (this.stored || !known.proposed);
    return isStored ? visibleGroup(known, this.#context) : recordsOf(await this.proposal());
  }
}
