import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readPerson } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, list, note } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import { overviewOf } from "../../team/overview.js";
import { periodSchema } from "../../team/period.js";
import type { Row } from "../../team/row.js";
import type { Suspect } from "../../team/suspects/suspect.js";
import type { Team } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { storeEdit } from "./team/edit-team.js";
import { rowData, rowDataSchema } from "./team/row-data.js";
import { personIn } from "./team/team-edits.js";
import { suspectWarnings } from "./team/warnings.js";

/** A longer list would not fit a chat message. */
const LISTED = 20;

const schema = z.object({ person: personIdSchema.optional(), period: periodSchema.optional() });
type Args = z.infer<typeof schema>;

const suspectSchema = z.object({
  kind: z.string(),
  person: z.string(),
  periods: z.array(z.string()),
  resource: z.string().nullable(),
  leftOut: z.boolean(),
});
const output = z.union([z.object({ suspects: z.array(suspectSchema) }), z.object({ rows: z.array(rowDataSchema) })]);
type Data = z.infer<typeof output>;

function changes({ person, period }: Args): boolean {
  return person !== undefined || period !== undefined;
}

function format({ person, period }: Args, context: Context): string {
  return ["trust", person && asTyped(context.person(person).name), period].filter(Boolean).join(" ");
}

function read(sentence: Sentence): Args {
  const named = sentence.take("^<person>")?.people[0];
  const period = sentence.take("in|for? <period>")?.periods[0];
  return { person: (named ?? readPerson(sentence))?.id, period };
}

function listSuspects({ overview: { suspects }, team }: Context): Result<Data> {
  const count = new Set(suspects.flatMap(({ rows }) => rows)).size;
  const data = suspects.map(({ kind, person, rows, resource, leftOut }) => ({
    kind,
    person: person.name,
    periods: rows.map(({ period }) => period),
    resource: resource?.name ?? null,
    leftOut,
  }));
  return {
    data: { suspects: data },
    blocks: [
      headline(count > 0 ? `${counted(count, "row")} to check` : "No row looks mistyped, partial or like leave"),
      ...list(suspectWarnings(suspects, team, LISTED)),
    ],
  };
}

/** A run of zeros is trusted whole. A period alone says that it is complete, and nothing about a slip within it. */
function rowsMeant(suspects: Suspect[], { person, period }: Args): Set<Row> {
  const named = suspects.filter(
    (suspect) =>
      (person ?? suspect.person.id) === suspect.person.id &&
      suspect.rows.some((row) => (period ?? row.period) === row.period),
  );
  const partial = named.filter(({ kind }) => kind === "partial");
  if (person !== undefined || partial.length === 0) return new Set(named.flatMap(({ rows }) => rows));
  const doubted = new Set(named.flatMap(({ kind, rows }) => (kind === "partial" ? [] : rows)));
  return new Set(partial.flatMap(({ rows }) => rows).filter((row) => !doubted.has(row)));
}

function withTrust(team: Team, args: Args, now: Date): { team: Team; people: number[]; rows: Row[] } {
  const meant = rowsMeant(overviewOf(team, now).suspects, args);
  if (meant.size === 0)
    throw new AllotError("not_found", "Nothing there is in doubt, so it counts already. To see what is, type: trust");
  const rows = team.rows.map((row) => (meant.has(row) ? { ...row, trusted: true } : row));
  return { team: { ...team, rows }, people: [...new Set([...meant].map(({ person }) => person))], rows: [...meant] };
}

async function run(args: Args, context: Context): Promise<Result<Data>> {
  if (!changes(args)) return listSuspects(context);
  const { rows } = await storeEdit("trusted rows that were in doubt", context, (own) =>
    withTrust(own, args, context.services.now()),
  );
  const { team } = context;
  const whose = args.person === undefined ? "" : ` of ${personIn(team, args.person).name}`;
  return {
    data: { rows: rows.map((row) => rowData(row, personIn(team, row.person).name, team)) },
    blocks: [
      headline(`${counted(rows.length, "row")}${whose} now ${rows.length > 1 ? "count" : "counts"} as recorded`),
      ...note("A row is checked again if its figures change. To reverse this, type: undo"),
    ],
  };
}

export const trust = defineCommand({
  name: "trust",
  access: "manager",
  writes: true,
  help: {
    summary: "Count rows that look mistyped, partial or like leave",
    examples: ({ person, period }) => [
      ["trust", "list the rows in doubt"],
      [`trust ${person} ${period}`, "that figure, or that run of zeros, is right"],
      [`trust ${period}`, "that period is complete"],
    ],
  },
  schema,
  output,
  read,
  format,
  changes,
  confirm: ({ person, period }, context) => ({
    question: `Count ${person ? `${context.person(person).name}'s` : "the"} figures${period ? ` for ${period}` : ""} as they were recorded?`,
  }),
  scope: ({ person }, context) => ({ people: person === undefined ? [] : [context.person(person)] }),
  run,
});
