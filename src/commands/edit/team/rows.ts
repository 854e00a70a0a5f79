import { AllotError } from "../../../errors.js";
import { asTyped } from "../../../language/text/tokens.js";
import { nameKey } from "../../../team/names.js";
import { type Overview, overviewOf } from "../../../team/overview.js";
import { isBefore } from "../../../team/period.js";
import type { Row } from "../../../team/row.js";
import { withItem } from "../../../team/stretch.js";
import type { Person, Team } from "../../../team/team.js";
import type { RowEntry } from "./read-row.js";
import { addPerson, addResource, checkGrain, personIn, personNamed } from "./team-edits.js";

export interface Recorded {
  row: Row;
  before: Row | undefined;
  isNew: boolean;
}

export function rowOf(overview: Overview, person: Person, period: string): Row | undefined {
  return overview.rowsOf(person).findLast((row) => row.period === period);
}

export function checkEmployed({ name, start, left }: Person, period: string): void {
  if (start !== undefined && isBefore(period, start)) {
    throw new AllotError(
      "bad_value",
      `${name} starts in ${start}. If that is wrong, first type: person ${asTyped(name)} start ${period}`,
    );
  }
  if (left !== undefined && isBefore(left, period)) {
    throw new AllotError(
      "bad_value",
      `${name} left in ${left}. If they are back, first type: person ${asTyped(name)} return`,
    );
  }
}

/** A figure that the entry leaves out stays as it was. */
function filledIn(before: Row | undefined, fresh: Omit<Row, "output">, { output, away }: RowEntry): Row {
  const keepsOutput = output === undefined;
  return {
    ...fresh,
    output: keepsOutput ? (before?.output ?? null) : output,
    amounts: { ...before?.amounts, ...fresh.amounts },
    ...(before?.ledger !== undefined && { ledger: before.ledger }),
    ...(keepsOutput && before?.partial && { partial: true }),
    ...((away ?? (keepsOutput && before?.away)) && { away: true }),
  };
}

/** Every row that is entered by hand is made here. */
export function withRows(current: Team, entries: RowEntry[]): { team: Team; people: number[]; recorded: Recorded[] } {
  const keys = entries.map(
    ({ person, period }) => `${period} ${typeof person === "string" ? nameKey(person) : `#${person}`}`,
  );
  if (new Set(keys).size < keys.length)
    throw new AllotError("ambiguous", "One person is listed twice. Give each once.");
  if (new Set(entries.map(({ period }) => period)).size > 1)
    throw new AllotError("bad_value", "Record one period at a time.");
  let team = current;
  const recorded = entries.map((entry) => {
    const { period, outputName } = entry;
    checkGrain(current, period);
    const known =
      typeof entry.person === "number" ? personIn(current, entry.person) : personNamed(current, entry.person);
    const { team: joined, person } = known ? { team, person: known } : addPerson(team, String(entry.person));
    team = joined;
    checkEmployed(person, period);
    const amounts: Row["amounts"] = {};
    for (const [name, amount] of entry.amounts) {
      const added = addResource(team, name);
      team = added.team;
      amounts[added.resource.id] = amount;
    }
    const before = known && rowOf(overviewOf(current), known, period);
    const row = filledIn(before, { person: person.id, period, amounts }, entry);
    const settings = outputName ? { ...team.settings, output: outputName } : team.settings;
    team = { ...team, settings, rows: withItem(team.rows, row, before) };
    return { row, before, isNew: !known };
  });
  return { team, people: recorded.map(({ row }) => row.person), recorded };
}
