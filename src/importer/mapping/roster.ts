import { NAME_LIMIT } from "../../team/names.js";
import { answer } from "../answers.js";
import { anyPeriod, rosterDate } from "../cells/dates.js";
import { yearIn } from "../cells/periods.js";
import type { ImportContext } from "../context.js";
import { badFile, type Cell, cellAt, type Line, nameOf, question, valuesOf, wordFor } from "../table.js";
import { answeredPerson } from "./keys.js";
import { NONE, type Proposal } from "./mapping.js";
import type { Profile } from "./profile.js";
import type { Scorer } from "./scorer.js";
import { resourceTitled } from "./titles.js";

const DOCTORAL = /^(ph\.? ?d|d\.? ?phil|doct)/i;
const RESOURCE_BY_TITLE: [RegExp, string][] = [
  [/ph\.?d|thesis|dissertation|scholar|do[ck]tora/i, "phd"],
  [/post-?doc/i, "postdocs"],
  [/student|advis|semester|graduat/i, "students"],
];

function isDate(cell: Cell): boolean {
  return anyPeriod(rosterDate(cell)) !== undefined;
}

function yearOf(line: Line, column: Profile): number {
  return Number(yearIn(String(cellAt(line, column))));
}

/** The column that marks some rows as doctoral students. */
function programmeOf(scorer: Scorer): Profile | undefined {
  return scorer.all("programme").find((one) => one.cells.some((cell) => DOCTORAL.test(String(cell))));
}

export function looksAcademic(scorer: Scorer): boolean {
  return scorer.has("student") || programmeOf(scorer) !== undefined;
}

function chooseSupervisor(scorer: Scorer, { answers }: ImportContext): Profile {
  if (answers.person) return answeredPerson(answers.person, scorer, scorer.has("supervisor"));
  const named = scorer.free
    .filter(({ isNames }) => isNames)
    .sort((one, other) => one.distinctShare - other.distinctShare);
  const own = named.filter(({ isOfTeam }) => isOfTeam);
  const column = scorer.best("supervisor", 6) ?? (own.length === 1 ? own[0] : scorer.best("supervisor"));
  if (column) return scorer.take(column);
  const doubt = "does not show which column is the supervisor";
  const others = named.filter((one) => !one.is("student", "programme", "status", "person"));
  // A preview assumes a menu's first option, and a column in which no name repeats is likely the students'.
  if (others.length > 0 && !others[0].isUnique) throw scorer.ask(doubt, "person", others);
  const advice = "Name it with `person=TITLE`, or if they all have one, give that person's name.";
  throw question(`Row ${scorer.table.headerRow} ${doubt}. ${advice}`);
}

function chooseDates(scorer: Scorer, { answers }: ImportContext): { start: Profile; ends: Profile[] } {
  const { lines } = scorer.table;
  const dated = scorer.free.filter((one) => one.holds(isDate));
  const entered = scorer.all("entered").find((column) => dated.includes(column));
  const start = scorer.named("start").at(0) ?? scorer.take(entered);
  if (!start && dated.length === 0) throw badFile("A roster needs a column for the start. Add one to the file.");
  if (!start) throw scorer.ask("does not show which column is the start", "start", dated);
  const titled = scorer.all("ended").filter((one) => !one.isFilled || one.cells.some(isDate));
  const named = scorer.named("end");
  if (answers.end) return { start, ends: named[0] === titled[0] ? titled : named };
  // Without its end a place runs for ever, so a later date under an unknown title is not passed over unasked.
  const later = dated.filter((column) => lines.some((line) => yearOf(line, column) > yearOf(line, start)));
  if (titled.length > 0 || later.length === 0) return { start, ends: titled };
  throw scorer.ask("does not show which column is the end", "end", [...later, NONE]);
}

/** What the rows are. Where a column marks some as doctoral students and nothing else is said, only those count. */
function chooseResource(scorer: Scorer, context: ImportContext): Pick<Proposal, "as" | "where"> {
  const { answers, team, warnings } = context;
  const { table } = scorer;
  const programme = programmeOf(scorer);
  const titles = table.columns.map(({ title }) => title).join(" ");
  const likely =
    answers.as ?? (programme ? "phd" : (RESOURCE_BY_TITLE.find(([pattern]) => pattern.test(titles))?.[1] ?? "staff"));
  const as = resourceTitled(team, likely)?.name ?? likely;
  if (as.length > NAME_LIMIT)
    throw badFile(`Give the resource a name of up to ${NAME_LIMIT} characters, like ${answer("as", "phd")}.`);
  const all = programme ? valuesOf(table.lines, programme).map(String) : [];
  const values = all.filter((value) => DOCTORAL.test(value));
  if (!programme || values.length === all.length || answers.where || !DOCTORAL.test(as)) return { as };
  if (!answers.as) return { as, where: [{ columns: [programme], values }] };
  const clause = answer("where", `${wordFor(programme, table.columns)}=${values}`);
  warnings.add(`Every row counts as ${as}, though ${nameOf(programme)} has others. To leave those out, add ${clause}.`);
  return { as };
}

/** Proposes the mapping of a list of students or staff. */
export function mapRoster(scorer: Scorer, context: ImportContext): Proposal {
  const supervisor = chooseSupervisor(scorer, context);
  const { start, ends } = chooseDates(scorer, context);
  const others = { length: scorer.best("length"), share: scorer.best("share"), status: scorer.best("status") };
  return { people: [supervisor], dates: [start], ends, others, ...chooseResource(scorer, context) };
}
