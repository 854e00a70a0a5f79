import { nameKey } from "../../team/names.js";
import { answer } from "../answers.js";
import { readPeriod } from "../cells/periods.js";
import { menu } from "../choices.js";
import { isTitled } from "../columns/list-words.js";
import { isAboutTime, meaningOf } from "../columns/words.js";
import { badFile, type Grid, type ImportContext, listOf, question, quote } from "../table.js";
import { findHeader, SURE_SCORE } from "./header.js";
import { splitTitle } from "./period-titles.js";

/** A sheet by such a name may look like history without being any. */
const NOT_HISTORY =
  /\b(forecasts?|targets?|goals?|plan(s|ned)?|projections?|scenarios?|examples?|template|old|copy|draft|summary|pivot)\b/i;

export function sheetNames(grids: Grid[]): string {
  return listOf(grids.map(({ sheet }) => quote(sheet ?? "")));
}

function answeredSheets(grids: Grid[], wanted: string): Grid[] {
  const find = (name: string): Grid[] => grids.filter(({ sheet }) => nameKey(sheet ?? "") === nameKey(name));
  if (find(wanted).length > 0) return find(wanted);
  if (nameKey(wanted) === "all") return grids;
  const listed = wanted.split(",").flatMap((name) => {
    if (find(name).length > 0) return find(name);
    throw badFile(`No sheet is called ${quote(name)}. There is ${sheetNames(grids)}.`);
  });
  return [...new Set(listed)];
}

function likenessToHistory(grid: Grid, context: ImportContext): number {
  const { at, score } = findHeader(grid, context);
  // A sheet for each year needs no column for the period, and one with a column for each person names no person.
  const isForOnePeriod = score > 0 && readPeriod(grid.sheet ?? "") !== undefined;
  const titles = grid.lines[at].cells.map(String);
  // A list of the team, with the date on which each joined, may stand beside the history.
  const isStaffList =
    titles.some((title) => meaningOf(title) === "start") &&
    !titles.some(
      (title) =>
        isAboutTime(title) || splitTitle(title) || isTitled(title, "finished", "dated", "supervisor", "duration"),
    );
  if ((score >= SURE_SCORE && !isStaffList) || isForOnePeriod) return SURE_SCORE;
  return titles.some(isAboutTime) || score >= SURE_SCORE ? SURE_SCORE - 1 : score;
}

export function chooseSheets(grids: Grid[], context: ImportContext): Grid[] {
  if (context.answers.sheet && grids[0].sheet !== undefined) return answeredSheets(grids, context.answers.sheet);
  if (grids.length === 1) return grids;
  const scores = grids.map((grid) => likenessToHistory(grid, context));
  const best = Math.max(...scores);
  const tables = grids.filter((_, at) => scores[at] === best);
  if (tables.length > 1 && (best === 0 || tables.some(({ sheet }) => NOT_HISTORY.test(sheet ?? "")))) {
    const choices = tables.map(({ sheet }) => answer("sheet", sheet ?? ""));
    throw question(
      `The sheets ${sheetNames(tables)} could each be the history. Add ${listOf(choices, "or")}, or list several with commas.`,
      menu(
        "sheet",
        tables
          .map(({ sheet }) => sheet ?? "")
          .sort((one, other) => Number(NOT_HISTORY.test(one)) - Number(NOT_HISTORY.test(other))),
      ),
    );
  }
  const others = grids.filter((grid) => !tables.includes(grid));
  if (others.length > 0)
    context.warnings.add(
      `Left out the sheet${others.length > 1 ? "s" : ""} ${sheetNames(others)}. To choose sheets, list them with \`sheet=\`.`,
    );
  return tables;
}
