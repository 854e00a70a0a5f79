import { z } from "zod";
import { isNamedBy } from "../../access/policy.js";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readPerson, readUnit } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, note, paragraph, table } from "../../reply/blocks.js";
import { capitalised } from "../../reply/figures.js";
import type { Manager, State } from "../../store/state.js";
import { contactsOf } from "../../store/traces.js";
import { nameKey, nameSchema } from "../../team/names.js";
import { readAccount } from "../edit/team/read-person-edit.js";

const schema = z.object({
  /** `names` are all the ids and emails by which one user is known. */
  edit: z
    .object({
      verb: z.enum(["add", "remove"]),
      names: z.array(z.string().max(320)).min(1),
      unit: nameSchema.optional(),
    })
    .optional(),
});
type Args = z.infer<typeof schema>;
type Edit = NonNullable<Args["edit"]>;

const output = z.object({
  managers: z.array(z.object({ who: z.string(), unit: z.string().nullable(), fixed: z.boolean() })),
});

function readNames(sentence: Sentence, verb: Edit["verb"]): string[] {
  const given = readAccount(sentence);
  if (given?.account) return [given.account.id, given.accountEmail ?? []].flat();
  if (given?.email) return [given.email];
  const person = readPerson(sentence);
  if (verb === "add" && person?.setInUnit !== undefined) {
    throw new AllotError(
      "not_allowed",
      `A manager of ${person.setInUnit} chose the name or account of ${person.name}, so it may be anyone's. Mention the new manager, or give their email or account id.`,
    );
  }
  const names = [...(person?.accounts.map(({ id }) => id) ?? []), ...(person?.email ? [person.email] : [])];
  if (names.length > 0) return names;
  throw new AllotError(
    "bad_value",
    "Give a mention, an email or an account id. A display name will not do, since anyone can change theirs.",
  );
}

function read(sentence: Sentence): Args {
  const verb = sentence.take("^add|remove")?.words[0] ?? sentence.opening[0].split(" ")[0];
  sentence.take("list");
  if (verb !== "add" && verb !== "remove") return {};
  const unit = readUnit(sentence);
  return { edit: { verb, unit, names: readNames(sentence, verb) } };
}

function apply(state: State, { verb, names, unit }: Edit, { services, author }: Context): Manager[] {
  const isTheirs = (who: string): boolean => names.some((name) => name.toLowerCase() === who.toLowerCase());
  const sameScope = (grant: Manager): boolean => nameKey(grant.unit ?? "") === nameKey(unit ?? "");
  if (verb === "add")
    return [
      ...state.managers.filter((grant) => !(isTheirs(grant.who) && sameScope(grant))),
      { who: names[0], ...(unit && { unit }) },
    ];
  if (unit === undefined && services.firstManagers.some(isTheirs)) {
    throw new AllotError(
      "bad_value",
      "That manager is named in the ALLOT_MANAGERS setting. Remove them there, and restart the bot.",
    );
  }
  const kept = state.managers.filter((grant) => !(isTheirs(grant.who) && (unit === undefined || sameScope(grant))));
  if (kept.length === state.managers.length)
    throw new AllotError("not_found", "That is not a manager. To list them, type: managers");
  const lockedOut = services.firstManagers.length === 0 && kept.every((grant) => grant.unit !== undefined);
  if (lockedOut && names.some((name) => isNamedBy(name, author)))
    throw new AllotError("bad_value", "You are the last manager of the organisation. Add another first.");
  return kept;
}

function nameOf(who: string, { team }: Context): string {
  const person = team.people.find(
    // A name that a unit's manager put to an account would mislead here.
    (candidate) => candidate.setInUnit === undefined && contactsOf(candidate).includes(who.toLowerCase()),
  );
  return person ? `${person.name} (${who})` : who;
}

function format({ edit }: Args): string {
  if (!edit) return "managers";
  return `manager ${edit.verb} ${edit.names[0]}${edit.unit ? ` for unit ${asTyped(edit.unit)}` : ""}`;
}

function confirm({ edit }: Args, context: Context): Confirmation<Args> {
  if (!edit) return { question: "List the managers?" };
  // Refuses now what a yes would refuse.
  apply(context.state, edit, context);
  const who = nameOf(edit.names[0], context);
  if (edit.verb === "remove") return { question: `Remove ${who} as a manager${edit.unit ? ` of ${edit.unit}` : ""}?` };
  return {
    question: `Make ${who} a manager of ${edit.unit ?? "the whole organisation"}?`,
    blocks: paragraph(`They could then see and change the figures of everyone in ${edit.unit ?? "it"}.`),
  };
}

async function run({ edit }: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const done = edit && `${edit.verb === "add" ? "added" : "removed"} a manager${edit.unit ? ` of ${edit.unit}` : ""}`;
  const stored = !edit
    ? context.state.managers
    : await context.change(`${done}`, (state) => {
        const result = apply(state, edit, context);
        return { state: { ...state, managers: result }, result };
      });
  const managers = [
    ...context.services.firstManagers.map((who) => ({ who, unit: null, fixed: true })),
    ...stored.map(({ who, unit }) => ({ who, unit: unit ?? null, fixed: false })),
  ];
  const rows = managers.map(({ who, unit, fixed }) => [
    nameOf(who, context),
    unit ?? `everyone${fixed ? " (from the settings)" : ""}`,
  ]);
  return {
    data: { managers },
    blocks: [
      headline(done ? `${capitalised(done)}: ${nameOf(edit.names[0], context)}` : "Managers"),
      ...(rows.length > 0 ? [table(["Who", "Manages"], rows)] : []),
      ...note(
        "A manager sees and changes the data of everyone whom they manage. Whoever can run the terminal is one too.",
      ),
    ],
  };
}

export const manager = defineCommand({
  name: "manager",
  aliases: ["managers", "add_manager", "remove_manager"],
  access: "organisation",
  writes: true,
  help: {
    summary: "List, add and remove managers",
    examples: () => [
      ["managers", "who they are"],
      ["manager add name@example.org", "or a mention"],
      ["manager remove name@example.org", "their schedules stop too"],
    ],
    notes: ["For one unit only, add: for unit NAME"],
  },
  schema,
  output,
  read,
  format,
  changes: ({ edit }) => edit !== undefined,
  confirm,
  run,
});
