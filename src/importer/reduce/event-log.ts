import type { ParsedPerson } from "../parsed-history.js";

export interface Totals {
  count: number;
  output: number;
  /** By resource name: the sum, and how many events gave a figure. */
  amounts: Map<string, { sum: number; count: number }>;
}

export function noTotals(): Totals {
  return { count: 0, output: 0, amounts: new Map() };
}

export function addAmount({ amounts }: Totals, name: string, sum: number, count: number): void {
  const held = amounts.get(name) ?? { sum: 0, count: 0 };
  amounts.set(name, { sum: held.sum + sum, count: held.count + count });
}

/** Events added up by person and by the period that the file gives, which is most often a day. */
export class EventLog {
  readonly byPerson = new Map<ParsedPerson, Map<string, Totals>>();
  /** Every period with a row, counted or not, and the first such row. They show what the file covers. */
  readonly periods = new Map<string, number>();
  /** Those of whose work the file may hold only a part. */
  readonly incomplete = new Set<ParsedPerson>();
  readonly resources = new Set<string>();
  hasOutput = false;

  /** The totals to add to. Without an addition, they only show that the person was there. */
  at(person: ParsedPerson, period: string): Totals {
    const periods = this.byPerson.get(person) ?? new Map<string, Totals>();
    const totals = periods.get(period) ?? noTotals();
    this.byPerson.set(person, periods.set(period, totals));
    return totals;
  }
}
