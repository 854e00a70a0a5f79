import { hash } from "node:crypto";
import type { KnownEvent, ParsedPerson } from "../parsed-history.js";
import type { Line } from "../table.js";

/** 48 bits, so that two of a million events are unlikely to share one. */
const DIGEST_LENGTH = 8;

export interface Totals {
  count: number;
  output: number;
  /** By resource name: the sum, and how many events gave a figure. */
  amounts: Map<string, { sum: number; count: number }>;
  /** Those of the events that have an id. */
  known: Omit<KnownEvent, "day">[];
}

export function noTotals(): Totals {
  return { count: 0, output: 0, amounts: new Map(), known: [] };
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
  readonly digests = new Set<string>();
  hasOutput = false;
  readonly #repeats = new Map<string, number>();

  /** The digest of each line's id. Lines that share one, as those of an order do, go by their place among them. */
  identify(lines: Line[], idOf: (line: Line) => string): Map<Line, string> {
    const digests = new Map<Line, string>();
    for (const line of lines) {
      const id = idOf(line);
      if (id === "") continue;
      const place = (this.#repeats.get(id) ?? 0) + 1;
      this.#repeats.set(id, place);
      const digest = hash("sha1", `${place} ${id}`, "base64url").slice(0, DIGEST_LENGTH);
      digests.set(line, digest);
      this.digests.add(digest);
    }
    return digests;
  }

  /** The totals to add to. Without an addition, they only show that the person was there. */
  at(person: ParsedPerson, period: string): Totals {
    const periods = this.byPerson.get(person) ?? new Map<string, Totals>();
    const totals = periods.get(period) ?? noTotals();
    this.byPerson.set(person, periods.set(period, totals));
    return totals;
  }
}
