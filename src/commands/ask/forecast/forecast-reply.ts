import type { Outlook } from "../../../analysis/forecast-jobs.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { countPeriod } from "../../../history/period.js";
import { isManager } from "../../../history/roles.js";
import type { Person, Resource } from "../../../history/team.js";
import { asTyped } from "../../../language/tokens.js";
import type { Holding } from "../../../model/team-fit.js";
import { headline, note, numeric, paragraph, table } from "../../../reply/blocks.js";
import {
  amountOf,
  capitalised,
  counted,
  exact,
  figure,
  listed,
  outputName,
  outputOf,
  range,
  resourceName,
} from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";

export interface Forecasted {
  people: Person[];
  outlooks: Outlook[];
  period: number;
  delays: number[];
  holdings: Holding[];
  varied: Resource | undefined;
  amounts: number[];
}

const AMOUNT_COLUMNS = 6;

function forecastData(forecasted: Forecasted, position: number, context: Context): object {
  const { people, outlooks, period, amounts, varied } = forecasted;
  const { expected, low, high, parts, byAmount } = outlooks[position];
  return {
    person: people[position].name,
    period: context.period(period),
    expected,
    low,
    high,
    parts,
    novice: context.overview.isNovice(people[position]),
    resource: varied?.name ?? null,
    byAmount: amounts.map((amount, step) => ({ amount, expected: byAmount[step] })),
  };
}

function chart({ people: [person], outlooks: [outlook], period }: Forecasted, context: Context): Block {
  const next = countPeriod(context.next).index;
  const outputs = new Map(context.overview.rowsOf(person).map((row) => [row.period, row.output]));
  const labels = outlook.trace.map((point) => context.period(point.period));
  const measure = outputName(context.team);
  return {
    type: "chart",
    chart: {
      type: "forecast",
      title: `${person.name}: history and forecast`,
      alt: `${capitalised(measure)} of ${person.name} from ${labels[0]}, heading for about ${figure(outlook.expected)} in ${context.period(period)}, likely ${range(outlook.low, outlook.high)}.`,
      measure,
      labels,
      recorded: labels.map((label) => outputs.get(label) ?? null),
      expected: outlook.trace.map(({ expected }) => expected),
      range: outlook.trace.map(({ period: at, low, high }) => (at < next ? null : { low, high })),
    },
  };
}

function heldWords(person: Person, holdings: Holding[], { team, overview }: Context): string {
  const held = team.resources.map((resource, position) => {
    const amount = holdings.find((holding) => holding.resource === position)?.amount;
    return amountOf(amount ?? overview.latestAmount(person, resource), resource);
  });
  return held.length === 0 ? "" : ` with ${listed(held)}${holdings.length === 0 ? ", as today" : ""}`;
}

function partsWords({ parts, expected }: Outlook, { team }: Context): string | false {
  const matters = (value: number): boolean => Math.abs(value) > 0.02 * Math.abs(expected);
  const from = [
    `${figure(parts.personal)} is their own level`,
    ...(matters(parts.resources)
      ? [`${figure(parts.resources)} goes with ${listed(team.resources.map(resourceName))}`]
      : []),
    ...(matters(parts.colleagues) ? [`${figure(parts.colleagues)} goes with what colleagues hold`] : []),
  ];
  return from.length > 1 && parts.personal >= 0 && `Of the ${figure(expected)}, ${listed(from)}.`;
}

function cautions({ holdings, delays, period, varied }: Forecasted, context: Context): string[] {
  const { team, overview } = context;
  const next = countPeriod(context.next).index;
  const delay = varied ? delays[team.resources.indexOf(varied)] : 0;
  const late = `A change in ${varied && resourceName(varied)} takes ${counted(delay, overview.grain ?? "period")} to show`;
  return [
    ...(delay > 0 && period >= next
      ? [period < next + delay ? `${late}, so it has no effect before ${context.period(next + delay)}.` : `${late}.`]
      : []),
    ...holdings
      .filter(({ resource, amount }) => amount > overview.mostHeld(team.resources[resource]))
      .map(
        ({ resource }) =>
          `Nobody has held that amount of ${resourceName(team.resources[resource])} before, so this is a guess.`,
      ),
    ...(period < next
      ? ["That period is already in the history, so this is the fitted curve and not a true forecast."]
      : []),
  ];
}

