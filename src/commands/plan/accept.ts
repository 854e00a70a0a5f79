import { z } from "zod";
import type { Outcome } from "../../allocation/advice.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { spendTicket } from "../../bot/once.js";
import { AllotError } from "../../errors.js";
import { shareSchema } from "../../history/plan-request.js";
import type { Sentence } from "../../language/sentence.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { exact, outputOf, someOf } from "../../reply/figures.js";
import type { AcceptedPlan } from "../../store/state.js";
import { choosePlan, chosenPlanSchema, chosenRequest, outOfDate, type Planned } from "./make-plan.js";
import { readOptionalRequest } from "./request/read-request.js";
import { planScope } from "./request/request.js";
import { sharesOf, takeShares, withShares } from "./request/shares.js";
import { nameLimits } from "./wording/limit-names.js";
import { offerWords, spanOf } from "./wording/plan-view.js";
import { privateReasons } from "./wording/reasons.js";

const schema = chosenPlanSchema.extend({ overrides: z.array(shareSchema) });
type Args = z.infer<typeof schema>;

function read(sentence: Sentence): Args {
  const lead = sentence.take("but|override|overriding with?");
  const overrides = lead ? sharesOf(takeShares(sentence, lead)) : [];
  if (lead && overrides.length === 0)
    throw new AllotError(
      "not_understood",
      "Give each override as a name and an amount, as in: accept but NAME 2, NAME 0",
    );
  return { overrides, request: readOptionalRequest(sentence) };
}

async function overridden({ overrides }: Args, planned: Planned, context: Context): Promise<Outcome> {
  if (overrides.length === 0) return planned.plan;
  const amounts = withShares(planned.plan.amounts, overrides, planned, context);
  const split = await context.ask("score", { query: planned.query, amounts, rival: planned.plan.amounts });
  if (split.broken.length === 0) return split;
  throw new AllotError(
    "conflicting_limits",
    `That override breaks ${nameLimits(split.broken, planned)}, so nothing was accepted. Take the difference from someone else, or plan again with other limits.`,
  );
}

function linesOf(planned: Planned, outcome: Outcome, context: Context): AcceptedPlan["lines"] {
  const reasons = privateReasons(planned, context, false);
  return planned.periods.flatMap((period, step) =>
    planned.people.map(({ id }, person) => ({
      person: id,
      period,
      arrives: planned.arrivals[step],
      amount: outcome.amounts[person][step],
      recommended: planned.plan.amounts[person][step],
      gain: outcome.gains[person][step],
      expected: outcome.outputs[person][step],
      ...(step === 0 && { reason: reasons[person] }),
    })),
  );
}

async function run(args: Args, context: Context): Promise<Result> {
  const { planned, draft } = await choosePlan(args, context);
  const outcome = await overridden(args, planned, context);
  const { team, overview, author, services } = context;
  const accepted = {
    acceptedBy: author,
    acceptedAt: services.now().toISOString(),
    request: planned.request,
    basis: {
      edition: draft.edition,
      rows: team.rows.length,
      latest: overview.latest ?? context.next,
      settings: team.settings,
      resource: planned.resource,
    },
    lines: linesOf(planned, outcome, context),
  };
  const id = await context.change(`accepted a plan for ${spanOf(planned.periods)}`, (state) => {
    if (state.edition !== draft.edition) throw outOfDate(draft.request, context);
    const plan = { id: (state.plans.at(-1)?.id ?? 0) + 1, ...accepted };
    const spent = spendTicket(state, `accept ${draft.ticket}`, "That plan was accepted already");
    return { state: { ...spent, plans: [...state.plans, plan] }, result: plan.id };
  });
  const overrides = args.overrides.map(({ person, amount }) => ({ person: context.person(person).name, amount }));
  return {
    data: { id, period: planned.periods[0], total: outcome.total, gain: outcome.gain, overrides },
    blocks: [
      headline(`Accepted as plan ${id}: ${offerWords(planned)}`),
      ...paragraph(
        `It promises about ${outputOf(outcome.total, team)} in ${spanOf(planned.arrivals)}.`,
        overrides.length > 0 &&
          `Your overrides: ${someOf(
            overrides.map(({ person, amount }) => `${person} ${exact(amount)}`),
            8,
          )}.`,
      ),
      ...note(
        "Nobody has been told, but each person in it can now ask for their own share and its reason.",
        "To see promised against actual later, type: plans",
      ),
    ],
  };
}

export const accept = defineCommand({
  name: "accept",
  access: "manager",
  writes: true,
  help: {
    summary: "Store a plan as decided, to compare with what happens",
    examples: ({ budget, resource }) => [
      [`accept ${budget} ${resource}`, "a plan spelled out"],
      ["accept", "your last plan"],
    ],
    notes: ["To override some amounts, add for example: but NAME 2, NAME 0"],
  },
  schema,
  read,
  scope: (args, context) => planScope(chosenRequest(args, context), context),
  run,
});
