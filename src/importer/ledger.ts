import { type Line, rowList } from "./table.js";

/** Why a row may not count. Those that any list has by the hundred are only counted; the others are named. */
const USUAL = {
  header: "that repeat the header",
  filtered: "that are not of the kind that counts",
  undated: "that are open or have no date",
  future: "dated in the future",
  unassigned: "assigned to nobody",
  others: "by nobody who is kept",
};
const ODD = {
  skipped: "as asked",
  total: "as totals",
  extreme: "as the highest or lowest figures",
  footer: "as a footer",
  empty: "without figures",
  nobody: "assigned to nobody",
  repeat: "since the same entry stands higher up",
  unplaced: "without a supervisor or a start",
};
export type Reason = keyof typeof USUAL | keyof typeof ODD;

/** What became of the rows below a file's header. */
export interface Account {
  counted: number;
  passedOver: Partial<Record<Reason, number>>;
}

/** What became of each row of one sheet. A row of a wide table makes several lines, and counts if any does. */
export class Ledger {
  /** By row number. */
  readonly #fates: (Reason | "counted" | undefined)[] = [];

  /** Keeps the lines that have no reason to be passed over. */
  sift<Kept extends Line>(lines: Kept[], reasonFor: (line: Kept, at: number) => Reason | false | undefined): Kept[] {
    return lines.filter((line, at) => {
      const reason = reasonFor(line, at);
      if (reason) this.#fates[line.number] ??= reason;
      return !reason;
    });
  }

  count(lines: Line[]): void {
    for (const { number } of lines) this.#fates[number] = "counted";
  }

  /** Adds the sheet's rows to the file's account, and names those that were left out for an odd reason. */
  close(account: Account, warnings: { add(warning: string): void }): void {
    for (const fate of this.#fates) {
      if (fate === "counted") account.counted++;
      else if (fate) account.passedOver[fate] = (account.passedOver[fate] ?? 0) + 1;
    }
    for (const [reason, words] of Object.entries(ODD).filter(([reason]) => reason in account.passedOver)) {
      const rows = this.#fates.flatMap((fate, number) => (fate === reason ? number : []));
      if (rows.length > 0) warnings.add(`Left out ${rowList(rows)}, ${words}.`);
    }
  }
}

export function rowsIn({ counted, passedOver }: Account): number {
  return Object.values(passedOver).reduce((sum, count) => sum + count, counted);
}

export function describeAccount(account: Account): string[] {
  const [{ counted, passedOver }, rows] = [account, rowsIn(account)];
  const reasons = Object.entries(USUAL).flatMap(([reason, words]) => {
    const count = passedOver[reason as Reason];
    return count ? `Passed over rows ${words}: ${count.toLocaleString("en")}.` : [];
  });
  const total = `${counted.toLocaleString("en")} of the file's ${rows.toLocaleString("en")} rows count.`;
  return rows > counted ? [[total, ...reasons].join(" ")] : [];
}
