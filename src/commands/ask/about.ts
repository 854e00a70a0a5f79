import { z } from "zod";
import { isNamedBy } from "../../access/policy.js";
import { managesUnit, personOf } from "../../access/roles.js";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readPerson, whoIsMeant } from "../../language/exact/clauses.js";
import { headline, list, note } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import type { Person } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { requestData, requestDataSchema } from "../check-ins/members/wording.js";
import { personData, personDataSchema, personFacts } from "../edit/team/person-facts.js";
import { rowData, rowDataSchema } from "../edit/team/row-data.js";
import { spelled, typedName } from "./subject.js";

const COUNTED = [
  ["rows", "row of history", "rows of history"],
  ["plans", "share in an accepted plan", "shares in accepted plans"],
  ["targets", "target", "targets"],
  ["requests", "request to a manager", "requests to a manager"],
  ["limits", "personal limit in a plan or schedule", "personal limits in plans and schedules"],
  ["spillovers", "declared spillover", "declared spillovers"],
  ["log", "entry in the audit log", "entries in the audit log"],
] as const;

const heldSchema = z.object({
  rows: z.array(rowDataSchema),
  plans: z.array(z.looseObject({ plan: z.number(), resource: z.string(), period: z.string(), amount: z.number() })),
  targets: z.array(z.object({ period: z.string(), amount: z.number() })),
  limits: z.array(z.object({ kind: z.string(), amount: z.number() })),
  requests: z.array(requestDataSchema),
  spillovers: z.array(z.string()),
  manages: z.array(z.string()),
  log: z.array(z.object({ at: z.string(), action: z.string() })),
});
const output = personDataSchema.extend(heldSchema.shape);

/** Everything in the store that is about one person, with nobody else's name in it. */
function storedOn(person: Person, context: Context): z.infer<typeof heldSchema> {
  const { state, team, overview, role } = context;
  const { id } = person;
  // A proposal is not theirs to know of until it is posted or accepted.
  const known = state.plans.filter(
    ({ proposed, postedIn }) => !proposed || postedIn !== undefined || managesUnit(role, person.unit),
  );
  const accounts = [...person.accounts, ...(person.email ? [{ platform: "terminal" as const, id: person.email }] : [])];
  return {
    rows: overview.rowsOf(person).map((row) => rowData(row, person.name, team)),
    plans: known.flatMap((plan) =>
      plan.lines
        .filter((line) => line.person === id)
        .map(({ person: _, ...line }) => ({
          plan: plan.id,
          resource: plan.basis.resource.name,
          acceptedAt: plan.acceptedAt,
          ...line,
        })),
    ),
    targets: state.targets.filter((target) => target.person === id).map(({ period, amount }) => ({ period, amount })),
    limits: [
      ...known.map(({ request }) => request),
      ...state.schedules.flatMap(({ task }) => (task.kind === "plan" ? [task.request] : [])),
    ]
      .flatMap(({ personal }) => personal.filter((limit) => limit.person === id))
      .map(({ kind, amount }) => ({ kind, amount })),
    requests: state.requests.filter((request) => request.person === id).map((request) => requestData(request, context)),
    spillovers: team.spillovers.flatMap((pair) =>
      "from" in pair && [pair.from, pair.to].includes(id)
        ? [pair.to === id ? "from a colleague" : "to a colleague"]
        : [],
    ),
    manages: state.managers
      .filter(({ who }) => accounts.some((account) => isNamedBy(who, account)))
      .map(({ unit }) => unit ?? "the organisation"),
    log: state.audit
      .filter(({ people, by }) => people.includes(id) || personOf(by, [person]))
      .map(({ at, action }) => ({ at, action })),
  };
}

export function describePerson(person: Person, asFile: boolean, context: Context): Result<z.infer<typeof output>> {
  const held = storedOn(person, context);
  const data = { ...personData(person), ...held };
  const title = headline(`What Allot holds on ${person.name}`);
  if (asFile)
    return {
      data,
      blocks: [title],
      file: { name: "allot-person.json", content: `${JSON.stringify(data, null, 2)}\n` },
    };
  return {
    data,
    blocks: [
      title,
      ...list([
        ...personFacts(person),
        ...COUNTED.map(([key, one, many]) => held[key].length > 0 && counted(held[key].length, one, many)),
      ]),
      ...note(
        "Forecasts are worked out afresh from the history. A manager of the organisation can erase all of this with forget.",
      ),
    ],
    buttons: button("Download it all", { command: "about", args: { person: person.id, asFile: true } }),
  };
}

export const about = defineCommand({
  name: "about",
  aliases: ["profile"],
  access: "member",
  help: {
    summary: "All that is held on a person",
    examples: ({ person }) => [[`about ${person}`, "everything held, with a download"]],
  },
  schema: z.object({ person: personIdSchema, asFile: z.boolean().default(false) }),
  output,
  read: (sentence) => {
    const asFile = sentence.take("as a? file|json") !== undefined;
    const person = readPerson(sentence) ?? sentence.vocabulary.directory.role.person;
    if (!person) throw whoIsMeant(sentence, "about");
    return { person: person.id, asFile };
  },
  format: ({ person, asFile }, context) => spelled("about", typedName(person, context), asFile && "as file"),
  scope: ({ person }, context) => ({ people: [context.person(person)] }),
  run: ({ person, asFile }, context) => describePerson(context.person(person), asFile, context),
});
