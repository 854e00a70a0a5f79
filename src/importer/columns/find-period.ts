import { memoise } from "../../memoise.js";
import { isProtected } from "../../team/protected.js";
import { answer } from "../answers.js";
import { isNumber } from "../cells/numbers.js";
import { readPeriod } from "../cells/periods.js";
import { menu } from "../choices.js";
import {
  type Cell,
  columnCalled,
  type DataTable,
  type ImportContext,
  lookUp,
  question,
  quote,
  sampleOf,
  type TableColumn,
} from "../table.js";
import { holds } from "./contents.js";
import { teamGrain } from "./grain.js";
import { existing, type KeyColumn, made, meaning, theOnly } from "./key-columns.js";
import { anyPeriod, isRecentPeriod } from "./period-column.js";
import { isAboutTime, meaningOf } from "./words.js";

/** What stands before the number in "SP12", "It-3" or "#4". */
const SPRINT_CODE = /^(?:sp|spr|it|iter|cycle|#)[-_ .]?(?=\d{1,3}$)/i;

export function askYear(example: Cell, { now }: ImportContext): Error {
  const years = [0, 1, 2, 3, 4, 5].map((back) => String(now.getUTCFullYear() - back));
  return question(
    `The file has ${quote(example)} but no year. Add one, like ${answer("year", years[0])}.`,
    menu("year", years),
  );
}

/** Completes a column of sprint numbers, or of months, quarters or weeks that have no year. */
function completed(
  found: KeyColumn | undefined,
  context: ImportContext,
  year = context.answers.year,
): KeyColumn | undefined {
  if (!found) return undefined;
  const { table, column } = found;
  const kind: string = meaningOf(column.title) ?? "";
  const prefix = { sprint: "Sprint ", quarter: "Q", week: "W" }[kind] ?? "";
  const isNumbered = prefix !== "" || kind === "month";
  const whole = (cell: Cell, inYear: string): string | undefined => {
    const text = String(cell).replace(/^(\d+)(\.0+)?$/, `${prefix}$1`);
    if (kind === "sprint") return anyPeriod(text.replace(SPRINT_CODE, prefix));
    return /^\d+$/.test(text)
      ? isNumbered
        ? anyPeriod(`${inYear}-${text}`)
        : undefined
      : anyPeriod(`${text} ${inYear}`) && `${text} ${inYear}`;
  };
  const isPart = (cell: Cell): boolean =>
    (!anyPeriod(cell) || (kind === "sprint" && (isNumber(cell) || SPRINT_CODE.test(String(cell))))) &&
    whole(cell, year ?? "2000") !== undefined;
  if (!holds(table, column, isPart)) return found;
  if (!year && kind !== "sprint") throw askYear(sampleOf(table, column, isPart)[0], context);
  const complete = memoise((cell: Cell) => (isPart(cell) && whole(cell, year ?? "")) || cell);
  return { ...made(table, [column], column.title, ([cell]) => complete(cell)), answer: found.answer };
}

/** Joins a year with a quarter, a month or a week that stands in a column of its own. */
function joinedPeriod(table: DataTable): KeyColumn | undefined {
  const [year] = meaning(table, "year");
  const partial = (column: TableColumn): boolean => holds(table, column, (cell) => !anyPeriod(cell));
  const [[month], [week], [quarter], [day], [other]] = (["month", "week", "quarter", "day", "period"] as const).map(
    (part) => meaning(table, part).filter(partial),
  );
  const part = month && day ? month : (week ?? month ?? quarter ?? other);
  if (!year || !part) return undefined;
  const letter = part === week ? "W" : part === quarter ? "Q" : "";
  const parts = part === month && day && holds(table, day, isNumber) ? [year, month, day] : [year, part];
  return made(table, parts, "period", ([whole, ...rest]) => {
    if (whole === "" && rest.every((cell) => cell === "")) return "";
    const plain = rest.map((cell) => String(cell).replace(/^(\d+)(\.0+)?$/, `${letter}$1`));
    return [anyPeriod(whole) ?? whole, ...plain].join("-");
  });
}

export function findPeriod(table: DataTable, context: ImportContext, sheet?: string): KeyColumn | undefined {
  const { answers } = context;
  const year = answers.year ?? (/^(19|20)\d\d$/.test(sheet ?? "") ? sheet : undefined);
  const constant = (period: string): KeyColumn => ({ ...made(table, [], "period", () => period), source: period });
  if (answers.period) {
    const period = lookUp(table.columns, answers.period) ? undefined : readPeriod(answers.period);
    return period
      ? constant(period)
      : completed(existing(table, columnCalled(table.columns, answers.period)), context, year);
  }
  const timed = table.columns.filter(({ title }) => isAboutTime(title));
  // Beside a date, a sprint or a term is only a label, unless the team counts in sprints.
  const isLabel = ({ title }: TableColumn): boolean => /^(sprint|iteration|term|semester)( n\w+)?$/i.test(title);
  const isBySprint = (answers.every ?? teamGrain(context.team)) === "sprint";
  const titled = [timed.filter((column) => isLabel(column) === isBySprint), timed].find((all) => all.length > 0) ?? [];
  const readable = titled.filter((column) => holds(table, column, (cell) => anyPeriod(cell) !== undefined));
  const isEnd = ({ title }: TableColumn): boolean => /\bend(ing)?$/i.test(title);
  if (readable.length === 2 && isEnd(readable[1]) && /\b(start|begin)\w*$/i.test(readable[0].title))
    return existing(table, readable[0]);
  const joined = readable.every(({ title }) => meaningOf(title) === "year") ? joinedPeriod(table) : undefined;
  if (joined) return joined;
  if (titled.length > 0)
    return completed(theOnly(table, readable.length > 0 ? readable : titled, "period"), context, year);
  const ofSheet = sheet && (readPeriod(sheet) ?? (answers.year && readPeriod(`${sheet} ${answers.year}`)));
  if (ofSheet) return constant(ofSheet);
  // Five digits are a date to Excel, but with no title to say so they are more likely a figure.
  const isPlainly = (cell: Cell): boolean => isRecentPeriod(cell) && !/^\d{5,6}([.,]|$)/.test(String(cell));
  const untitled = table.columns.filter(({ title }) => !isProtected(title) && (title === "" || !meaningOf(title)));
  const dated = untitled.filter((column) => holds(table, column, isPlainly));
  const [corner] = untitled;
  // A pivot table may have its months or quarters down the side.
  const isPart = (cell: Cell): boolean =>
    /^(\D|[1-4]\D)/.test(String(cell)) && anyPeriod(`${cell} 2001`)?.includes("-") === true;
  if (dated.length === 0 && corner?.index === 0 && holds(table, corner, isPart))
    return completed(existing(table, corner), context, year);
  return theOnly(table, dated, "period");
}
