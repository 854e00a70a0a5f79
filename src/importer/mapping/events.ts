import type { ImportContext, SheetContext } from "../context.js";
import { splitNames } from "../names/authors.js";
import { answerFor, columnCalled, nameOf } from "../table.js";
import { teamGrain } from "../team-terms.js";
import { asksForCount, eventsCalled, isTimesheet, likelyOutput, plainResources, summing } from "./event-figures.js";
import { choosePeriod, choosePerson, isBySprint, missingKey, periodRanking } from "./keys.js";
import type { Proposal } from "./mapping.js";
import type { Profile } from "./profile.js";
import { asResources, asTraits } from "./resources.js";
import { type Ranking, rank, type Scorer } from "./scorer.js";
import { type RowChoice, statusColumns, successConditions } from "./statuses.js";
import { answeredConditions } from "./where.js";

function dateRanking(scorer: Scorer, context: ImportContext): Ranking {
  if (!scorer.best("eventDate") || (isBySprint(context) && scorer.has("sprint"))) return periodRanking(scorer, context);
  return rank(scorer.all("eventDate"), (day) => {
    const score = scorer.score(day, "eventDate");
    // Without a status, the last update may have come long after the work.
    const isLastWord = day.is("changed") && scorer.has("status") && !isTimesheet(scorer);
    // Open rows have no end, so of two dates that score alike, the one with blanks is offered first.
    return score + (isLastWord ? 3 : 0) + (day.hasBlanks ? 0.1 : 0);
  });
}

/** `period=Resolved,Updated` takes the second for the rows that lack the first. */
function chooseDates(scorer: Scorer, context: ImportContext): Profile[] {
  const { period = "" } = context.answers;
  const listed = period.split(",").map((word) => scorer.find(word.trim()));
  if (listed.length > 1 && !scorer.find(period) && listed.every((column) => column !== undefined))
    return listed.map((column) => scorer.take(column));
  const date = choosePeriod(dateRanking(scorer, context), scorer, context);
  const end = scorer.all("eventDate").find((one) => one.hasBlanks);
  if (end && !period && date.is("begun") && !isTimesheet(scorer))
    context.warnings.add(
      `Rows count when they began. If ${nameOf(end)} is when they ended, add ${answerFor("period", end, scorer.table.columns)}.`,
    );
  return [date];
}

function chooseRows(date: Profile, scorer: Scorer, context: ImportContext): RowChoice {
  const answered = answeredConditions(scorer.table, context);
  if (context.answers.where?.some((clause) => /^all$/i.test(clause))) return { where: answered };
  const outcomes = [...statusColumns(scorer), ...scorer.all("success"), ...scorer.all("failure")];
  const own = answered.filter(({ columns }) => outcomes.some((column) => column === columns[0]));
  if (own.length > 0) return { where: answered, keepsFinished: own.some(({ isNot }) => !isNot) };
  const isEnd = date.hasBlanks && date.is("finished");
  const evidence = { end: isEnd ? date : undefined, isTimesheet: isTimesheet(scorer) };
  const { where, keepsFinished } = successConditions(scorer, evidence, context);
  return { where: [...answered, ...where], keepsFinished };
}

/** The output, the resources and the details of a list. `counted` is what its rows are, if they are always counted. */
function listFigures(scorer: Scorer, context: ImportContext, counted?: string): Omit<Proposal, "people" | "dates"> {
  const { answers } = context;
  const isCount = asksForCount(scorer, context) || (counted !== undefined && !answers.output);
  const [[start], [unit], chosen, traits] = (["start", "unit", "resources", "traits"] as const).map((key) =>
    scorer.named(key),
  );
  const [answered] = isCount ? [] : scorer.named("output");
  const given = isCount
    ? { output: "count" as const, outputName: counted ?? eventsCalled(scorer) }
    : answered && summing(answered);
  const found = given ?? (answers.output ? {} : likelyOutput(scorer, context));
  const isChosen = counted !== undefined || (answers.resources !== undefined && (found.output || chosen.length > 0));
  const resources = asResources(isChosen ? chosen : plainResources(scorer, found, context), scorer, context);
  return { ...found, resources, traits: asTraits(traits, scorer), others: { start, unit } };
}

/** Proposes the mapping of a list of tickets, deals, orders, calls or time entries. */
export function mapEvents(scorer: Scorer, context: SheetContext): Proposal {
  const { answers } = context;
  const dates = chooseDates(scorer, context);
  const person = choosePerson("owner", scorer, context);
  const figures = listFigures(scorer, context);
  const rows = chooseRows(dates[0], scorer, context);
  const changed = scorer.best("changed");
  if (changed && rows.keepsFinished && !answers.period && dates[0].is("finished")) dates.push(changed);
  const others = { id: scorer.best("eventId"), staffId: scorer.best("staffId"), currency: scorer.best("currency") };
  return { people: [person], dates, ...figures, others: { ...figures.others, ...others }, ...rows };
}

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
  const others = { title: scorer.best("paperTitle"), doi: scorer.best("doi"), authorIds: scorer.best("authorIds") };
  return { people, dates, ...figures, others: { ...figures.others, ...others } };
}
