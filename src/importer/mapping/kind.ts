import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import { anyPeriod, withoutTime } from "../cells/dates.js";
import { isUnknown } from "../cells/numbers.js";
import { readPeriod } from "../cells/periods.js";
import type { ImportContext } from "../context.js";
import { splitTitle } from "../layout/titles.js";
import { cellAt, LINES_JUDGED, type Line, lookUp } from "../table.js";
import { asksForCount, isTimesheet } from "./event-figures.js";
import { authorColumns, holdsNameLists } from "./events.js";
import { periodRanking } from "./keys.js";
import { KINDS, type Kind } from "./mapping.js";
import type { Profile } from "./profile.js";
import type { Role } from "./roles/roles.js";
import { looksAcademic } from "./roster.js";
import type { Scorer } from "./scorer.js";
import { hasOutcomes } from "./statuses.js";
import { isResourceTitle, isTeamOutput } from "./titles.js";

/** A file is a finished table unless another kind scores more: by one strong sign, or by two weak ones. */
const SCORE = { table: 3, weak: 2, strong: 4, plain: 6, decisive: 8 };
/** With fewer repeats of a person and period than this share, they are more likely slips in a finished table. */
const REPEAT_SHARE = 0.25;
/** A finished table has a row for most of its dates, even for part-timers. */
const FULL_SHARE = 0.75;
const SPARSE = { share: 1 / 3, lines: 12 };
/** Midnight in another time zone is written as up to this many times of day, with and without summer time. */
const CLOCK_CHANGES = 2;

function countDistinct(lines: Line[], ...columns: Profile[]): number {
  return new Set(lines.map((line) => columns.map((column) => cellAt(line, column)).join("\t"))).size;
}

/** How many lines repeat a person and period, and differ from the first such line in one of these columns. */
function repeats(lines: Line[], person: Profile, period: Profile, columns: Profile[]): number {
  const first = new Map<string, Line>();
  return lines.filter((line) => {
    if (isUnknown(cellAt(line, person)) || isUnknown(cellAt(line, period))) return false;
    const key = `${nameKey(String(cellAt(line, person)))}\t${withoutTime(cellAt(line, period))}`;
    const earlier = first.get(key) ?? line;
    first.set(key, earlier);
    const cellsOf = (column: Profile): unknown[] => [line, earlier].map((one) => cellAt(one, column));
    return earlier !== line && columns.some((one) => one !== person && new Set([...cellsOf(one), ""]).size > 2);
  }).length;
}

/** Of the file's dates between each person's first and last line, the share on which they have one. */
function filledShare(lines: Line[], person: Profile, period: Profile): number {
  const periodOf = memoise(anyPeriod);
  const dates = lines.map((line) => periodOf(withoutTime(cellAt(line, period))) ?? "");
  const ranks = new Map([...new Set(dates)].sort().map((date, at) => [date, at]));
  const own = new Map<unknown, Set<number>>();
  for (const [at, line] of lines.entries())
    own.set(cellAt(line, person), (own.get(cellAt(line, person)) ?? new Set<number>()).add(ranks.get(dates[at]) ?? 0));
  const sum = (size: (held: Set<number>) => number): number =>
    [...own.values()].reduce((total, held) => total + size(held), 0);
  return sum((held) => held.size) / sum((held) => Math.max(...held) - Math.min(...held) + 1);
}

function hasOutput({ columns }: Scorer, { team }: ImportContext): boolean {
  // A list of papers has their citations.
  const isOutput = (title: string, score: number): boolean =>
    (score >= 6 && !/citations/i.test(title)) || isTeamOutput(team, title);
  return columns.some((one) => isOutput(one.title, one.titleScore("output")) && !one.isNames);
}

/** What the rows themselves show: whether people and dates come as they do in a finished table. */
function rowEvidence(scorer: Scorer, person: Profile, period: Profile, context: ImportContext): number {
  const lines = scorer.table.lines.slice(0, LINES_JUDGED);
  const id = scorer.best("eventId");
  const telling = scorer.columns.filter(
    (one) => one === id || (!one.is("code", "unit", "email", "person", "start") && (one.isNames || one.isDurations)),
  );
  const unlike = repeats(lines, person, period, [period, ...telling]);
  if (!period.isDays) return unlike >= REPEAT_SHARE * lines.length ? SCORE.strong : 0;
  const again = repeats(lines, person, period, scorer.table.columns);
  const share = filledShare(lines, person, period);
  const isOutput = hasOutput(scorer, context);
  const varies = (column: Profile): boolean => countDistinct(lines, person, column) > countDistinct(lines, person);
  // In a finished table, colleagues have their rows on the same dates.
  const isScattered = countDistinct(lines, person) > 1 && countDistinct(lines, period) > FULL_SHARE * lines.length;
  const isAmount = scorer.columns.some(
    (one) => one !== period && one !== id && (one.isNumeric || isResourceTitle(context.team, one.title)),
  );
  const strong = [
    unlike > 0,
    again > 1 && again >= REPEAT_SHARE * lines.length,
    lines.length >= SPARSE.lines && share < (again > 0 ? FULL_SHARE : SPARSE.share),
    new Set(lines.map((line) => /\d:\d\d/.exec(String(cellAt(line, period)))?.[0])).size > CLOCK_CHANGES,
    !isAmount && !isOutput && !scorer.has("hours"),
  ];
  const weak = [
    isScattered || (share < FULL_SHARE && !isOutput),
    isScattered && (scorer.has("price") || (id !== undefined && countDistinct(lines, person) < lines.length)),
    hasOutcomes(scorer),
    !isOutput && (isTimesheet(scorer) || scorer.all("eventDate").filter(varies).length > 1),
    ...scorer.all("subject").map((column) => !isOutput || varies(column)),
  ];
  return Math.min(SCORE.plain, strong.filter(Boolean).length * SCORE.strong + weak.filter(Boolean).length * SCORE.weak);
}

