import { countPeriod } from "./period.js";
import type { Row } from "./team.js";

interface Intake {
  since: number;
  amount: number;
}

function release(intakes: Intake[], surplus: number): void {
  let left = surplus;
  for (const intake of intakes) {
    const gone = Math.min(left, intake.amount);
    intake.amount -= gone;
    left -= gone;
  }
}

function running(intakes: Intake[], period: number, stay: number): number {
  return intakes.reduce((sum, { since, amount }) => (since + stay > period ? sum + amount : sum), 0);
}

/**
 * How much of what a person holds is still bound to them in each of `periods`. The history records amounts and not
 * who came when, so a rise counts as an intake, a finished stay as renewed if the amount held up, and a fall as the
 * oldest leaving.
 */
export function committedAmounts(rows: readonly Row[], resource: string, stay: number, periods: number[]): number[] {
  let intakes: Intake[] = [];
  for (const row of rows) {
    const amount = row.amounts[resource];
    if (amount === undefined) continue;
    const period = countPeriod(row.period).index;
    intakes = intakes.filter(({ since }) => since + stay > period);
    const change = amount - running(intakes, period, stay);
    if (change > 0) intakes.push({ since: period, amount: change });
    else release(intakes, -change);
  }
  return periods.map((period) => running(intakes, period, stay));
}
