import { memoise } from "../../memoise.js";
import { answer } from "../answers.js";
import { type ImportContext, onSheet } from "../context.js";
import type { Part, ReadPerson } from "../merge/reading.js";
import { withFullestNames } from "../names/authors.js";
import { choosePeople, countNames, rememberSpellings } from "../names/choose-people.js";
import { answerFor, badFile, cellAt, listOf, nameOf, quote, rowList, wordFor } from "../table.js";
import { type Collection, joinCovers, type MappedSheet, readMeasures } from "./collection.js";
import { readDetails } from "./details.js";
import { type Entry, readEntries, type Seen } from "./entries.js";
import { warnOfNamesakes } from "./people.js";
import { firstRows } from "./read-periods.js";
import { type EventLog, tallyEvents } from "./tally.js";
import { daysOf } from "./timeline.js";

/** Where one author is on this share of at least so many papers, the list is that author's own. */
const OWN_LIST = { share: 0.9, papers: 5 };

/** The parts to add to. Without an addition, they only show that the person was there. */
function partsAt({ byPerson }: EventLog, person: ReadPerson, period: string): Part[] {
  const periods = byPerson.get(person) ?? new Map<string, Part[]>();
  const parts = periods.get(period) ?? [];
  byPerson.set(person, periods.set(period, parts));
  return parts;
}

function checkCounted(entries: Entry[], { mapping, context }: MappedSheet): void {
  const { id } = mapping.others;
  if (!id || !entries.some(({ place }) => place > 1)) return;
  const first = firstRows(entries, id);
  const again = entries.flatMap((entry) =>
    (first.get(cellAt(entry, id)) ?? entry.number) < entry.number ? entry.number : [],
  );
  if (again.length > 0) context.warnings.add(`${nameOf(id)} comes up again in ${rowList(again)}. Each row counts.`);
}

/** Amounts in several currencies have no sum. Someone who names the column may know that it is converted. */
function checkSummed(entries: Entry[], blanks: number, { table, mapping, context }: MappedSheet): void {
  const { output, others, options } = mapping;
  if (typeof output !== "object") return;
  const empty = `${nameOf(output)} is empty in ${blanks} of the ${entries.length} rows that count`;
  if (blanks === entries.length) throw badFile(`${empty}. Add ${answer("output", "count")} to count the rows.`);
  if (blanks > 0) context.warnings.add(`${empty}. Those add nothing.`);
  const currencies = [...firstRows(entries, others.currency).keys()];
  if (!others.currency || currencies.length < 2 || /\b(usd|eur|gbp|converted|currency)\b/i.test(output.title)) return;
  const one = answer("where", `${wordFor(others.currency, table.columns)}=${currencies[0]}`);
  const fault = `${nameOf(output)} mixes ${listOf(currencies.map(quote))}. Convert it to one currency, or add ${one}.`;
  if (!options.output)
    throw badFile(`${fault} If it is converted already, add ${answerFor("output", output, table.columns)}.`);
  context.warnings.add(fault);
}

function logEntries(counted: Entry[], sheet: MappedSheet, log: EventLog, into: Collection): void {
  const { context } = sheet;
  const entries = context.ledger.sift(counted, ({ names }) => names.length === 0 && "others");
  const { covers, outputs, amountsAt } = readMeasures(entries, sheet, into);
  if (outputs) checkSummed(entries, outputs.filter((figure) => figure === null).length, sheet);
  else checkCounted(entries, sheet);
  warnOfNamesakes(entries, sheet);
  log.covers = joinCovers(log.covers, covers);
  const details = readDetails(entries, sheet, into);
  const dayOf = memoise((period: string) => daysOf(period).first);
  const empty: number[] = [];
  for (const [at, entry] of entries.entries()) {
    const { key, period } = entry;
    const output = outputs ? (outputs[at] ?? 0) : covers.output ? 1 : null;
    const part = { key, first: dayOf(period), last: dayOf(period), output, amounts: amountsAt(at) };
    if (output === null && part.amounts.length === 0) empty.push(entry.number);
    for (const name of entry.names) {
      const person = into.people.personFor(name, undefined, entry.number);
      details.note(person, entry, period);
      partsAt(log, person, period).push(part);
    }
  }
  if (empty.length > 0) context.warnings.add(`There is no figure in ${rowList(empty)}. That adds nothing.`);
}

/** Every dated line shows what the file covers, and a lost deal shows that its owner was on the team. */
function logPresence(all: Entry[], log: EventLog, { people, context }: Collection): void {
  const idle = new Set<string>();
  for (const { period, number, names } of all.filter((entry) => entry.period !== "")) {
    if (!log.periods.has(period)) log.periods.set(period, number);
    for (const name of names) {
      if (people.has(name)) partsAt(log, people.personFor(name, undefined, number), period);
      else idle.add(name);
    }
  }
  if (idle.size > 0 && !context.answers.where)
    context.reading.add(`No row counts for ${listOf([...idle].map(quote))}.`);
}

/** One person's list shows their colleagues only as co-authors, so it says nothing of those who are not in it. */
function isOwnList(entries: Entry[], { warnings }: ImportContext): boolean {
  const [[owner, papers], ...others] = [...countNames(entries)].sort((one, other) => other[1] - one[1]);
  if (others.length === 0 || papers < Math.max(OWN_LIST.papers, OWN_LIST.share * entries.length)) return false;
  const doubt = "If this is their own list, it has only part of the others' work";
  const advice = `import their lists too, or add ${answer("people", owner)}. No figure stored for the others is lowered.`;
  warnings.add(`${owner} is on ${papers} of the ${entries.length} papers. ${doubt}: ${advice}`);
  return true;
}

function rename(entries: Entry[], nameFor: (spelling: string) => string | undefined): void {
  for (const entry of entries) entry.names = [...new Set(entry.names.flatMap((name) => nameFor(name) ?? []))];
}

/** Reads lists of events or papers. Who is who is settled once, for all the sheets. */
export function collectLists(sheets: MappedSheet[], into: Collection): void {
  const { context } = into;
  const seen: Seen = new Map();
  const lists = sheets.map((sheet) => onSheet(sheet.context, () => readEntries(sheet, seen)));
  const [all, counted] = [lists.flatMap((list) => list.all), lists.flatMap((list) => list.counted)];
  const arePapers = sheets.some(({ mapping }) => mapping.kind === "papers");
  if (arePapers) rename(all, withFullestNames(all.flatMap(({ names }) => names)));
  const isShared = arePapers || context.answers.people !== undefined;
  const kept = isShared ? choosePeople(countNames(counted), arePapers ? "team" : "all", context) : undefined;
  if (kept) rename(all, (name) => kept.get(name));
  const log: EventLog = { byPerson: new Map(), periods: new Map(), covers: { output: false, resources: [] } };
  for (const [at, sheet] of sheets.entries())
    onSheet(sheet.context, () => logEntries(lists[at].counted, sheet, log, into));
  logPresence(all, log, into);
  if (kept) rememberSpellings(kept, into.people, context);
  const days = tallyEvents(log, arePapers && isOwnList(counted, context), into);
  into.facts.events = { ...days, keys: new Set(all.map(({ key }) => key)), isShared };
}
