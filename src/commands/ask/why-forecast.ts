import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { indexes, sum } from "../../numbers.js";
import { headline, note, numeric, paragraph, table, warning } from "../../reply/blocks.js";
import { addingUp, amountOf, capitalised, inCurrency, listed, recorded, resourceName } from "../../reply/figures.js";
import type { Resource } from "../../team/team.js";
import type { ForecastParts } from "../../workers/jobs/forecast-parts.js";
import { recordedTotals } from "./forecast/forecast-chart.js";
import { answerWords, forecastWarnings, rangeWords, viewButton } from "./forecast/forecast-wording.js";
import { type Forecasted, makeForecast } from "./forecast/make-forecast.js";
import { basisWords, recentWords } from "./forecast/person-reply.js";
import { type ForecastArgs, forecastSchema, formatForecast, readForecast } from "./forecast/read-forecast.js";
import { scopeOf, shortHistoryWords, spelled } from "./subject.js";

/** A part smaller than this share of the largest is rounding error, and is not listed. */
const NEGLIGIBLE_SHARE = 1e-12;
const PERIODS_QUOTED = 5;

const output = z.object({
  person: z.string().nullable(),
  period: z.string(),
  expected: z.number(),
  low: z.number(),
  high: z.number(),
  parts: z.array(z.object({ name: z.string(), value: z.number() })),
});

interface Part {
  /** For scripts. */
  name: string;
  label: string;
  value: number;
}

function heldLabel(resource: Resource, { person, args }: Forecasted, { overview }: Context): string {
  if (!person) return capitalised(resourceName(resource));
  const asked = args.holdings.find((holding) => holding.resource === resource.id)?.amount;
  return amountOf(asked ?? overview.latestAmount(person, resource), resource);
}

function namedParts(found: ForecastParts, forecasted: Forecasted, context: Context): Part[] {
  const { resources } = context.team;
  const usual = resources.flatMap((resource, at) =>
    found.origins[at] > 0 ? amountOf(found.origins[at], resource) : [],
  );
  const without = resources.length === 1 ? `, without ${resourceName(resources[0])}` : "";
  const given = usual.length > 0 ? `, with the usual ${listed(usual)}${forecasted.person ? "" : " each"}` : without;
  const modelled = [
    { name: "own level", label: `Own level${given}`, value: found.level },
    { name: "experience and trend", label: "Experience, trend, season", value: found.change },
    ...resources.map((resource, position) => ({
      name: resource.name,
      label: `${heldLabel(resource, forecasted, context)}${found.origins[position] > 0 ? ", against the usual" : ""}`,
      value: found.resources[position],
    })),
    { name: "earlier amounts", label: "Earlier amounts, still at work", value: found.earlier },
    { name: "colleagues", label: "What colleagues hold", value: found.colleagues },
  ];
  const rest = forecasted.found.together.expected - sum(modelled.map(({ value }) => value));
  const parts = [{ name: "recorded", label: "Already recorded", value: forecasted.progress ? rest : 0 }, ...modelled];
  const largest = Math.max(...parts.map(({ value }) => Math.abs(value)));
  return parts.filter(({ name, value }) => name === "own level" || Math.abs(value) > NEGLIGIBLE_SHARE * largest);
}

/** A part may count from an amount of zero, which nobody may ever have had. */
function splitWords({ origins }: ForecastParts, { team, overview }: Context): string | undefined {
  const unseen = team.resources.find((resource, at) => origins[at] === 0 && overview.leastHeld(resource) > 0);
  return (
    unseen &&
    `Nobody has had less than ${amountOf(overview.leastHeld(unseen), unseen)}, so the total is surer than its parts.`
  );
}

function recordWords(forecasted: Forecasted, context: Context): string | false {
  const next = context.index(context.next);
  const labels = indexes(PERIODS_QUOTED).map((step) => context.period(next - PERIODS_QUOTED + step));
  const known = recordedTotals(forecasted, labels, context).filter((total) => total !== null);
  const figures = known.map((total) => recorded(total, context.team.settings.currency));
  return known.length > 1 && `The latest results, oldest first: ${figures.join(" · ")}.`;
}

async function run(args: ForecastArgs, context: Context): Promise<Result<z.infer<typeof output>>> {
  const forecasted = await makeForecast(args, context);
  const { person, positions, holdings, found, periods } = forecasted;
  const query = { people: positions, periods: found.periods, holdings };
  const split = await context.ask("forecastParts", query);
  const parts = namedParts(split, forecasted, context);
  const { expected, low, high } = found.together;
  const { terms, total } = addingUp(parts.map(({ value }) => value));
  const shown = parts.flatMap(({ label }, at) => (/[1-9]/.test(terms[at]) ? [[label, terms[at]]] : []));
  const rows = [...shown, ["In all", total]].map(([label, value]) => [
    label,
    inCurrency(value, context.team.settings.currency),
  ]);
  const hasResources = context.team.resources.length > 0;
  // A table of one part and its sum would explain nothing.
  const isTabled = hasResources || shown.length > 1;
  const follows = `follows the record, with recent ${context.overview.span}s counting most and one-off luck evened out.`;
  return {
    data: {
      person: person?.name ?? null,
      period: periods[0],
      expected,
      low,
      high,
      parts: parts.map(({ name, value }) => ({ name, value })),
    },
    blocks: [
      ...warning(...(await forecastWarnings(forecasted, true, context))),
      headline(`Why ${person?.name ?? args.unit ?? "the team"}'s forecast is ${answerWords(forecasted, context)}`),
      ...(isTabled ? [table(["Part", numeric("Adds")], rows)] : paragraph(`It ${follows}`)),
      ...paragraph(
        hasResources ? person && recentWords(person, context) : recordWords(forecasted, context),
        rangeWords(forecasted, context),
      ),
      ...note(
        isTabled && `Own level ${follows}`,
        splitWords(split, context),
        person ? context.overview.isNovice(person) && basisWords(person, context) : shortHistoryWords(context),
      ),
    ],
    buttons: viewButton("Forecast", "plain", forecasted),
  };
}

export const whyForecast = defineCommand<ForecastArgs>({
  name: "why forecast",
  access: "member",
  help: {
    summary: "A forecast in parts that add up to it",
    examples: ({ person }) => [[`why forecast ${person}`, "own level, trend and each resource"]],
  },
  schema: forecastSchema,
  output,
  read: readForecast,
  format: (args, context) => spelled("why forecast", formatForecast(args, context)),
  scope: scopeOf,
  run,
});
