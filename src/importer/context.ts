import { AllotError } from "../errors.js";
import type { Team } from "../team/team.js";
import type { Answers } from "./answers.js";
import type { Menu } from "./choices.js";
import type { Ledger } from "./ledger.js";
import { quote, type Sheet } from "./table.js";

/** What a step of an import may consult. */
export interface Setting {
  team: Team;
  now: Date;
  answers: Answers;
  /** The words come from an earlier reading, and nobody is there to be asked, so a check only warns. */
  pinned: boolean;
}

/** Where the steps say what they did. */
export interface Notes {
  reading: Set<string>;
  warnings: Set<string>;
  menus: Map<keyof Answers, Menu>;
  /** Those of the words that some files have no use for, once one has had an effect. */
  used: Set<keyof Answers>;
}

export type ImportContext = Setting & Notes;

export interface SheetContext extends ImportContext {
  ledger: Ledger;
  /** The file has other sheets, so what is said of this one names it. */
  hasSiblings: boolean;
  /** No other sheet is read. */
  isOnlySheet: boolean;
}

export function noNotes(): Notes {
  return { reading: new Set(), warnings: new Set(), menus: new Map(), used: new Set() };
}

/** Runs a step on one sheet, and puts the sheet's name before its warnings and errors. */
export function onSheet<Result>({ name }: Sheet, context: SheetContext, step: (own: SheetContext) => Result): Result {
  const prefix = context.hasSiblings ? `Sheet ${quote(name ?? "")}: ` : "";
  const own = { ...context, warnings: new Set<string>() };
  try {
    return step(own);
  } catch (error) {
    if (error instanceof AllotError) error.message = prefix + error.message;
    throw error;
  } finally {
    for (const warning of own.warnings) context.warnings.add(prefix + warning);
  }
}
