import { isManager } from "../../access/roles.js";
import type { Context } from "../../bot/context.js";
import { asTyped } from "../../language/text/tokens.js";
import { counted, someOf } from "../../reply/figures.js";
import { isInUnit } from "../../team/names.js";
import type { Scope } from "../../team/overview.js";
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
export function leftOutWarning(unit: string | undefined, context: Context): string | false {
  const asked = new Set(peopleIn(unit, context).map(({ id }) => id));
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

export function typedUnit(unit: string | undefined): string | undefined {
  return unit && `in unit ${asTyped(unit)}`;
}

/** A command, from those of its parts that apply. */
export function spelled(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
