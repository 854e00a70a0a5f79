import { groupBy } from "../../group-by.js";
import { nameKey } from "../../team/names.js";
import { DAY_MS, periodOfDate } from "../../team/period.js";
import { answer } from "../answers.js";
import { rosterDate } from "../cells/dates.js";
import { isUnknown, readNumber, rounded } from "../cells/numbers.js";
import { readSemester } from "../cells/periods.js";
import { type ImportContext, onSheet } from "../context.js";
import { fillGroups } from "../layout/groups.js";
import { filterLines } from "../mapping/where.js";
import type { ReadPerson, ReadRow } from "../merge/reading.js";
import { splitNames } from "../names/authors.js";
import { choosePeople, countNames, rememberSpellings } from "../names/choose-people.js";
import { badFile, type Cell, type Column, cellAt, type Line, listOf, quote, rowList } from "../table.js";
import { resourceCalled } from "../team-terms.js";
import type { Collection, MappedSheet } from "./collection.js";
import { absentMembers, type Member, membersOf, type Span, spanOf } from "./presence.js";
import { readFigures } from "./read-figures.js";
import { type FirstRows, readPeriods } from "./read-periods.js";
import { daysOf, offerLengths, type Timeline, timelineOf, wantedTimeline } from "./timeline.js";

/** Rosters write "no end" as 2099 or the like. */
const LONGEST_PLACE_DAYS = 50 * 365;
const OVER = /graduated|alumn|complet|finish|defended|withdr|dropped|left|former|terminated|inactive|resigned/i;

/** One student or member of staff, without their name. Days are counted from 1970. */
interface Place extends Line {
  /** The supervisor's. */
  names: [string];
  amount: number;
  first: number;
  last?: number;
  /** Its status says that it has ended, whether or not the roster says when. */
  isOver: boolean;
}

/** Brackets hold a co-supervisor, a share or a department. */
function supervisorsIn(text: string, hasSemicolons: boolean): string[] {
  const listed = text.replace(/ ?\((?:co-?\w*|with|joint\w*)\b([^)]*)\)/gi, " & co $1").replace(/ ?\([^)]*\)/g, "");
  return splitNames(listed.replace(/,? (?:co-?\w+ |jointly )?with | \+ | (?:und|et) /g, " & "), hasSemicolons);
}

function daysIn(lines: Line[], columns: Column[], context: ImportContext): (cell: Cell) => Span | undefined {
  const cells: FirstRows = new Map();
  for (const line of lines)
    for (const text of columns.map((column) => rosterDate(cellAt(line, column))))
      if (/\d/.test(text) && !cells.has(text) && !readSemester(text)) cells.set(text, line.number);
  const periods = readPeriods(cells, context.answers.every === "year" ? "year" : undefined, context);
  return (cell) => {
    const period = periods.get(rosterDate(cell));
    const [from, to] = readSemester(rosterDate(cell)) ?? [period, period];
    return from && to ? { first: daysOf(from).first, last: daysOf(to).last } : undefined;
  };
}

/** The last day of a place whose length is given in years or months. */
function endAfter(first: number, line: Line, length: Column | undefined): number | undefined {
  const { point, comma } = readNumber(cellAt(line, length)) ?? {};
  const months = Math.round((point ?? comma ?? 0) * (/month/i.test(length?.title ?? "") ? 1 : 12));
  const start = new Date(first * DAY_MS);
  const last = start.setUTCMonth(start.getUTCMonth() + months) / DAY_MS - 1;
  return last >= first ? last : undefined;
}

