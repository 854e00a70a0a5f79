import { nameKey } from "../team/names.js";
import { countPeriod, type Grain } from "../team/period.js";
import type { Person, Resource, Team } from "../team/team.js";

import { question, quote } from "./table.js";

export function teamGrain({ rows, people }: Team): Grain | undefined {
  const period = rows[0]?.period ?? people.flatMap(({ start, left }) => start ?? left ?? [])[0];
  return period === undefined ? undefined : countPeriod(period).grain;
}

export function resourceCalled({ resources }: Team, name: string): Resource | undefined {
  const key = nameKey(name);
  const isAlias = ({ label, aliases }: Resource): boolean => [label ?? [], aliases].flat().map(nameKey).includes(key);
  return resources.find((resource) => nameKey(resource.name) === key) ?? resources.find(isAlias);
}

/** Finds a team's person by email, by name or by a former name. A name may itself be an email. */
export function personFinder({ people }: Team): (name: string, email?: string) => Person | undefined {
  const former = people.flatMap((person) => (person.formerNames ?? []).map((name) => [nameKey(name), person] as const));
  const byName = new Map([...former, ...people.map((person) => [nameKey(person.name), person] as const)]);
  const byEmail = new Map(people.flatMap((person) => (person.email ? [[person.email, person] as const] : [])));
  return (name, email) => {
    const named = byName.get(nameKey(name)) ?? byEmail.get(nameKey(name));
    const mailed = email === undefined ? undefined : byEmail.get(email);
    if (!named || !mailed || named === mailed) return named ?? mailed;
    const doubt = `The file gives ${quote(name)} the email ${quote(email ?? "")}`;
    throw question(`${doubt}, which belongs to somebody else in the team. Correct it, or add \`ignore=email\`.`);
  };
}
