import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readPerson } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { withoutRow } from "../../team/ledger.js";
import { overviewOf } from "../../team/overview.js";
import { periodSchema } from "../../team/period.js";
import type { Row } from "../../team/row.js";
import type { Team } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { correctionWords } from "../plan/current/corrections.js";
import { storeEdit } from "./team/edit-team.js";
import { rowData, rowDataSchema, rowWords } from "./team/row-data.js";
import { rowOf } from "./team/rows.js";
import { personIn } from "./team/team-edits.js";

const schema = z.object({ person: personIdSchema, period: periodSchema });
type Args = z.infer<typeof schema>;

function read(sentence: Sentence): Args {
  const named = sentence.take("^<person>")?.people[0];
  const period = sentence.take("row? in|for? <period> row?")?.periods[0];
  const person = named ?? readPerson(sentence);
  if (person && period) return { person: person.id, period };
  throw new AllotError(
    "bad_value",
    "To delete one row, give the name and the period. If someone has left, type: person NAME leave",
  );
}

function rowMeant(team: Team, { person: id, period }: Args): Row {
  const person = personIn(team, id);
  const row = rowOf(overviewOf(team), person, period);
  if (row) return row;
  throw new AllotError(
    "not_found",
    `${person.name} has no row for ${period}. To see their rows, type: history ${asTyped(person.name)}`,
  );
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof rowDataSchema>>> {
  const { name } = context.person(args.person);
  const { row } = await storeEdit(`deleted a row for ${args.period}`, context, (team) => {
    const meant = rowMeant(team, args);
    return { team: withoutRow(team, meant), people: [args.person], row: meant };
  });
  return {
    data: rowData(row, name, context.team),
    blocks: [
      headline(`Deleted ${name}'s row for ${row.period}: ${rowWords(row, context.team)}`),
      ...paragraph(correctionWords([row], context)),
      ...note(
        row.period === context.overview.latest && "Plans cover only those with a row for the latest period.",
        "To reverse this, type: undo",
      ),
    ],
  };
}

export const deleteRow = defineCommand({
  name: "delete",
  access: "manager",
  writes: true,
  help: {
    summary: "Remove one person's row for one period",
    examples: ({ person, period }) => [
      [`record ${person} ${period} output 3`, "a row that was entered by mistake"],
      [`delete ${person} ${period}`, "removes it, and that period counts as unknown"],
    ],
  },
  schema,
  output: rowDataSchema,
  read,
  format: ({ person, period }, context) => `delete ${asTyped(context.person(person).name)} ${period}`,
  confirm: (args, context) => ({
    question: `Delete ${context.person(args.person).name}'s row for ${args.period}?`,
    blocks: paragraph(`It says: ${rowWords(rowMeant(context.team, args), context.team)}.`),
    yes: "Delete",
  }),
  scope: ({ person }, context) => ({ people: [context.person(person)] }),
  run,
});
