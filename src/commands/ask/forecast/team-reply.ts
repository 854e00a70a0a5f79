import type { Context } from "../../../bot/context.js";
import { indexes, sum } from "../../../numbers.js";
import { headline, note, numeric, paragraph, table, warning } from "../../../reply/blocks.js";
import {
  amountFigure,
  capitalised,
  counted,
  during,
  outputFigure,
  recorded,
  resourceName,
  shortRange,
} from "../../../reply/figures.js";
import type { Block, Reply } from "../../../reply/reply.js";
import { firstRows } from "../in-full.js";
import { leftOutWarning, markedName, shortHistoryWords } from "../subject.js";
import { forecastChart, recordedTotals } from "./forecast-chart.js";
import {
  answerWords,
  arrivalOf,
  delayWords,
  forecastWarnings,
  isPast,
  periodTable,
  rangeWords,
  subjectWords,
  viewButton,
} from "./forecast-wording.js";
import type { Forecasted } from "./make-forecast.js";

/** Beside a name, a phone has room for this many figures. */
const AMOUNT_COLUMNS = 4;

/** As many periods of the past as are forecast. They end one earlier while the latest is still running. */
function latestWords(forecasted: Forecasted, context: Context): string | false {
  const { people, periods } = forecasted;
  const first = context.index(context.next) - periods.length - 1;
  const labels = indexes(periods.length + 1).map((step) => context.period(first + step));
  const totals = recordedTotals(forecasted, labels, context);
  const from = totals.at(-1) === null ? 0 : 1;
  const known = totals.slice(from, from + periods.length).filter((total) => total !== null);
  if (known.length < periods.length || isPast(forecasted, context) || forecasted.progress) return false;
  const who = people.length > 1 ? `these ${counted(people.length, "person", "people")}` : people[0].name;
  return `${capitalised(during(labels.slice(from, from + periods.length)))}, ${who} had ${recorded(sum(known), context.team.settings.currency)}.`;
}

function peopleTable(seats: number[], byAmount: boolean, forecasted: Forecasted, context: Context): Block {
  const { people, found, amounts, varied } = forecasted;
  const { team } = context;
  const name = (seat: number): string => markedName(people[seat], context);
  if (!byAmount || !varied) {
    const rows = seats.map((seat) => {
      const { expected, low, high } = found.people[seat];
      return [name(seat), outputFigure(expected, team), low === high ? "" : shortRange(low, high, team)];
    });
    return table(["Person", numeric("Expected"), numeric("Likely")], rows);
  }
  const count = Math.min(AMOUNT_COLUMNS, amounts.length);
  const steps = indexes(count).map((column) => Math.round((column * (amounts.length - 1)) / (count - 1)));
  return table(
    ["Person", ...steps.map((step) => numeric(amountFigure(amounts[step], varied)))],
    seats.map((seat) => [name(seat), ...steps.map((step) => outputFigure(found.people[seat].byAmount[step], team))]),
  );
}

export async function teamReply(forecasted: Forecasted, context: Context): Promise<Reply> {
  const { args, people, found, periods, amounts, varied } = forecasted;
  const canVary = amounts.length > 1 && found.periods[periods.length - 1] >= arrivalOf(forecasted, context);
  const byAmount = canVary && args.byAmount === true;
  const ranked = indexes(people.length).sort((a, b) => found.people[b].expected - found.people[a].expected);
  const { shown, more } = firstRows(ranked, args.inFull);
  const hasMore = more !== undefined || (periods.length > 1 && !args.inFull && !byAmount);
  const inFull = byAmount ? "byAmountInFull" : "inFull";
  const [first, ...others] = [
    ...(await forecastWarnings(forecasted, byAmount, context)),
    leftOutWarning(args.unit, context, forecasted.progress),
  ];
  return {
    blocks: [
      ...warning(first),
      headline(`${subjectWords(forecasted)}: ${answerWords(forecasted, context)}`),
      ...paragraph(
        rangeWords(forecasted, context),
        latestWords(forecasted, context),
        delayWords(forecasted, context),
        byAmount && varied && `Each column is the forecast with that amount of ${resourceName(varied)}.`,
      ),
      peopleTable(shown, byAmount, forecasted, context),
      ...(periods.length > 1 && args.inFull && !byAmount ? [periodTable(forecasted, context)] : []),
      ...(byAmount || args.inFull ? [] : await forecastChart(forecasted, context)),
      ...note(more, ...others, shortHistoryWords(context)),
    ],
    buttons: [
      ...(hasMore ? viewButton(more ? "Everyone" : `Each ${context.overview.span}`, inFull, forecasted) : []),
      ...viewButton("Why", "why", forecasted),
      ...(canVary && !byAmount ? viewButton("Other amounts", "byAmount", forecasted) : []),
    ],
  };
}
