import { isDeepStrictEqual } from "node:util";
import { AllotError } from "../../errors.js";
import { NAME_LIMIT, nameKey } from "../names.js";
import { nextResourceId, type Person, type Resource, type Row, type Team } from "../team.js";
import { teamGrain } from "./grain.js";
import { RESOURCE_LIMIT, TEAM_ROW_LIMIT } from "./limits.js";
import { personFinder } from "./people.js";
import { plainWords } from "./protected.js";
import type { Sheet, SheetPerson, SheetRow } from "./sheet.js";
import { badFile, listOf, memoize, quote } from "./table.js";
import { resourceCalled } from "./words.js";

export interface Merged {
  /** The very same object if the file changes nothing. */
  team: Team;
  added: number;
  /** Every row that was there already. */
  replaced: number;
  /** Those of them whose figures differ. */
  changed: number;
  newPeople: string[];
  newResources: string[];
  /** The sheet's own, then those that come of meeting this team. */
  warnings: string[];
}

function orSame<Value>(before: Value, after: Value): Value {
  return isDeepStrictEqual(before, after) ? before : after;
}

function mergeResources(team: Team, names: string[]): { resources: Resource[]; ids: Map<string, string> } {
  let { resources } = team;
  const ids = new Map<string, string>();
  for (const name of names) {
    const known = resourceCalled(team, name);
    const id = known?.id ?? nextResourceId(resources);
    if (!known) resources = [...resources, { id, name, aliases: [] }];
    ids.set(name, id);
  }
  if (resources !== team.resources && resources.length > RESOURCE_LIMIT) {
    throw new AllotError(
      "too_large",
      `A team can have ${RESOURCE_LIMIT} resources. Choose columns with \`resources=\`.`,
    );
  }
  return { resources, ids };
}

function updated(person: Person, read: SheetPerson, spellUnit: (unit: string) => string): Person {
  const isRead = (name: string): boolean => read.traits.some((trait) => nameKey(trait.name) === nameKey(name));
  const traits = [...person.traits.filter(({ name }) => !isRead(name)), ...read.traits];
  const isReordered =
    traits.length === person.traits.length &&
    traits.every((trait) => person.traits.some((old) => isDeepStrictEqual(old, trait)));
  return orSame(person, {
    ...person,
    ...(read.start && { start: read.start }),
    ...(read.left && { left: read.left }),
    ...(read.unit && { unit: person.unit === read.unit ? read.unit : spellUnit(read.unit) }),
    // An email decides who may see a person's figures, so a file can give one but not change it.
    ...(read.email && !person.email && { email: read.email }),
    traits: isReordered ? person.traits : traits,
  });
}

function mergePeople(team: Team, sheet: Sheet, warnings: string[]): { people: Person[]; ids: Map<string, number> } {
  const find = personFinder(team);
  const units = new Map(team.people.flatMap(({ unit }) => (unit ? [[nameKey(unit), unit] as const] : [])));
  const spellUnit = (unit: string): string => {
    if (!units.has(nameKey(unit))) units.set(nameKey(unit), unit);
    return units.get(nameKey(unit)) ?? unit;
  };
  const people = new Map(team.people.map((person) => [person.id, person]));
  const ids = new Map<string, number>();
  const otherEmails: string[] = [];
  let lastId = team.lastPersonId;
  for (const read of sheet.people) {
    const person = find(read.name, read.email) ?? { id: ++lastId, name: read.name, accounts: [], traits: [] };
    if (person.email && read.email && person.email !== read.email) otherEmails.push(quote(person.name));
    people.set(person.id, updated(person, read, spellUnit));
    ids.set(read.name, person.id);
  }
  if (new Set(ids.values()).size < ids.size)
    throw badFile("Two names in the file have the email of one person in the team. Spell the name one way.");
  if (otherEmails.length > 0)
    warnings.push(`Kept the stored email of ${listOf(otherEmails)}, though the file has another.`);
  return { people: [...people.values()], ids };
}

function toRow(read: SheetRow, person: number, old: Row | undefined, resourceIds: Map<string, string>): Row {
  const amounts = { ...old?.amounts };
  for (const name of old ? read.covers.resources : []) delete amounts[resourceIds.get(name) ?? ""];
  for (const [name, amount] of read.amounts) amounts[resourceIds.get(name) ?? ""] = amount;
  return { person, period: read.period, output: read.covers.output ? read.output : (old?.output ?? null), amounts };
}

