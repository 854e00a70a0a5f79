import type { ImportContext, SheetContext } from "../context.js";
import { answerFor, type Column, nameOf } from "../table.js";
import { asksForCount, eventsCalled, isTimesheet, likelyOutput, plainResources, summing } from "./event-figures.js";
import { choosePeriod, choosePerson, isBySprint, periodCandidates } from "./keys.js";
import type { Mapping } from "./mapping.js";
import { asResources, asTraits } from "./resources.js";
import type { Candidate, Scorer } from "./scorer.js";
import { endsWithStatus, statusColumns, successConditions } from "./statuses.js";
import { answeredConditions } from "./where.js";

function dateCandidates(scorer: Scorer, context: ImportContext): Candidate[] {
  const days = scorer.all("eventDate");
  if (days.length === 0 || (isBySprint(context) && scorer.has("sprint"))) return periodCandidates(scorer, context);
  const hasStatus = scorer.has("status") && !isTimesheet(scorer);
  return days.map((day) => {
    // Without a status, the last update may have come long after the work.
    const isLastWord = hasStatus && day.profile.is("changed");
    const isEnd = day.score < 3 && days.every(({ score }) => score < 6) && endsWithStatus(day.column, scorer);
    // Open rows have no end, so of two dates that score alike, the one with blanks is offered first.
    return { ...day, score: day.score + (isEnd ? 5 : isLastWord ? 3 : 0) + (day.profile.hasBlanks ? 0.1 : 0) };
  });
}

/** `period=Resolved,Updated` takes the second for the rows that lack the first. */
function chooseDates(scorer: Scorer, context: ImportContext): Column[] {
  const { period = "" } = context.answers;
  const listed = period.split(",").map((word) => scorer.find(word.trim()));
  if (listed.length > 1 && !scorer.find(period) && listed.every((column) => column !== undefined))
    return listed.map((column) => scorer.take(column));
  const date = choosePeriod(dateCandidates(scorer, context), scorer, context);
  const end = scorer.all("eventDate").find(({ profile }) => profile.hasBlanks)?.column;
  if (end && !period && scorer.profileOf(date).is("begun") && !isTimesheet(scorer))
    context.warnings.add(
      `Rows count when they began. If ${nameOf(end)} is when they ended, add ${answerFor("period", end, scorer.table.columns)}.`,
    );
  return [date];
}

function chooseRows(date: Column, scorer: Scorer, context: ImportContext): Pick<Mapping, "where" | "keepsFinished"> {
  const answered = answeredConditions(scorer.table, context);
  if (context.answers.where?.some((clause) => /^all$/i.test(clause))) return { where: answered };
  const outcomes = [...statusColumns(scorer), ...scorer.columns("success"), ...scorer.columns("failure")];
  const own = answered.filter(({ columns }) => outcomes.includes(columns[0]));
  if (own.length > 0) return { where: answered, keepsFinished: own.some(({ isNot }) => !isNot) };
  const profile = scorer.profileOf(date);
  const isEnd = profile.hasBlanks && (profile.is("finished") || endsWithStatus(date, scorer));
  const evidence = { end: isEnd ? date : undefined, isTimesheet: isTimesheet(scorer) };
  const { conditions, keepsFinished } = successConditions(scorer, evidence, context);
  return { where: [...answered, ...conditions], keepsFinished };
}

/** The output, the resources and the details of a list. `counted` is what its rows are, if they are always counted. */
export function listFigures(
  scorer: Scorer,
  context: ImportContext,
  counted?: string,
): Pick<Mapping, "output" | "outputName" | "resources" | "traits" | "others"> {
  const { answers, reading } = context;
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
  if (found.output === "count") reading.add(`The output is the number of ${found.outputName ?? "rows"}.`);
  else
    reading.add(
      found.output
        ? `The output is the sum of ${nameOf(found.output)}.`
        : "There is no output, so each row keeps the one it has.",
    );
  for (const { column, name } of resources)
    reading.add(`${column.made ? "The time between " : ""}${nameOf(column)} is the resource ${name}.`);
  return { ...found, resources, traits: asTraits(traits, scorer), others: { start, unit } };
}

/** Proposes the mapping of a list of tickets, deals, orders, calls or time entries. */
export function mapEvents(scorer: Scorer, context: SheetContext): Mapping {
  const { answers, reading } = context;
  const dates = chooseDates(scorer, context);
  const person = choosePerson("owner", scorer, context);
  reading.add(`Each row is one event, for the person in ${nameOf(person)} at the time in ${nameOf(dates[0])}.`);
  const figures = listFigures(scorer, context);
  const rows = chooseRows(dates[0], scorer, context);
  const changed = scorer.best("changed");
  if (changed && rows.keepsFinished && !answers.period && scorer.profileOf(dates[0]).is("finished"))
    dates.push(changed);
  const others = {
    ...figures.others,
    id: scorer.best("eventId"),
    staffId: scorer.best("staffId"),
    currency: scorer.best("currency"),
  };
  return { kind: "events", people: [person], dates, ...figures, others, ...rows, options: answers };
}
