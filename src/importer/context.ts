import { AllotError } from "../errors.js";
import type { Team } from "../team/team.js";
import type { Answers, Menu } from "./answers.js";
import type { Ledger } from "./ledger.js";

/** What every step of an import may consult, and where it says what it did. */
export interface ImportContext {
  team: Team;
  now: Date;
  answers: Answers;
  /** The words come from an earlier reading, and nobody is there to be asked, so a check only warns. */
  pinned: boolean;
  reading: Set<string>;
  warnings: { add(warning: string): void };
  menus: Map<keyof Answers, Menu>;
  /** Those of the words that some files have no use for, once one has had an effect. */
  used: Set<keyof Answers>;
}

export interface SheetContext extends ImportContext {
  ledger: Ledger;
  /** Names the sheet, if the file has others. */
  prefix: string;
  /** No other sheet is read. */
  isOnlySheet: boolean;
}

/** Runs a step on one sheet, and puts the sheet's name before its error. */
export function onSheet<Result>({ prefix }: SheetContext, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof AllotError) error.message = prefix + error.message;
    throw error;
  }
}
