import { NAME_LIMIT, nameKey } from "../../history/names.js";
import { periodOfDate } from "../../history/period.js";
import { answer } from "../answers.js";
import { rounded } from "../cells/numbers.js";
import { resourceCalled } from "../columns/words.js";
import { checkLimit, ROW_LIMIT } from "../limits.js";
import { choosePeople, countNames, rememberSpellings } from "../names/choose-people.js";
import { badFile, type DataTable, type Grid, type ImportContext, listOf, quote } from "../table.js";
import type { Collection } from "./collection.js";
import { offerLengths } from "./event-periods.js";
import { type Place, readPlaces } from "./places.js";
import { absentMembers, membersOf, type Span, spanOf } from "./presence.js";
import { daysOf, type Timeline, timelineOf, wantedTimeline } from "./timeline.js";

/** Rosters write "no end" as 2099 or the like. */
const LONGEST_PLACE_DAYS = 50 * 365;

/** A supervisor without a place for this long may have left. */
const AWAY_DAYS = 2 * 365;

/** How many periods a place touches, by the median of those with an end. */
function usualLength(places: Place[], { indexOf }: Timeline): number | undefined {
  const lengths = places.flatMap(({ first, last }) => (last === undefined ? [] : indexOf(last) - indexOf(first) + 1));
  return lengths.sort((one, other) => one - other)[Math.floor(lengths.length / 2)];
}

/** The amount held in each period of `span`, from the steps up and down. */
function amountsHeld(stays: (Span & { amount: number })[], span: Span): number[] {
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

/** Reads students or staff as the amount that each supervisor held. A place counts in every period that it touches. */
export async function collectRoster(
  table: DataTable,
  grid: Grid,
  into: Collection,
  context: ImportContext,
): Promise<void> {
  const { team, reading, warnings } = context;
  const { resource, places: read } = await readPlaces(table, grid.separator, context);
  const places = read.map((place) =>
    (place.last ?? 0) - place.first > LONGEST_PLACE_DAYS ? { ...place, last: undefined } : place,
  );
  if (resource.length > NAME_LIMIT)
    throw badFile(`Give the resource a name of up to ${NAME_LIMIT} characters, like ${answer("as", "phd")}.`);
  const timeline =
    wantedTimeline(spanOf(places.map(({ first }) => first)).first, context) ?? timelineOf(into.grain ?? "year");
  if (timeline.grain === "sprint")
    throw badFile("A roster has dates, but this team's sprints have none. Give the amounts by sprint.");
  const { indexOf, period } = timeline;
  into.grain = timeline.grain;
  offerLengths(timeline.length, "month", context);
  const kept = choosePeople(countNames(places.map(({ supervisor }) => [supervisor])), "all", context);
  const members = membersOf(team, timeline);

  // The roster does not say when it was made. It is taken to hold until its own or the history's latest date.
  const today = periodOfDate("day", context.now);
  const past = places.flatMap(({ first, last }) => [first, last ?? first]).filter((day) => day <= today);
  const recorded = spanOf([...members.values()].flatMap(({ rows }) => [...rows.keys()])).last;
  const latest = Math.max(spanOf(past.map(indexOf)).last, Math.min(recorded, indexOf(today)));
  if (!Number.isFinite(latest))
    throw badFile("Every place in the roster starts in the future. Import some history first.");
  const usual = resourceCalled(team, resource)?.stay ?? usualLength(places, timeline);
  const bySupervisor = new Map<string, (Span & { amount: number })[]>();
  for (const { supervisor, amount, first: start, last: end, isOver } of places) {
    const [name, first] = [kept.get(supervisor), indexOf(start)];
    const likely = first + (usual ?? 1) - 1;
    const last = end !== undefined ? indexOf(end) : isOver ? Math.min(likely, latest) : Math.max(likely, latest + 1);
    if (!name) continue;
    if (!bySupervisor.has(name)) bySupervisor.set(name, []);
    bySupervisor.get(name)?.push({ first, last, amount });
  }

  const name = into.addResource(resource, { spent: false });
  const covers = { output: false, resources: [name] };
  const earliest = indexOf(spanOf(places.map(({ first }) => first)).first);
  let [rows, running] = [0, 0];
  for (const [supervisor, stays] of bySupervisor) {
    const person = into.people.personFor(supervisor, undefined, 0);
    const member = members.get(nameKey(person.name));
    const [own, stored] = [
      spanOf(stays.flatMap(({ first, last }) => [first, last])),
      spanOf(member?.rows.keys() ?? []),
    ];
    // Someone long without a place or a row may have left, so only one zero follows.
    const isAway = daysOf(period(latest)).first - daysOf(period(own.last)).last > AWAY_DAYS;
    const last = Math.min(latest, member?.left ?? latest, Math.max(isAway ? own.last + 1 : latest, stored.last));
    const span = { first: Math.max(earliest, Math.min(own.first, stored.first)), last };
    rows += Math.max(0, span.last - span.first + 1);
    checkLimit(rows, ROW_LIMIT, "rows once each person has one for every period");
    for (const [at, amount] of amountsHeld(stays, span).entries())
      into.rows.add(
        person,
        { name: person.name, period: period(span.first + at), output: null, amounts: [[name, amount]], covers },
        { sheet: grid.sheet, number: table.headerRow },
      );
    const open = stays.filter((stay) => stay.last > latest);
    running += open.length;
    person.places = {
      resource: name,
      running: open.map((stay) => ({ amount: stay.amount, from: period(stay.first), until: period(stay.last) })),
    };
  }
  rememberSpellings(kept, into.people, context);

  reading.add(
    `Periods are ${timeline.length}s, from ${period(Math.min(earliest, latest))} to ${period(latest)}. A place counts in each that it touches.`,
  );
  const guess = usual ? `is taken to last ${usual} ${timeline.length}s, and at least` : "is taken to run";
  if (running > 0)
    reading.add(`Places that run on after ${period(latest)} are commitments, which plans keep: ${running}.`);
  if (places.some(({ last, isOver }) => last === undefined && !isOver))
    reading.add(`A place without an end ${guess} through ${period(latest + 1)}.`);
  const undated = places.filter(({ last, isOver }) => last === undefined && isOver).length;
  if (undated > 0)
    warnings.add(`Places that are over but have no end are taken to be of the usual length: ${undated}.`);
  const present = new Set([...bySupervisor.keys()].map((supervisor) => members.get(nameKey(supervisor))));
  const { absent } = absentMembers(members, present, { first: earliest, last: latest });
  if (absent.length > 0 && !context.answers.people)
    warnings.add(
      `The roster has no place with ${listOf(absent.map(({ person }) => quote(person.name)))}, so their ${name} stays as it was.`,
    );
}
