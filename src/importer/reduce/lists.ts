import { memoise } from "../../memoise.js";
import { answer } from "../answers.js";
import { type ImportContext, onSheet } from "../context.js";
import type { Part, ReadPerson } from "../merge/reading.js";
import { withFullestNames } from "../names/authors.js";
import { choosePeople, countNames, rememberSpellings } from "../names/choose-people.js";
import { badFile, type Line, listOf, nameOf, quote } from "../table.js";
import type { Collection, MappedSheet } from "./collection.js";
import { readDetails } from "./details.js";
import { type Entries, Keys } from "./entries.js";
import { eventEntries } from "./events.js";
import { paperEntries } from "./papers.js";
import { readFigures } from "./read-figures.js";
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

function logEntries(
  { table, mapping, context, lines: all, dates, keys, namesOn }: Entries,
  log: EventLog,
  into: Collection,
): void {
  const { people, facts } = into;
  const lines = context.ledger.sift(all, (line) => namesOn(line).length === 0 && "others");
  context.ledger.count(lines);
  const summed = typeof mapping.output === "object" ? mapping.output : undefined;
  const read = readFigures(
    lines,
    [summed ?? [], mapping.resources.map(({ column }) => column)].flat(),
    table.separator,
    context,
  );
  const outputs = summed && read.get(summed);
  const resources = mapping.resources.map(({ column, name }) => {
    const { figures = [], currency } = read.get(column) ?? {};
    return { figures, name: into.addResource(name, { currency }) };
  });
  for (const { name } of resources) log.resources.add(name);
  log.hasOutput ||= mapping.output !== undefined;
  facts.outputName ??= mapping.outputName;
  facts.currency ??= outputs?.currency;
  const details = readDetails({ lines, mapping, separator: table.separator, grain: into.grain }, people, context);
  const dayOf = memoise((period: string) => daysOf(period).first);
  const none: Part["amounts"] = [];
  for (const [at, line] of lines.entries()) {
    const period = dates.get(line) ?? "";
    const amounts = resources.flatMap(({ name, figures }): Part["amounts"] =>
      figures[at] === null ? [] : [[name, figures[at]]],
    );
    const output = mapping.output ? (outputs ? (outputs.figures[at] ?? 0) : 1) : null;
    const part = {
      key: keys.get(line),
      first: dayOf(period),
      last: dayOf(period),
      output,
      amounts: amounts.length > 0 ? amounts : none,
    };
    for (const name of namesOn(line)) {
      const person = people.personFor(name, undefined, line.number);
      details.note(person, line, period);
      partsAt(log, person, period).push(part);
    }
  }
  const blanks = outputs?.figures.filter((figure) => figure === null).length ?? 0;
  if (!summed || blanks === 0) return;
  if (blanks === lines.length)
    throw badFile(
      `${nameOf(summed)} is empty in every row that counts. Add ${answer("output", "count")} to count the rows.`,
    );
  context.warnings.add(
    `${nameOf(summed)} is empty in ${blanks} of the ${lines.length} rows that count. Those add nothing.`,
  );
}

/** Every dated line shows what the file covers, and a lost deal shows that its owner was on the team. */
function logPresence(lists: Entries[], log: EventLog, into: Collection, { answers, reading }: ImportContext): void {
  const counted = new Set(lists.flatMap(({ lines, namesOn }) => lines.flatMap(namesOn)));
  const idle = new Set<string>();
  for (const { dates, namesOn } of lists) {
    for (const [line, period] of dates) {
      if (!log.periods.has(period)) log.periods.set(period, line.number);
      for (const name of namesOn(line)) {
        if (counted.has(name)) partsAt(log, into.people.personFor(name, undefined, line.number), period);
        else idle.add(name);
      }
    }
  }
  if (idle.size > 0 && !answers.where) reading.add(`No row counts for ${listOf([...idle].map(quote))}.`);
}

/** One person's list shows their colleagues only as co-authors, so it says nothing of those who are not in it. */
function isOwnList(lists: string[][], { warnings }: ImportContext): boolean {
  const [[owner, papers], ...others] = [...countNames(lists)].sort((one, other) => other[1] - one[1]);
  if (others.length === 0 || papers < Math.max(OWN_LIST.papers, OWN_LIST.share * lists.length)) return false;
  warnings.add(
    `${owner} is on ${papers} of the ${lists.length} papers. If this is their own list, it has only part of the others' work: ` +
      `import their lists too, or add ${answer("people", owner)}. No figure stored for the others is lowered.`,
  );
  return true;
}

function namesIn(lists: Entries[]): string[][] {
  return lists.flatMap(({ lines, namesOn }) => lines.map(namesOn));
}

function renamed(lists: Entries[], nameFor: (spelling: string) => string | undefined): Entries[] {
  const rename = (names: string[]): string[] => [...new Set(names.flatMap((name) => nameFor(name) ?? []))];
  return lists.map((list) => ({ ...list, namesOn: memoise((line: Line) => rename(list.namesOn(line))) }));
}

/** Reads lists of events or papers. Who is who is settled once, for all the sheets. */
export function collectLists(sheets: MappedSheet[], into: Collection, context: ImportContext): void {
  const keys = new Keys();
  const arePapers = sheets.some(({ mapping }) => mapping.kind === "papers");
  let lists = sheets.map((sheet) => {
    const read = sheet.mapping.kind === "papers" ? paperEntries : eventEntries;
    return {
      ...onSheet(sheet.table, sheet.context, (own) => read({ ...sheet, context: own }, keys)),
      context: sheet.context,
    };
  });
  if (arePapers) lists = renamed(lists, withFullestNames(namesIn(lists)));
  const isShared = arePapers || context.answers.people !== undefined;
  const kept = isShared ? choosePeople(countNames(namesIn(lists)), arePapers ? "team" : "all", context) : undefined;
  if (kept) lists = renamed(lists, (name) => kept.get(name));
  const log: EventLog = { byPerson: new Map(), periods: new Map(), resources: new Set(), hasOutput: false };
  for (const list of lists)
    onSheet(list.table, list.context, (own) => logEntries({ ...list, context: own }, log, into));
  logPresence(lists, log, into, context);
  if (kept) rememberSpellings(kept, into.people, context);
  const days = tallyEvents(log, arePapers && isOwnList(namesIn(lists), context), into, context);
  into.facts.events = { ...days, keys: keys.all, isShared };
}
