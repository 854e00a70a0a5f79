import { plainWords } from "../../team/protected.js";
import { answer } from "../answers.js";
import { isUnknown } from "../cells/numbers.js";
import { menu } from "../choices.js";
import {
  type Cell,
  cellAt,
  type DataTable,
  type ImportContext,
  LINES_JUDGED,
  listOf,
  nameOf,
  question,
  quote,
  type TableColumn,
  titleOrNumber,
} from "../table.js";
import { CATEGORY_LIMIT, holdsYesOrNo, isYes, valuesOf } from "./contents.js";
import { columnsTitled, isTitled, withoutMarks } from "./list-words.js";

function words(pattern: string): RegExp {
  return new RegExp(withoutMarks(pattern));
}

/** The first that fits decides, so "Closed Lost" is not read as closed. */
const OUTCOME_WORDS = {
  lost: words(
    "^(loss|no (sale|deal))$|\\b(lost|closedlost|perdid[oa]|perdue?|verloren|pers[oa])\\b|проигр|провал|输单|失注",
  ),
  failed: words(
    "\\b(cancel|reject|declin|denied|withdrawn|dupli[ck]|invalid|won ?t (do|fix)|wontfix|cannot|can t|not (a bug|planned|done|answered|resolved)|" +
      "no ?(answer|show)|unanswered|missed|busy|voicemail|abandon|dropped|refund|returned|removed|deleted|void|fail|unsuccess|spam|" +
      "obsolete|not a problem|works ?(as|for)|out of scope|expired|skipped|(closed |^)incomplete|ann?ul|geannuleerd|storniert|abgelehnt|abgebrochen|wird nicht|doublon|rejet|refus|ne sera pas|" +
      "rechaz|no se (hara|va)|rejeit|nao (sera|vai)|iptal)|дубликат|отмен|отклон|не будет|重复|取消|不(予|会)?(修复|做)|重複|却下|対応しない|キャンセル|중복|취소",
  ),
  won: words(
    "^(win|sale)$|\\b(won|closedwon|sold|hired|awarded|sales order|ganh[oa]|ganad[oa]|gagnee?|gewonnen|vint[oa])\\b|выигр|^сделка успешна$|赢单|^受注$",
  ),
  open: words(
    "^(new|nuev[oa]|neu|nouveau|active|idea|assigned|qa|test|lead|demo)$|" +
      "\\b(open|to ?do|doing|backlog|pending|progress|process(ing)?|review|testing|triage|selected|hold|a?waiting|blocked|reopened|escalated|" +
      "draft|unresolved|unpaid|incomplete|not|offen|abiert[oa]|abert[oa]|pendi?ente|en cours|a faire|a fazer|por hacer|zu erledigen|nicht|non|nao)\\b|" +
      "\\b(prospec|[qc]ualif|propos|propuesta|nego[tc]ia|engaging|discovery|needs analysis|contract sent|scheduled|quot(e|ation))|^не |в работе|к выполнению|^未|待办|(进行|处理|進行|対応|処理)中|해야|진행",
  ),
  done: words(
    "\\b(done|closed|resolved|solved|completed?|finished|fixed|filled|answer(ed)?|connected|shipped|delivered|fulfilled|paid|invoiced|billed|funded|released|deployed|verified|merged|success(ful)?|" +
      "fertig|abgeschlossen|gelost|erledigt|geschlossen|terminee?|resolue?|ferme|concluid[oa]|completad[oa]|finalizad[oa]|resuelt[oa]|resolvido|cerrad[oa]|fechad[oa]|" +
      "pag(o|ad[oa])|encerrad[oa]|clos|hecho|listo|feito|risolt[oa]|chius[oa]|completat[oa]|gereed|opgelost|gesloten|gotowe)\\b|готово|закрыт|решен|выполнен|完成|已(解决|关闭)|完了|解決済|완료|해결됨",
  ),
};

const WORDS_IN_A_STATUS = 4;
/** Fewer lines than this may agree with a status by chance. */
const LINES_TO_SHOW = 3;

/** Undefined for a word of the team's own making. */
type EventOutcome = keyof typeof OUTCOME_WORDS | undefined;

/** What else a list shows of its rows. */
export interface Evidence {
  /** Only finished rows have a date, so a status of the team's own making is no open one. */
  hasEnded: boolean;
  /** Time was spent whether or not its task is finished. */
  isTimesheet: boolean;
}

