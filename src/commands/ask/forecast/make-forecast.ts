import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { asTyped } from "../../../language/text/tokens.js";
import type { Holding } from "../../../model/team-fit.js";
import { indexes } from "../../../numbers.js";
import { exact } from "../../../reply/figures.js";
import { comparePeriods } from "../../../team/period.js";
import { type Progress, progressOf } from "../../../team/progress.js";
import type { Person, Resource } from "../../../team/team.js";
import type { Forecasts } from "../../../workers/jobs/forecast.js";
import { MOST_FORECASTS } from "../pace/projection.js";
import { checkBasis, peopleIn, personAsked } from "../subject.js";
import { amountSteps } from "./amount-steps.js";
import { type ForecastArgs, FURTHEST_PERIODS } from "./read-forecast.js";
import { withRecord } from "./so-far.js";

export interface Forecasted {
  args: ForecastArgs;
  /** Undefined for a team. */
  person: Person | undefined;
  people: Person[];
  /** Their places in the panel. */
  positions: number[];
  holdings: Holding[];
  /** The resource that `amounts` are of. */
  varied: Resource | undefined;
  amounts: number[];
  found: Forecasts;
  /** `found.periods`, as they are written. */
  periods: string[];
  /** For a time that has begun: what is recorded of it, and what is open. */
  progress: Progress[] | undefined;
}

function periodsAsked({ during, ahead, count }: ForecastArgs, context: Context): number[] | undefined {
  const next = context.index(context.next);
  if (ahead) return [next - 1 + ahead];
  if (count) return indexes(count).map((step) => next + step);
  if (!during) return undefined;
  const first = context.index(during.first);
  // A day that the team skips counts as the next one, which would lie outside a month that ends on a Sunday.
  const last = context.index(during.last) - (context.overview.calendar?.has(during.last) ? 0 : 1);
  if (last - next > FURTHEST_PERIODS || last - first > FURTHEST_PERIODS) {
    throw new AllotError(
      "bad_value",
      `${during.label} is too far ahead: I look up to ${FURTHEST_PERIODS} periods past ${context.overview.latest}.`,
    );
  }
  return indexes(Math.max(0, last - first) + 1).map((step) => first + step);
}

function startOf(person: Person, { overview, next }: Context): string {
  return person.start ?? overview.rowsOf(person)[0]?.period ?? next;
}

function checkEmployed(person: Person, periods: string[] | undefined, context: Context): void {
  if (person.left && (periods ? comparePeriods(periods[0], person.left) > 0 : context.overview.hasLeft(person))) {
    throw new AllotError(
      "bad_value",
      `The last period of ${person.name} is ${person.left}, so there is nothing later to forecast. If that has changed, a manager can type: person ${asTyped(person.name)} return`,
    );
  }
  const start = startOf(person, context);
  if (periods && comparePeriods(periods[periods.length - 1], start) < 0)
    throw new AllotError("bad_value", `${person.name} starts in ${start}. Ask about that period or a later one.`);
}

/** Those planned for, with hires who start in time and without those who will have left. */
function teamDuring(unit: string | undefined, periods: string[] | undefined, context: Context): Person[] {
  const { overview } = context;
  const people = peopleIn(unit, context).filter((person) => {
    if (!periods) return overview.isPlannedFor(person);
    const isHire = overview.rowsOf(person).length === 0 && !overview.hasLeft(person);
    const started = comparePeriods(startOf(person, context), periods[periods.length - 1]) <= 0;
    const gone = person.left !== undefined && comparePeriods(person.left, periods[0]) < 0;
    return (isHire || overview.isPlannedFor(person)) && started && !gone;
  });
  if (people.length === 0)
    throw new AllotError("no_data", "Nobody is on the team then. To see who is, and since when, type: team");
  if (people.length * (periods?.length ?? 1) <= MOST_FORECASTS || !periods || periods.length === 1) return people;
  throw new AllotError(
    "too_large",
    `For ${exact(people.length)} people I can add up ${Math.max(1, Math.floor(MOST_FORECASTS / people.length))} periods at a time. Ask about fewer, or about one unit.`,
  );
}

/** One past period is asked about for its modelled value, unless it is still running. */
function progressIn(people: Person[], periods: string[] | undefined, context: Context): Progress[] | undefined {
  if (!periods || comparePeriods(periods[0], context.next) >= 0) return undefined;
  const progress = progressOf(people, periods, context.overview);
  const isRunning = progress.some(({ open }) => open.some(({ share }) => share < 1));
  return progress.length > 0 && (periods.length > 1 || isRunning) ? progress : undefined;
}

export async function makeForecast(args: ForecastArgs, context: Context): Promise<Forecasted> {
  const { team, overview } = context;
  const person = personAsked(args, context);
  const asked = periodsAsked(args, context);
  const named = asked?.map((period) => context.period(period));
  if (person) checkEmployed(person, named, context);
  if (args.during && args.holdings.length > 0 && comparePeriods(args.during.last, context.next) < 0) {
    throw new AllotError(
      "bad_value",
      `${args.during.label} is in the history already, so its amounts are fixed. Ask about ${context.next} or later.`,
    );
  }
  checkBasis(context);
  const present = person ? [person] : teamDuring(args.unit, named, context);
  const progress = progressIn(person ? present : peopleIn(args.unit, context), named, context);
  const people = progress?.map((one) => one.person) ?? present;
  const positions = people.map(({ id }) => overview.position(id));
  const holdings = args.holdings.map(({ resource, amount }) => ({
    resource: team.resources.indexOf(context.resource(resource)),
    amount,
  }));
  const resource = holdings[0]?.resource ?? 0;
  const varied: Resource | undefined = team.resources[resource];
  const steps = varied ? amountSteps(varied, people, overview) : [];
  const affordable =
    (asked?.length ?? 1) === 1 || people.length * (asked?.length ?? 1) * steps.length <= MOST_FORECASTS;
  const amounts = affordable ? steps : [];
  const query = { people: positions, holdings, periods: asked, varied: varied && { resource, amounts } };
  const modelled = await context.ask("forecast", query);
  const found = progress ? await withRecord(modelled, progress, holdings, context) : modelled;
  const periods = found.periods.map((period) => context.period(period));
  return { args, person, people, positions, holdings, varied, amounts, found, periods, progress };
}
