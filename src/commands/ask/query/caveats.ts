import type { Context } from "../../../bot/context.js";
import { counted, resourceName, someOf } from "../../../reply/figures.js";
import { enclosing, type Range } from "../../../team/period.js";
import { isTime, type RecordQuery } from "../../../team/query.js";
import { type QueryResult, runQuery, type Tally } from "../../../team/run-query.js";
import { endsOf, rangeName, rangeWords, yearsEarlier } from "../../../team/times.js";
import { phrasingOf } from "./figures.js";

/** How many of the team's periods a closed range has. */
function lengthOf(range: Range | undefined, context: Context): number | undefined {
  const { from, to } = endsOf(range ?? {}, context.overview);
  return from && to ? context.index(to) - context.index(from) + 1 : undefined;
}

function coverageWords(range: Range | undefined, { periods }: Tally, context: Context): string | false {
  const length = lengthOf(range, context);
  if (!length || periods.length === 0 || periods.length >= length) return false;
  const have = rangeName({ from: periods[0], to: periods.at(-1) });
  return `Only ${periods.length} of the ${counted(length, context.overview.span)} ${rangeWords(range)} ${periods.length > 1 ? "have" : "has"} figures (${have}).`;
}

/** Eleven months beside twelve would look like a fall. */
function likeForLikeWords(query: RecordQuery, { overall }: QueryResult, context: Context): string | false {
  const { during, against, per, average, share } = query;
  const [first, last] = [overall.periods[0], overall.periods.at(-1)];
  const [start, otherStart] = [during, against].map((range) => endsOf(range ?? {}, context.overview).from);
  const isShorter = overall.periods.length < (overall.against?.periods.length ?? 0);
  if (per || average || share || !isShorter || !last || !start || !otherStart) return false;
  const years = Number.parseInt(start, 10) - Number.parseInt(otherStart, 10);
  const shift = context.index(otherStart) - context.index(start);
  const [from, to] = [first, last].map((period) =>
    yearsEarlier(start, years || 0) === otherStart
      ? yearsEarlier(period, years)
      : context.period(context.index(period) + shift),
  );
  const same = runQuery(
    { ...query, by: [], during: { from, to }, against: undefined },
    context.people,
    context.overview,
  );
  return `Like for like, ${rangeName({ from, to })} had ${phrasingOf(query, context).cell(same.overall.value)}.`;
}

/** Students who stay four years are in four rows. Only money, and what a manager calls spent, is known to add up. */
function heldWords(query: RecordQuery, { overall }: QueryResult, context: Context): string | false {
  const { grain, span } = context.overview;
  const id = [query.per, query.measure].find((measure) => measure && measure !== "output");
  const resource = id ? context.resource(id) : undefined;
  const isByPeriod = [...(query.by ?? []), ...(query.average ?? [])].some((dimension) => dimension === grain);
  if (!resource || (resource.spent ?? resource.currency) || isByPeriod || overall.periods.length < 2) return false;
  const rule = `${resourceName(resource)} are added up ${span} by ${span}, so any that are held for longer count again in each`;
  if (query.per || query.share || query.average || overall.value === null) return `The ${rule}.`;
  const usual = phrasingOf({ ...query, average: grain && [grain] }, context).cell(
    overall.value / overall.periods.length,
  );
  return `The ${rule}: on average, ${usual} a ${span}.`;
}

/** What the figures leave out or count twice. */
export function caveatsOf(query: RecordQuery, result: QueryResult, context: Context): (string | false)[] {
  const { overall, lines } = result;
  const tallies = overall.against ? [overall, overall.against] : [overall];
  const [unknown, partial] = (["unknown", "partial"] as const).map((key) =>
    tallies.reduce((all, one) => all + one[key], 0),
  );
  const grain = query.average?.find(isTime);
  const cut =
    grain &&
    [overall.periods[0], overall.periods.at(-1)].flatMap((period) => {
      const whole = period && enclosing(period, grain);
      return whole && context.overview.calendar?.partsOf(whole).some((part) => !overall.periods.includes(part))
        ? [whole]
        : [];
    });
  return [
    coverageWords(query.during, overall, context),
    overall.against !== undefined && coverageWords(query.against, overall.against, context),
    likeForLikeWords(query, result, context),
    unknown > 0 && `This leaves out ${counted(unknown, "row")} where the figure is unknown.`,
    partial > 0 &&
      `It includes ${counted(partial, "row")} that ${partial > 1 ? "cover" : "covers"} only part of a ${context.overview.span}.`,
    lines.some(({ complete }) => !complete) && "* is not complete.",
    cut !== undefined &&
      cut.length > 0 &&
      `The average counts ${someOf([...new Set(cut)])} as whole, with only a part recorded.`,
    heldWords(query, result, context),
  ];
}