function outcomeOf(cell: Cell): EventOutcome {
  const plain = plainWords(String(cell));
  return (Object.keys(OUTCOME_WORDS) as NonNullable<EventOutcome>[]).find((outcome) =>
    OUTCOME_WORDS[outcome].test(plain),
  );
}

function isMissedCall(cell: Cell): boolean {
  return /^(missed|unanswered|no[ _-]?answer)( call)?$/i.test(String(cell));
}

/** A "State" may be Texas. */
function holdsPlaces(table: DataTable, column: TableColumn): boolean {
  return /^(state|estado|etat|stato)$/.test(plainWords(column.title)) && !valuesOf(table, column).some(outcomeOf);
}

/** For a column under a title that says nothing, in a language that Allot does not know. */
function holdsStatuses(table: DataTable, column: TableColumn): boolean {
  const values = valuesOf(table, column, CATEGORY_LIMIT);
  if (values.length > CATEGORY_LIMIT || isTitled(column.title, "subject", "paperTitle")) return false;
  const outcomes = values.filter((cell) => !isUnknown(cell)).map(outcomeOf);
  const hasBoth = (one: EventOutcome, other: EventOutcome): boolean =>
    outcomes.includes(one) && outcomes.includes(other);
  return (
    values.some(isMissedCall) ||
    hasBoth("won", "lost") ||
    hasBoth("done", "lost") ||
    ((hasBoth("done", "open") || hasBoth("done", "failed")) && outcomes.every(Boolean))
  );
}

export function statusColumns(table: DataTable): TableColumn[] {
  const titled = columnsTitled(table, "outcome").filter((column) => !holdsPlaces(table, column));
  return titled.length > 0 ? titled : table.columns.filter((column) => holdsStatuses(table, column));
}

export function hasOutcomes(table: DataTable): boolean {
  const isFinished = (cell: Cell): boolean => ["won", "done"].includes(outcomeOf(cell) ?? "");
  return (
    markColumn(table) !== undefined ||
    statusColumns(table).some((column) => valuesOf(table, column, CATEGORY_LIMIT).some(isFinished))
  );
}

/** The yes-or-no column for success. A deal is closed whether won or lost, and a call answered whether resolved or not. */
function markColumn(table: DataTable): TableColumn | undefined {
  const marks = columnsTitled(table, "succeeded").filter(
    (column) => !column.title.includes("%") && holdsYesOrNo(table, { ...column, title: "?" }),
  );
  return marks.find(({ title }) => /won|answered/i.test(title)) ?? marks[0];
}

function failureMarks(table: DataTable): TableColumn[] {
  return columnsTitled(table, "fellThrough").filter((column) => holdsYesOrNo(table, { ...column, title: "?" }));
}

/** Whether the rows that have a date here are just those of some finished statuses. */
export function isFilledWhenFinished(table: DataTable, date: TableColumn, inAnyWords: boolean): boolean {
  const lines = table.lines.slice(0, LINES_JUDGED);
  const [filled, blank] = [false, true].map((isBlank) =>
    lines.filter((line) => isUnknown(cellAt(line, date)) === isBlank),
  );
  if (Math.min(filled.length, blank.length) < LINES_TO_SHOW) return false;
  return (inAnyWords ? table.columns : statusColumns(table)).some((column) => {
    const [ended, open] = [filled, blank].map((part) => valuesOf({ ...table, lines: part }, column, CATEGORY_LIMIT));
    if (column === date || ended.length + open.length > Math.min(CATEGORY_LIMIT, lines.length / LINES_TO_SHOW))
      return false;
    const outcomes = ended.map(outcomeOf);
    const isFinished = outcomes.some((outcome) => outcome === "won" || outcome === "done");
    const isUnread = inAnyWords && ![...outcomes, ...open.map(outcomeOf)].some(Boolean);
    return ended.every((cell) => !open.includes(cell)) && (isUnread || (isFinished && !outcomes.includes("open")));
  });
}

function askFinished(table: DataTable, column: TableColumn, values: Cell[]): Error {
  const clause = (cell: Cell): string => `${titleOrNumber(column, table.columns)}=${cell}`;
  return question(
    `I cannot tell which rows are finished: ${nameOf(column)} also has ${listOf(values.map(quote))}. ` +
      `Name those that count, like ${answer("where", clause(values[0]))}, or add ${answer("where", "all")}.`,
    menu("where", [
      ...values.map((cell) => ({ value: clause(cell), label: `${column.title} is ${cell}` })),
      { value: "all", label: "Every row" },
    ]),
  );
}

