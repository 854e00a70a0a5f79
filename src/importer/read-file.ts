import { AllotError } from "../errors.js";
import { type Answers, parseAnswers, type Words } from "./answers.js";
import { menu } from "./choices.js";
import { type HistoryFile, readGrids } from "./formats/grids.js";
import { withoutOutline } from "./layout/groups.js";
import { findHeader, toTable } from "./layout/header.js";
import { kindOf } from "./layout/kind.js";
import { splitTitle } from "./layout/period-titles.js";
import { toLong } from "./layout/reshape.js";
import { chooseSheets, sheetNames } from "./layout/sheets.js";
import type { ParsedHistory, ParsedRow } from "./parsed-history.js";
import { collectTable } from "./reduce/collect.js";
import { Collection } from "./reduce/collection.js";
import { collectEvents } from "./reduce/events.js";
import { collectPapers } from "./reduce/papers.js";
import { rollUp } from "./reduce/roll-up.js";
import { collectRoster } from "./reduce/roster.js";
import { tallyEvents } from "./reduce/tally.js";
import { badFile, type DataTable, type Grid, type ImportContext, quote } from "./table.js";

const KINDS = [
  { value: "table", label: "A person and period" },
  { value: "events", label: "A ticket, deal or call" },
  { value: "papers", label: "A paper" },
  { value: "roster", label: "A student or employee" },
];
const CAPTION_LINES = 5;

/** Earlier answers for a file with these titles. */
export type Recall = (header: string[]) => Words;

function headerOf(grid: Grid, context: ImportContext): string[] {
  const { at, score } = findHeader(grid, { ...context, answers: {} });
  return score === 0 ? [] : grid.lines[at].cells.filter((cell) => cell !== "" && !splitTitle(cell)).map(String);
}

async function collect(
  table: DataTable,
  grid: Grid,
  { name, hasSiblings }: { name: string; hasSiblings: boolean },
  into: Collection,
  context: ImportContext,
): Promise<void> {
  const kind = kindOf(table, grid, context);
  context.menus.set("kind", menu("kind", [...KINDS.filter(({ value }) => value === kind), ...KINDS]));
  if (kind !== "table")
    return { events: collectEvents, papers: collectPapers, roster: collectRoster }[kind](table, grid, into, context);
  if (!/^all$/i.test(context.answers.people ?? "all"))
    throw badFile("`people=` is for lists of papers, events or students. To keep some rows of a table, use `where=`.");
  const above = grid.lines.slice(0, CAPTION_LINES).filter(({ number }) => number < table.headerRow);
  const others = [...above.flatMap(({ cells }) => cells.map(String)), name.replace(/^.*[\\/]/, "")];
  return collectTable(await toLong(table, { sheet: grid.sheet, others, hasSiblings }, context), grid, into, context);
}

function finalRows(collection: Collection, context: ImportContext): ParsedRow[] {
  if (collection.events.byPerson.size > 0) tallyEvents(collection, context);
  const written = collection.rows.finish();
  const rows =
    collection.rollsUp && collection.grain ? rollUp(written, collection, collection.grain, context) : written;
  if (collection.people.people.length === 0) throw badFile("The file has no row with a person, a period and a figure.");
  const empty = rows.filter(({ output, amounts }) => output === null && amounts.length === 0).length;
  if (empty > 0)
    context.warnings.add(`${empty} of the ${rows.length} rows have no figures. Those count as unknown, not as zero.`);
  return rows;
}

/** Sheets may differ in their columns, so no one choice of column describes several. */
function sharedMenus({ menus }: ImportContext, sheets: number): ParsedHistory["menus"] {
  const order: (keyof Answers)[] = [
    "kind",
    "person",
    "people",
    "period",
    "start",
    "end",
    "output",
    "as",
    "resources",
    "where",
    "every",
  ];
  return (sheets > 1 ? (["people", "as", "every"] as const) : order).flatMap((key) => menus.get(key) ?? []);
}

export async function readFile(
  file: HistoryFile,
  given: Words,
  context: ImportContext,
  recall: Recall,
): Promise<ParsedHistory> {
  const grids = (await readGrids(file, context)).filter(({ lines }) => lines.length > 0);
  if (grids.length === 0) throw badFile("The file is empty. Its first row should be like person,period,output.");
  const chosen = chooseSheets(grids, context);
  if (grids.length > 1) context.reading.add(`Read the sheet${chosen.length > 1 ? "s" : ""} ${sheetNames(chosen)}.`);
  const header = headerOf(chosen[0], context);
  const words = { ...recall(header), ...given };
  context.answers = parseAnswers(words);
  const collection = new Collection(context);
  let lines = 0;
  for (const grid of chosen) {
    const prefix = grids.length > 1 ? `Sheet ${quote(grid.sheet ?? "")}: ` : "";
    const own = { ...context, warnings: new Set<string>() };
    try {
      const table = withoutOutline(toTable(grid, chosen.length === 1, own));
      lines += table.lines.length;
      await collect(table, grid, { name: file.name, hasSiblings: chosen.length > 1 }, collection, own);
    } catch (error) {
      if (error instanceof AllotError) error.message = prefix + error.message;
      throw error;
    }
    for (const warning of own.warnings) context.warnings.add(prefix + warning);
  }
  const rows = finalRows(collection, context);
  const menus = sharedMenus(context, chosen.length);
  const settled = menus
    .map(({ key, options }) => [key, options[0].value])
    .filter(([key, value]) => key !== "where" || value !== "auto");
  const { grain, outputName, currency, resources, people, list } = collection;
  return {
    reading: [...context.reading],
    warnings: [...context.warnings],
    menus,
    answers: { ...Object.fromEntries(settled), ...words },
    header,
    lines,
    grain,
    outputName,
    currency,
    resources: [...resources.keys()],
    resourceFacts: resources,
    people: people.people,
    rows,
    list,
  };
}
