import type { ImportContext } from "../context.js";
import { splitNames } from "../names/name-lists.js";
import { type Column, columnCalled, listOf, nameOf } from "../table.js";
import { teamGrain } from "../team-terms.js";
import { listFigures } from "./events.js";
import { missingKey } from "./keys.js";
import type { Mapping } from "./mapping.js";
import type { Scorer } from "./scorer.js";
import { answeredConditions } from "./where.js";

export function holdsNameLists(scorer: Scorer, column: Column): boolean {
  return scorer.profileOf(column).cells.some((cell) => splitNames(String(cell).replaceAll(";", "|"), false).length > 1);
}

/** Full names come before initials. Under a vaguer title, it takes a paper's title and a journal or several names. */
export function authorColumns(scorer: Scorer): Column[] {
  const [full, titled] = [scorer.columns("authors", 8), scorer.columns("authors", 6)];
  if (titled.length > 0 || !scorer.has("paperTitle")) return full.length > 0 ? full.slice(0, 1) : titled;
  return scorer.columns("authors").filter((column) => scorer.has("journal") || holdsNameLists(scorer, column));
}

/** Proposes the mapping of a publication list. */
export function mapPapers(scorer: Scorer, context: ImportContext): Mapping {
  const { table } = scorer;
  const { answers, team, reading } = context;
  const people = answers.person ? [columnCalled(table.columns, answers.person)] : authorColumns(scorer);
  if (people.length === 0) throw missingKey(table, "person");
  const [years, days] = (["published", "publishedOn"] as const).map((role) =>
    scorer.all(role).flatMap(({ column, profile }) => (profile.isFilled ? column : [])),
  );
  // A year stands beside a month in a made column, and a paper in early access has no year of issue yet.
  const inMade = table.columns.filter((column) => !years.includes(column) && scorer.profileOf(column).is("published"));
  const isYearly = (answers.every ?? teamGrain(team) ?? "year") === "year";
  const titled = isYearly ? [...years, ...inMade, ...days] : [...days, ...years, ...inMade].slice(0, 1);
  const dates = answers.period ? [columnCalled(table.columns, answers.period)] : titled;
  if (dates.length === 0) throw missingKey(table, "period");
  for (const column of [...people, dates[0]]) scorer.take(column);
  const authors = listOf([...new Set(people.map(nameOf))]);
  reading.add(`Each row is one paper, by the authors in ${authors}, dated by ${nameOf(dates[0])}.`);
  const figures = listFigures(scorer, context, "papers");
  const others = {
    ...figures.others,
    title: scorer.best("paperTitle"),
    doi: scorer.best("doi"),
    authorIds: scorer.best("authorIds"),
  };
  return {
    kind: "papers",
    people,
    dates,
    ...figures,
    others,
    where: answeredConditions(table, context),
    options: answers,
  };
}
