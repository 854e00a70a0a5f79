import type { SheetContext } from "../context.js";
import { withoutOutline } from "../layout/groups.js";
import { toTable } from "../layout/header.js";
import { badFile, type Sheet, type Table } from "../table.js";
import { mapEvents } from "./events.js";
import { mapTable } from "./finished-table.js";
import { kindOf } from "./kind.js";
import { toLong } from "./long-table.js";
import type { Mapping } from "./mapping.js";
import { mapPapers } from "./papers.js";
import { mapRoster } from "./roster.js";
import { Scorer } from "./scorer.js";
import { describe, menusOf } from "./spelling.js";
import { answeredConditions } from "./where.js";

const CAPTION_LINES = 5;
const PROPOSERS = { table: mapTable, events: mapEvents, papers: mapPapers, roster: mapRoster };

export interface MappedTable {
  table: Table;
  mapping: Mapping;
}

/** Finds a sheet's table, and proposes its mapping from titles, contents and the user's words. */
export function propose(sheet: Sheet, fileName: string, context: SheetContext): MappedTable {
  const found = withoutOutline(toTable(sheet, context), context.ledger);
  const first = new Scorer(found, context);
  const kind = kindOf(first, context);
  if (kind === "table" && !/^all$/i.test(context.answers.people ?? "all"))
    throw badFile("`people=` is for lists of papers, events or students. To keep some rows of a table, use `where=`.");
  const above = sheet.lines.slice(0, CAPTION_LINES).filter(({ number }) => number < found.headerRow);
  const captions = { above: above.flatMap(({ cells }) => cells.map(String)), file: fileName.replace(/^.*[\\/]/, "") };
  const table = kind === "table" ? toLong(first, captions, context) : found;
  const scorer = table === found || table === first.table ? first : new Scorer(table, context);
  const proposal = PROPOSERS[kind](scorer, context);
  const where = proposal.where ?? answeredConditions(scorer.table, context);
  const mapping = { kind, resources: [], traits: [], ...proposal, where, options: context.answers };
  for (const sentence of describe(mapping, scorer)) context.reading.add(sentence);
  // Sheets may differ in their columns, so no one choice of column describes several.
  const menus = menusOf(mapping, scorer, context).filter(({ key }) => context.isOnlySheet || key === "as");
  for (const offer of menus) context.menus.set(offer.key, offer);
  return { table: scorer.table, mapping };
}
