import type { Row } from "../../team/row.js";
import type { DayRange, ParsedRow } from "../parsed-history.js";

function keyOf(period: string, { from, to }: DayRange): string {
  return `${period} ${from} ${to}`;
}

/** Two exports that together cover a period do so for everyone, also for those who have events in only one of them. */
export class CompletedPeriods {
  /** By the range that either export covers. */
  readonly #whole = new Map<string, DayRange>();

  note({ coverage }: ParsedRow, old: Row | undefined, { period, partial, byDay }: Row): void {
    if (!coverage || !old?.byDay || !byDay || partial) return;
    for (const part of [coverage, old.byDay]) this.#whole.set(keyOf(period, part), { from: byDay.from, to: byDay.to });
  }

  applyTo(row: Row): Row {
    const whole = row.partial && row.byDay && this.#whole.get(keyOf(row.period, row.byDay));
    if (!whole || !row.byDay) return row;
    const { partial: _, ...rest } = row;
    return { ...rest, byDay: { ...row.byDay, ...whole } };
  }
}