function basisWords(person: Person, { overview, team, role }: Context): string {
  const rows = overview.observations(person);
  if (!overview.isNovice(person)) return `Based on ${counted(rows, "recorded period")}.`;
  if (team.people.every((colleague) => overview.isNovice(colleague))) {
    return `Nobody has ${team.settings.novice} recorded periods yet, so this is a rough answer from what there is.`;
  }
  const who = isManager(role) ? asTyped(person.name) : "me";
  return `New, with ${counted(rows, "recorded period")}, so this leans on colleagues. To see how, type: similar ${who}`;
}

export function personForecast(forecasted: Forecasted, context: Context): Result {
  const { people, outlooks, period, holdings, varied, amounts } = forecasted;
  const [[person], [outlook]] = [people, outlooks];
  const ahead = context.period(period) >= context.next;
  const rows = amounts.map((amount, step) => [exact(amount), figure(outlook.byAmount[step])]);
  const flat = new Set(rows.map(([, expected]) => expected)).size === 1;
  return {
    data: forecastData(forecasted, 0, context),
    blocks: [
      headline(
        `${person.name}: about ${outputOf(outlook.expected, context.team)} in ${context.period(period)}${ahead ? heldWords(person, holdings, context) : ""}`,
      ),
      ...paragraph(
        `Likely ${range(outlook.low, outlook.high)}: 8 in 10 outcomes should fall in that range.`,
        partsWords(outlook, context),
        varied &&
          ahead &&
          flat &&
          `The history shows no effect of ${resourceName(varied)} here, or too little variation to see one.`,
      ),
      ...(varied && !flat
        ? [table([numeric(capitalised(resourceName(varied))), numeric(`Expected ${outputName(context.team)}`)], rows)]
        : []),
      ...(outlook.trace.length > 1 ? [chart(forecasted, context)] : []),
      ...note(...cautions(forecasted, context), basisWords(person, context)),
    ],
  };
}

/** The paper's Table 2. */
export function teamForecast(forecasted: Forecasted, context: Context): Result {
  const { people, outlooks, period, amounts, varied, holdings } = forecasted;
  const total = outlooks.reduce((sum, { expected }) => sum + expected, 0);
  const shown = amounts.length > 1 && amounts.length <= AMOUNT_COLUMNS ? amounts : [];
  const held = holdings.map(({ resource, amount }) => amountOf(amount, context.team.resources[resource]));
  const rows = outlooks.map(({ expected, low, high, byAmount }, position) => [
    `${people[position].name}${context.overview.isNovice(people[position]) ? " (new)" : ""}`,
    figure(expected),
    range(low, high),
    ...(shown.length > 0 ? [byAmount.map(figure).join(" / ")] : []),
  ]);
  return {
    data: {
      period: context.period(period),
      total,
      forecasts: people.map((_, position) => forecastData(forecasted, position, context)),
    },
    blocks: [
      headline(
        `${counted(people.length, "person", "people")}: about ${outputOf(total, context.team)} in ${context.period(period)}${held.length > 0 ? ` with ${listed(held)} each` : ""}`,
      ),
      table(
        [
          "Person",
          numeric("Expected"),
          numeric("Likely"),
          ...(shown.length > 0 ? [numeric(`With ${shown.map(exact).join(" / ")}`)] : []),
        ],
        rows,
      ),
      ...note(
        "8 in 10 outcomes should fall in the likely range.",
        varied && shown.length > 0 && `“With” is the forecast for each amount of ${resourceName(varied)}.`,
        ...cautions(forecasted, context),
      ),
    ],
  };
}
