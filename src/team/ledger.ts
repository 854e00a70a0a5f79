import type { Row } from "./row.js";
import type { Team } from "./team.js";

// A row's ledger holds what files said of it. A figure that differs from its ledger, or has none, is a manager's own.

/** The name of the output among a row's figures. The others go by their resource's id. */
export const OUTPUT = "o";

/** Days are counted from 1970, and both are included. */
export interface Days {
  first: number;
  last: number;
}

/** An event or, with an empty key, the total of some days. */
export interface Entry extends Days {
  key: string;
  /** Stands for the file or the source that gave it. */
  origin: string;
  value: number;
}

/** One figure: a total as a file gave it, or what some entries add up to. */
export type Filed = { value: number; origin: string; entries?: undefined } | { value: number; entries: Entry[] };

export interface Ledger {
  figures: Map<string, Filed>;
  /** While the row is partial, the days that files have covered. */
  covered: Days[];
}

/**
 * One string, since every command loads every row and only an import reads this. Its words are `@ORIGIN` for all that
 * follows, `NAME=TOTAL`, `NAME#SUM` and then each entry as `KEY:DAY[:VALUE[:LAST DAY]]`, and `%DAY:LAST DAY`.
 */
export function packLedger({ figures, covered }: Ledger): string | undefined {
  const words: string[] = [];
  let current: string | undefined;
  function write(origin: string, word: string): void {
    if (origin !== current) words.push(`@${origin}`);
    current = origin;
    words.push(word);
  }
  for (const [name, filed] of figures) {
    if (!filed.entries) write(filed.origin, `${name}=${filed.value}`);
    else words.push(`${name}#${filed.value}`);
    for (const { key, origin, first, last, value } of filed.entries ?? []) {
      const rest = last > first ? `:${value}:${last}` : value === 1 ? "" : `:${value}`;
      write(origin, `${key}:${first}${rest}`);
    }
  }
  for (const { first, last } of covered) words.push(`%${first}:${last}`);
  return words.join(" ") || undefined;
}

export function ledgerOf(row: Row | undefined): Ledger {
  const ledger: Ledger = { figures: new Map(), covered: [] };
  let origin = "";
  let entries: Entry[] = [];
  for (const word of row?.ledger?.split(" ") ?? []) {
    const [head, first, value = 1, last = first] = word.split(":");
    if (head.startsWith("@")) origin = head.slice(1);
    else if (head.startsWith("%")) ledger.covered.push({ first: Number(head.slice(1)), last: Number(first) });
    else if (first) entries.push({ key: head, origin, first: Number(first), last: Number(last), value: Number(value) });
    else {
      const [name, sign, figure] = head.split(/([=#])/);
      entries = [];
      ledger.figures.set(name, { value: Number(figure), ...(sign === "=" ? { origin } : { entries }) });
    }
  }
  return ledger;
}

export function figureIn(row: Pick<Row, "output" | "amounts"> | undefined, name: string): number | undefined {
  return name === OUTPUT ? (row?.output ?? undefined) : row?.amounts[name];
}

/** A row that came from a file is noted as deleted, or the next reading would bring it back. */
export function withoutRow(team: Team, row: Row): Team {
  const rows = team.rows.toSpliced(team.rows.indexOf(row), 1);
  if (row.ledger === undefined) return { ...team, rows };
  const deletion = { period: row.period, output: ledgerOf(row).figures.get(OUTPUT)?.value ?? null };
  const people = team.people.map((person) => {
    if (person.id !== row.person) return person;
    return { ...person, deleted: [...(person.deleted ?? []).filter(({ period }) => period !== row.period), deletion] };
  });
  return { ...team, people, rows };
}
