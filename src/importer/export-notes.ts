import { z } from "zod";
import { nameSchema } from "../team/names.js";
import { resourceSchema, type Team } from "../team/team.js";
import { currencySchema } from "../team/values.js";
import { badFile, cellAt, type Line, type LongTable } from "./table.js";

// Columns of their own, so that scripts still find `output` and each resource under its plain title.
export const NOTES_TITLE = "allot:names";
export const PARTIAL_TITLE = "allot:partial";

const notesSchema = z.object({
  output: nameSchema.optional(),
  currency: currencySchema.optional(),
  resources: z
    .array(resourceSchema.pick({ name: true, label: true, aliases: true, currency: true }).partial({ aliases: true }))
    .optional(),
});
type Notes = z.infer<typeof notesSchema>;

/** What the team calls its output and resources, as JSON; nothing if the titles say it all. */
export function exportNotes({ settings, resources }: Team): string | undefined {
  const named = resources
    .filter(({ label, aliases, currency }) => label || currency || aliases.length > 0)
    .map(({ name, label, aliases, currency }) => ({ name, label, currency, ...(aliases.length > 0 && { aliases }) }));
  const notes: Notes = {
    ...(settings.output !== "output" && { output: settings.output }),
    ...(settings.currency && { currency: settings.currency }),
    ...(named.length > 0 && { resources: named }),
  };
  return Object.keys(notes).length > 0 ? JSON.stringify(notes) : undefined;
}

function readNotes(text: string, row: number): Notes {
  try {
    return notesSchema.parse(JSON.parse(text));
  } catch {
    throw badFile(`Row ${row} has a damaged cell under "${NOTES_TITLE}". Empty it, or export the file again.`);
  }
}

/** Takes the columns that only an export has off a table. */
export function takeExportNotes(table: LongTable): { table: LongTable; notes?: Notes; isPartial(line: Line): boolean } {
  const [names, partial] = [NOTES_TITLE, PARTIAL_TITLE].map((wanted) =>
    table.columns.find(({ title }) => title === wanted),
  );
  const noted = names && table.lines.find((line) => cellAt(line, names) !== "");
  return {
    table: { ...table, columns: table.columns.filter((column) => column !== names && column !== partial) },
    notes: noted && readNotes(String(cellAt(noted, names)), noted.number),
    isPartial: (line) => cellAt(line, partial) !== "",
  };
}
