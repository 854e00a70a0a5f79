import { createHash, randomUUID } from "node:crypto";
import { z } from "zod";
import type { PlanFindings } from "../../analysis/plan-jobs.js";
import type { PlanSetup } from "../../analysis/plan-setup.js";
import type { Context } from "../../bot/context.js";
import type { Draft } from "../../bot/session.js";
import { AllotError } from "../../errors.js";
import { shiftPeriod } from "../../history/period.js";
import { type PlanRequest, planRequestSchema } from "../../history/plan-request.js";
import { describeRequest } from "./request/describe-request.js";
import { withOwnUnit } from "./request/request.js";
import { setUp } from "./set-up.js";
import { conflictError } from "./wording/limit-names.js";

export interface Planned extends PlanSetup, PlanFindings {
  /** When each period's amounts show in the output. */
  arrivals: string[];
}

export const draftSchema: z.ZodType<Draft> = z.object({
  request: planRequestSchema,
  digest: z.string(),
  ticket: z.string().max(100),
  edition: z.string(),
});

export async function makePlan(request: PlanRequest, context: Context): Promise<Planned> {
  const setup = setUp(withOwnUnit(request, context), context);
  const findings = await context.ask("plan", setup.query);
  if ("conflict" in findings) throw conflictError(findings, setup);
  return { ...setup, ...findings, arrivals: setup.periods.map((period) => shiftPeriod(period, findings.delay)) };
}

function digestOf({ plan }: Planned): string {
  return createHash("sha256").update(JSON.stringify(plan.amounts)).digest("base64url").slice(0, 12);
}

export function draftOf(planned: Planned, { state }: Context): Draft {
  return {
    request: planned.request,
    digest: digestOf(planned),
    ticket: randomUUID().slice(0, 13),
    edition: state.edition,
  };
}

export function outOfDate(request: PlanRequest, context: Context): AllotError {
  return new AllotError(
    "out_of_date",
    `The data has changed since that plan was made, so I have not used it. For a fresh one, type: ${describeRequest(request, context)}`,
  );
}

/** The plan that was shown, or an error if it is no longer what the data says. */
export async function recallPlan(draft: Draft, context: Context): Promise<Planned> {
  const planned = draft.edition === context.state.edition ? await makePlan(draft.request, context) : undefined;
  if (planned && digestOf(planned) === draft.digest) return planned;
  throw outOfDate(draft.request, context);
}

/** For a command that acts on a plan: the one on the button, the one spelled out, or the asker's last. */
export const chosenPlanSchema = z.object({ draft: draftSchema.optional(), request: planRequestSchema.optional() });
export type ChosenPlan = z.infer<typeof chosenPlanSchema>;

export function chosenRequest({ draft, request }: ChosenPlan, context: Context): PlanRequest {
  const chosen = draft?.request ?? request ?? context.session.draft?.request;
  if (chosen) return chosen;
  throw new AllotError(
    "not_found",
    "Which plan? Ask for one first with allocate, or spell it out here, starting with the amount.",
  );
}

export async function choosePlan(chosen: ChosenPlan, context: Context): Promise<{ planned: Planned; draft: Draft }> {
  const draft = chosen.draft ?? (chosen.request ? undefined : context.session.draft);
  if (draft) return { planned: await recallPlan(draft, context), draft };
  const planned = await makePlan(chosenRequest(chosen, context), context);
  return { planned, draft: draftOf(planned, context) };
}
