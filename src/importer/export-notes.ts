import { z } from "zod";
import { nameSchema } from "../team/names.js";
import type { Row } from "../team/row.js";
import { resourceSchema, type Team } from "../team/team.js";
import { currencySchema } from "../team/values.js";
import { badFile, cellAt, type Line, lookUp, type Table } from "./table.js";

// Columns of their own, so that scripts still find `output` and each resource under its plain title.
export const NOTES_TITLE = "allot:names";
/** Each has a column such as allot:away, if any row has it. */
export const FLAGS = ["partial", "away"] as const;

const notesSchema = z.object({
  output: nameSchema.optional(),
  currency: currencySchema.optional(),
  resources: z
    .array(resourceSchema.pick({ name: true, label: true, aliases: true, currency: true }).partial({ aliases: true }))
    .optional(),
});
export type ExportNotes = z.infer<typeof notesSchema>;

/** What the team calls its output and resources, as JSON; nothing if the titles say it all. */
export function exportNotes({ settings, resources }: Team): string | undefined {
  const named = resources
    .filter(({ label, aliases, currency }) => label || currency || aliases.length > 0)
    .map(({ name, label, aliases, currency }) => ({ name, label, currency, ...(aliases.length > 0 && { aliases }) }));
  const notes: ExportNotes = {
    ...(settings.output !== "output" && { output: settings.output }),
    ...(settings.currency && { currency: settings.currency }),
    ...(named.length > 0 && { resources: named }),
  };
  return Object.keys(notes).length > 0 ? JSON.stringify(notes) : undefined;
}

function readNotes(text: string, row: number): ExportNotes {
  try {
    return notesSchema.parse(JSON.parse(text));
  } catch {
    throw badFile(`Row ${row} has a damaged cell under "${NOTES_TITLE}". Empty it, or export the file again.`);
  }
}

/** Reads the columns that only an export has. */
export function exportColumns({ columns, lines }: Table): {
  notes?: ExportNotes;
  flagsOf(line: Line): Pick<Row, "partial" | "away">;
} {
  const names = lookUp(columns, NOTES_TITLE);
  const noted = names && lines.find((line) => cellAt(line, names) !== "");
  const flags = FLAGS.map((flag) => ({ flag, column: lookUp(columns, `allot:${flag}`) })).filter(
    ({ column }) => column,
  );
  return {
    notes: noted && readNotes(String(cellAt(noted, names)), noted.number),
    flagsOf: (line) => Object.fromEntries(flags.map(({ flag, column }) => [flag, cellAt(line, column) !== ""])),
  };
}
