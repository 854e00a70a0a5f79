import type { Context } from "../../../bot/context.js";
import { mean } from "../../../numbers.js";
import { numeric, table } from "../../../reply/blocks.js";
import {
  amountFigure,
  amountOf,
  capitalised,
  counted,
  figure,
  inCurrency,
  inSequence,
  listed,
  marginalStep,
  moreOf,
  outputFigure,
  recordedOutput,
  resourceName,
} from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { Person, Resource } from "../../../team/team.js";
import { countedRows } from "../recent.js";
import { shortHistoryWords } from "../subject.js";
import { RESOURCES_NAMED } from "./forecast-wording.js";
import type { Forecasted } from "./make-forecast.js";

const ROWS_AVERAGED = 3;

/** With the amounts held then, where there are few resources, since that often explains why the forecast differs. */
export function recentWords(person: Person, context: Context): string | false {
  const { team, overview } = context;
  const rows = countedRows(person, context).slice(-ROWS_AVERAGED);
  const averages = (team.resources.length <= RESOURCES_NAMED ? team.resources : []).flatMap((resource) => {
    const amounts = rows.flatMap(({ amounts }) => amounts[resource.id] ?? []);
    return amounts.length > 0 ? [amountOf(Number(mean(amounts).toPrecision(2)), resource)] : [];
  });
  const held = averages.length > 0 ? `, with ${listed(averages)}` : "";
  const over =
    rows.length > 1
      ? `The last ${counted(rows.length, overview.span)} averaged`
      : `The only ${overview.span} so far had`;
  return (
    rows.length > 0 &&
    `${over} ${outputFigure(mean(rows.map(({ output }) => output)), team)}${rows.length > 1 ? ` a ${overview.span}` : ""}${held}.`
  );
}

export function recordWords(person: Person, periods: string[], { overview, team }: Context): string | false {
  const output = overview.rowsOf(person).find(({ period }) => period === periods[0])?.output;
  return periods.length === 1 && typeof output === "number" && `The record says ${recordedOutput(output, team)}.`;
}

/** What the amount asked about changes, against today's; or, at today's, what a little more would add. */
export async function effectWords(
  person: Person,
  varied: Resource,
  forecasted: Forecasted,
  context: Context,
): Promise<string> {
  const { team, overview } = context;
  const { holdings, positions, found } = forecasted;
  const today = overview.latestAmount(person, varied);
  const change = (holdings[0]?.amount ?? today) - today;
  const step = change || marginalStep(varied, overview);
  const resource = team.resources.indexOf(varied);
  const query = { person: positions[0], holdings, periods: found.periods, resource, from: today, step };
  const { added, response } = await context.ask("margin", query);
  if (found.basis === "unknown") return "";
  if (figure(added) === "0") return `The history does not show what a change in ${resourceName(varied)} would do.`;
  const size = outputFigure(Math.abs(added), team);
  const doubt = response.low < 0 && response.high > 0 ? ", though the history cannot rule out the opposite" : "";
  if (change === 0)
    return `Giving ${moreOf(step, varied)} should ${added > 0 ? "add" : "take away"} about ${size}${found.periods.length > 1 ? " in all" : ""}${doubt}.`;
  return `The forecast is ${size} ${added > 0 ? "higher" : "lower"} than with today's ${amountOf(today, varied)}${doubt}.`;
}

export function basisWords(person: Person, context: Context): string {
  const { overview } = context;
  const rows = counted(overview.observations(person), overview.span);
  const last = overview.rowsOf(person).at(-1)?.period;
  if (!overview.isNovice(person))
    return `Based on ${rows} of history${last === overview.latest ? "" : `, up to ${last}`}.`;
  return shortHistoryWords(context) || `New, with ${rows} of history, so colleagues' records count too.`;
}

export function amountTable(person: Person, varied: Resource, { found, amounts }: Forecasted, context: Context): Block {
  const { team, overview } = context;
  const { byAmount } = found.people[0];
  const isSeen = (amount: number): boolean =>
    amount >= overview.leastHeld(varied) && amount <= overview.mostHeld(varied);
  const { levels, changes } = inSequence(byAmount);
  return table(
    [numeric(capitalised(resourceName(varied))), numeric("Expected"), numeric("Adds"), "Note"],
    amounts.map((amount, step) => [
      amountFigure(amount, varied),
      inCurrency(levels[step], team.settings.currency),
      step === 0 ? "" : inCurrency(changes[step - 1], team.settings.currency),
      amount === overview.latestAmount(person, varied) ? "today" : isSeen(amount) ? "" : "a guess",
    ]),
  );
}
