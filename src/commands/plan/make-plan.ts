import { createHash, randomUUID } from "node:crypto";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { type Draft, type PlanRequest, requestsOf } from "../../team/plan-request.js";
import type { PlanFindings } from "../../workers/jobs/plan-jobs.js";
import { describeRequest } from "./request/describe-request.js";
import { type PreparedPlan, setUp } from "./set-up.js";
import { conflictError } from "./wording/limit-names.js";

export interface Planned extends PreparedPlan, PlanFindings {
  /** When each period's amounts show in the output. */
  arrivals: string[];
}

/** A plan for each resource, with the draft by which they are found again. */
export interface Proposal {
  plans: Planned[];
  draft: Draft;
}

export function arrivalsOf({ periods, context }: PreparedPlan, delay: number): string[] {
  return periods.map((period) => context.overview.calendar?.shift(period, delay) ?? period);
}

export async function makePlan(request: PlanRequest, context: Context): Promise<Planned> {
  const setup = setUp(request, context);
  const findings = await setup.context.ask("plan", setup.query);
  if ("conflict" in findings) throw conflictError(findings, setup);
  return { ...setup, ...findings, arrivals: arrivalsOf(setup, findings.delay) };
}

/** What a unit's plan rests on within the unit. A change in another unit leaves it alone. */
function unitBasis({ people, resource, context: { overview, team } }: Planned): unknown {
  return [resource, team.settings, people.map((person) => [person.id, overview.rowsOf(person)])];
}

function digestOf(plans: Planned[]): string {
  const shown = plans.map((planned) => [
    planned.periods,
    planned.plan.amounts,
    ...(planned.request.unit === undefined ? [] : [unitBasis(planned)]),
  ]);
  return createHash("sha256").update(JSON.stringify(shown)).digest("base64url").slice(0, 12);
}

/** Resources have separate budgets and their effects add up, so each is planned by itself. */
export async function propose(requests: PlanRequest[], context: Context): Promise<Proposal> {
  if (requests.length > 1 && requests.some(({ goal }) => goal !== "total")) {
    throw new AllotError(
      "ambiguous",
      "A plan for the worst-off person or the worst period shares out one resource at a time. Leave out that goal, or plan each by itself.",
    );
  }
  const plans: Planned[] = [];
  for (const request of requests) plans.push(await makePlan(request, context));
  const [request, ...others] = plans.map((planned) => planned.request);
  const draft = {
    request,
    ...(others.length > 0 && { others }),
    digest: digestOf(plans),
    ticket: randomUUID().slice(0, 13),
    edition: context.state.edition,
  };
  return { plans, draft };
}

export function outOfDate(draft: Draft, context: Context): AllotError {
  return new AllotError(
    "out_of_date",
    `The data has changed since that plan was made, so I have not used it. For a fresh one, type: ${describeRequest(requestsOf(draft), context)}`,
  );
}

/** The plan that was shown, or an error if it is no longer what the data says. */
export async function recall(draft: Draft, context: Context): Promise<Proposal> {
  const mayStand = draft.edition === context.state.edition || draft.request.unit !== undefined;
  const fresh = mayStand ? await propose(requestsOf(draft), context) : undefined;
  if (fresh?.draft.digest === draft.digest) return { plans: fresh.plans, draft };
  throw outOfDate(draft, context);
}
