import { managedTeam } from "../../../access/view.js";
import type { Context } from "../../../bot/context.js";
import type { Upload } from "../../../bot/session.js";
import { AllotError } from "../../../errors.js";
import { asWords } from "../../../importer/answers.js";
import type { Menu } from "../../../importer/choices.js";
import { type ParsedHistory, readHistory, type Words } from "../../../importer/import.js";
import { FileQuestion } from "../../../importer/table.js";
import { rememberedWords } from "./remembered.js";

/** More open questions than this make a preview a pile of guesses. */
const QUESTION_LIMIT = 4;

export interface FileReading {
  parsed: ParsedHistory;
  /** All that the file was read with: typed, chosen, remembered or assumed. */
  words: Words;
  remembered: Words;
  /** The questions whose first option was assumed. */
  questions: FileQuestion[];
}

/** A later word replaces an earlier one, but each `match=` settles a spelling of its own. */
export function withWords(earlier: Words, later: Words): Words {
  const match = [earlier.match ?? [], later.match ?? []].flat().join("\n");
  return { ...earlier, ...later, ...(match && { match }) };
}

async function readRemembering(
  file: Upload["file"],
  given: Words,
  { state, role, services }: Context,
): Promise<Omit<FileReading, "questions">> {
  const own = managedTeam(state.team, role);
  // A unit without rows still has to keep to the organisation's length of period.
  const team = own.rows.length > 0 ? own : { ...own, rows: state.team.rows };
  let remembered: Words = {};
  function recall(header: string[]): Words {
    const stored = given.remember ? {} : rememberedWords(state, header, role);
    remembered = Object.fromEntries(Object.entries(stored).filter(([key]) => !(key in given)));
    return remembered;
  }
  try {
    const parsed = await readHistory(file, given, team, services.now(), recall);
    return { parsed, words: { ...remembered, ...given }, remembered };
  } catch (error) {
    if (!(error instanceof AllotError) || error instanceof FileQuestion || Object.keys(remembered).length === 0)
      throw error;
    throw new AllotError(
      error.code,
      `${error.message} The last such file was read with ${asWords(remembered)}; to start afresh, add \`remember=no\`.`,
    );
  }
}

export function firstOptions(menus: Menu[]): Words {
  return menus.reduce((words: Words, { key, options }) => withWords(words, { [key]: options[0].value }), {});
}

/** With `assumes`, a question that has menus is answered by their first options, for a preview to show. */
export async function readUpload(
  file: Upload["file"],
  given: Words,
  assumes: boolean,
  context: Context,
): Promise<FileReading> {
  const questions: FileQuestion[] = [];
  for (;;) {
    try {
      const words = withWords(firstOptions(questions.flatMap(({ menus }) => menus)), given);
      return { ...(await readRemembering(file, words, context)), questions };
    } catch (error) {
      const isOpen = error instanceof FileQuestion && error.menus.length > 0 && questions.length < QUESTION_LIMIT;
      // A fault that follows an assumption may come of it, so the user hears the question instead.
      if (!assumes || !isOpen) throw error instanceof AllotError ? (questions[0] ?? error) : error;
      questions.push(error);
    }
  }
}
