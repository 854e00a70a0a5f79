import { isDeepStrictEqual } from "node:util";
import { memoise } from "../../memoise.js";
import { type Days, figureIn, ledgerOf, OUTPUT, packLedger } from "../../team/ledger.js";
import type { Row } from "../../team/row.js";
import type { Person } from "../../team/team.js";
import { isCutOff, united } from "./days.js";
import { EventJoin } from "./event-join.js";
import { isSameFigure } from "./join-figure.js";
import { joinRow, type Meeting } from "./join-row.js";
import type { ReadRow } from "./reading.js";
import type { Merge } from "./under-way.js";

/** For each period that the file cuts, the days that it covers, then each set of days that its stored rows have there. */
type Coverage = Map<string, Days[][]>;

function isAmong(days: Days[], [_edge, ...earlier]: Days[][] = []): boolean {
  return earlier.some((other) => isDeepStrictEqual(other, days));
}

/** A deletion stands unless an imported table has another total for the row than the one that was deleted. */
function isDeleted(read: ReadRow, { name, deleted }: Person, { author, measures, tally }: Merge): boolean {
  const { period, output, covers } = read;
  const deletion = deleted?.find((one) => one.period === period);
  if (!deletion || author.overlap === "replace") return false;
  if (
    !author.isSource &&
    !read.parts &&
    covers.output &&
    !isSameFigure(deletion.output ?? undefined, output ?? undefined)
  )
    return false;
  tally.conflicts.push({
    name,
    period,
    measure: measures[0]?.name ?? "",
    stored: null,
    read: output,
    cause: "deleted",
  });
  return true;
}

/** Whether this file has a say in a row's being partial. The output decides that, or else the amounts. */
function decidesPartial(
  { old, ledger, read, period }: Meeting,
  keptIds: string[],
  coverage: Coverage,
  merge: Merge,
): boolean {
  // A file that completes a period does so for all of an earlier file's people, even those with no line in this one.
  if (!read) return old?.partial === true && isAmong(ledger.covered, coverage.get(period));
  const deciding = read.covers.output ? [OUTPUT] : merge.measures.map(({ id }) => id);
  if (keptIds.some((id) => deciding.includes(id))) return false;
  if (old?.partial) return read.covers.output || old.output === null;
  // A part of the period takes nothing from a row that was whole.
  return !read.parts || deciding.every((id) => figureIn(old, id) === undefined);
}

/** The stored row itself, if nothing differs. */
function rowAfter(meeting: Meeting, coverage: Coverage, merge: Merge, events: EventJoin | undefined): Row {
  const { person, old, period, read } = meeting;
  const { figures, keptIds } = joinRow(meeting, merge, events);
  let partial = old?.partial === true;
  if (decidesPartial(meeting, keptIds, coverage, merge)) {
    const [edge, days] = [merge.reading.edges?.get(period), united(coverage.get(period)?.flat() ?? [])];
    partial = (!read || read.partial === true) && (!edge || isCutOff(edge, days));
    meeting.ledger.covered = partial ? days : [];
  }
  const [ledger, away] = [packLedger(meeting.ledger), read?.away ?? old?.away];
  if (old && !figures && ledger === old.ledger && partial === (old.partial === true) && away === old.away) return old;
  const { output = null, amounts = {} } = figures ?? old ?? {};
  const isTrusted = old?.trusted && !figures;
  return {
    person,
    period,
    output,
    amounts,
    ...(partial && { partial }),
    ...(ledger && { ledger }),
    ...(away && { away }),
    ...(isTrusted && { trusted: true }),
  };
}

/** Keeps each stored row in its place. `people` are by the file's name for them. */
export function mergeRows(
  stored: Row[],
  everyone: Person[],
  people: Map<string, Person>,
  merge: Merge,
): { rows: Row[]; events?: EventJoin } {
  const { reading, measures, tally } = merge;
  const indexes = memoise((_person: number) => new Map<string, number>());
  for (const [index, { person, period }] of stored.entries()) indexes(person).set(period, index);
  // By the row's place, with the new rows after the stored ones.
  const reads = stored.map((): ReadRow | undefined => undefined);
  const owners = stored.map(({ person }) => person);
  for (const read of reading.rows) {
    const person = people.get(read.name);
    const isQuota = read.target !== undefined && !read.covers.output && read.covers.resources.length === 0;
    if (!person || isQuota) continue;
    const index = indexes(person.id).get(read.period);
    if (index !== undefined) tally.replaced++;
    else if (isDeleted(read, person, merge)) continue;
    reads[index ?? owners.push(person.id) - 1] = read;
  }

  // A list or a part of a period can also change rows that it does not have.
  const reachesAll = reading.events !== undefined || reading.edges !== undefined;
  const ledgers = stored.map((row, index) => (reachesAll || reads[index] ? ledgerOf(row) : undefined));
  const coverage: Coverage = new Map([...(reading.edges ?? [])].map(([period, edge]) => [period, [[edge]]]));
  for (const [index, ledger] of ledgers.entries()) {
    const known = reads[index] && coverage.get(stored[index].period);
    if (known && ledger?.covered.length && !isAmong(ledger.covered, known)) known.push(ledger.covered);
  }
  const storedEvents = (reading.events ? ledgers : []).flatMap((ledger) =>
    measures.flatMap(({ id }) => ledger?.figures.get(id)?.entries?.filter(({ key }) => key !== "") ?? []),
  );
  const events = reading.events && new EventJoin(reading.events, reading.rows, storedEvents, merge.author);

  const names = new Map(everyone.map(({ id, name }) => [id, name]));
  const rows = owners.map((person, index) => {
    const [old, read] = [stored.at(index), reads[index]];
    if (old && !ledgers[index]) return old;
    const period = read?.period ?? stored[index].period;
    const meeting = {
      person,
      name: names.get(person) ?? "",
      period,
      old,
      read,
      ledger: ledgers[index] ?? ledgerOf(undefined),
    };
    return rowAfter(meeting, coverage, merge, events);
  });
  return { rows: rows.every((row, index) => row === stored[index]) ? stored : rows, events };
}