/** An owner beside each employee or author is their manager, not who did the work. */
function likelyPerson(scorer: Scorer, { answers }: ImportContext): Profile | undefined {
  const lines = scorer.table.lines.slice(0, LINES_JUDGED);
  const [owner, titled] = [scorer.best("owner"), scorer.best("person", 6)];
  const isManaged = owner && titled && countDistinct(lines, titled, owner) === countDistinct(lines, titled);
  const own = isManaged && titled.distinctShare < FULL_SHARE ? titled : owner;
  return scorer.find(answers.person) ?? own;
}

function asEvents(scorer: Scorer, context: ImportContext): number {
  const { answers } = context;
  const day = scorer.best("eventDate");
  const named = scorer.find(answers.period);
  const period =
    named ?? [...periodRanking(scorer, context)].find(([, score]) => score >= 3)?.[0] ?? day ?? scorer.best("period");
  const isClosed = day?.is("finished") === true;
  const isGrant = day !== undefined && scorer.has("amount") && scorer.has("entered") && scorer.has("ended");
  if ((scorer.has("eventId", 8) && (period || hasOutcomes(scorer))) || (isClosed && scorer.has("owner", 4)))
    return SCORE.decisive;
  if (answers.duplicates || !period) return 0;
  const isTimed = scorer.has("sprint") || (day !== undefined && !hasOutput(scorer, context));
  if (isGrant || isClosed || (isTimed && scorer.has("eventId") && (hasOutcomes(scorer) || scorer.has("status"))))
    return SCORE.plain;
  const person = likelyPerson(scorer, context);
  // With no column that could be the person, the questions about a list are the more helpful ones.
  if (!person) return day && hasOutcomes(scorer) ? SCORE.strong : 0;
  return person === period ? 0 : rowEvidence(scorer, person, period, context);
}

function asPapers(scorer: Scorer, context: ImportContext): number {
  const [authors] = authorColumns(scorer);
  const [hasTitle, hasJournal] = (["paperTitle", "journal"] as const).map((role) =>
    scorer.all(role).some((one) => !one.isNumeric),
  );
  // Tickets and pull requests have authors and titles too.
  const isOfWork = scorer.has("owner", 7) || scorer.has("eventId", 8) || scorer.has("finished", 6);
  if (!authors || (isOfWork && !scorer.has("journal") && !scorer.has("published"))) return 0;
  const hasLists = holdsNameLists(authors);
  const isPlain = hasOutput(scorer, context)
    ? hasLists && hasTitle
    : hasLists || hasJournal || (hasTitle && scorer.has("published")) || context.answers.people !== undefined;
  return isPlain ? SCORE.decisive + SCORE.weak : 0;
}

function asRoster(scorer: Scorer, context: ImportContext): number {
  const { period, output = "none" } = context.answers;
  const [hasSupervisor, isAcademic] = [scorer.has("supervisor", 6), looksAcademic(scorer)];
  const hasBothEnds = scorer.has("entered") && scorer.has("ended");
  const others = scorer.columns.filter((one) => !one.is("entered", "ended", "length"));
  // A list of graduates may repeat the year of the end, or give the year of study.
  const isOfStudents =
    hasSupervisor && (hasBothEnds || isAcademic) && !others.some((one) => one.isFigures && !one.isAboutTime);
  const isTimed = others.some((one) => one.isAboutTime && !(isOfStudents && one.is("year")));
  const has = (role: Role, least: number): boolean => others.some((one) => one.titleScore(role) >= least);
  const isOfWork = isTimed || has("owner", 7) || has("eventId", 8) || has("hours", 6);
  // Where a sheet's name can be the period, or nobody has an end, figures make it a table about these very people.
  const isOfFigures = hasOutput(scorer, context) && (!hasBothEnds || readPeriod(scorer.table.name ?? ""));
  const isPlaced = hasSupervisor ? scorer.has("entered") || isOfStudents : hasBothEnds && isAcademic;
  if (period || output !== "none" || isOfWork || isOfFigures || !isPlaced) return 0;
  // Grants, too, have an investigator, a start and an end, but they have an amount and nobody who holds the place.
  const hasHolder = isAcademic || scorer.all("person", 5).some((one) => !one.is("supervisor"));
  return hasHolder || !scorer.has("amount") ? SCORE.decisive + 1 : SCORE.strong;
}

/** Tells a finished table, with a row for each person and period, from the lists that one can be made of. */
export function kindOf(scorer: Scorer, context: ImportContext): Kind {
  const { kind = context.answers.as ? "roster" : scorer.known && (scorer.known.kind ?? "events") } = context.answers;
  if (kind) return kind;
  const { columns } = scorer.table;
  const isTable =
    ["person", "period"].every((title) => lookUp(columns, title)) ||
    scorer.has("measure") ||
    columns.filter(({ title }) => splitTitle(title)).length * 3 >= columns.length;
  if (isTable) return asksForCount(scorer, context) ? "events" : "table";
  const scores: Record<Kind, number> = {
    table: SCORE.table,
    events: asksForCount(scorer, context) ? SCORE.decisive : asEvents(scorer, context),
    papers: asPapers(scorer, context),
    roster: asRoster(scorer, context),
  };
  return KINDS.map(({ value }) => value).sort((one, other) => scores[other] - scores[one])[0];
}