function sameFigures(first: Row, second: Row): boolean {
  const ids = Object.keys(first.amounts);
  return (
    first.output === second.output &&
    ids.length === Object.keys(second.amounts).length &&
    ids.every((id) => first.amounts[id] === second.amounts[id])
  );
}

function mergeRows(
  team: Team,
  sheet: Sheet,
  personIds: Map<string, number>,
  resourceIds: Map<string, string>,
): { rows: Row[]; changed: number } {
  const rows = [...team.rows];
  const indexes = memoize((_person: number) => new Map<string, number>());
  for (const [index, { person, period }] of rows.entries()) indexes(person).set(period, index);
  let changed = 0;
  for (const read of sheet.rows) {
    const person = personIds.get(read.name) ?? 0;
    const index = indexes(person).get(read.period) ?? rows.length;
    const old = rows.at(index);
    const row = toRow(read, person, old, resourceIds);
    if (old && sameFigures(old, row)) continue;
    if (old) changed++;
    rows[index] = row;
  }
  if (rows.length > TEAM_ROW_LIMIT) {
    throw new AllotError(
      "too_large",
      `A history can have ${TEAM_ROW_LIMIT.toLocaleString("en")} rows. Import fewer periods.`,
    );
  }
  return { rows: changed === 0 && rows.length === team.rows.length ? team.rows : rows, changed };
}

/** Nobody has a row before their tenure began. */
function startingInTime(people: Person[], rows: Row[], warnings: string[]): Person[] {
  const starts = new Map(people.map(({ id, start }) => [id, start]));
  for (const { person, period } of rows) if (period < (starts.get(person) ?? "")) starts.set(person, period);
  const early = people.filter(({ id, start }) => starts.get(id) !== start).map(({ name }) => quote(name));
  if (early.length > 0) warnings.push(`Moved the start of ${listOf(early)} back to their first row.`);
  return people.map((person) =>
    starts.get(person.id) === person.start ? person : { ...person, start: starts.get(person.id) },
  );
}

/** Names such as "Jose Diaz" and "Díaz, José" are kept apart, but may well be one person. */
function lookAlikes(people: Person[], firstNew: number): string[] {
  const seen = new Map<string, string>();
  const pairs: string[] = [];
  for (const [at, { name }] of people.entries()) {
    const key = plainWords(name).split(" ").sort().join("");
    const other = seen.get(key);
    if (other && key !== "" && at >= firstNew) pairs.push(`${quote(name)} beside ${quote(other)}`);
    seen.set(key, name);
  }
  return pairs.length > 0
    ? [`These count as different people: ${listOf(pairs)}. If they are not, spell them alike.`]
    : [];
}

function outputName({ settings }: Team, { outputName: name }: Sheet): string {
  const isTelling = name && name.length <= NAME_LIMIT && !/^(outputs?|value)$/.test(name);
  return settings.output === "output" && isTelling ? name : settings.output;
}

export function mergeHistory(team: Team, sheet: Sheet): Merged {
  const grain = teamGrain(team);
  if (grain && sheet.grain && grain !== sheet.grain)
    throw badFile(`The file is by ${sheet.grain}, but the history is kept by ${grain}.`);
  const warnings = [...sheet.warnings];
  const { resources, ids: resourceIds } = mergeResources(team, sheet.resources);
  const merged = mergePeople(team, sheet, warnings);
  const { rows, changed } = mergeRows(team, sheet, merged.ids, resourceIds);
  const people = orSame(team.people, startingInTime(merged.people, rows, warnings));
  const newPeople = people.slice(team.people.length).map(({ name }) => name);
  const settings = orSame(team.settings, { ...team.settings, output: outputName(team, sheet) });
  const isSame =
    settings === team.settings && people === team.people && resources === team.resources && rows === team.rows;
  const added = rows.length - team.rows.length;
  return {
    team: isSame
      ? team
      : { ...team, settings, people, resources, rows, lastPersonId: team.lastPersonId + newPeople.length },
    added,
    replaced: sheet.rows.length - added,
    changed,
    newPeople,
    newResources: resources.slice(team.resources.length).map(({ name }) => name),
    warnings: [...warnings, ...lookAlikes(people, team.people.length)],
  };
}
