import type { Context } from "../../../bot/context.js";
import {
  counted,
  marginalStep,
  moreOf,
  outputChange,
  outputFigure,
  outputName,
  outputOf,
  shortRange,
} from "../../../reply/figures.js";
import type { Person, Resource } from "../../../team/team.js";
import type { Estimate } from "../../../workers/jobs/compare.js";
import { effectWarning } from "../effect-warnings.js";
import { contest, namesOf, type Ranked } from "./ranking.js";

/** A trend is read over this many rows: a whole year of months, so that a season is not taken for one. */
const TREND_ROWS = 12;
/** Twelve years would hardly be recent. */
const TREND_YEARS = 6;

/** One figure for each person, with its wording. */
export interface Measured {
  /** For scripts. Null where it cannot be known. */
  values: (Estimate | null)[];
  /** For the reply, which speaks of a round step where one unit is tiny. */
  shown: (Estimate | null)[];
  resource?: Resource;
  title: string;
  cells(estimate: Estimate): [value: string, range: string];
  /** The answer, from those whose figure is known, highest first. There is at least one. */
  headline(order: Ranked[]): string;
  /** How sure that is, where there are several. */
  doubt?(order: Ranked[]): string | false;
  meaning: string;
  warnings: (string | false)[];
}

function positionsOf(people: Person[], { overview }: Context): number[] {
  return people.map(({ id }) => overview.position(id));
}

function changeCells({ team }: Context): Measured["cells"] {
  return ({ value, low, high }) => [outputChange(value, team), shortRange(low, high, team, true)];
}

export async function byOutput(people: Person[], context: Context): Promise<Measured> {
  const { team, next } = context;
  const query = {
    people: positionsOf(people, context),
    holdings: [],
    periods: [context.index(next)],
    varied: undefined,
  };
  const found = await context.ask("forecast", query);
  const values = found.people.map(({ expected, low, high }) => ({ value: expected, low, high }));
  return {
    values,
    shown: values,
    title: "Expected",
    cells: ({ value, low, high }) => [outputFigure(value, team), shortRange(low, high, team)],
    ...contest(
      ({ value }) => `about ${outputOf(value, team)} in ${next}`,
      `has the ${people.length === 2 ? "higher" : "highest"} forecast`,
      "have the highest forecasts",
    ),
    meaning: `${team.resources.length > 0 ? "With today's amounts, which differ from person to person. " : ""}Output is not the whole of anyone's work.`,
    warnings: [],
  };
}

export async function byResponse(people: Person[], resource: Resource, context: Context): Promise<Measured> {
  const { team, overview } = context;
  const step = marginalStep(resource, overview);
  const query = { people: positionsOf(people, context), resource: team.resources.indexOf(resource), step };
  const { delay, responses } = await context.ask("compareResponses", query);
  const more = moreOf(step, resource);
  const { headline, doubt } = contest(
    ({ value }, followsLead) =>
      `${followsLead ? "it" : more} should ${value < 0 ? "take away" : "add"} about ${outputOf(Math.abs(value), team)} a ${overview.span}`,
    `gains most from ${more}`,
    `gain most from ${more}`,
  );
  const isUnclear = (order: Ranked[]): boolean => order.length > 1 && order.every(({ estimate }) => estimate.low <= 0);
  const late = delay > 0 ? `, once it shows after ${counted(delay, overview.span)}` : "";
  return {
    values: responses.map(({ unit }) => unit),
    shown: responses.map(({ step }) => step),
    resource,
    title: "Adds",
    cells: changeCells(context),
    headline: (order) => (isUnclear(order) ? `Nobody clearly gains from ${more}` : headline(order)),
    doubt: (order) => !isUnclear(order) && doubt(order),
    meaning: `What ${more} would add on top of today's amount${late}. Those who have little tend to gain more.`,
    warnings: [await effectWarning(resource, context)],
  };
}

/** A rise or fall is clear when its range leaves out zero. */
function trendWords(order: Ranked[], { team, overview }: Context): string {
  const rising = order.filter(({ estimate }) => estimate.low > 0);
  const falling = order.filter(({ estimate }) => estimate.high < 0).reverse();
  const isClear = rising.length + falling.length > 0;
  if (order.length === 1) {
    const [{ person, estimate }] = order;
    const change = `${estimate.value > 0 ? "up" : "down"} about ${outputOf(Math.abs(estimate.value), team)} a ${overview.span}`;
    return `${person.name}: ${isClear ? change : "no clear rise or fall"}`;
  }
  if (!isClear) return "Nobody has a clear rise or fall";
  const said = (group: Ranked[], way: string): string =>
    group.length === 0 ? `nobody is clearly ${way}` : `${namesOf(group)} ${group.length > 1 ? "are" : "is"} ${way}`;
  const both = [said(rising, "rising"), said(falling, "falling")];
  return (rising.length > 0 ? both : both.reverse()).join("; ");
}

export async function byTrend(people: Person[], context: Context): Promise<Measured> {
  const { team, overview } = context;
  const rows = overview.grain === "year" ? TREND_YEARS : TREND_ROWS;
  const values = await context.ask("compareTrends", { people: positionsOf(people, context), rows });
  const held = team.resources.length > 0 ? " It includes any change in what they held." : "";
  return {
    values,
    shown: values,
    title: `A ${overview.span}`,
    cells: changeCells(context),
    headline: (order) => trendWords(order, context),
    meaning: `The change in recorded ${outputName(team)} from one ${overview.span} to the next, over the last ${rows} at most.${held}`,
    warnings: [],
  };
}
