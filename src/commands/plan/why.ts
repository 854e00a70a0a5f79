import { z } from "zod";
import { isManager, managesUnit, notYourFigures } from "../../access/roles.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readPerson } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { note } from "../../reply/blocks.js";
import type { Scope } from "../../team/overview.js";
import { draftSchema, type PlanRequest, requestsOf } from "../../team/plan-request.js";
import type { Person } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { ownShare, ownShareSchema } from "./current/own-share.js";
import { propose, recall } from "./make-plan.js";
import { planClausesSchema, saysNothing } from "./request/clauses.js";
import { present, withPlanWords } from "./request/describe-request.js";
import { readOnePlan } from "./request/read-request.js";
import { applyClauses, askingForResource, earlierRequests, freshRequests, planScope } from "./request/request.js";
import { explainPeople, explainPlans, explanationSchema } from "./wording/explain.js";
import { NOT_PROOF } from "./wording/outlook.js";
import { understoodAs } from "./wording/plan-data.js";

const schema = z.object({
  person: personIdSchema.optional(),
  versus: personIdSchema.optional(),
  ask: planClausesSchema,
  draft: draftSchema.optional(),
});
type Args = z.infer<typeof schema>;

const output = z.union([
  ownShareSchema,
  explanationSchema.and(z.object({ plans: z.array(explanationSchema).optional() })),
]);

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
  const person = first ?? sentence.take("^only|just? <number> <resource>? for|to <person>", "for <person>")?.people[0];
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

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const own = askingForSelf(args, context);
  if (own && (args.draft || !saysNothing(args.ask))) throw notYourFigures();
  if (own) return ownShare(own, undefined, context);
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
      "For a manager it explains their last plan, or one that is spelled out after the name. For a member it explains the current plan.",
    ],
  },
  schema,
  read,
  output,
  format,
  scope: askingForResource("why", scope),
  run,
});
