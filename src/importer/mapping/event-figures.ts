import { nameKey } from "../../team/names.js";
import { plainWords } from "../../team/protected.js";
import { answer } from "../answers.js";
import { isNumber, readNumber } from "../cells/numbers.js";
import type { ImportContext } from "../context.js";
import { answerFor, cellAt, listOf, lookUp, nameOf, question } from "../table.js";
import { made } from "./made-columns.js";
import { COUNT, type Mapping, NONE } from "./mapping.js";
import type { Profile } from "./profile.js";
import { teamResources } from "./resources.js";
import { EVENT } from "./roles/words.js";
import { rank, type Scorer } from "./scorer.js";
import { hasOutcomes } from "./statuses.js";
import { anywhere, bareTitle, isSameOutput, isTeamOutput, resourceTitled } from "./titles.js";

/** Rows of these kinds are counted, rather than worth an amount. */
const COUNTED = /^(issue|ticket|call|case|incident|task|chat|commit|pull request)s$/;
const PRODUCTS = { checked: 20, fewest: 4, rounding: 0.005 };

type Output = Pick<Mapping, "output" | "outputName">;

/** What a list's rows are, in the plural, if the title of its id says so: "Deal ID" gives deals. */
export function eventsCalled(scorer: Scorer): string | undefined {
  const id = plainWords(scorer.best("eventId")?.title ?? "");
  const noun = anywhere(EVENT).exec(id.replace(/^(sha|hash)$/, "commit").replace(/^pr\b/, "pull request"))?.[0];
  return scorer.known?.rows ?? (noun && `${noun.trim().replace(/y$/, "ie")}s`);
}

/** Time spent: a column of it, or else what lies between clocking in and out. */
function hoursOf(scorer: Scorer): Profile | undefined {
  const [start, end] = (["clockIn", "clockOut"] as const).map((role) => scorer.best(role));
  // In a call log, "Time" is the time of day.
  const titled = scorer.all("hours").find((one) => !/^time$/i.test(one.title) || scorer.has("timesheet"));
  const isLengthless = start && end && (!titled || [start, end].includes(titled));
  return isLengthless ? scorer.profile(made("hours", { by: "hours" }, [start, end])) : titled;
}

export function isTimesheet(scorer: Scorer): boolean {
  if (scorer.known) return scorer.known.isTimesheet === true;
  const hours = hoursOf(scorer);
  const isOfWork = scorer.has("timesheet", 8) || (scorer.has("timesheet") && !scorer.has("eventId", 8));
  return isOfWork && hours !== undefined && !/\b(talk|handle|call)\b/i.test(hours.title);
}

/** Whether a column is the product of two others, as an order's total is of its price and quantity. */
function isProduct(own: Profile, { table, columns }: Scorer): boolean {
  const lines = table.lines.slice(0, PRODUCTS.checked);
  const figuresOf = (column: Profile): number[] =>
    lines.map((line) => readNumber(cellAt(line, column))).map((read) => read?.point ?? read?.comma ?? Number.NaN);
  const totals = figuresOf(own);
  const others = columns.filter((other) => other !== own && other.isNumeric).slice(0, PRODUCTS.checked);
  const factors = others.map(figuresOf).filter((figures) => figures.some((figure) => figure > 1));
  const fits = (one: number[], other: number[]): boolean =>
    totals.every((total, at) => Math.abs(total - one[at] * other[at]) <= PRODUCTS.rounding * Math.abs(total));
  if (lines.length < PRODUCTS.fewest) return false;
  return factors.some((one, at) => factors.slice(at + 1).some((other) => fits(one, other)));
}

export function asksForCount({ table }: Scorer, { answers }: ImportContext): boolean {
  return nameKey(answers.output ?? "") === "count" && !lookUp(table.columns, "count");
}

export function summing(column: Profile): Output {
  const name = bareTitle(column.title);
  const isTakings = /^(amount|value|total|price)$|^(deal|close|order|amount in) /.test(name);
  return { output: column, outputName: isTakings ? "sales" : name };
}

/** The figures whose sum could mean something. */
function summable(scorer: Scorer, { team }: ImportContext): Profile[] {
  const isOther = (one: Profile): boolean => one.is("notSummed", "resource", "hours", "eventId", "period", "target");
  const figures = scorer.free.filter((one) => one.isFigures && one.isUsed && !isOther(one));
  return figures.filter((one) => !resourceTitled(team, one.title) && !one.holds((cell) => String(cell).endsWith("%")));
}

