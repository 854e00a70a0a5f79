import { nameKey } from "../../team/names.js";
import { menu } from "../answers.js";
import { readPeriod } from "../cells/periods.js";
import type { ImportContext } from "../context.js";
import { isTitled, titleScore } from "../mapping/titles.js";
import { badFile, listOf, quote, type Sheet, whichOf } from "../table.js";
import { findHeader, SURE_SCORE } from "./header.js";
import { splitTitle } from "./titles.js";

/** A sheet by such a name may look like history without being any. */
const NOT_HISTORY =
  /\b(forecasts?|targets?|goals?|plan(s|ned)?|projections?|scenarios?|examples?|template|old|copy|draft|summary|pivot)\b/i;

function namesOf(sheets: Sheet[]): string {
  return listOf(sheets.map(({ name = "" }) => quote(name)));
}

function answeredSheets(sheets: Sheet[], wanted: string): Sheet[] {
  const find = (word: string): Sheet[] => sheets.filter(({ name = "" }) => nameKey(name) === nameKey(word));
  if (find(wanted).length > 0) return find(wanted);
  if (nameKey(wanted) === "all") return sheets;
  const listed = wanted.split(",").flatMap((name) => {
    if (find(name).length > 0) return find(name);
    throw badFile(`No sheet is called ${quote(name)}. There is ${namesOf(sheets)}.`);
  });
  return [...new Set(listed)];
}

function likenessToHistory(sheet: Sheet, { answers }: ImportContext): number {
  const { at, score } = findHeader(sheet, answers);
  // A sheet for each year needs no column for the period, and one with a column for each person names no person.
  const isForOnePeriod = score > 0 && readPeriod(sheet.name ?? "") !== undefined;
  const titles = sheet.lines[at].cells.map(String);
  const isDated = (title: string): boolean =>
    isTitled(title, "period", "eventDate", "supervisor", "hours") || splitTitle(title) !== undefined;
  // A list of the team, with the date on which each joined, may stand beside the history.
  const isStaffList = titles.some((title) => titleScore(title, "start") > 0) && !titles.some(isDated);
  if ((score >= SURE_SCORE && !isStaffList) || isForOnePeriod) return SURE_SCORE;
  return titles.some((title) => isTitled(title, "period")) || score >= SURE_SCORE ? SURE_SCORE - 1 : score;
}

function likelySheets(sheets: Sheet[], context: ImportContext): Sheet[] {
  const scores = sheets.map((sheet) => (sheets.length > 1 ? likenessToHistory(sheet, context) : 0));
  const best = Math.max(...scores);
  const tables = sheets.filter((_, at) => scores[at] === best);
  const names = tables.map(({ name = "" }) => name);
  const isDoubtful = (name: string): number => Number(NOT_HISTORY.test(name));
  if (tables.length > 1 && (best === 0 || names.some(isDoubtful))) {
    names.sort((one, other) => isDoubtful(one) - isDoubtful(other));
    const offer = menu("sheet", [...names, { value: names.join(), label: "All of these" }]);
    throw whichOf(`The sheets ${namesOf(tables)} could each be the history`, offer);
  }
  const others = sheets.filter((sheet) => !tables.includes(sheet));
  const left = `Left out the sheet${others.length > 1 ? "s" : ""} ${namesOf(others)}`;
  if (others.length > 0) context.warnings.add(`${left}. To choose sheets, list them with \`sheet=\`.`);
  return tables;
}

export function chooseSheets(all: Sheet[], context: ImportContext): Sheet[] {
  const wanted = all.at(0)?.name === undefined ? undefined : context.answers.sheet;
  const hidden = all.filter(({ isHidden }) => isHidden && !wanted);
  if (hidden.length > 0) context.warnings.add(`Left out what is hidden: ${namesOf(hidden)}.`);
  const sheets = all.filter((sheet) => sheet.lines.length > 0 && !hidden.includes(sheet));
  if (sheets.length === 0) throw badFile("The file is empty. Its first row should be like person,period,output.");
  if (wanted) context.used.add("sheet");
  const chosen = wanted ? answeredSheets(sheets, wanted) : likelySheets(sheets, context);
  if (sheets.length > 1) context.reading.add(`Read the sheet${chosen.length > 1 ? "s" : ""} ${namesOf(chosen)}.`);
  return chosen;
}
