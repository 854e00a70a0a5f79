import { z } from "zod";
import { amountOf, countOf, listed, outputName, recordedOutput } from "../../../reply/figures.js";
import type { Row } from "../../../team/row.js";
import type { Team } from "../../../team/team.js";

/** A row as scripts see it. An unknown amount is left out. */
export const rowDataSchema = z.object({
  person: z.string(),
  period: z.string(),
  output: z.number().nullable(),
  resources: z.record(z.string(), z.number()),
  partial: z.boolean().optional(),
  away: z.boolean().optional(),
});

export function rowData(
  { period, output, amounts, partial, away }: Row,
  person: string,
  { resources }: Team,
): z.infer<typeof rowDataSchema> {
  const held = resources.filter(({ id }) => amounts[id] !== undefined).map(({ id, name }) => [name, amounts[id]]);
  return {
    person,
    period,
    output,
    resources: Object.fromEntries(held),
    ...(partial && { partial }),
    ...(away && { away }),
  };
}

/** Such as "3 papers, with 2 PhD students". */
export function rowWords({ output, amounts, away }: Pick<Row, "output" | "amounts" | "away">, team: Team): string {
  const held = team.resources.flatMap((resource) =>
    amounts[resource.id] === undefined ? [] : [amountOf(amounts[resource.id], resource)],
  );
  const inWords = (value: number): string =>
    team.settings.currency ? recordedOutput(value, team) : countOf(value, outputName(team));
  const produced = output === null ? `${team.settings.output} unknown` : inWords(output);
  const result = away ? `away${output === null ? "" : `, ${produced}`}` : produced;
  return held.length > 0 ? `${result}, with ${listed(held)}` : result;
}
