import type { Context } from "../../../bot/context.js";
import { indexes, least, sum } from "../../../numbers.js";
import { capitalised, outputFigure, outputName, outputRange } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import { countedRows } from "../recent.js";
import { subjectWords } from "./forecast-wording.js";
import type { Forecasted } from "./make-forecast.js";

/** Slack's own charts hold this many points. */
const POINTS_CHARTED = 20;
const LEAST_PAST_CHARTED = 8;
const AHEAD_CHARTED = 60;
/** A team's total is drawn only where at least this share of those who had started have an output. */
const KNOWN_SHARE = 0.9;

/** What these people made together in each of `labels`. Null where too much of it is unknown. */
export function recordedTotals({ people }: Forecasted, labels: string[], context: Context): (number | null)[] {
  const records = people.map((person) => ({
    outputs: new Map(countedRows(person, context).map(({ period, output }) => [period, output])),
    since: context.index(context.overview.rowsOf(person)[0]?.period ?? context.next),
  }));
  return labels.map((label) => {
    const index = context.index(label);
    const started = records.filter(({ since }) => since <= index);
    const known = started.flatMap(({ outputs }) => outputs.get(label) ?? []);
    return known.length > 0 && known.length >= KNOWN_SHARE * started.length ? sum(known) : null;
  });
}

export async function forecastChart(forecasted: Forecasted, context: Context): Promise<Block[]> {
  const { person, people, positions, holdings, found, periods } = forecasted;
  const { team, overview } = context;
  const next = context.index(context.next);
  const last = found.periods[found.periods.length - 1];
  const earliest = least(
    people.map((one) => context.index(overview.rowsOf(one)[0]?.period ?? one.start ?? context.next)),
  );
  const first = Math.max(earliest, Math.min(next - LEAST_PAST_CHARTED, last + 1 - POINTS_CHARTED));
  if (last <= first || last - next >= AHEAD_CHARTED) return [];
  const charted = indexes(last - first + 1).map((step) => first + step);
  // A team's past is drawn from its record alone: modelling it would cost more than the forecast does.
  const traced = charted.filter((period) => person || period >= next);
  const predictions = await context.ask("trace", { people: positions, holdings, periods: traced });
  const points = charted.map((period) => (traced.includes(period) ? predictions[period - traced[0]] : undefined));
  const labels = charted.map((period) => context.period(period));
  const end = found.together.byPeriod[periods.length - 1];
  const chart = {
    type: "forecast" as const,
    title: `${subjectWords(forecasted)}: history and forecast`,
    alt: `${capitalised(outputName(team))} from ${labels[0]}, heading for about ${outputFigure(end.expected, team)} in ${periods.at(-1)}, likely ${outputRange(end.low, end.high, team)}.`,
    measure: person ? outputName(team) : `${outputName(team)}, for these ${people.length} people together`,
    currency: team.settings.currency,
    labels,
    recorded: recordedTotals(forecasted, labels, context),
    expected: points.map((point) => point?.expected ?? null),
    range: points.map((point, step) => (point && charted[step] >= next ? { low: point.low, high: point.high } : null)),
  };
  return [{ type: "chart", chart }];
}
