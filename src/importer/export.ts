import { z } from "zod";
import { nameKey, nameSchema } from "../team/names.js";
import { overviewOf } from "../team/overview.js";
import { comparePeriods } from "../team/period.js";
import type { Row } from "../team/row.js";
import { type Person, resourceSchema, type Team } from "../team/team.js";
import { currencySchema } from "../team/values.js";
import { isNumber, isUnknown } from "./cells/numbers.js";
import { guard, isFormula, isNameless, isRemark, isUnassigned, mentionsTotal } from "./cells/text-cells.js";
import { bareTitle, isNeverResource, isTitled } from "./mapping/titles.js";
import { badFile, cellAt, type Line, lookUp, type Table } from "./table.js";

const KEYS = ["person", "period", "output"];
// Columns of their own, so that scripts still find `output` and each resource under its plain title.
const NOTES_TITLE = "allot:names";
/** Each has a column such as allot:away, if any row has it. */
const FLAGS = ["partial", "away"] as const;

type Flags = Pick<Row, (typeof FLAGS)[number]>;

const notesSchema = z.object({
  output: nameSchema.optional(),
  currency: currencySchema.optional(),
  resources: z
    .array(resourceSchema.pick({ name: true, label: true, aliases: true, currency: true }).partial({ aliases: true }))
    .optional(),
});
export type ExportNotes = z.infer<typeof notesSchema>;

/** What the team calls its output and resources, as JSON; nothing if the titles say it all. */
function exportNotes({ settings, resources }: Team): string | undefined {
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
export function exportColumns({ columns, lines }: Table): { notes?: ExportNotes; flagsOf(line: Line): Flags } {
  const names = lookUp(columns, NOTES_TITLE);
  const noted = names && lines.find((line) => cellAt(line, names) !== "");
  const flags = FLAGS.map((flag) => ({ flag, column: lookUp(columns, `allot:${flag}`) })).filter((one) => one.column);
  return {
    notes: noted && readNotes(String(cellAt(noted, names)), noted.number),
    flagsOf: (line) => Object.fromEntries(flags.map(({ flag, column }) => [flag, cellAt(line, column) !== ""])),
  };
}

type CsvField = string | number | null | { digits: string };

function toField(field: CsvField): string {
  if (typeof field === "object") return field?.digits ?? "";
  if (typeof field === "number") return String(field);
  const text = isFormula(field) ? `'${field}` : field;
  return /[",;|`\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay numbers. */
export function toCsv(rows: CsvField[][]): string {
  return rows.map((row) => `${row.map(toField).join(",")}\n`).join("");
}

/** The plain name where an import would take that for this resource, and `resource:NAME` where it might not. */
function resourceTitle(name: string, isFilled: boolean): string {
  const isPlain = /^[\p{L} ]+$/u.test(name) && bareTitle(name) === name && !isNeverResource(name);
  return isFilled && isPlain && !isTitled(name, "output", "person", "trait", "attribute") ? name : `resource:${name}`;
}

function nameField(name: string, hasRows: boolean): string {
  return guard(name, mentionsTotal(name) || isNameless(name) || isUnassigned(name) || (!hasRows && isRemark(name)));
}

/** A fourth decimal shows that the point in 1.234 parts no thousands. */
function figureField(figure: number | null = null): CsvField {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(figure)) ? { digits: `${figure}0` } : figure;
}

function textField(text: string | undefined): CsvField {
  return text === undefined ? null : guard(text, isUnknown(text));
}

function detailColumns(people: Person[]): { title: string; field(person: Person): CsvField }[] {
  const traits = new Map(people.flatMap((person) => person.traits.map(({ name }) => [nameKey(name), name] as const)));
  const facts = (["start", "left", "unit", "email"] as const).filter((fact) => people.some((person) => person[fact]));
  return [
    ...facts.map((fact) => ({ title: fact, field: (person: Person) => textField(person[fact]) })),
    ...[...traits].map(([key, name]) => ({
      title: `trait:${name}`,
      field: (person: Person) => {
        const value = person.traits.find((trait) => nameKey(trait.name) === key)?.value ?? null;
        return typeof value === "string" ? guard(value, isUnknown(value) || isNumber(value)) : figureField(value);
      },
    })),
  ];
}

/** CSV that imports as the same history. Someone with no rows yet gets a line without a period. */
export function exportHistory(team: Team, people?: ReadonlySet<number>): string {
  const chosen = team.people.filter(({ id }) => people?.has(id) ?? true);
  const rows = team.rows.filter(({ person }) => people?.has(person) ?? true);
  rows.sort((one, other) => comparePeriods(one.period, other.period) || one.person - other.person);
  const withRows = new Set(rows.map(({ person }) => person));
  const details = detailColumns(chosen);
  const fields = new Map(chosen.map((person) => [person.id, details.map(({ field }) => field(person))]));
  const names = new Map(chosen.map(({ id, name }) => [id, nameField(name, withRows.has(id))]));
  const flags = FLAGS.filter((flag) => rows.some((row) => row[flag]));
  const line = (person: number, row?: Row): CsvField[] => {
    const figures = [row?.output, ...team.resources.map(({ id }) => row?.amounts[id])].map((one) => figureField(one));
    const marks = flags.map((flag) => (row?.[flag] ? "yes" : null));
    return [names.get(person) ?? null, row?.period ?? null, ...figures, ...(fields.get(person) ?? []), ...marks];
  };
  const isFilled = (id: string | number): boolean => rows.some(({ amounts }) => id in amounts);
  const resources = team.resources.map(({ id, name }) => resourceTitle(name, isFilled(id)));
  const header = [...KEYS, ...resources, ...details.map(({ title }) => title), ...flags.map((flag) => `allot:${flag}`)];
  const hires = chosen.filter(({ id }) => !withRows.has(id));
  const lines = [...rows.map((row) => line(row.person, row)), ...hires.map(({ id }) => line(id))];
  const notes = exportNotes(team);
  if (!notes) return toCsv([header, ...lines]);
  return toCsv([[...header, NOTES_TITLE], ...lines.map((cells, at) => [...cells, at === 0 ? notes : null])]);
}

const EXAMPLE_ROWS = [
  ["Example A", "2024", 3, 1],
  ["Example A", "2025", 4, 2],
  ["Example B", "2025", 1, 0],
];

/** A file to fill in: the next period for everyone who is still there, or examples if there is nobody yet. */
export function templateFile(team: Team): string {
  const resources = team.resources.map(({ name }) => resourceTitle(name, true));
  const header = [...KEYS, ...(resources.length > 0 || team.people.length > 0 ? resources : ["budget"])];
  const { latest, next = null } = overviewOf(team);
  const withRows = new Set(team.rows.map(({ person }) => person));
  const current = new Set(team.rows.filter(({ period }) => period === latest).map(({ person }) => person));
  const present = team.people.filter(({ id, left }) => !left && (current.has(id) || !withRows.has(id)));
  const rows: CsvField[][] =
    team.people.length === 0 ? EXAMPLE_ROWS : present.map(({ name }) => [nameField(name, true), next]);
  return toCsv([header, ...rows.map((row) => header.map((_, at) => row[at] ?? null))]);
}
