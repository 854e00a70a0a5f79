import { type ImportContext, onSheet } from "../context.js";
import type { Account } from "../ledger.js";
import type { Kind } from "../mapping/mapping.js";
import type { Reading } from "../merge/reading.js";
import { badFile } from "../table.js";
import { Collection, type MappedSheet } from "./collection.js";
import { collectLists } from "./lists.js";
import { rollUp } from "./roll-up.js";
import { collectRosters } from "./roster.js";
import { collectTable } from "./table-rows.js";

export type Applied = { read: Omit<Reading, "warnings">; account: Account };

/** Turns each table into rows by its mapping. It looks at no title, and changes none of its arguments but the notes. */
export function applyMappings(sheets: MappedSheet[], context: ImportContext): Applied {
  const into = new Collection(context);
  const ofKind = (...kinds: Kind[]): MappedSheet[] => sheets.filter(({ mapping }) => kinds.includes(mapping.kind));
  for (const sheet of ofKind("table")) onSheet(sheet.context, () => collectTable(sheet, into));
  if (ofKind("events", "papers").length > 0) collectLists(ofKind("events", "papers"), into);
  if (ofKind("roster").length > 0) collectRosters(ofKind("roster"), into);
  const written = into.rows.finish();
  const rows = into.rollsUp && into.grain ? rollUp(written, into, into.grain) : written;
  const { people } = into.people;
  if (people.length === 0) throw badFile("The file has no row with a person, a period and a figure.");
  const { length: empty } = rows.filter(
    (row) => !row.away && !row.amounts[0] && (row.output ?? row.target) === undefined,
  );
  if (empty > 0)
    context.warnings.add(`${empty} of the ${rows.length} rows have no figures. Those count as unknown, not as zero.`);
  const account: Account = { counted: 0, passedOver: {} };
  for (const { context: own } of sheets) own.ledger.close(account, own.warnings);
  const { grain, resources: resourceFacts, facts } = into;
  return { read: { ...facts, grain, resources: [...resourceFacts.keys()], resourceFacts, people, rows }, account };
}
