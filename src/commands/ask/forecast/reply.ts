import { isManager } from "../../../access/roles.js";
import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import type { Prediction } from "../../../model/team-fit.js";
import { indexes } from "../../../numbers.js";
import { headline, note, numeric, paragraph, table, warning } from "../../../reply/blocks.js";
import { amountFigure, capitalised, outputFigure, resourceName, shortRange } from "../../../reply/figures.js";
import type { Block, Reply } from "../../../reply/reply.js";
import type { Resource } from "../../../team/team.js";
import { firstRows } from "../in-full.js";
import { leftOutWarning, markedName, shortHistoryWords } from "../subject.js";
import { forecastChart } from "./forecast-chart.js";
import {
  answerWords,
  arrivalOf,
  delayWords,
  forecastWarnings,
  isPast,
  rangeWords,
  subjectWords,
  viewButton,
} from "./forecast-wording.js";
import type { Forecasted } from "./make-forecast.js";
import { amountTable, basisWords, effectWords, recentWords, recordWords } from "./person-reply.js";

/** A longer sum shows its periods in the chart, and as a table only on request. */
const PERIODS_TABLED = 6;
/** Beside a name, a phone has room for this many figures. */
const AMOUNT_COLUMNS = 4;

function predictionTable(title: string, rows: [string, Prediction][], { team }: Context): Block {
  return table(
    [title, numeric("Expected"), numeric("Likely")],
    rows.map(([label, { expected, low, high }]) => [
      label,
      outputFigure(expected, team),
      low === high ? "" : shortRange(low, high, team),
    ]),
  );
}

function peopleTable(
  seats: number[],
  varied: Resource | undefined,
  { people, found, amounts }: Forecasted,
  context: Context,
): Block {
  const name = (seat: number): string => markedName(people[seat], context);
  if (!varied)
    return predictionTable(
      "Person",
      seats.map((seat) => [name(seat), found.people[seat]]),
      context,
    );
  const count = Math.min(AMOUNT_COLUMNS, amounts.length);
  const steps = indexes(count).map((column) => Math.round((column * (amounts.length - 1)) / (count - 1)));
  return table(
    [`With ${resourceName(varied)}`, ...steps.map((step) => numeric(amountFigure(amounts[step], varied)))],
    seats.map((seat) => [
      name(seat),
      ...steps.map((step) => outputFigure(found.people[seat].byAmount[step], context.team)),
    ]),
  );
}

async function reasonWords(
  forecasted: Forecasted,
  varied: Resource | undefined,
  context: Context,
): Promise<string | false> {
  const { person, holdings, args, periods } = forecasted;
  if (!person) return false;
  if (varied && (holdings.length > 0 || args.byAmount)) return effectWords(person, varied, forecasted, context);
  return isPast(forecasted, context) ? recordWords(person, periods, context) : recentWords(person, context);
}

export async function forecastReply(forecasted: Forecasted, context: Context): Promise<Reply> {
  const { person, people, args, found, periods, amounts } = forecasted;
  const { overview, role } = context;
  const last = found.periods[periods.length - 1];
  // Inside a delay, or in the past, the amount changes nothing, and that says nothing of its effect.
  const varied = last >= arrivalOf(forecasted, context) ? forecasted.varied : undefined;
  const canVary = varied !== undefined && amounts.length > 1;
  const byAmount = canVary && args.byAmount ? varied : undefined;
  const hasPeriods = periods.length > 1 && !byAmount;
  const isTabled = hasPeriods && (args.inFull || (person && periods.length <= PERIODS_TABLED));
  const ranked = indexes(people.length).sort((a, b) => found.people[b].expected - found.people[a].expected);
  const { shown, more } = firstRows(ranked, args.inFull);
  const [first, ...others] = [
    ...(await forecastWarnings(forecasted, byAmount !== undefined, context)),
    !person && leftOutWarning(args.unit, context, forecasted.progress),
  ];
  const byPeriod = found.together.byPeriod.map((one, step): [string, Prediction] => [periods[step], one]);
  const [label, command] =
    person && overview.isNovice(person) && isManager(role) ? ["Similar colleagues", "similar"] : ["History", "history"];
  const inFull = { command: "forecast", args: { ...args, inFull: true } };
  return {
    blocks: [
      ...warning(first),
      headline(`${subjectWords(forecasted)}: ${answerWords(forecasted, context)}`),
      ...paragraph(
        rangeWords(forecasted, context),
        await reasonWords(forecasted, varied, context),
        delayWords(forecasted, context),
      ),
      ...(person ? [] : [peopleTable(shown, byAmount, forecasted, context)]),
      ...(person && byAmount ? [amountTable(person, byAmount, forecasted, context)] : []),
      ...(isTabled ? [predictionTable(capitalised(overview.span), byPeriod, context)] : []),
      ...(byAmount || args.inFull ? [] : await forecastChart(forecasted, context)),
      ...note(
        more,
        ...others,
        person ? basisWords(person, context) : shortHistoryWords(context),
        args.person === undefined && !isManager(role) && "Only a manager can see the team's forecast.",
        person?.left &&
          context.index(person.left) < last &&
          `Nothing counts after ${person.left}, when ${person.name} leaves.`,
      ),
    ],
    buttons: [
      ...viewButton("Why", "why", forecasted),
      ...(canVary && !byAmount ? viewButton("Other amounts", "byAmount", forecasted) : []),
      ...(more || (hasPeriods && !isTabled) ? button(more ? "Everyone" : `Each ${overview.span}`, inFull) : []),
      ...(person ? button(label, { command, args: { person: person.id } }) : []),
    ],
  };
}
