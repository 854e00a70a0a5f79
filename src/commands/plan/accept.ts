import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { sum } from "../../numbers.js";
import type { Outcome } from "../../planning/advice.js";
import { headline, note, paragraph, warning } from "../../reply/blocks.js";
import { during, exact, listed, outputOf, someOf, spanOf } from "../../reply/figures.js";
import type { AcceptedPlan } from "../../store/schema/plans.js";
import { type Share, shareSchema } from "../../team/plan-request.js";
import { resourceIdSchema } from "../../team/values.js";
import {
  choosePlan,
  chosenPlanSchema,
  chosenScope,
  describeChosen,
  formatChosen,
  readChosenPlan,
} from "./chosen-plan.js";
import { outOfDate, type Planned } from "./make-plan.js";
import { present } from "./request/describe-request.js";
import { askingForResource } from "./request/request.js";
import { sharesOf, takeShares, withShares } from "./request/shares.js";
import { nameLimits } from "./wording/limit-names.js";
import { offerWords } from "./wording/moves.js";
import { farWords, jointTotal } from "./wording/outlook.js";
import { privateReasons } from "./wording/reasons.js";

const schema = chosenPlanSchema.extend({ overrides: z.array(shareSchema.extend({ of: resourceIdSchema.optional() })) });
type Args = z.infer<typeof schema>;

const output = z.object({
  id: z.number(),
  ids: z.array(z.number()),
  period: z.string(),
  total: z.number(),
  gain: z.number(),
  overrides: z.array(z.object({ person: z.string(), amount: z.number() })),
});

function format(args: Args, context: Context): string {
  const shares = args.overrides.map(({ person, amount, of }) =>
    present([asTyped(context.person(person).name), `${amount}`, of && asTyped(context.resource(of).name)]).join(" "),
  );
  return present([formatChosen("accept", args, context), shares.length > 0 && `but ${shares.join(", ")}`]).join(" ");
}

function read(sentence: Sentence): Args {
  const lead = sentence.take("but|override|overriding with?");
  const matches = lead ? takeShares(sentence, lead) : [];
  if (lead && matches.length === 0)
    throw new AllotError(
      "not_understood",
      "Give each override as a name and an amount, as in: accept but NAME 2, NAME 0",
    );
  const overrides = sharesOf(matches).map(({ person, amount, relative }, at) => {
    if (relative) throw new AllotError("bad_value", "Give the amount itself here, not a change to it, as in: NAME 2");
    return { person, amount, of: matches[at].resources[0]?.id };
  });
  return { overrides, ...readChosenPlan(sentence) };
}

/** The overrides for each of the plans. */
function sortOverrides({ overrides }: Args, plans: Planned[]): Share[][] {
  const ids = plans.map(({ resource }) => resource.id);
  if (overrides.some(({ of }) => (of ? !ids.includes(of) : ids.length > 1))) {
    const names = plans.map(({ resource }) => resource.name);
    throw new AllotError(
      "ambiguous",
      `That plan shares out ${listed(names)}. Name the resource in each override, as in: accept but NAME 2 ${names[0]}`,
    );
  }
  return ids.map((id) => overrides.filter(({ of = id }) => of === id));
}

async function overridden(overrides: Share[], planned: Planned): Promise<Outcome> {
  if (overrides.length === 0) return planned.plan;
  const amounts = withShares(planned.plan.amounts, overrides, planned);
  const split = await planned.context.ask("score", { query: planned.query, amounts, rival: planned.plan.amounts });
  if (split.broken.length === 0) return split;
  throw new AllotError(
    "conflicting_limits",
    `That override breaks ${nameLimits(split.broken, planned)}, so nothing was accepted. Take the difference from someone else, or plan again with other limits.`,
  );
}

/** `besides` gives what the other resources, accepted with this one, add to an output. */
function linesOf(
  planned: Planned,
  outcome: Outcome,
  besides: (person: number, step: number) => number,
): AcceptedPlan["lines"] {
  const reasons = privateReasons(planned);
  return planned.periods.flatMap((period, step) =>
    planned.people.map(({ id }, person) => ({
      person: id,
      period,
      arrives: planned.arrivals[step],
      amount: outcome.amounts[person][step],
      recommended: planned.plan.amounts[person][step],
      gain: outcome.gains[person][step],
      expected: outcome.outputs[person][step] + besides(person, step),
      ...(step === 0 && { reason: reasons[person] }),
    })),
  );
}

/** What the other plans change in one plan's output, where their effects arrive in the same period. */
function othersEffect(own: Planned, plans: Planned[], outcomes: Outcome[]): (person: number, step: number) => number {
  return (person, step) =>
    sum(
      plans.map((other, at) => {
        const same = other === own ? -1 : other.arrivals.indexOf(own.arrivals[step]);
        return same < 0 ? 0 : outcomes[at].outputs[person][same] - other.schemes.current.outputs[person][same];
      }),
    );
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { plans, draft } = await choosePlan(args, context);
  const outcomes = await Promise.all(sortOverrides(args, plans).map((shares, at) => overridden(shares, plans[at])));
  const [
    {
      periods,
      arrivals,
      request,
      context: { team, overview },
    },
  ] = plans;
  const { edition } = context.state;
  const accepted = plans.map((planned, at) => ({
    acceptedBy: context.author,
    acceptedAt: context.services.now().toISOString(),
    ticket: draft.ticket,
    request: planned.request,
    basis: {
      edition,
      rows: team.rows.length,
      latest: overview.latest ?? context.next,
      settings: team.settings,
      resource: planned.resource,
    },
    lines: linesOf(planned, outcomes[at], othersEffect(planned, plans, outcomes)),
  }));
  const ids = await context.change(`accepted a plan for ${spanOf(periods)}`, (state) => {
    // The history may have changed while the plan was being worked out.
    if (state.edition !== edition) throw outOfDate(draft, context);
    if (state.plans.some(({ ticket }) => ticket === draft.ticket))
      throw new AllotError("out_of_date", "That plan was accepted already, so I have not done it again.");
    const added = accepted.map((plan, at) => ({ id: (state.plans.at(-1)?.id ?? 0) + 1 + at, ...plan }));
    return { state: { ...state, plans: [...state.plans, ...added] }, result: added.map(({ id }) => id) };
  });
  const overrides = args.overrides.map(({ person, amount }) => ({ person: context.person(person).name, amount }));
  const total = jointTotal(plans) + sum(plans.map(({ plan }, at) => outcomes[at].total - plan.total));
  const numbers = `${ids.length > 1 ? "plans" : "plan"} ${listed(ids.map(String))}`;
  return {
    data: { id: ids[0], ids, period: periods[0], total, gain: sum(outcomes.map(({ gain }) => gain)), overrides },
    blocks: [
      ...warning(...plans.map(farWords)),
      headline(
        `Accepted as ${numbers}: ${listed(plans.map(offerWords))} for ${spanOf(periods)}${request.unit ? ` in ${request.unit}` : ""}`,
      ),
      ...paragraph(
        `It should give about ${outputOf(total, team)} ${during(arrivals)}.`,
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
  output,
  format,
  scope: askingForResource("accept", chosenScope),
  confirm: (args, context) => ({ question: "Accept this plan?", blocks: paragraph(describeChosen(args, context)) }),
  run,
});
