import type { ImportContext } from "../context.js";
import { splitNames } from "../names/name-lists.js";
import { columnCalled } from "../table.js";
import { teamGrain } from "../team-terms.js";
import { listFigures } from "./events.js";
import { missingKey } from "./keys.js";
import type { Proposal } from "./mapping.js";
import type { Profile } from "./profile.js";
import type { Scorer } from "./scorer.js";

export function holdsNameLists(column: Profile): boolean {
  return column.cells.some((cell) => splitNames(String(cell).replaceAll(";", "|"), false).length > 1);
}

/** Full names come before initials. Under a vaguer title, it takes a paper's title and a journal or several names. */
export function authorColumns(scorer: Scorer): Profile[] {
  const [full, titled] = [scorer.all("authors", 8), scorer.all("authors", 6)];
  if (titled.length > 0 || !scorer.has("paperTitle")) return full.length > 0 ? full.slice(0, 1) : titled;
  return scorer.all("authors").filter((column) => scorer.has("journal") || holdsNameLists(column));
}

/** Proposes the mapping of a publication list. */
export function mapPapers(scorer: Scorer, context: ImportContext): Proposal {
  const { table } = scorer;
  const { answers, team } = context;
  const people = answers.person ? [columnCalled(table.columns, answers.person)] : authorColumns(scorer);
  if (people.length === 0) throw missingKey(table, "person");
  const [years, days] = (["published", "publishedOn"] as const).map((role) =>
    scorer.all(role).filter(({ isFilled }) => isFilled),
  );
  // A year stands beside a month in a made column, and a paper in early access has no year of issue yet.
  const inMade = table.columns.filter((column) => !years.includes(column) && column.is("published"));
  const isYearly = (answers.every ?? teamGrain(team) ?? "year") === "year";
  const titled = isYearly ? [...years, ...inMade, ...days] : [...days, ...years, ...inMade].slice(0, 1);
  const dates = answers.period ? [columnCalled(table.columns, answers.period)] : titled;
  if (dates.length === 0) throw missingKey(table, "period");
  for (const column of [...people, dates[0]]) scorer.take(column);
  const figures = listFigures(scorer, context, "papers");
  const others = {
    ...figures.others,
    title: scorer.best("paperTitle"),
    doi: scorer.best("doi"),
    authorIds: scorer.best("authorIds"),
  };
  return { people, dates, ...figures, others };
}
