import { sourceDigest } from "../../store/source-digests.js";
import type { Source } from "../../store/state.js";
import { namesOf } from "../../team/names.js";
import type { Person, Team } from "../../team/team.js";
import type { ParsedHistory } from "../import.js";

function digestsOf(person: Pick<Person, "name" | "formerNames" | "email">, source: Source): string[] {
  return [...namesOf(person), ...(person.email ? [person.email] : [])].map((name) => sourceDigest(source, name));
}

/** In a sheet with a column for each person, a title may name somebody who was erased. */
export function titlesToKeep(header: string[], source: Source): string[] {
  return header.filter((title) => !source.erased.includes(sourceDigest(source, title)));
}

/** Leaves out those whom `forget` has erased, unless a manager has since put somebody of that name on the team. */
export function withoutErased(parsed: ParsedHistory, source: Source, team: Team): ParsedHistory {
  if (source.erased.length === 0) return parsed;
  const erased = new Set(source.erased);
  for (const person of team.people) for (const digest of digestsOf(person, source)) erased.delete(digest);
  const gone = parsed.people.filter((person) => digestsOf(person, source).some((digest) => erased.has(digest)));
  const names = new Set(gone.map(({ name }) => name));
  return {
    ...parsed,
    people: parsed.people.filter(({ name }) => !names.has(name)),
    rows: parsed.rows.filter(({ name }) => !names.has(name)),
    warnings: parsed.warnings.filter((warning) => !gone.some(({ name }) => warning.includes(name))),
  };
}
