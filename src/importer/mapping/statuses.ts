import { answer, type MenuOption } from "../answers.js";
import { isUnknown } from "../cells/numbers.js";
import type { ImportContext } from "../context.js";
import { type Cell, type Column, cellAt, listOf, mostly, nameOf, quote, valuesOf, wordFor } from "../table.js";
import { type Condition, EVERY_ROW, type Mapping } from "./mapping.js";
import { type Outcome, outcomeOf } from "./outcomes.js";
import { CATEGORY_LIMIT, isYes, type Profile } from "./profile.js";
import type { Scorer } from "./scorer.js";

const WORDS_IN_A_STATUS = 4;
/** Fewer lines than this may agree with a status by chance. */
const LINES_TO_SHOW = 3;

export type RowChoice = Pick<Mapping, "where" | "keepsFinished">;

/** What else a list shows of its rows. */
interface Evidence {
  /** A date that only finished rows have. */
  end?: Profile;
  /** Time was spent whether or not its task is finished. */
  isTimesheet: boolean;
}

function isMissedCall(cell: Cell): boolean {
  return /^(missed|unanswered|no[ _-]?answer)( call)?$/i.test(String(cell));
}

function isFinished(cell: Cell): boolean {
  return ["won", "done"].includes(outcomeOf(cell) ?? "");
}

/** For a column under a title that says nothing, in a language that Allot does not know. */
function holdsStatuses(one: Profile): boolean {
  const values = one.is("subject", "paperTitle") ? [] : one.categories.filter((cell) => !isUnknown(cell));
  const outcomes = values.map(outcomeOf);
  const isAllKnown = outcomes.every(Boolean) && outcomes.some((outcome) => outcome === "open" || outcome === "failed");
  return values.some(isMissedCall) || (values.some(isFinished) && (outcomes.includes("lost") || isAllKnown));
}

export function statusColumns(scorer: Scorer): Profile[] {
  const titled = scorer.all("status");
  return titled.length > 0 || scorer.known ? titled : scorer.columns.filter(holdsStatuses);
}

export function hasOutcomes(scorer: Scorer): boolean {
  return scorer.has("success") || statusColumns(scorer).some((column) => column.cells.some(isFinished));
}

export function clauseOption(column: Column, values: Cell[], { table }: Scorer): MenuOption {
  return { value: `${wordFor(column, table.columns)}=${values}`, label: `${column.title} is ${listOf(values, "or")}` };
}

/** The values of the deciding column that count. Words of the team's own get a question where they are most of it. */
function finishedValues(column: Profile, scorer: Scorer, { end }: Evidence, context: ImportContext): Cell[] {
  const { warnings, pinned } = context;
  const { lines } = scorer.table;
  const values = valuesOf(lines, column);
  const having = (outcome: Outcome): Cell[] => values.filter((cell) => outcomeOf(cell) === outcome);
  const [won, done, lost, open] = (["won", "done", "lost", "open"] as const).map(having);
  const unknown = having(undefined).filter((cell) => !isUnknown(cell));
  const rowsOf = (wanted: Cell[]): typeof lines => lines.filter((line) => wanted.includes(cellAt(line, column)));
  // A pull request that is closed, and not merged, came to nothing.
  const isOfPulls = values.every((cell) => /^(merged|closed|open(ed)?|draft|locked|)$/i.test(String(cell)));
  const best = won.length > 0 ? won : done.filter((cell) => isOfPulls && /merged/i.test(String(cell)));
  if (best.length > 0) return best;
  if (end && lost.length === 0) {
    const hasEnded = (cell: Cell): boolean => mostly(rowsOf([cell]), (line) => !isUnknown(cellAt(line, end)));
    return [...done, ...having(undefined).filter((cell) => values.length > 4 * CATEGORY_LIMIT || hasEnded(cell))];
  }
  // Every call that was neither missed nor dropped was taken, whatever the exchange calls that.
  if (values.some(isMissedCall) && open.length === 0) return [...done, ...unknown];
  if (unknown.length === 0) return done.length + lost.length + open.length > 0 ? done : having(undefined);
  const unread = `${listOf(unknown.map(quote))} under ${nameOf(column)}`;
  const options = unknown.slice(0, CATEGORY_LIMIT).map((cell) => clauseOption(column, [...done, cell], scorer));
  const isMostlyUnread = (): boolean =>
    rowsOf(unknown.slice(0, CATEGORY_LIMIT)).length > rowsOf(done).length + LINES_TO_SHOW;
  if (done.length === 0 ? lost.length + open.length > 0 : !pinned && lost.length === 0 && isMostlyUnread()) {
    const known = done.length > 0 ? [clauseOption(column, done, scorer)] : [];
    const doubt = `does not show which rows are finished: there is also ${unread}`;
    throw scorer.ask(doubt, "where", [...known, ...options, EVERY_ROW]);
  }
  const example = answer("where", options[0].value);
  if (done.length > 0)
    warnings.add(`I take ${unread} for unfinished. If that is wrong, name all that count, like ${example}.`);
  else if (unknown.length > 1)
    warnings.add(`${unread} all count. If only some are finished, name them, like ${example}.`);
  return done.length > 0 ? done : having(undefined);
}

/** Beside the column that says what is finished, a resolution or a payment status only rules out what came to nothing. */
function isFailure(cell: Cell): boolean {
  return String(cell).split(" ").length <= WORDS_IN_A_STATUS && ["lost", "failed"].includes(outcomeOf(cell) ?? "");
}

/** The conditions that keep the rows that were won, resolved or answered, and whether any says outright that they were. */
export function successConditions(scorer: Scorer, evidence: Evidence, context: ImportContext): RowChoice {
  const { lines } = scorer.table;
  const statuses = statusColumns(scorer);
  const telling = (outcome: Outcome): Profile | undefined =>
    statuses.find((column) => valuesOf(lines, column).some((cell) => outcomeOf(cell) === outcome));
  const sure = evidence.isTimesheet ? undefined : (telling("won") ?? telling("done"));
  // A task that was ticked off may stay in any column of its board.
  const isBoard = evidence.end !== undefined && !scorer.has("status") && !telling("won");
  const marked = evidence.isTimesheet ? undefined : scorer.best("success");
  // A ticket that has ended, by its status and its date, counts whether or not anybody answered it.
  const mark = sure && evidence.end && /answered/i.test(marked?.title ?? "") ? undefined : marked;
  const main = isBoard || evidence.isTimesheet ? undefined : (sure ?? (mark ? undefined : statuses.at(0)));
  const condition = (column: Profile, values: Cell[], isNot: boolean): Condition[] => {
    const isIdle = values.length === (isNot ? 0 : valuesOf(lines, column).length);
    return isIdle ? [] : [{ columns: [column], values: values.map(String), isNot, isAutomatic: true }];
  };
  const conditions = [
    ...statuses.flatMap((column) =>
      column === main
        ? condition(column, finishedValues(column, scorer, evidence, context), false)
        : condition(column, valuesOf(lines, column).filter(isFailure), true),
    ),
    ...scorer.all("failure").flatMap((column) => condition(column, valuesOf(lines, column).filter(isYes), true)),
    ...(mark ? condition(mark, valuesOf(lines, mark).filter(isYes), false) : []),
  ];
  return { where: conditions, keepsFinished: mark !== undefined || (sure !== undefined && !isBoard) };
}
