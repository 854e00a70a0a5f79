import { z } from "zod";
import type { PersonReason } from "../../allocation/advice.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { Scope } from "../../bot/permissions.js";
import { AllotError } from "../../errors.js";
import { isManager, managesUnit, notYourFigures } from "../../history/roles.js";
import { type Person, personIdSchema } from "../../history/team.js";
import { readPerson } from "../../language/clauses.js";
import type { Sentence } from "../../language/sentence.js";
import { asTyped } from "../../language/tokens.js";
import { headline, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { amountOf, capitalised, exact, figure, outputName, outputOf, signed } from "../../reply/figures.js";
import { draftSchema, makePlan, type Planned, recallPlan } from "./make-plan.js";
import { describeRequest } from "./request/describe-request.js";
import { planClausesSchema, readPlanClauses, saysNothing } from "./request/read-request.js";
import { completeRequest, planScope } from "./request/request.js";
import { notPlannedFor } from "./set-up.js";
import { ASSOCIATION } from "./wording/caveats.js";
import { PEOPLE_SHOWN, planAmount, shownPeople } from "./wording/plan-view.js";
import { privateReasons } from "./wording/reasons.js";

const schema = z.object({
  person: personIdSchema.optional(),
  versus: personIdSchema.optional(),
  ask: planClausesSchema,
  draft: draftSchema.optional(),
});
type Args = z.infer<typeof schema>;

const LIMITS = {
  cap: "the cap",
  pin: "your pin",
  exclude: "being left out",
  minimum: "the minimum",
  maxChanges: "the limit on changes",
  commitments: "places already promised",
};

function read(sentence: Sentence): Args {
  sentence.take("^didn't|doesn't|don't|did|does|do|is|was|isn't|wasn't|won't|has|not not?");
  const first = sentence.take("^<person>")?.people[0];
  // What the asker says that they got is the question's premise, not a limit.
  sentence.take(
    "^not? only? get|gets|got|getting|given|receive|lose|loses|at only|just|so? any|none|nothing|more|less|fewer|many|few|much|little|no? <resource>? <number>? <resource>?",
  );
  const person = first ?? sentence.take("for <person>")?.people[0];
  if (!isManager(sentence.vocabulary.directory.role)) {
    sentence.ignore("allocation");
    return { person: (person ?? readPerson(sentence))?.id, ask: {} };
  }
  // The "not Gus" of "why Chen and not Gus" asks about Gus; it does not leave him out.
  const versus = person && sentence.take("and|but? not|rather_than|instead_of|over|than <person>")?.people[0].id;
  const ask = readPlanClauses(sentence);
  return { person: (person ?? readPerson(sentence))?.id, versus, ask };
}

/** The person, if the asker is asking as that person and not as their manager. */
function askingForSelf({ person }: Args, context: Context): Person | undefined {
  const subject =
    person === undefined ? (isManager(context.role) ? undefined : context.role.person) : context.person(person);
  return subject && !managesUnit(context.role, subject.unit) ? subject : undefined;
}

function scope(args: Args, context: Context): Scope {
  const own = askingForSelf(args, context);
  if (own) return { people: [own] };
  const { units, people = [] } = planScope(args.draft?.request ?? completeRequest(args.ask, context), context);
  return {
    units,
    people: [...people, ...[args.person, args.versus].flatMap((id) => (id === undefined ? [] : [context.person(id)]))],
  };
}

/** A member hears of accepted plans only: a manager's drafts are the manager's own. */
function ownReason(person: Person, args: Args, context: Context): Result {
  if (args.draft || !saysNothing(args.ask)) throw notYourFigures();
  const plan = context.state.plans.findLast(({ lines }) => lines.some((line) => line.person === person.id));
  const line = plan?.lines.find((candidate) => candidate.person === person.id);
  if (!plan || !line)
    throw new AllotError(
      "not_found",
      "No accepted plan includes you yet. Once a manager accepts one, I can give the reason for your share.",
    );
  const { amount, recommended, period, reason } = line;
  return {
    data: { person: person.name, period, amount, recommended, reason },
    blocks: [
      headline(`The accepted plan gives you ${amountOf(amount, plan.basis.resource)} for ${period}`),
      ...paragraph(
        amount !== recommended && `A manager chose that in place of the recommended ${exact(recommended)}.`,
        `The reason for the recommendation: ${reason}.`,
      ),
      ...note(
        `Accepted on ${plan.acceptedAt.slice(0, 10)}. It rests on past patterns, not proof of cause. If your history is wrong, tell your manager; to check it, type: history me`,
      ),
    ],
  };
}

function explanation(person: Person, reason: PersonReason, planned: Planned, { team }: Context): (string | false)[] {
  const { step, nextAdds, lastAdds, heldBy, keptBy, rival } = reason;
  const unit = step === 1 ? "one" : exact(step);
  const margin = rival ? rival.adds - nextAdds : 0;
  const forGoal = planned.request.goal !== "total" || planned.request.cautious;
  const compared =
    margin >= 0
      ? `${figure(margin)} more`
      : `${figure(-margin)} less${forGoal ? ", but it serves this plan's goal" : ""}`;
  return [
    lastAdds !== null && `Their last ${unit} adds ${outputOf(lastAdds, team)}.`,
    nextAdds < 0
      ? `${capitalised(unit)} more would lower output by ${figure(-nextAdds)}.`
      : `${capitalised(unit)} more for ${person.name} would add ${outputOf(nextAdds, team)}.`,
    heldBy !== null && `They get no more because of ${LIMITS[heldBy]}.`,
    heldBy === null &&
      rival !== null &&
      `It went to ${planned.people[rival.person].name} instead, where it adds ${figure(rival.adds)}, which is ${compared}.`,
    keptBy !== null && keptBy !== heldBy && `They get no less because of ${LIMITS[keptBy]}.`,
  ];
}

async function explainOne(person: Person, planned: Planned, context: Context): Promise<Result> {
  const position = planned.people.findIndex(({ id }) => id === person.id);
  if (position < 0) throw notPlannedFor(person, planned.request.unit, context);
  const [reason] = await context.ask("why", {
    query: planned.query,
    amounts: planned.plan.amounts,
    people: [position],
  });
  const [amount] = planned.plan.amounts[position];
  const rival = reason.rival && {
    person: planned.people[reason.rival.person].name,
    adds: reason.rival.adds,
    margin: reason.rival.adds - reason.nextAdds,
  };
  const words = privateReasons(planned, context, true)[position];
  return {
    data: { ...reason, person: person.name, period: planned.periods[0], amount, rival, reason: words },
    blocks: [
      headline(
        `The plan gives ${person.name} ${amountOf(amount, planned.resource).replace(/^0 /, "no ")} for ${planned.periods[0]}`,
      ),
      ...paragraph(
        ...explanation(person, reason, planned, context),
        context.overview.isNovice(person) &&
          `They are new, so this leans on colleagues; to see how, type: similar ${asTyped(person.name)}`,
      ),
      ...note(`In the plan: ${describeRequest(planned.request, context)}.`, ASSOCIATION),
    ],
  };
}

async function explainAll(planned: Planned, context: Context): Promise<Result> {
  const { query, plan, people, step } = planned;
  const shown = shownPeople(planned, PEOPLE_SHOWN);
  const reasons = await context.ask("why", { query, amounts: plan.amounts, people: shown });
  const lines = reasons.map(({ lastAdds, nextAdds, heldBy }, line) => ({
    person: people[shown[line]].name,
    amount: plan.amounts[shown[line]][0],
    lastAdds,
    nextAdds,
    heldBy,
  }));
  const unit = step === 1 ? "one" : exact(step);
  const rows = lines.map(({ person, amount, lastAdds, nextAdds, heldBy }) => [
    person,
    planAmount(amount),
    lastAdds === null ? "–" : signed(lastAdds),
    signed(nextAdds),
    heldBy ? LIMITS[heldBy] : "the budget",
  ]);
  return {
    data: { period: planned.periods[0], step, reasons: lines },
    blocks: [
      headline(`Why this plan for ${planned.periods[0]}`),
      table(["Person", numeric("Plan"), numeric(`Last ${unit} adds`), numeric("Next would add"), "Held by"], rows),
      ...paragraph(
        `Figures are in ${outputName(context.team)} for the whole team.`,
        `For one person, type: why ${asTyped(lines[lines.length - 1].person)}`,
      ),
      ...note(`In the plan: ${describeRequest(planned.request, context)}.`, ASSOCIATION),
    ],
  };
}

async function run(args: Args, context: Context): Promise<Result> {
  const own = askingForSelf(args, context);
  if (own) return ownReason(own, args, context);
  const planned = args.draft
    ? await recallPlan(args.draft, context)
    : await makePlan(completeRequest(args.ask, context), context);
  if (args.person === undefined) return explainAll(planned, context);
  const first = await explainOne(context.person(args.person), planned, context);
  if (args.versus === undefined) return first;
  const second = await explainOne(context.person(args.versus), planned, context);
  return {
    data: { ...first.data, versus: second.data },
    blocks: [...first.blocks.filter(({ type }) => type !== "note"), ...second.blocks],
  };
}

export const why = defineCommand({
  name: "why",
  aliases: ["explain", "how_come"],
  cues: ["^how many|much <resource> should|will"],
  access: "member",
  help: {
    summary: "The reason for someone's share",
    examples: ({ colleague }) => [[`why ${colleague}`, "the reason for a share"]],
    notes: [
      "For a manager it explains their last plan, or one that is spelled out after the name. For a member it explains the latest accepted plan.",
    ],
  },
  schema,
  read,
  scope,
  run,
});
