import { z } from "zod";
import { isManager, managesUnit, notYourFigures } from "../../access/roles.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readPerson } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { amountFigure, amountOf, listed } from "../../reply/figures.js";
import type { Scope } from "../../team/overview.js";
import { draftSchema, type PlanRequest, requestsOf } from "../../team/plan-request.js";
import type { Person } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { propose, recall } from "./make-plan.js";
import { planClausesSchema, saysNothing } from "./request/clauses.js";
import { present, withPlanWords } from "./request/describe-request.js";
import { readOnePlan } from "./request/read-request.js";
import { applyClauses, askingForResource, earlierRequests, freshRequests, planScope } from "./request/request.js";
import { explainPeople, explainPlans, explanationSchema } from "./wording/explain.js";
import { rounded } from "./wording/moves.js";
import { NOT_PROOF } from "./wording/outlook.js";
import { understoodAs } from "./wording/plan-data.js";

const schema = z.object({
  person: personIdSchema.optional(),
  versus: personIdSchema.optional(),
  ask: planClausesSchema,
  draft: draftSchema.optional(),
});
type Args = z.infer<typeof schema>;

const ownSchema = z.object({
  person: z.string(),
  period: z.string(),
  amount: z.number(),
  recommended: z.number(),
  reason: z.string().optional(),
});
const output = z.union([ownSchema, explanationSchema.and(z.object({ plans: z.array(explanationSchema).optional() }))]);

function format({ person, versus, ask }: Args, context: Context): string {
  const names = namedIn({ person, versus, ask }, context).map(({ name }) => asTyped(name));
  const opening = present(["why", names.join(" and not ")]).join(" ");
  return present([opening, withPlanWords("", [ask], context)]).join(names.length > 0 ? ", " : " ");
}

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
  const ask = readOnePlan(sentence);
  return { person: (person ?? readPerson(sentence))?.id, versus, ask };
}

/** The person, if the asker is asking as that person and not as their manager. */
function askingForSelf({ person }: Args, context: Context): Person | undefined {
  const subject =
    person === undefined ? (isManager(context.role) ? undefined : context.role.person) : context.person(person);
  return subject && !managesUnit(context.role, subject.unit) ? subject : undefined;
}

function requestsIn({ ask, draft }: Args, context: Context): PlanRequest[] {
  if (draft) return requestsOf(draft);
  if (ask.budget) return freshRequests([ask], context);
  const meant = earlierRequests([ask], context).filter(({ resource }) => (ask.resource ?? resource) === resource);
  return applyClauses(meant, [ask], context);
}

function namedIn({ person, versus }: Args, context: Context): Person[] {
  return [person, versus].flatMap((id) => (id === undefined ? [] : [context.person(id)]));
}

function scope(args: Args, context: Context): Scope {
  const own = askingForSelf(args, context);
  if (own) return { people: [own] };
  const { units, people = [] } = planScope(requestsIn(args, context), context);
  return { units, people: [...people, ...namedIn(args, context)] };
}

/** A member hears of accepted plans only: a manager's drafts are the manager's own. */
function ownReason(person: Person, args: Args, { state, overview, team }: Context): Result<z.infer<typeof ownSchema>> {
  if (args.draft || !saysNothing(args.ask)) throw notYourFigures();
  const theirs = state.plans.flatMap((plan) => {
    const line = plan.lines.find((candidate) => candidate.person === person.id);
    return line ? [{ ...line, plan }] : [];
  });
  const last = theirs.at(-1);
  if (!last)
    throw new AllotError(
      "not_found",
      "No accepted plan includes you yet. Once a manager accepts one, I can give the reason for your share.",
    );
  // Resources that were accepted together share a ticket.
  const lines = theirs.filter((line) => line === last || (last.plan.ticket && line.plan.ticket === last.plan.ticket));
  const [{ amount, recommended, period, reason }] = lines;
  const shares = lines.map((line) => amountOf(rounded(line.amount), line.plan.basis.resource));
  return {
    data: { person: person.name, period, amount, recommended, reason },
    blocks: [
      headline(`The accepted plan gives you ${listed(shares)} for ${period}`),
      ...lines.flatMap((line) => {
        const { resource, latest } = line.plan.basis;
        const before = overview.rowsOf(person).find(({ period }) => period === latest)?.amounts[resource.id];
        const advised = amountOf(rounded(line.recommended), resource);
        return paragraph(
          `I recommended ${advised}${before === undefined ? "" : `, where you had ${amountFigure(before, resource)}`}: ${line.reason}.`,
          line.amount !== line.recommended && "A manager chose another amount.",
        );
      }),
      ...paragraph(
        lines.some(({ reason }) => /\d/.test(reason ?? "")) &&
          `A plan weighs what each unit adds to your ${team.settings.output} against what it would add elsewhere in the team.`,
      ),
      ...note(
        `Accepted on ${last.plan.acceptedAt.slice(0, 10)}. It rests on past patterns, not proof of cause. If your history is wrong, tell your manager; to check it, type: history me`,
      ),
    ],
  };
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const own = askingForSelf(args, context);
  if (own) return ownReason(own, args, context);
  const { plans } = args.draft ? await recall(args.draft, context) : await propose(requestsIn(args, context), context);
  const named = namedIn(args, context);
  const { data, blocks } = await (named.length > 0 ? explainPeople(named, plans) : explainPlans(plans));
  return {
    data: { ...data[0], ...(plans.length > 1 && { plans: data }) },
    blocks: [
      ...blocks,
      ...note(
        `In the plan: ${understoodAs(plans)}.`,
        named.length === 0 && "For one person, add their name to why.",
        NOT_PROOF,
      ),
    ],
  };
}

export const why = defineCommand({
  name: "why",
  aliases: ["how_come"],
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
  output,
  format,
  scope: askingForResource("why", scope),
  run,
});
