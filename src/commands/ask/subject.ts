import { isManager, maySee } from "../../access/roles.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { isCommonWord } from "../../language/record/parts.js";
import { asTyped } from "../../language/text/tokens.js";
import { counted, someOf } from "../../reply/figures.js";
import { withheldFrom } from "../../team/anonymity.js";
import { isInUnit } from "../../team/names.js";
import type { Scope } from "../../team/overview.js";
import { fitsIn, type Grain } from "../../team/period.js";
import type { Progress } from "../../team/progress.js";
import type { Person } from "../../team/team.js";

interface Subject {
  person?: number;
  unit?: string;
}

/** The one person that a question is about. A member who names nobody means themself. */
export function personAsked({ person }: Subject, context: Context): Person | undefined {
  if (person !== undefined) return context.person(person);
  return isManager(context.role) ? undefined : context.role.person;
}

/** Everyone whom the asker may see, or those of them in one unit. */
export function peopleIn(unit: string | undefined, context: Context): Person[] {
  return context.people.filter((person) => isInUnit(person, unit));
}

/** Names those who are missing from an answer about everyone. */
export function leftOutWarning(unit: string | undefined, context: Context, forecast: Progress[] = []): string | false {
  const asked = new Set(peopleIn(unit, context).map(({ id }) => id));
  for (const { person, open } of forecast) if (open.length > 0) asked.delete(person.id);
  const names = context.overview
    .leftOut()
    .filter(({ person, reason }) => reason === "no row" && asked.has(person.id))
    .map(({ person }) => person.name);
  return names.length > 0 && `Left out, with no row for ${context.overview.latest}: ${someOf(names)}.`;
}

export function scopeOf(subject: Subject, context: Context): Scope {
  const person = personAsked(subject, context);
  return person ? { people: [person] } : { people: subject.unit === undefined ? [] : peopleIn(subject.unit, context) };
}

/** Being new is worth a mark only where someone else is not. */
export function standsOutAsNew(person: Person, { overview, team }: Context): boolean {
  return overview.isNovice(person) && team.people.some((colleague) => !overview.isNovice(colleague));
}

/** For a table's row. */
export function markedName(person: Person, context: Context): string {
  return `${person.name}${standsOutAsNew(person, context) ? " (new)" : ""}`;
}

export function shortHistoryWords({ overview, team }: Context): string | false {
  return (
    team.people.every((person) => overview.isNovice(person)) &&
    `Nobody has ${counted(team.settings.novice, overview.span)} of history yet, so this is a rough answer.`
  );
}

/** How the asker would name someone in a command. */
export function typedName(id: number | undefined, context: Context): string | undefined {
  if (id === undefined) return undefined;
  return isManager(context.role) ? asTyped(context.person(id).name) : "me";
}

/** For a command in which a name could be taken for a word of its own. */
export function quoted(name: string): string {
  const isPlain = /^[\p{L} ]+$/u.test(name) && !name.split(" ").some(isCommonWord);
  return isPlain || name.includes('"') ? name : `"${name}"`;
}

/** A unit that the asker may see. Others are refused in the same words, whether or not they exist. */
export function checkUnit(unit: string, context: Context): void {
  if (peopleIn(unit, context).length === 0) throw new AllotError("not_found", `I don't know a unit called “${unit}”.`);
}

/** Refuses a length of time that the team's periods do not add up to. */
export function checkGrain(grain: Grain, { overview }: Context): void {
  if (overview.grain === undefined || fitsIn(overview.grain, grain)) return;
  throw new AllotError(
    "bad_value",
    `This team's history counts in ${overview.span}s, so I have no figures by ${grain}.`,
  );
}

/** Refuses a forecast that could rest only on colleagues who are too few to stay anonymous. */
export function checkBasis({ role, overview, people }: Context): void {
  const { rows, pooled } = withheldFrom((person) => maySee(role, person), overview);
  if (rows.length === 0 || pooled > 0 || people.some((person) => overview.observations(person) > 0)) return;
  throw new AllotError(
    "no_data",
    "There is no forecast until a first result is recorded: so few colleagues have one that it would give theirs away.",
  );
}

export function typedUnit(unit: string | undefined): string | undefined {
  return unit && `in unit ${asTyped(unit)}`;
}

/** A command, from those of its parts that apply. */
export function spelled(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
