import type { Context } from "../../../bot/context.js";
import { capitalised, counted, resourceName, someOf } from "../../../reply/figures.js";
import { enclosing, type Range } from "../../../team/period.js";
import { isTime, type RecordQuery } from "../../../team/query.js";
import { type Compared, type QueryResult, runQuery, type Tally } from "../../../team/run-query.js";
import { endsOf, rangeName, rangeWords, yearsEarlier } from "../../../team/times.js";
import { changeWords, phrasingOf } from "./figures.js";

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

/** Eleven months' total beside twelve months' would look like a fall. */
export function isUneven({ per, average, share }: RecordQuery, { periods, against, partial }: Compared): boolean {
  return (
    !per && !average && !share && against !== undefined && (periods.length < against.periods.length || partial > 0)
  );
}

function likeForLikeWords(query: RecordQuery, { overall }: QueryResult, context: Context): string | false {
  const [start, otherStart] = [query.during, query.against].map((range) => endsOf(range ?? {}, context.overview).from);
  const whole = overall.periods.slice(0, overall.partial > 0 ? -1 : undefined);
  if (!isUneven(query, overall) || whole.length === 0 || !start || !otherStart) return false;
  const years = Number.parseInt(start, 10) - Number.parseInt(otherStart, 10) || 0;
  const shift = context.index(otherStart) - context.index(start);
  const earlier = (period: string): string =>
    years !== 0 && yearsEarlier(start, years) === otherStart
      ? yearsEarlier(period, years)
      : context.period(context.index(period) + shift);
  const during = { from: whole[0], to: whole[whole.length - 1] };
  const same = { ...query, by: [], during, against: { from: earlier(during.from), to: earlier(during.to) } };
  const found = runQuery(same, context.people, context.overview).overall;
  return `Like for like, ${rangeName(during)} is ${changeWords(found, same, phrasingOf(query, context))}.`;
}

/** Students who stay four years are in four rows. Only money, and what a manager calls spent, is known to add up. */
function heldWords(query: RecordQuery, { overall }: QueryResult, context: Context): string | false {
  const { grain, span } = context.overview;
  const id = [query.per, query.measure].find((measure) => measure && measure !== "output");
  const resource = id ? context.resource(id) : undefined;
  const isByPeriod = [...(query.by ?? []), ...(query.average ?? [])].some((dimension) => dimension === grain);
  if (!resource || (resource.spent ?? resource.currency) || isByPeriod || overall.periods.length < 2) return false;
  const rule = `${capitalised(resourceName(resource))} count again in each ${span} that they are held`;
  if (query.per || query.share || query.average || overall.value === null) return `${rule}.`;
  const usual = phrasingOf({ ...query, average: grain && [grain] }, context).cell(
    overall.value / overall.periods.length,
  );
  return `${rule}: the average is ${usual} a ${span}.`;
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
