import { AllotError } from "../../errors.js";
import { memoise } from "../../memoise.js";
import { type Days, figureIn, ledgerOf, OUTPUT } from "../../team/ledger.js";
import type { Row } from "../../team/row.js";
import type { Person, Team } from "../../team/team.js";
import { TEAM_ROW_LIMIT } from "../limits.js";
import type { Author } from "./author.js";
import { isCutOff, united } from "./days.js";
import { EventJoin } from "./event-join.js";
import { isSameFigure } from "./join-figure.js";
import { claimsOf, type Draft, draftOf, type Joining, rowOf, takeClaim, takeMoves } from "./join-row.js";
import type { Reading, ReadRow } from "./reading.js";

export interface MergedRows {
  rows: Row[];
  /** Rows of the file that were stored already. */
  met: number;
  changed: number;
  overwritten: number;
  kept: (Draft["kept"][number] & { person: number; period: string })[];
  /** Each stored figure that has changed. */
  changes: Omit<MergedRows["kept"][number], "cause">[];
  events: EventJoin | undefined;
}

interface Pair {
  read: ReadRow;
  person: Person;
  /** Of the stored row. */
  index: number | undefined;
}

/** A deletion stands unless an import has another figure for the row than the one that was deleted. */
function isDeleted({ read, person }: Pair, { isSource, overlap }: Author): boolean {
  const deletion = person.deleted?.find(({ period }) => period === read.period);
  if (!deletion || overlap === "replace") return false;
  return isSource || !read.covers.output || isSameFigure(deletion.output ?? undefined, read.output ?? undefined);
}

/**
 * The days that are covered in each period that the file cuts, with those of earlier files about the same people. A
 * file that completes a period does so for all of an earlier file's people, even those with no line in this one.
 */
class Coverage {
  readonly #periods = new Map<string, { days: Days[]; earlier: Set<string> }>();
  readonly #reading: Reading;

  constructor(reading: Reading, met: Row[]) {
    this.#reading = reading;
    for (const [period, edge] of reading.edges ?? []) {
      const earlier = met.filter((row) => row.period === period).map((row) => ledgerOf(row).covered);
      const known = earlier.filter((days) => days.length > 0).map((days) => JSON.stringify(days));
      this.#periods.set(period, { days: united([edge, ...earlier.flat()]), earlier: new Set(known) });
    }
  }

  /** Whether a row that the file does not have came from one of those earlier files. */
  extends({ old, ledger }: Draft): boolean {
    return this.#periods.get(old?.period ?? "")?.earlier.has(JSON.stringify(ledger.covered)) === true;
  }

  /** Notes the days in the ledger of a row that is still partial, and says whether it is. */
  settle({ ledger }: Draft, period: string, isPartial: boolean): boolean {
    const [edge, days = []] = [this.#reading.edges?.get(period), this.#periods.get(period)?.days];
    const partial = isPartial && (!edge || isCutOff(edge, days));
    ledger.covered = partial ? days : [];
    return partial;
  }
}

function joinRead({ read, person }: Pair, draft: Draft, joining: Joining, coverage: Coverage): Row {
  const { old } = draft;
  const claims = claimsOf(read, joining);
  for (const [name, claim] of claims) takeClaim(draft, name, claim, joining);
  // The output decides whether a row is partial, and the amounts do only where this file has no output.
  const deciding = read.covers.output ? [OUTPUT] : [...claims.keys()];
  const wasWhole = !old?.partial && deciding.some((name) => figureIn(old, name) !== undefined);
  const staysAsItIs =
    draft.kept.some(({ figure }) => deciding.includes(figure)) ||
    (wasWhole && read.parts !== undefined) ||
    (old?.partial && !read.covers.output && old.output !== null);
  const partial = staysAsItIs ? old?.partial : coverage.settle(draft, read.period, read.partial === true);
  return rowOf(draft, { person: person.id, period: read.period, partial, away: read.away });
}

/** The figures that the file has columns for, and whether each is a mean. */
function figuresRead({ rows, resources, averaged }: Reading, resourceIds: Map<string, string>): Map<string, boolean> {
  const names = new Map(resources.map((name) => [resourceIds.get(name) ?? "", averaged?.includes(name) ?? false]));
  return rows.some(({ covers }) => covers.output) ? names.set(OUTPUT, false) : names;
}

/** Keeps each stored row in its place. */
export function mergeRows(
  team: Team,
  reading: Reading,
  people: Map<string, Person>,
  resourceIds: Map<string, string>,
  author: Author,
): MergedRows {
  const indexes = memoise((_person: number) => new Map<string, number>());
  for (const [index, { person, period }] of team.rows.entries()) indexes(person).set(period, index);
  const pairs: Pair[] = [];
  const met = new Set<Row>();
  for (const read of reading.rows) {
    const person = people.get(read.name);
    const isQuota = read.target !== undefined && !read.covers.output && read.covers.resources.length === 0;
    if (!person || isQuota) continue;
    const index = indexes(person.id).get(read.period);
    pairs.push({ read, person, index });
    if (index !== undefined) met.add(team.rows[index]);
  }
  const names = figuresRead(reading, resourceIds);
  const hasParts = reading.events !== undefined || reading.edges !== undefined;
  const ledgers = hasParts ? team.rows.map(ledgerOf) : [];
  const storedEvents = ledgers.flatMap(({ figures }) =>
    [...names.keys()].flatMap((name) => figures.get(name)?.entries?.filter(({ key }) => key !== "") ?? []),
  );
  const events = reading.events && new EventJoin(reading.events, reading.rows, storedEvents, author);
  const joining = { reading, author, resourceIds, events };
  const coverage = new Coverage(reading, [...met]);

  const rows = [...team.rows];
  const merged: MergedRows = {
    rows: team.rows,
    met: met.size,
    changed: 0,
    overwritten: 0,
    kept: [],
    changes: [],
    events,
  };
  function put(row: Row, draft: Draft, index: number = rows.length): void {
    rows[index] = row;
    if (row !== draft.old) merged.rows = rows;
    merged.changed += Number(draft.old !== undefined && draft.figures.size > 0);
    merged.overwritten += Number(draft.overwrites);
    const { person, period } = row;
    for (const kept of draft.kept) merged.kept.push({ ...kept, person, period });
    for (const [figure, read = null] of draft.old ? draft.figures : []) {
      const stored = figureIn(draft.old, figure);
      if (stored !== undefined) merged.changes.push({ person, period, figure, stored, read });
    }
  }
  for (const pair of pairs) {
    const { read, person, index } = pair;
    const old = index === undefined ? undefined : team.rows[index];
    if (!old && isDeleted(pair, author)) {
      const { period, output } = read;
      merged.kept.push({ person: person.id, period, figure: OUTPUT, stored: null, read: output, cause: "deleted" });
      continue;
    }
    const draft = draftOf(old, ledgers.at(index ?? rows.length) ?? ledgerOf(old));
    put(joinRead(pair, draft, joining, coverage), draft, index);
  }
  for (const [index, ledger] of ledgers.entries()) {
    const old = team.rows[index];
    if (met.has(old)) continue;
    const draft = draftOf(old, ledger);
    if (events) takeMoves(draft, names, events);
    const partial = old.partial && (!coverage.extends(draft) || coverage.settle(draft, old.period, true));
    put(rowOf(draft, { ...old, partial }), draft, index);
  }
  if (rows.length <= TEAM_ROW_LIMIT) return merged;
  throw new AllotError(
    "too_large",
    `A history can have ${TEAM_ROW_LIMIT.toLocaleString("en")} rows. Import fewer periods.`,
  );
}
