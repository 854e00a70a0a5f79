import { amountOf, countOf, listed, outputName, recordedOutput } from "../../../reply/figures.js";
import type { Row } from "../../../team/row.js";
import type { Team } from "../../../team/team.js";

/** A row as scripts see it. An unknown amount is left out. */
export function rowData({ period, output, amounts, partial }: Row, person: string, { resources }: Team): object {
  const held = resources.filter(({ id }) => amounts[id] !== undefined).map(({ id, name }) => [name, amounts[id]]);
  return { person, period, output, resources: Object.fromEntries(held), ...(partial && { partial }) };
}

/** Such as "3 papers, with 2 PhD students". */
export function rowWords({ output, amounts }: Row, team: Team): string {
  const held = team.resources.flatMap((resource) =>
    amounts[resource.id] === undefined ? [] : [amountOf(amounts[resource.id], resource)],
  );
  const inWords = (value: number): string =>
    team.settings.currency ? recordedOutput(value, team) : countOf(value, outputName(team));
  const produced = output === null ? `${team.settings.output} unknown` : inWords(output);
  return held.length > 0 ? `${produced}, with ${listed(held)}` : produced;
}
