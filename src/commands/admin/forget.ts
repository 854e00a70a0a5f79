import { z } from "zod";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readPerson } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { nearMatches } from "../../language/text/spelling.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { counted, listed } from "../../reply/figures.js";
import { alludesTo, contactsOf, nameKeysOf } from "../../store/traces.js";
import { NAME_LIMIT, nameKey, tidyName } from "../../team/names.js";
import type { Person } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";

const schema = z.object({
  person: personIdSchema.optional(),
  /** The name or email as it was typed, unless it is the full name of someone on the team. */
  typed: z.string().optional(),
  /** The message ended in the word confirm. */
  confirmed: z.boolean(),
});
type Args = z.infer<typeof schema>;

const output = z.object({ forgotten: z.boolean(), rows: z.number() });

function read(sentence: Sentence): Args {
  const { typed } = sentence.pass((rest) => ({ rest, typed: tidyName(rest.replace(/\bconfirm\s*$|["“”]/gi, "")) }));
  const confirmed = sentence.take("confirm") !== undefined;
  // "Forget it" and "forget that" must never erase anyone.
  if (sentence.leftOver() === undefined) {
    throw new AllotError("not_understood", "Who is to be erased? Give their full name after forget.");
  }
  if (sentence.vocabulary.directory.hasName(typed)) return { person: readPerson(sentence)?.id, confirmed };
  const person = sentence.takePerson();
  if (person && sentence.leftOver() === undefined) return { person: person.id, typed, confirmed };
  while (sentence.takeText());
  return { typed, confirmed };
}

function isCalled(person: Person, typed: string): boolean {
  return [...nameKeysOf(person), ...contactsOf(person)].includes(nameKey(typed));
}

/** Someone who is only in a backup is found by their exact name or email, and goes before a near match on the team. */
async function findPerson({ person, typed }: Args, context: Context): Promise<Person> {
  const onTeam = person === undefined ? undefined : context.overview.person(person);
  if (onTeam && (typed === undefined || isCalled(onTeam, typed))) return onTeam;
  const known = await context.services.store.everyone();
  const former = known.filter(({ id }) => !context.overview.person(id));
  const found = former.find((one) => (typed === undefined ? one.id === person : isCalled(one, typed))) ?? onTeam;
  if (found) return found;
  if (typed === undefined) throw new AllotError("out_of_date", "That person has been erased already.");
  const near = nearMatches(typed, [...new Set(known.map(({ name }) => name))]);
  throw new AllotError(
    "unknown_person",
    `Nobody in the history or its backups is called “${typed.slice(0, NAME_LIMIT)}”. ` +
      (near.length > 0 ? `Did you mean ${listed(near, "or")}?` : "Give their full name or their email."),
  );
}

function format({ person, typed, confirmed }: Args, context: Context): string {
  const name = typed?.replace(/[?!]+$/, "") ?? context.team.people.find(({ id }) => id === person)?.name ?? "";
  return `forget ${asTyped(name)}${confirmed ? " confirm" : ""}`;
}

async function confirm(args: Args, context: Context): Promise<Confirmation<Args>> {
  const person = await findPerson(args, context);
  const rights = await context.services.store.rightsOf(person.id, context.author);
  const isOnTeam = context.overview.person(person.id) !== undefined;
  const isGuessed = args.typed !== undefined && !isCalled(person, args.typed);
  return {
    question: `Erase ${person.name} for good?`,
    blocks: [
      ...paragraph(
        isOnTeam
          ? `This removes their ${counted(context.overview.rowsOf(person).length, "row")} and their part in plans, undo and backups.`
          : "They are no longer in the history. This removes them from undo and backups.",
        rights.length > 0 && `It ends the manager's rights of ${listed([...new Set(rights.map(({ who }) => who))])}.`,
        "It cannot be undone.",
      ),
      ...note(isOnTeam && `If they have only left, keep their history with: person ${asTyped(person.name)} leave`),
    ],
    always: !args.confirmed || isGuessed,
    yes: "Erase",
    args: { person: person.id, confirmed: true },
  };
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { services, overview, author, state } = context;
  const person = await findPerson(args, context);
  const rows = overview.rowsOf(person).length;
  await services.store.forget(person.id, author);
  const ended = state.managers.length - (await services.store.read()).managers.length;
  const isFirstManager = services.firstManagers.some((who) => contactsOf(person).includes(who.toLowerCase()));
  const labels = [...state.team.people.map(({ unit }) => unit ?? ""), ...state.sources.map(({ name }) => name)];
  const traces = { names: new Set(nameKeysOf(person)), contacts: new Set(contactsOf(person)) };
  const namesakes = [...new Set(labels)].filter((label) => alludesTo(label, traces));
  return {
    data: { forgotten: true, rows },
    blocks: [
      headline(`Erased ${person.name}`),
      ...paragraph(
        "They are gone from the history, plans, undo and backups, and no file or source brings them back.",
        ended > 0 && "Their rights as a manager have ended.",
        isFirstManager && "They are still named in the ALLOT_MANAGERS setting: remove them there.",
        namesakes.length > 0 && `A unit or a source still bears their name, so rename it: ${listed(namesakes)}.`,
      ),
      ...note("Messages and files that were already sent are beyond my reach."),
    ],
  };
}

export const forget = defineCommand({
  name: "forget",
  access: "organisation",
  irreversible: true,
  writes: true,
  help: {
    summary: "Erase a person for good",
    examples: ({ colleague }) => [[`forget ${colleague}`, "it cannot be undone"]],
  },
  schema,
  output,
  read,
  format,
  confirm,
  run,
});
