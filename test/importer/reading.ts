import { strToU8, zipSync } from "fflate";
import type { AllotError } from "../../src/errors.js";
import { mergeHistory, readHistory } from "../../src/importer/import.js";
import { emptyTeam, type Team, teamSchema } from "../../src/team/team.js";

export type Content = string | Uint8Array;

export async function load(content: Content, answers: Record<string, string> = {}, team = emptyTeam()) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const sheet = await readHistory({ name: "pasted table", bytes }, answers, team);
  const merged = mergeHistory(team, sheet);
  teamSchema.parse(merged.team);
  return { ...merged, reading: sheet.reading };
}

/** Each row as `Alice 2019 3 phd=1`, with `?` for an unknown output. */
export function rowsOf({ people, resources, rows }: Team): string[] {
  const lines = rows.map(({ person, period, output, amounts }) => {
    const held = resources.filter(({ id }) => id in amounts).map(({ id, name }) => `${name}=${amounts[id]}`);
    return [people.find(({ id }) => id === person)?.name, period, output ?? "?", ...held.sort()].join(" ");
  });
  return lines.sort();
}

export async function rowsIn(...given: Parameters<typeof load>): Promise<string[]> {
  return rowsOf((await load(...given)).team);
}

export async function refusal(...given: Parameters<typeof load>): Promise<AllotError> {
  return load(...given).then(
    ({ team }) => Promise.reject(new Error(`Read as ${rowsOf(team).join("; ")}`)),
    (error) => error,
  );
}

type Value = string | number | { serial: number } | null;

function cellXml(value: Value, place: string): string {
  if (value === null) return "";
  if (typeof value === "string") return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  return typeof value === "number"
    ? `<c r="${place}"><v>${value}</v></c>`
    : `<c r="${place}" s="1"><v>${value.serial}</v></c>`;
}

function rowsXml(rows: Value[][]): string {
  const cells = (row: Value[], number: number) =>
    row.map((value, at) => cellXml(value, `${String.fromCharCode(65 + at)}${number}`)).join("");
  return rows.map((row, at) => `<row r="${at + 1}">${cells(row, at + 1)}</row>`).join("");
}

/** A sheet is its rows, or their XML. `{ serial }` is a cell formatted as a date. */
export function workbook(sheets: Record<string, Value[][] | string>, otherParts = {}): Uint8Array {
  const entries = Object.entries(sheets);
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const list = entries.map(([name], at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`);
  const links = entries.map(
    (_, at) => `<Relationship Id="s${at}" Type="${relations}/worksheet" Target="worksheets/s${at}.xml"/>`,
  );
  const parts = [
    ...Object.entries<string>(otherParts),
    ["xl/workbook.xml", `<workbook xmlns:r="${relations}"><sheets>${list.join("")}</sheets></workbook>`],
    [
      "xl/_rels/workbook.xml.rels",
      `<Relationships>${links.join("")}<Relationship Id="t" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    ],
    ["xl/styles.xml", '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>'],
    ...entries.map(([, rows], at) => [
      `xl/worksheets/s${at}.xml`,
      `<worksheet><sheetData>${typeof rows === "string" ? rows : rowsXml(rows)}</sheetData></worksheet>`,
    ]),
  ];
  return zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)])), { level: 1 });
}
