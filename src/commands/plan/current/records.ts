import type { Context } from "../../../bot/context.js";
import { sum } from "../../../numbers.js";
import type { Outcome } from "../../../planning/advice.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import type { State } from "../../../store/state.js";
import type { Planned, Proposal } from "../make-plan.js";
import { hasPlaces, newAmounts } from "../problem/intakes.js";
import { openCaution } from "../wording/cautions.js";
import { openReasons, privateReasons } from "../wording/reasons.js";
import { figuresBehind } from "./corrections.js";
import { standingLines } from "./status.js";

/** Proposals that were only posted are kept for the look back, and no longer. */
const POSTED_KEPT = 3;
const OVERRIDDEN = "set by the manager";

function linesOf(planned: Planned, { amounts, gains, outputs }: Outcome): PlanLine[] {
  const { periods, people, arrivals, plan, current, resource, context } = planned;
  const today = people.map((person, at) => (context.overview.hasAmount(person, resource) ? current[at] : undefined));
  const [reasons, open] = [privateReasons(planned), openReasons(planned)];
  const fresh = hasPlaces(planned) && newAmounts(planned, amounts);
  return periods.flatMap((period, step) =>
    people.map(({ id }, person) => ({
      person: id,
      period,
      arrives: arrivals[step],
      amount: amounts[person][step],
      recommended: plan.amounts[person][step],
      gain: gains[person][step],
      expected: outputs[person][step],
      ...(fresh && { new: fresh[person][step] }),
      before: amounts[person][step - 1] ?? today[person],
      ...(step === 0 && {
        reason: reasons[person],
        openReason: amounts[person][0] === plan.amounts[person][0] ? open[person] : OVERRIDDEN,
      }),
    })),
  );
}

/** A plan's outputs allow for the other resources as recommended, so what each override changes is added. */
function outputsWith({ plan }: Planned, plans: Planned[], outcomes: Outcome[]): number[][] {
  const change = (person: number, step: number): number =>
    sum(outcomes.map(({ outputs }, at) => outputs[person][step] - plans[at].plan.outputs[person][step]));
  return plan.outputs.map((row, person) => row.map((output, step) => output + change(person, step)));
}

/** The range of each period's total output, with everyone given their amount of every resource in the plan. */
async function rangesOf(planned: Planned, plans: Planned[], outcomes: Outcome[]): Promise<StoredPlan["ranges"]> {
  const { context, query, arrivals } = planned;
  const ranges: StoredPlan["ranges"] = [];
  for (const [step, arrives] of arrivals.entries()) {
    const holdings = plans.flatMap(({ query: { resource, people } }, at) =>
      people.map((person, seat) => ({ resource, person, amount: outcomes[at].amounts[seat][step] })),
    );
    const periods = [context.index(arrives)];
    const [{ expected, low, high }] = await context.ask("trace", { people: query.people, holdings, periods });
    ranges.push({ arrives, expected, low, high });
  }
  return ranges;
}

/** A plan as it is stored, one for each resource, and as yet unnumbered. `outcomes` hold any overrides. */
export async function recordsOf(
  { plans, draft }: Proposal,
  outcomes: Outcome[] = plans.map(({ plan }) => plan),
): Promise<StoredPlan[]> {
  const [{ context }] = plans;
  const { team, overview, state, services } = context;
  const records: StoredPlan[] = [];
  for (const [at, planned] of plans.entries()) {
    const { request, resource, people } = planned;
    records.push({
      id: 0,
      acceptedBy: context.author,
      acceptedAt: services.now().toISOString(),
      proposed: true,
      ticket: draft.ticket,
      request,
      basis: {
        edition: state.edition,
        rows: team.rows.length,
        latest: overview.latest ?? context.next,
        settings: team.settings,
        resource,
        figures: figuresBehind(people, resource, overview),
      },
      lines: linesOf(planned, { ...outcomes[at], outputs: outputsWith(planned, plans, outcomes) }),
      ranges: await rangesOf(planned, plans, outcomes),
      caution: openCaution(planned),
    });
  }
  return records;
}

export function sameRecord(record: StoredPlan, plans: readonly StoredPlan[]): StoredPlan | undefined {
  const { id, ticket, request } = record;
  return plans.find((plan) =>
    ticket === undefined ? plan.id === id : plan.ticket === ticket && plan.request.resource === request.resource,
  );
}

/** Changes each record where it is stored, or else numbers it and adds it. */
export function withRecords(
  plans: StoredPlan[],
  records: StoredPlan[],
  change: (plan: StoredPlan) => StoredPlan,
): { plans: StoredPlan[]; stored: StoredPlan[] } {
  let last = plans.reduce((most, { id }) => Math.max(most, id), 0);
  const stored = records.map((record) => change(sameRecord(record, plans) ?? { ...record, id: ++last }));
  const changed = plans.map((plan) => stored.find(({ id }) => id === plan.id) ?? plan);
  return { plans: [...changed, ...stored.filter((plan) => !changed.includes(plan))], stored };
}

/** Notes where a proposal was posted. Those that were only posted, and that newer ones have overtaken, go. */
export function withPosted(state: State, records: StoredPlan[], postedIn: string, context: Context): State {
  // After `forget`, the records may name someone who must not come back.
  if (!records[0].proposed || state.erasures !== context.state.erasures) return state;
  const { plans } = withRecords(state.plans, records, (plan) => ({ ...plan, postedIn }));
  const [{ request }] = records;
  const posted = plans.filter(
    (plan) =>
      plan.proposed &&
      !plan.approvals &&
      plan.request.resource === request.resource &&
      plan.request.unit === request.unit,
  );
  const kept = posted.filter((plan) => standingLines(plan, plans).length > 0).slice(-POSTED_KEPT);
  const gone = posted.filter((plan) => !kept.includes(plan) && !sameRecord(plan, records));
  return { ...state, plans: plans.filter((plan) => !gone.includes(plan)) };
}

/** A proposal becomes the asker's, and the latest. */
export function withAccepted(
  earlier: StoredPlan[],
  records: StoredPlan[],
  { author, services }: Context,
): { plans: StoredPlan[]; stored: StoredPlan[] } {
  const { plans, stored } = withRecords(earlier, records, ({ proposed: _, approvals, ...plan }) => {
    const { lines, ranges } = records.find(({ request }) => request.resource === plan.request.resource) ?? plan;
    // An approval is of the amounts that were sent.
    const isSame = lines.every((line, at) => line.amount === plan.lines[at]?.amount);
    return {
      ...plan,
      ...(isSame && approvals && { approvals }),
      lines,
      ranges,
      acceptedBy: author,
      acceptedAt: services.now().toISOString(),
    };
  });
  return { plans: [...plans.filter((plan) => !stored.includes(plan)), ...stored], stored };
}
