import { groupBy } from "../../group-by.js";
import { mean, sum } from "../../numbers.js";
import { centred, residuals, sumOfSquares } from "../../vectors.js";
import type { PanelPerson } from "../panel.js";
import { type CheckOf, FEWEST_SPARE, MOSTLY, verdictOf } from "./checks.js";

/** Amounts that drift at random are smooth too, so a trend has to explain more. */
const TRENDING = 0.85;
/** So many changes go the same way by chance once in 32 times. */
const FEWEST_CHANGES = 6;
const ONE_WAY = 0.95;

interface Held {
  periods: number[];
  amounts: number[];
}

function heldBy({ periods, amounts }: PanelPerson, resource: number): Held {
  return {
    periods: periods.filter((_, row) => amounts[resource][row] !== null),
    amounts: amounts[resource].filter((amount) => amount !== null),
  };
}

function changesOf({ amounts }: Held): number[] {
  return amounts.slice(1).map((amount, row) => amount - amounts[row]);
}

/** The adjusted R² of a parabola in time, fitted to each person alone; null with too few rows. */
function explainedByTrend(team: Held[]): number | null {
  const fits = team
    .filter(({ periods }) => periods.length > 3)
    .map(({ periods, amounts }) => {
      const [time, own] = [centred(periods), centred(amounts)];
      const bend = residuals(centred(time.map((value) => value ** 2)), time);
      const left = sumOfSquares(residuals(residuals(own, time), bend)) / sumOfSquares(own);
      return { left: left * (periods.length - 1), spare: periods.length - 3 };
    });
  const spare = sum(fits.map((fit) => fit.spare));
  return spare < FEWEST_SPARE ? null : 1 - sum(fits.map(({ left }) => left)) / spare;
}

/** The adjusted R² of period means, on changes scaled to each person's own size; null with too few rows. */
function explainedByPeriod(team: Held[]): number | null {
  const scaled = team.flatMap((held) => {
    const changes = changesOf(held);
    const size = Math.sqrt(sumOfSquares(changes) / changes.length);
    return changes.map((change, row) => ({ period: held.periods[row + 1], change: change / size }));
  });
  const groups = [...groupBy(scaled, ({ period }) => period).values()].map((rows) => rows.map(({ change }) => change));
  const spare = sum(groups.map(({ length }) => length - 1));
  return spare < FEWEST_SPARE ? null : 1 - sum(groups.map((group) => sumOfSquares(centred(group)))) / spare;
}

/** Whether the amount is so tied to the calendar that its effect could as well be growth, or good periods. */
export function checkTime(people: readonly PanelPerson[], resource: number): CheckOf<"time"> {
  const team = people.map((person) => heldBy(person, resource)).filter((held) => changesOf(held).some(Boolean));
  const changes = team.flatMap(changesOf).filter(Boolean);
  const rises = mean(changes.map((change) => Number(change > 0)));
  const oneWay = changes.length >= FEWEST_CHANGES && Math.max(rises, 1 - rises) >= ONE_WAY;

  function patternOf(): CheckOf<"time">["pattern"] {
    if (oneWay) return rises > 0.5 ? "rose" : "fell";
    const [byTrend, byPeriod] = [explainedByTrend(team), explainedByPeriod(team)];
    if (byTrend !== null && byTrend > TRENDING) return "trend";
    if (byPeriod !== null && byPeriod > MOSTLY) return "all at once";
    return byTrend === null || byPeriod === null ? "unknown" : "none";
  }
  const pattern = patternOf();
  return { check: "time", verdict: verdictOf(false, pattern !== "none"), resource, pattern };
}
