import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Holding } from "../../../model/team-fit.js";
import { sum } from "../../../numbers.js";
import { comparePeriods, isBefore } from "../../../team/period.js";
import type { Progress } from "../../../team/progress.js";
import type { Findings } from "../../../workers/jobs/jobs.js";
import { plannedAmounts } from "../../plan/current/queries.js";
import { checkBasis } from "../subject.js";

type Outlooks = Findings<"outlook">;

/** People times periods. Past this, one question would hold up everyone else's for seconds. */
export const MOST_FORECASTS = 25_000;
/** The levels of an outlook's quantiles run 0.5%, 1%, 2% … 99%, 99.5%. */
const TAIL = 0.005;
const [LOW, HIGH] = [10, 90];

/** What is recorded, with the forecast for the rest on top. */
export interface Total {
  recorded: number;
  expected: number;
  low: number;
  high: number;
  /** Of ending at this amount or above. */
  chanceOf(amount: number): number;
}

export interface Projected {
  together: Total;
  people: Total[];
  basis: Outlooks["basis"];
  /** Whether anyone's amounts are those of a current plan. */
  followsPlan: boolean;
}

function shareBelow(quantiles: number[], value: number): number {
  const above = quantiles.findIndex((quantile) => quantile >= value);
  if (above <= 0) return above === 0 ? TAIL : 1 - TAIL;
  const between = (value - quantiles[above - 1]) / (quantiles[above] - quantiles[above - 1]);
  return Math.min(1 - TAIL, Math.max(TAIL, (above - 1 + between) / 100));
}

function totalOf(progress: Progress[], rest: Outlooks["together"] | undefined, { overview }: Context): Total {
  const recorded = Number(sum(progress.map((one) => one.recorded)).toPrecision(15));
  if (!rest || progress.every(({ open }) => open.length === 0))
    return {
      recorded,
      expected: recorded,
      low: recorded,
      high: recorded,
      chanceOf: (amount) => Number(recorded >= amount),
    };
  const { expected, quantiles } = rest;
  function chanceOf(amount: number): number {
    const needed = amount - recorded;
    if (needed <= 0 && quantiles[0] >= 0) return 1;
    // A count of 5 stands for 4.5 to 5.5 on a continuous scale.
    const isCount = progress.every(({ person }) =>
      overview.rowsOf(person).every(({ output }) => Number.isInteger(output ?? 0)),
    );
    return 1 - shareBelow(quantiles, isCount ? Math.ceil(needed) - 0.5 : needed);
  }
  return {
    recorded,
    expected: recorded + expected,
    low: recorded + quantiles[LOW],
    high: recorded + quantiles[HIGH],
    chanceOf,
  };
}

/** What is planned for the first of the periods that are still to come, or else for the next one. */
function holdingsByPlan(progress: Progress[], context: Context): (person: number) => Holding[] {
  const { next, team } = context;
  const ahead = progress.flatMap(({ open }) => open.find(({ period }) => !isBefore(period, next))?.period ?? []);
  const periods = new Set([next, ahead.sort(comparePeriods)[0] ?? next]);
  const planned = team.resources.map(
    ({ id }) => new Map([...periods].flatMap((period) => [...plannedAmounts(context, id, period)])),
  );
  return (person) =>
    planned.flatMap((amounts, resource) => {
      const amount = amounts.get(person);
      return amount === undefined ? [] : [{ resource, amount }];
    });
}

/** The rest is forecast with `holdings` for everyone; without them, with a current plan's amounts, else today's. */
export async function project(progress: Progress[], context: Context, holdings?: Holding[]): Promise<Projected> {
  const count = sum(progress.map(({ open }) => open.length));
  if (count > MOST_FORECASTS)
    throw new AllotError(
      "too_large",
      "That is too many people and periods to add up at once. Ask about a shorter time, or one unit.",
    );
  if (count > 0) checkBasis(context);
  const planned = holdings ? () => holdings : holdingsByPlan(progress, context);
  const people = progress.map(({ person, open }) => ({
    person: context.overview.position(person.id),
    holdings: planned(person.id),
    periods: open.map(({ period, share }) => ({ period: context.index(period), share })),
  }));
  const found = count > 0 ? await context.ask("outlook", { people }) : undefined;
  return {
    together: totalOf(progress, found?.together, context),
    people: progress.map((one, at) => totalOf([one], found?.people[at], context)),
    basis: found?.basis ?? "measured",
    followsPlan: !holdings && people.some((one) => one.holdings.length > 0 && one.periods.length > 0),
  };
}