function readPlaces(sheet: MappedSheet): Place[] {
  const { table, mapping, context } = sheet;
  const [[supervisor], [start], ends = []] = [mapping.people, mapping.dates, mapping.ends];
  const { length, share, status } = mapping.others;
  const { ledger, warnings } = context;
  const lines = filterLines(fillGroups(table.lines, supervisor, context), mapping.where, ledger);
  const named = ledger.sift(lines, (line) => isUnknown(cellAt(line, supervisor)) && "unplaced");
  const daysFor = daysIn(named, [start, ...ends], context);
  const shares = share && readFigures(named, [share], sheet)[0].figures;
  const hasSemicolons = named.some((line) => String(cellAt(line, supervisor)).includes(";"));
  const places: Place[] = [];
  const shared: number[] = [];
  ledger.sift(named, (line, at) => {
    const supervisors = supervisorsIn(String(cellAt(line, supervisor)), hasSemicolons);
    const first = daysFor(cellAt(line, start))?.first;
    if (supervisors.length === 0 || first === undefined) return "unplaced";
    if (supervisors.length > 1) shared.push(line.number);
    const end =
      ends.map((column) => daysFor(cellAt(line, column))).find(Boolean)?.last ?? endAfter(first, line, length);
    const advice = `Correct it, or add ${answer("skip", line.number)} to leave it out.`;
    if (end !== undefined && end < first)
      throw badFile(`Row ${line.number} ends before it starts in ${quote(cellAt(line, start))}. ${advice}`);
    const last = (end ?? 0) - first > LONGEST_PLACE_DAYS ? undefined : end;
    const isOver = OVER.test(String(cellAt(line, status)));
    places.push({ ...line, names: [supervisors[0]], amount: shares?.[at] ?? 1, first, last, isOver });
    return undefined;
  });
  if (places.length === 0)
    throw badFile("No row has both a supervisor and a start. Name their columns with `person=` and `start=`.");
  if (shared.length > 0) warnings.add(`A place with several supervisors counts for the first: ${rowList(shared)}.`);
  return places;
}

/** A supervisor without a place for this long may have left. */
const AWAY_DAYS = 2 * 365;

/** A place, in the numbers of a timeline. */
type Stay = Span & { amount: number };

/** How many periods a place touches, by the median of those with an end. */
function usualLength(places: Place[], { indexOf }: Timeline): number | undefined {
  const lengths = places.flatMap(({ first, last }) => (last === undefined ? [] : indexOf(last) - indexOf(first) + 1));
  return lengths.sort((one, other) => one - other)[Math.floor(lengths.length / 2)];
}

/** The amount held in each period of `span`, from the steps up and down. */
function amountsHeld(stays: Stay[], span: Span): number[] {
  const steps = new Map<number, number>();
  for (const { first, last, amount } of stays) {
    steps.set(first, (steps.get(first) ?? 0) + amount);
    steps.set(last + 1, (steps.get(last + 1) ?? 0) - amount);
  }
  let held = 0;
  return Array.from({ length: span.last - span.first + 1 }, (_, at) => {
    held += steps.get(span.first + at) ?? 0;
    return Math.max(0, rounded(Number(held.toFixed(9))));
  });
}

/** What all of a roster's places are measured against, in the numbers of its timeline. */
interface RosterFrame {
  timeline: Timeline;
  /** From the first start. The roster does not say when it was made, so until its own or the history's latest date. */
  file: Span;
  /** How many periods a place without an end is taken to touch. */
  usual?: number;
}

function frameOf(places: Place[], resource: string, { grain, context }: Collection): RosterFrame {
  const { team, now } = context;
  const firstDay = spanOf(places.map(({ first }) => first)).first;
  const timeline = wantedTimeline(firstDay, context) ?? timelineOf(grain ?? "year");
  if (timeline.grain === "sprint")
    throw badFile("A roster has dates, but this team's sprints have none. Give the amounts by sprint.");
  const today = periodOfDate("day", now);
  const recorded = [...new Set(team.rows.map(({ period }) => period))].map((period) =>
    Math.min(daysOf(period).first, today),
  );
  const past = places.flatMap(({ first, last }) => [first, last ?? first]).filter((day) => day <= today);
  if (past.length + recorded.length === 0)
    throw badFile("Every place in the roster starts in the future. Import some history first.");
  const file = { first: timeline.indexOf(firstDay), last: timeline.indexOf(spanOf([...past, ...recorded]).last) };
  return { timeline, file, usual: resourceCalled(team, resource)?.stay ?? usualLength(places, timeline) };
}

function stayOf({ amount, first: start, last: end, isOver }: Place, { timeline, file, usual = 1 }: RosterFrame): Stay {
  const first = timeline.indexOf(start);
  if (end !== undefined) return { amount, first, last: timeline.indexOf(end) };
  const likely = first + usual - 1;
  return { amount, first, last: isOver ? Math.min(likely, file.last) : Math.max(likely, file.last + 1) };
}

/** The periods that a supervisor gets a row for. */
function spanOfRows(stays: Stay[], member: Member | undefined, { timeline, file }: RosterFrame): Span {
  const own = spanOf(stays.flatMap(({ first, last }) => [first, last]));
  const stored = spanOf(member?.rows.keys() ?? []);
  // Someone long without a place or a row may have left, so only one zero follows.
  const isAway = timeline.firstDay(file.last) - timeline.firstDay(own.last + 1) >= AWAY_DAYS;
  const last = Math.min(file.last, member?.left ?? file.last, Math.max(isAway ? own.last + 1 : file.last, stored.last));
  return { first: Math.max(file.first, Math.min(own.first, stored.first)), last };
}

