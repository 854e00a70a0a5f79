import type { Context } from "../../../bot/context.js";
import { greatest, sum } from "../../../numbers.js";
import { headline, numeric, table } from "../../../reply/blocks.js";
import {
  capitalised,
  counted,
  exact,
  outputName,
  recorded,
  recordedOutput,
  resourceName,
  spanOf,
} from "../../../reply/figures.js";
import type { Block, Table } from "../../../reply/reply.js";
import type { Row } from "../../../team/row.js";
import type { Person } from "../../../team/team.js";

const PERIODS_CHARTED = 36;
/** The characters that three or more columns of figures can take beside a label, on a phone. */
const FIGURES_WIDTH = 18;

export interface PersonRow {
  person: Person;
  row: Row;
}

/** Rows added up under one label: a period, or a person. */
export interface Subtotal {
  label: string;
  output: number | null;
  /** One for each of the team's resources. */
  amounts: (number | null)[];
}

function knownSum(values: (number | null | undefined)[]): number | null {
  const known = values.filter((value) => typeof value === "number");
  return known.length > 0 ? sum(known) : null;
}

/** In the order in which the labels first come. */
export function subtotals(rows: PersonRow[], labelOf: (row: PersonRow) => string, { team }: Context): Subtotal[] {
  const groups = new Map<string, Row[]>(rows.map((row) => [labelOf(row), []]));
  for (const row of rows) groups.get(labelOf(row))?.push(row.row);
  return [...groups].map(([label, group]) => ({
    label,
    output: knownSum(group.map(({ output }) => output)),
    amounts: team.resources.map(({ id }) => knownSum(group.map(({ amounts }) => amounts[id]))),
  }));
}

/** Amounts are left out where they would be summed over time, which means nothing for what is held. */
export function subtotalTable(title: string, lines: Subtotal[], withAmounts: boolean, { team }: Context): Table {
  const resources = withAmounts ? team.resources : [];
  const titles = [team.settings.output, ...resources.map(resourceName)].map(capitalised);
  const rows = lines.map(({ label, output, amounts }) => [
    label,
    recorded(output, team.settings.currency),
    ...resources.map(({ currency }, at) => recorded(amounts[at], currency)),
  ]);
  const width = sum(
    titles.map((name, at) => greatest([name, ...rows.map((row) => row[at + 1])].map(({ length }) => length))),
  );
  if (resources.length < 2 || width <= FIGURES_WIDTH) return table([title, ...titles.map(numeric)], rows);
  // Figures do not wrap, so on a phone the amounts share a column of text that does.
  const held = (amounts: string[]): string =>
    amounts.map((amount, at) => `${amount} ${resourceName(resources[at])}`).join(", ");
  return table(
    [title, numeric(titles[0]), "With"],
    rows.map(([label, output, ...amounts]) => [label, output, held(amounts)]),
  );
}

export function historyHeadline(
  whose: string,
  periods: Subtotal[],
  during: string | undefined,
  context: Context,
): Block {
  const { team, overview } = context;
  const total = knownSum(periods.map(({ output }) => output));
  const latest = periods.findLast(({ output }) => output !== null);
  if (total === null || !latest)
    return headline(`${whose}: no ${team.settings.output} recorded for ${spanOf(periods.map(({ label }) => label))}`);
  if (during) return headline(`${whose}: ${recordedOutput(total, team)} in ${during}`);
  const all =
    periods.length > 1
      ? `, and ${recorded(total, team.settings.currency)} over ${counted(periods.length, overview.span)}`
      : "";
  return headline(`${whose}: ${recordedOutput(latest.output ?? 0, team)} in ${latest.label}${all}`);
}

/** A period with no row leaves a gap. */
export function historyChart(whose: string, periods: Subtotal[], context: Context): Block[] {
  const { team } = context;
  const [first, last] = [periods[0], periods[periods.length - 1]].map(({ label }) => context.index(label));
  const length = Math.min(PERIODS_CHARTED, last - first + 1);
  const labels = Array.from({ length }, (_, step) => context.period(last - length + 1 + step));
  const lines = labels.map((label) => periods.find((period) => period.label === label));
  const outputs = lines.map((line) => line?.output ?? null);
  const known = outputs.filter((output) => output !== null);
  if (known.length < 2) return [];
  const [resource] = team.resources;
  const chart = {
    type: "history" as const,
    title: `${whose}: history`,
    alt: `${capitalised(outputName(team))} over ${spanOf(labels)}, between ${exact(Math.min(...known))} and ${exact(Math.max(...known))}.`,
    measure: outputName(team),
    currency: team.settings.currency,
    labels,
    recorded: outputs,
    held: resource && {
      measure: resourceName(resource),
      currency: resource.currency,
      amounts: lines.map((line) => line?.amounts[0] ?? null),
    },
  };
  return [{ type: "chart", chart }];
}
