import { nearest } from "../../language/text/spelling.js";
import { nameKey } from "../../team/names.js";
import { answer } from "../answers.js";
import { readPeriod } from "../cells/periods.js";
import { menu } from "../choices.js";
import type { ImportContext, SheetContext } from "../context.js";
import {
  type Cell,
  type Column,
  columnCalled,
  listOf,
  nameOf,
  partsOf,
  question,
  quote,
  type Table,
} from "../table.js";
import { teamGrain } from "../team-terms.js";
import { fixed, wholeName } from "./made-columns.js";
import type { Candidate, Scorer } from "./scorer.js";

export function askYear(example: Cell, { now }: ImportContext): Error {
  const years = [0, 1, 2, 3, 4, 5].map((back) => String(now.getUTCFullYear() - back));
  return question(
    `The file has ${quote(example)} but no year. Add one, like ${answer("year", years[0])}.`,
    menu("year", years),
  );
}

export function missingKey({ headerRow, columns }: Table, key: "person" | "period"): Error {
  const other =
    key === "person"
      ? `If each column is a person, add ${answer("person", "header")}; if all rows are one person's, their name.`
      : `If all rows are for one period, name that, like ${answer("period", 2026)}.`;
  return question(
    `Row ${headerRow} has no column for the ${key}: it has ${listOf(columns.map(nameOf))}. ` +
      `Add the column to the file, or name it with ${answer(key, "TITLE")}. ${other}`,
  );
}

/** What `person=` names: a column, two to join, or in a file that names nobody, the person whom all of it is about. */
export function answeredPerson(wanted: string, scorer: Scorer, namesSomebody: boolean): Column {
  const { columns } = scorer.table;
  const halves = wanted.split("+").flatMap((word) => scorer.find(word) ?? []);
  const column = scorer.find(wanted) ?? (halves.length === wanted.split("+").length ? wholeName(halves) : undefined);
  const titles = columns.map(({ title }) => nameKey(title));
  const isMistyped = namesSomebody || nearest(nameKey(wanted), titles, wanted.length > 4 ? 1 : 0) !== undefined;
  return scorer.take(column ?? (isMistyped ? columnCalled(columns, wanted) : fixed(wanted)));
}

export function choosePerson(role: "person" | "owner", scorer: Scorer, context: SheetContext): Column {
  const { table } = scorer;
  if (table.across?.role === "person") return scorer.take(table.across.column);
  const candidates = scorer.all(role);
  if (context.answers.person) return answeredPerson(context.answers.person, scorer, scorer.has(role, 1));
  // A list has many columns of words, so a guess among them is no more than an offer.
  if (role === "owner" && candidates.length > 0 && candidates[0].score <= 1) {
    const columns = candidates.map(({ column }) => column);
    throw scorer.ask(`Row ${table.headerRow} has no title that says who did the work`, "person", columns);
  }
  const column = scorer.choose("person", candidates);
  if (column?.title && candidates[0].score < 2)
    context.warnings.add(`No column is called person or name, so ${nameOf(column)} stands for the people.`);
  if (column) return column;
  if (!context.isOnlySheet && table.name && !/\d/.test(table.name)) return fixed(table.name);
  throw missingKey(table, "person");
}

export function isBySprint({ answers, team }: ImportContext): boolean {
  return (answers.every ?? teamGrain(team)) === "sprint";
}

/** The columns that could be a table's period. Beside a date, a sprint is only a label, unless the team counts in those. */
export function periodCandidates(scorer: Scorer, context: ImportContext): Candidate[] {
  const bonus = ({ profile }: Candidate): number => (profile.is("sprint") && isBySprint(context) ? 10 : 0);
  const all = scorer.all("period").map((one) => ({ ...one, score: one.score + bonus(one) }));
  return all.sort((one, other) => other.score - one.score);
}

/** The period as `period=`, the best of the candidates or the sheet's name gives it. */
export function choosePeriod(candidates: Candidate[], scorer: Scorer, context: ImportContext): Column {
  const { table } = scorer;
  const { period: wanted, year } = context.answers;
  if (table.across?.role === "period") return scorer.take(table.across.column);
  const named = table.name ?? "";
  const whole = wanted ? readPeriod(wanted) : (readPeriod(named) ?? (year && readPeriod(`${named} ${year}`)));
  const isGuess = (one: Candidate): boolean => one.score < 2 && Boolean(whole);
  const column = wanted
    ? scorer.take(scorer.find(wanted) ?? (whole ? undefined : columnCalled(table.columns, wanted)))
    : scorer.choose(
        "period",
        candidates.filter((one) => !isGuess(one)),
      );
  if (!column && !whole) throw missingKey(table, "period");
  const lacksYear = column?.made?.by === "period" && column.made.of.length === 1;
  if (lacksYear && !column.made?.text) throw askYear(scorer.profileOf(partsOf(column)[0]).cells[0], context);
  if (lacksYear || !column) context.used.add("year");
  return column ?? fixed(String(whole));
}