/** The column to add up, where a list plainly has one. Where its rows could as well be counted, it asks. */
function summedColumn(scorer: Scorer, context: ImportContext): Profile | undefined {
  const { team } = context;
  const noun = eventsCalled(scorer) ?? "";
  const own = scorer.free.find((one) => one.isFigures && isTeamOutput(team, one.title));
  if (own || team.settings.output === noun || /^(commit|pull request)s$/.test(noun)) return scorer.take(own);
  const amounts = scorer.all("amount", COUNTED.test(noun) ? 6 : 0).filter((one) => !one.is("resource"));
  if (amounts.length > 0 || scorer.known || COUNTED.test(noun))
    return scorer.choose("output", scorer.ranking("amount"), amounts);
  const figures = summable(scorer, context);
  const product = figures.find((one) => !one.is("notTakings") && isProduct(one, scorer));
  if (product || scorer.has("eventId", 8) || hasOutcomes(scorer) || isTimesheet(scorer)) return scorer.take(product);
  // Rows with ids are things to count, unless a figure is plainly how many were made or sold.
  const hasIds = scorer.has("eventId");
  const plain = [...scorer.all("output", 3), ...scorer.all("tally", hasIds ? 6 : 0)];
  const titled = figures.filter((one) => plain.includes(one) && !(hasIds && bareTitle(one.title) === "score"));
  const ranking = rank(titled, (one) => Math.max(scorer.score(one, "output"), scorer.score(one, "tally")));
  if (titled.length > 0 || hasIds || figures.length === 0) return scorer.choose("output", ranking);
  throw scorer.ask("does not show whether to count the rows or add up a column", "output", [COUNT, ...figures]);
}

/** Where `output=` does not say: a column's sum, the number of rows, or for a timesheet none. */
export function likelyOutput(scorer: Scorer, context: ImportContext): Output {
  const { team, warnings } = context;
  const noun = eventsCalled(scorer);
  const isOfTasks = scorer.has("eventId", 8) || hasOutcomes(scorer);
  const hasHours = scorer.has("hours", 7) && !scorer.known && (!isOfTasks || summable(scorer, context).length === 0);
  const summed = summedColumn(scorer, context);
  const found = summed ? summing(summed) : { output: "count" as const, outputName: noun };
  const hasHistory = team.rows.some(({ output }) => output !== null);
  // Rows of no known kind may be tickets or calls, but hardly papers or money.
  const isUncountable =
    team.settings.output !== "output" && ["papers", "sales"].some((name) => isSameOutput(team, name));
  const differs = hasHistory && (found.outputName ? !isSameOutput(team, found.outputName) : isUncountable);
  // A timesheet adds hours to a history that has an output of its own.
  if ((isTimesheet(scorer) || hasHours) && (!summed || differs)) return {};
  const others = summable(scorer, context);
  if (differs) {
    const doubt = `gives ${found.outputName ?? "a number of rows"}, but the team's output is ${team.settings.output}`;
    throw scorer.ask(doubt, "output", [summed ?? COUNT, ...others.slice(0, 3), NONE]);
  }
  if (!summed && !COUNTED.test(noun ?? "") && others.length > 0)
    warnings.add(
      `Each row counts one. To add up ${listOf(others.map(nameOf), "or")} instead, name it, like ${answerFor("output", others[0], scorer.table.columns)}.`,
    );
  return found;
}

/** Columns become resources only if they plainly are some. Time spent on calls that are counted is not. */
export function plainResources(scorer: Scorer, { output }: Output, context: ImportContext): Profile[] {
  const own = teamResources(scorer, context).filter((column) => column.cells.some(isNumber));
  const titled = scorer.all("resource", 6).filter((one) => !one.is("hours"));
  const isOfTime = output === undefined || isTimesheet(scorer) || scorer.has("hours", 7);
  const hours = isOfTime && !own.some((column) => column.is("hours")) ? hoursOf(scorer) : undefined;
  const columns = [...new Set([...own, ...titled, ...(hours ? [hours] : [])])];
  if (output || columns.length > 0) return columns;
  const figures = scorer.free.filter((one) => one.isFigures || one.isDurations);
  const { columns: all, headerRow } = scorer.table;
  const choices = [answer("output", "count"), ...figures.map((column) => answerFor("resources", column, all))];
  throw question(`Row ${headerRow} has no column that is plainly a resource. Add ${listOf(choices, "or")}.`);
}
