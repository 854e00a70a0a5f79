import { randomUUID } from "node:crypto";
import type { Context } from "../../bot/context.js";
import { digestOf } from "../../digest.js";
import { AllotError } from "../../errors.js";
import { type Draft, type PlanRequest, requestsOf } from "../../team/plan-request.js";
import type { PlanFindings } from "../../workers/jobs/plan-jobs.js";
import { withIntakes } from "./problem/intakes.js";
import { describeRequest } from "./request/describe-request.js";
import { type PreparedPlan, setUp } from "./set-up.js";
import { conflictError } from "./wording/limit-names.js";

export interface Planned extends PreparedPlan, PlanFindings {
  /** When each period's amounts show in the output. */
  arrivals: string[];
  /** Of all the resources that were planned together. `lead` is over today's amounts, with its 80% range. */
  joint: { total: number; gain: number; lead: { expected: number; low: number; high: number } };
}

/** A plan for each resource, with the draft by which they are found again. */
export interface Proposal {
  plans: Planned[];
  draft: Draft;
}

export function arrivalsOf({ periods, context }: PreparedPlan, delay: number): string[] {
  return periods.map((period) => context.overview.calendar?.shift(period, delay) ?? period);
}

async function completed(setup: PreparedPlan, first: PlanFindings): Promise<Planned> {
  const found = setup.query.intake ? await withIntakes(setup, first) : first;
  const { plan, schemes, certainty, delay } = found;
  const lead = { expected: plan.total - schemes.current.total, ...certainty.leadOverCurrent };
  return {
    ...setup,
    ...found,
    arrivals: arrivalsOf(setup, delay),
    joint: { total: plan.total, gain: plan.gain, lead },
  };
}

export async function makePlan(request: PlanRequest, context: Context, keepsWishes = true): Promise<Planned> {
  const setup = setUp(request, context, keepsWishes);
  const findings = await setup.context.ask("plan", setup.query);
  if (!("conflict" in findings)) return completed(setup, findings);
  if (setup.wishes.length > 0) return makePlan(request, context, false);
  throw conflictError(findings, setup);
}

async function planTogether(requests: PlanRequest[], context: Context, keepsWishes = true): Promise<Planned[]> {
  if (requests.some(({ goal }) => goal !== "total")) {
    throw new AllotError(
      "ambiguous",
      "A plan for the worst-off person or the worst period shares out one resource at a time. Leave out that goal, or plan each by itself.",
    );
  }
  const setups = requests.map((request) => setUp(request, context, keepsWishes));
  const found = await setups[0].context.ask(
    "planTogether",
    setups.map(({ query }) => query),
  );
  if ("conflict" in found && setups[found.at].wishes.length > 0) return planTogether(requests, context, false);
  if ("conflict" in found) throw conflictError(found, setups[found.at]);
  const plans = await Promise.all(found.plans.map((one, at) => completed({ ...setups[at], query: one.query }, one)));
  // Beside an intake, the solver's outputs are over its whole stay. The intake's own have been taken for its periods.
  const intake = plans.find(({ query }) => query.intake)?.plan;
  const joint = { total: intake?.total ?? found.total, gain: found.gain, lead: found.leadOverCurrent };
  return plans.map((planned) => {
    const { outputs, total } = intake ?? planned.plan;
    return { ...planned, plan: { ...planned.plan, outputs, total }, joint };
  });
}

/** What a unit's plan rests on within the unit. A change in another unit leaves it alone. */
function unitBasis({ people, resource, context: { overview, team } }: Planned): unknown {
  return [resource, team.settings, people.map((person) => [person.id, overview.rowsOf(person)])];
}

function shownDigest(plans: Planned[]): string {
  const shown = plans.map((planned) => [
    planned.periods,
    planned.plan.amounts,
    planned.running,
    ...(planned.request.unit === undefined ? [] : [unitBasis(planned)]),
  ]);
  return digestOf(shown, 12);
}

export async function propose(requests: PlanRequest[], context: Context): Promise<Proposal> {
  const plans = requests.length > 1 ? await planTogether(requests, context) : [await makePlan(requests[0], context)];
  const [request, ...others] = plans.map((planned) => planned.request);
  const draft = {
    request,
    ...(others.length > 0 && { others }),
    digest: shownDigest(plans),
    ticket: randomUUID().slice(0, 13),
    edition: context.state.edition,
  };
  return { plans, draft };
}

function outOfDate(draft: Draft, context: Context): AllotError {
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
