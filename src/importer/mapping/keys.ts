import { nearest } from "../../language/text/spelling.js";
import { nameKey } from "../../team/names.js";
import { answer, menu } from "../answers.js";
import { readPeriod } from "../cells/periods.js";
import type { ImportContext, SheetContext } from "../context.js";
import { type Cell, columnCalled, listOf, nameOf, question, quote, type Table } from "../table.js";
import { teamGrain } from "../team-terms.js";
import { made, WHOLE_NAME } from "./made-columns.js";
import type { Profile } from "./profile.js";
import { type Ranking, rank, type Scorer } from "./scorer.js";

/** A column that scores less than this has nothing but its cells to speak for it. */
const GUESS = 2;

export function askYear(example: Cell, { now }: ImportContext): Error {
  const years = [0, 1, 2, 3, 4, 5].map((back) => String(now.getUTCFullYear() - back));
  const text = `The file has ${quote(example)} but no year. Add one, like ${answer("year", years[0])}.`;
  return question(text, menu("year", years));
}

export function missingKey({ headerRow, columns }: Table, key: "person" | "period"): Error {
  const other =
    key === "person"
      ? `If each column is a person, add ${answer("person", "header")}; if all rows are one person's, their name.`
      : `If all rows are for one period, name that, like ${answer("period", 2026)}.`;
  const advice = `Add the column to the file, or name it with ${answer(key, "TITLE")}. ${other}`;
  return question(`Row ${headerRow} has no column for the ${key}: it has ${listOf(columns.map(nameOf))}. ${advice}`);
}

function fixed(text: string, scorer: Scorer): Profile {
  return scorer.profile(made("", { by: "fixed", text }, []));
}

/** What `person=` names: a column, two to join, or in a file that names nobody, the person whom all of it is about. */
export function answeredPerson(wanted: string, scorer: Scorer, namesSomebody: boolean): Profile {
  const { columns } = scorer.table;
  const halves = wanted.split("+").map((word) => scorer.find(word));
  const isJoined = halves.every((half) => half !== undefined);
  const column =
    scorer.find(wanted) ?? (isJoined ? scorer.profile(made(WHOLE_NAME, { by: "name" }, halves)) : undefined);
  const titles = columns.map(({ title }) => nameKey(title));
  const isMistyped = namesSomebody || nearest(nameKey(wanted), titles, wanted.length > 4 ? 1 : 0) !== undefined;
  return scorer.take(column ?? (isMistyped ? columnCalled(columns, wanted) : fixed(wanted, scorer)));
}

export function choosePerson(role: "person" | "owner", scorer: Scorer, context: SheetContext): Profile {
  const { table } = scorer;
  const { person } = context.answers;
  if (person && table.across !== "person") return answeredPerson(person, scorer, scorer.has(role, 1));
  // A list has many columns of words, so a guess among them is no more than an offer.
  if (role === "owner" && scorer.has(role) && !scorer.has(role, 1.5))
    throw scorer.ask("has no title that says who did the work", "person", scorer.all(role));
  const column = scorer.choose("person", scorer.ranking(role));
  if (column?.title && scorer.score(column, role) < GUESS)
    context.warnings.add(`No column is called person or name, so ${nameOf(column)} stands for the people.`);
  if (column) return column;
  if (!context.isOnlySheet && table.name && !/\d/.test(table.name)) return fixed(table.name, scorer);
  throw missingKey(table, "person");
}

export function isBySprint({ answers, team }: ImportContext): boolean {
  return (answers.every ?? teamGrain(team)) === "sprint";
}

/** The columns that could be a table's period. Beside a date, a sprint is only a label, unless the team counts in those. */
export function periodRanking(scorer: Scorer, context: ImportContext): Ranking {
  const bonus = (column: Profile): number => (column.is("sprint") && isBySprint(context) ? 10 : 0);
  return rank(scorer.all("period"), (column) => scorer.score(column, "period") + bonus(column));
}

/** The period as `period=`, the best of the ranking or the sheet's name gives it. */
export function choosePeriod(ranking: Ranking, scorer: Scorer, context: ImportContext): Profile {
  const { columns, name = "", across } = scorer.table;
  const { year } = context.answers;
  const wanted = across === "period" ? undefined : context.answers.period;
  const whole = wanted ? readPeriod(wanted) : (readPeriod(name) ?? (year && readPeriod(`${name} ${year}`)));
  const among = scorer.free.filter((one) => !whole || (ranking.get(one) ?? 0) >= GUESS);
  const column = wanted
    ? scorer.take(scorer.find(wanted) ?? (whole ? undefined : columnCalled(columns, wanted)))
    : scorer.choose("period", ranking, among);
  if (!column && !whole) throw missingKey(scorer.table, "period");
  const [part, years] = column?.made?.by === "period" ? column.made.of : [];
  if (part && !years && !column?.made?.text) throw askYear(scorer.profile(part).cells[0], context);
  if ((part && !years) || !column) context.used.add("year");
  return column ?? fixed(String(whole), scorer);
}
