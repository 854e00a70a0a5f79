import type { Row, Team } from "../../../history/team.js";

/** A row as scripts see it. An unknown amount is left out. */
export function rowData({ period, output, amounts }: Row, person: string, { resources }: Team): object {
  const held = resources.filter(({ id }) => amounts[id] !== undefined).map(({ id, name }) => [name, amounts[id]]);
  return { person, period, output, resources: Object.fromEntries(held) };
}