/** The statuses that count. `isAlone` says that no other column tells. */
function finishedStatuses(
  table: DataTable,
  column: TableColumn,
  { hasEnded, isTimesheet, isAlone }: Evidence & { isAlone: boolean },
  { warnings }: ImportContext,
): Cell[] {
  const values = valuesOf(table, column);
  const having = (...outcomes: EventOutcome[]): Cell[] => values.filter((cell) => outcomes.includes(outcomeOf(cell)));
  const has = (...outcomes: EventOutcome[]): boolean => having(...outcomes).length > 0;
  if (isTimesheet) return having("won", "open", "done", undefined);
  if (has("won")) return having("won");
  // A pull request that is closed, and not merged, came to nothing.
  const merged = values.filter((cell) => /^merged$/i.test(String(cell)));
  if (merged.length > 0 && values.every((cell) => /^(merged|closed|open(ed)?|draft|locked|)$/i.test(String(cell))))
    return merged;
  if (has("done") && hasEnded && !has("lost")) return having("done", undefined);
  // Every call that was neither missed nor dropped was taken, whatever the exchange calls that.
  if (values.some(isMissedCall) && !has("open")) return having("done", undefined).filter((cell) => !isUnknown(cell));
  const unknown = having(undefined).filter((cell) => !isUnknown(cell));
  if (has("done")) {
    const all = answer("where", `${titleOrNumber(column, table.columns)}=${[...having("done"), unknown[0]]}`);
    if (unknown.length > 0)
      warnings.add(
        `I take ${listOf(unknown.map(quote))} under ${nameOf(column)} for unfinished. If that is wrong, name all that count, like ${all}.`,
      );
    return having("done");
  }
  if (unknown.length === 0) return has("lost", "open") ? [] : having(undefined);
  if (isAlone && (has("lost") || (has("open") && !hasEnded))) throw askFinished(table, column, unknown);
  if (isAlone && !hasEnded && unknown.length > 1) {
    const example = answer("where", `${titleOrNumber(column, table.columns)}=${unknown[0]}`);
    warnings.add(
      `${listOf(unknown.map(quote))} under ${nameOf(column)} all count. If only some are finished, name them, like ${example}.`,
    );
  }
  return having(undefined);
}

/** Beside the column that says what is finished, a resolution or a payment status only rules out what came to nothing. */
function unfailed(table: DataTable, column: TableColumn): Cell[] {
  const isFailure = (cell: Cell): boolean =>
    String(cell).split(" ").length <= WORDS_IN_A_STATUS && ["lost", "failed"].includes(outcomeOf(cell) ?? "");
  return valuesOf(table, column).filter((cell) => !isFailure(cell));
}

/** For each column that rules some rows out, the values that mean won, resolved or answered. */
export function successes(
  table: DataTable,
  evidence: Evidence,
  context: ImportContext,
): { column: TableColumn; kept: Cell[] }[] {
  const statuses = statusColumns(table);
  const telling = (outcome: EventOutcome): TableColumn[] =>
    statuses.filter((column) => valuesOf(table, column).some((cell) => outcomeOf(cell) === outcome));
  // Jira's category knows which of a team's own statuses are finished.
  const main = [
    ...statuses.filter(({ title }) => /^status category$/i.test(title)),
    ...telling("won"),
    ...telling("done"),
  ].at(0);
  const marked = markColumn(table);
  // A ticket that has ended, by its status and its date, counts whether or not anybody answered it.
  const mark = main && evidence.hasEnded && /answered/i.test(marked?.title ?? "") ? undefined : marked;
  // A task that was ticked off may stay in any column of its board.
  const isBoard = (column: TableColumn): boolean =>
    evidence.hasEnded && !isTitled(column.title, "outcome") && !telling("won").includes(column);
  const keptIn = (column: TableColumn): Cell[] =>
    (main && column !== main) || isBoard(column)
      ? unfailed(table, column)
      : finishedStatuses(table, column, { ...evidence, isAlone: !mark && !main }, context);
  return [
    ...statuses.map((column) => ({ column, kept: keptIn(column) })),
    ...failureMarks(table).map((column) => ({ column, kept: valuesOf(table, column).filter((cell) => !isYes(cell)) })),
    ...(mark ? [{ column: mark, kept: valuesOf(table, mark).filter(isYes) }] : []),
  ].filter(({ column, kept }) => kept.length < valuesOf(table, column).length);
}
