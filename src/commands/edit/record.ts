import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { examples, headline } from "../../reply/blocks.js";
import type { Scope } from "../../team/overview.js";
import { openForm } from "../check-ins/check-in.js";
import { formatEntries, readRowEntries, readRowsWithoutColon, rowEntrySchema } from "./team/read-row.js";
import { confirmRows, recordedSchema, recordRows } from "./team/record-rows.js";

/** `asList` is the form with a period and a list of people, whose data is a list too. */
const schema = z.object({ entries: z.array(rowEntrySchema), asList: z.boolean() });
type Args = z.infer<typeof schema>;

const output = z.union([recordedSchema, z.object({ recorded: z.literal(false) })]);
type Data = z.infer<typeof output>;

function read(sentence: Sentence): Args {
  if (sentence.isEmpty()) return { entries: [], asList: false };
  const period = sentence.take("^for|in? <period> :")?.periods[0];
  if (period) return { entries: readRowEntries(sentence, period), asList: true };
  const entries = readRowsWithoutColon(sentence);
  return { entries, asList: entries.length > 1 };
}

function run({ entries, asList }: Args, context: Context): Promise<Result<Data>> | Result<Data> {
  if (entries.length > 0) return recordRows(entries, asList, context);
  const typed = examples([["record 2026: Ana 3, Ben 5", "a name that is like nobody's adds a person"]]);
  const form =
    context.managed.length > 0
      ? openForm({ verb: "form" }, context)
      : { blocks: [headline("Record one period"), typed] };
  return { ...form, data: { recorded: false } };
}

function scope({ entries }: Args, context: Context): Scope {
  return { people: entries.flatMap(({ person }) => (typeof person === "number" ? context.person(person) : [])) };
}

export const record = defineCommand({
  name: "record",
  aliases: ["log"],
  access: "manager",
  writes: true,
  help: {
    summary: "Add or correct rows for one period",
    examples: ({ person, colleague, period, resource, amount }) => [
      [`record ${person} ${period} output 3 ${resource} ${amount}`, "one person"],
      [`record ${period}: ${person} 3, ${colleague} 5`, "several at once"],
      ["record", "as a form for all your people"],
    ],
    notes: [
      "A figure that you leave out stays as it was, or unknown. For an absence, write “away”. A name that is like nobody's adds a person.",
    ],
  },
  schema,
  output,
  read,
  format: ({ entries, asList }, context) => formatEntries(entries, asList, (id) => context.person(id).name),
  changes: ({ entries }) => entries.length > 0,
  confirm: ({ entries }, context) => confirmRows(entries, context),
  scope,
  run,
});
