import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { personIdSchema } from "../../history/team.js";
import { readPerson } from "../../language/clauses.js";
import { asTyped } from "../../language/tokens.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";

const schema = z.object({ person: personIdSchema, confirmed: z.boolean() });

async function run(args: z.infer<typeof schema>, context: Context): Promise<Result> {
  const { services, overview, author } = context;
  const person = context.person(args.person);
  const rows = overview.rowsOf(person).length;
  if (services.confirms && !args.confirmed) {
    return {
      data: { forgotten: false, rows },
      blocks: [
        headline(`Erase ${person.name} for good?`),
        ...paragraph(
          `This removes their ${counted(rows, "row")} and their part in plans, undo and backups. It cannot be undone.`,
        ),
        ...note(`If they have only left, keep their history with: person ${asTyped(person.name)} leave`),
      ],
      buttons: button(
        "Erase",
        { command: "forget", args: { ...args, confirmed: true } },
        { typed: `forget ${asTyped(person.name)} confirm` },
      ),
    };
  }
  await services.store.forget(person.id, author);
  return {
    data: { forgotten: true, rows },
    blocks: [
      headline(`Erased ${person.name}`),
      ...paragraph(
        "They are gone from the history, plans, undo and backups, and everyone else is fitted afresh without them.",
      ),
      ...note("Messages and files that were already sent are beyond my reach."),
    ],
  };
}

export const forget = defineCommand({
  name: "forget",
  access: "organisation",
  writes: true,
  help: {
    summary: "Erase a person for good",
    examples: ({ colleague }) => [[`forget ${colleague}`, "it cannot be undone"]],
  },
  schema,
  read: (sentence) => {
    const confirmed = sentence.take("confirm") !== undefined;
    const typed = sentence.leftOver();
    const person = typed === undefined ? undefined : readPerson(sentence);
    // "Forget it" and "forget that" must never erase anyone.
    if (!person) throw new AllotError("not_understood", "Who is to be erased? Give their full name after forget.");
    return { person: person.id, confirmed };
  },
  run,
});
