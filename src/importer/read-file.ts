import { isDeepStrictEqual } from "node:util";
import { AllotError } from "../errors.js";
import { counted } from "../reply/figures.js";
import type { Team } from "../team/team.js";
import { type Answers, asWords, firstOptions, parseAnswers, type Words, withWords } from "./answers.js";
import { rounded } from "./cells/numbers.js";
import { type ImportContext, onSheet } from "./context.js";
import { type HistoryFile, readSheets } from "./formats/sheets.js";
import type { ParsedHistory } from "./import.js";
import { chooseSheets } from "./layout/choose-sheets.js";
import { findHeader } from "./layout/header.js";
import { splitTitle } from "./layout/titles.js";
import { describeAccount, Ledger, rowsIn } from "./ledger.js";
import { check } from "./mapping/checks.js";
import { propose } from "./mapping/propose.js";
import { applyMappings } from "./reduce/apply.js";
import { type Memory, recall } from "./remembered.js";
import { FileQuestion, quote, type Sheet } from "./table.js";

/** More open questions than this make a preview a pile of guesses. */
const QUESTION_LIMIT = 4;
const OPTIONS_WEIGHED = 4;
/** The questions whose options give other totals. */
const WEIGHED = ["person", "period", "output", "where", "decimal", "duplicates"];

interface Manner {
  memory?: Memory;
  /** Takes the first option of each question that has menus, for a preview to show. */
  assumes?: boolean;
  /** The words come from an earlier reading, and nobody is there to be asked. */
  pinned?: boolean;
}

export type Job = [file: HistoryFile, words: Words, team: Team, now?: Date, manner?: Manner];

/** A file that has been taken apart, and can be read with any words. Its notes are those on its format. */
type OpenFile = ImportContext & Manner & { name: string; sheets: Sheet[]; warnings: Set<string> };

function titlesOf(sheet: Sheet): string[] {
  const { at, score } = findHeader(sheet, {});
  return score === 0 ? [] : sheet.lines[at].cells.filter((cell) => cell !== "" && !splitTitle(cell)).map(String);
}

function readChosen(file: OpenFile, chosen: Sheet[]): ReturnType<typeof applyMappings> {
  const hasSiblings = file.sheets.filter(({ lines, isHidden }) => lines.length > 0 && !isHidden).length > 1;
  const sheets = chosen.map((sheet) => {
    const prefix = hasSiblings ? `Sheet ${quote(sheet.name ?? "")}: ` : "";
    const warnings = { add: (warning: string) => file.warnings.add(prefix + warning) };
    const context = { ...file, ledger: new Ledger(), prefix, warnings, isOnlySheet: chosen.length === 1 };
    return { ...onSheet(context, () => propose(sheet, file.name, context)), context };
  });
  const applied = applyMappings(sheets, file);
  check(sheets[0].mapping, applied, file);
  return applied;
}

/** One reading, which any question ends. */
function readWith(open: OpenFile, given: Words): ParsedHistory {
  const { reading, warnings, menus, used } = open;
  const file = { ...open, ...structuredClone({ reading, warnings, menus, used }), answers: parseAnswers(given) };
  const chosen = chooseSheets(file.sheets, file);
  const header = titlesOf(chosen[0]);
  const remembered = recall(header, given, file.memory);
  const words = { ...remembered, ...given };
  try {
    const { read, account } = readChosen({ ...file, answers: parseAnswers(words) }, chosen);
    const offers = [...file.menus.values()];
    const spelled = Object.entries({ ...firstOptions(offers.filter(({ key }) => key !== "encoding")), ...words });
    const answers = Object.fromEntries(spelled.filter(([, word]) => word !== "auto"));
    const notes = { reading: [...file.reading, ...describeAccount(account)], warnings: [...file.warnings] };
    const choices = { menus: offers, header, words, remembered, answers, questions: [] };
    return { ...read, ...notes, ...choices, account, lines: rowsIn(account) };
  } catch (error) {
    if (!(error instanceof AllotError)) throw error;
    if (!(error instanceof FileQuestion) && Object.keys(remembered).length > 0)
      error.message += ` The last such file was read with ${asWords(remembered)}; to start afresh, add \`remember=no\`.`;
    throw Object.assign(error, { header });
  }
}

/** Answers each question with its first option, and lists them. */
function assuming(read: (words: Words) => ParsedHistory, given: Words): ParsedHistory {
  const asked: FileQuestion[] = [];
  for (let words = given; ; ) {
    try {
      return { ...read(words), questions: asked.map(({ message, menus }) => ({ message, menus })) };
    } catch (error) {
      const isOpen = error instanceof FileQuestion && error.menus.length > 0 && asked.length < QUESTION_LIMIT;
      // A fault that follows an assumption may come of it, so the user hears the question instead.
      if (!isOpen) throw error instanceof AllotError ? (asked[0] ?? error) : error;
      asked.push(error);
      words = withWords(words, firstOptions(error.menus));
    }
  }
}

function totalOf({ rows, people }: ParsedHistory): string {
  const total = rounded(rows.reduce((sum, { output }) => sum + (output ?? 0), 0));
  const outcome = rows.some(({ covers }) => covers.output) ? `${total.toLocaleString("en")} in all` : "no output";
  const periods = new Set(rows.map(({ period }) => period)).size;
  return `${outcome} for ${counted(people.length, "person", "people")} in ${counted(periods, "period")}`;
}

/** Reads the file. A question says what each of its options would give, and a tie lapses if they give the same. */
function readWeighing(file: OpenFile, words: Words): ParsedHistory {
  try {
    return readWith(file, words);
  } catch (error) {
    const offer = error instanceof FileQuestion && error.menus.find(({ key }) => WEIGHED.includes(key));
    if (!offer) throw error;
    const results = offer.options.slice(0, OPTIONS_WEIGHED).map(({ value }) => {
      try {
        return assuming((all) => readWith(file, all), { ...words, [offer.key]: value });
      } catch (fault) {
        if (fault instanceof AllotError) return undefined;
        throw fault;
      }
    });
    const figures = results.map((result) => result?.rows.map(({ name, period, output }) => [name, period, output]));
    const isMoot =
      figures.length === offer.options.length && figures.every((one) => one && isDeepStrictEqual(one, figures[0]));
    if (error.isTie && isMoot) return readWeighing(file, { ...words, [offer.key]: offer.options[0].value });
    for (const [at, result] of results.entries()) {
      if (!result) continue;
      error.message += ` ${offer.options[at].label} gives ${totalOf(result)}.`;
      offer.options[at].label += `: ${totalOf(result)}`;
    }
    throw error;
  }
}

export async function readFile(...[file, words, team, now = new Date(), manner = {}]: Job): Promise<ParsedHistory> {
  const notes = { reading: new Set<string>(), warnings: new Set<string>(), used: new Set<keyof Answers>() };
  const context = { team, now, pinned: false, answers: parseAnswers(words), menus: new Map(), ...manner, ...notes };
  const open = { ...context, name: file.name, sheets: await readSheets(file, context) };
  return manner.assumes ? assuming((all) => readWeighing(open, all), words) : readWeighing(open, words);
}
