import type { Context } from "../../../bot/context.js";
import { greatest, sum } from "../../../numbers.js";
import { numeric, table } from "../../../reply/blocks.js";
import { capitalised, exact, outputName, recorded, resourceName, spanOf } from "../../../reply/figures.js";
import type { Block, Table } from "../../../reply/reply.js";
import type { RecordQuery } from "../../../team/query.js";
import { runQuery } from "../../../team/run-query.js";

const PERIODS_CHARTED = 36;
/** The characters that three or more columns of figures can take beside a label, on a phone. */
const FIGURES_WIDTH = 18;

/** The figures of one period, or of one person. */
export interface Subtotal {
  label: string;
  output: number | null;
  /** One for each of the team's resources. */
  amounts: (number | null)[];
}

/** The query's lines, with each resource beside the output. */
export function subtotals(query: RecordQuery, { team, people, overview }: Context): Subtotal[] {
  const amounts = team.resources.map(({ id }) => {
    const { lines } = runQuery({ ...query, measure: id }, people, overview);
    return new Map(lines.map(({ labels, value }) => [labels[0], value]));
  });
  return runQuery(query, people, overview).lines.map(({ labels: [label], value }) => ({
    label,
    output: value,
    amounts: amounts.map((byLabel) => byLabel.get(label) ?? null),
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