function describe(places: Place[], running: number, frame: RosterFrame, { reading, warnings }: ImportContext): void {
  const { file, usual } = frame;
  const { length, period } = frame.timeline;
  const [from, to] = [Math.min(file.first, file.last), file.last].map(period);
  reading.add(`Periods are ${length}s, from ${from} to ${to}. A place counts in each that it touches.`);
  if (running > 0)
    reading.add(`Places that run on after ${period(file.last)} are commitments, which plans keep: ${running}.`);
  const endless = places.filter(({ last }) => last === undefined);
  const guess = usual ? `is taken to last ${usual} ${length}s, and at least` : "is taken to run";
  if (endless.some(({ isOver }) => !isOver))
    reading.add(`A place without an end ${guess} through ${period(file.last + 1)}.`);
  const undated = endless.filter(({ isOver }) => isOver).length;
  if (undated > 0)
    warnings.add(`Places that are over but have no end are taken to be of the usual length: ${undated}.`);
}

/** `kept` has the person for each spelling of a supervisor. */
function addPlaces(resource: string, places: Place[], kept: Map<string, string>, into: Collection): void {
  const { context } = into;
  const { team, answers, warnings } = context;
  const frame = frameOf(places, resource, into);
  const { timeline, file } = frame;
  const { period } = timeline;
  into.grain = timeline.grain;
  offerLengths(timeline.length, "month", context);
  const own = places.filter(({ names }) => kept.has(names[0]));

  const name = into.addResource(resource, { spent: false });
  const covers = { output: false, resources: [name] };
  function add(person: ReadPerson, index: number, amount: number): void {
    const amounts: ReadRow["amounts"] = [[name, amount]];
    into.rows.add(person, { name: person.name, period: period(index), output: null, amounts, covers });
  }

  const members = membersOf(team, timeline);
  const present = new Set<Member | undefined>();
  let running = 0;
  for (const [supervisor, theirs] of groupBy(own, (place) => kept.get(place.names[0]) ?? "")) {
    const stays = theirs.map((place) => stayOf(place, frame));
    const person = into.people.personFor(supervisor, undefined, 0);
    const member = members.get(nameKey(person.name));
    present.add(member);
    const span = spanOfRows(stays, member, frame);
    for (const [at, amount] of amountsHeld(stays, span).entries()) add(person, span.first + at, amount);
    const open = stays.filter(({ last }) => last > file.last);
    running += open.length;
    const ahead = open.map(({ amount, first, last }) => ({ amount, from: period(first), until: period(last) }));
    person.places = { resource: name, running: ahead };
  }
  describe(places, running, frame, context);

  const { absent, areCovered } = absentMembers(members, present, file);
  if (absent.length === 0 || answers.people) return;
  const getZeros = areCovered && !answers.where;
  const id = resourceCalled(team, name)?.id ?? "";
  for (const { person, rows } of getZeros ? absent : []) {
    for (const [index, { amounts }] of rows)
      if (index >= file.first && !(id in amounts)) add(into.people.personFor(person.name, undefined, 0), index, 0);
  }
  const outcome = getZeros ? `Where their ${name} was unknown, it is now zero.` : `Their ${name} stays as it was.`;
  warnings.add(`The roster has no place with ${listOf(absent.map(({ person }) => quote(person.name)))}. ${outcome}`);
}

/** Reads students or staff as the amount that each supervisor held. A place counts in every period that it touches. */
export function collectRosters(sheets: MappedSheet[], into: Collection): void {
  const { context } = into;
  const read = sheets.map((sheet) => ({ ...sheet, places: onSheet(sheet.context, () => readPlaces(sheet)) }));
  const kept = choosePeople(countNames(read.flatMap(({ places }) => places)), "all", context);
  for (const { places, context: own } of read)
    own.ledger.count(own.ledger.sift(places, ({ names }) => !kept.has(names[0]) && "others"));
  for (const [resource, same] of groupBy(read, ({ mapping }) => mapping.as ?? "")) {
    const places = same.flatMap((sheet) => sheet.places);
    addPlaces(resource, places, kept, into);
  }
  rememberSpellings(kept, into.people, context);
}
