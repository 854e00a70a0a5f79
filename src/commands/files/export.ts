import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import { exportHistory } from "../../importer/export.js";
import { readPerson } from "../../language/exact/clauses.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import { personIdSchema } from "../../team/values.js";
import { csvFile } from "../csv-file.js";

export const exportCommand = defineCommand({
  name: "export",
  aliases: ["download"],
  access: "member",
  help: {
    summary: "The history as a CSV file that can be imported again",
    examples: () => [["export", "all that you may see"]],
  },
  schema: z.object({ person: personIdSchema.optional() }),
  output: z.object({ rows: z.number(), csv: z.string() }),
  format: ({ person }, context) => (person === undefined ? "export" : `export ${asTyped(context.person(person).name)}`),
  read: (sentence) => {
    sentence.ignore("as csv history data everything all");
    return { person: readPerson(sentence)?.id };
  },
  scope: ({ person }, context) => ({ people: person === undefined ? [] : [context.person(person)] }),
  run: ({ person }, context) => {
    const people = person === undefined ? context.people : [context.person(person)];
    const csv = exportHistory(context.team, new Set(people.map(({ id }) => id)));
    const rows = people.reduce((count, one) => count + context.overview.rowsOf(one).length, 0);
    return {
      data: { rows, csv },
      blocks: [
        headline(
          `The history of ${people.length === 1 ? people[0].name : counted(people.length, "person", "people")}: ${counted(rows, "row")}`,
        ),
      ],
      file: csvFile("history", csv),
    };
  },
});
