import type { Sentence } from "../../language/exact/sentence.js";

/** A table stops here, so that the whole reply fits a phone's screen. The rest waits behind a button. */
export const ROWS_SHOWN = 12;

export function readInFull(sentence: Sentence): boolean {
  return sentence.take("in full") !== undefined;
}

/** The rows to show, and a sentence on those that are held back. */
export function firstRows<Item>(
  rows: readonly Item[],
  inFull: boolean | undefined,
): { shown: Item[]; more: string | undefined } {
  const shown = rows.slice(0, inFull ? undefined : ROWS_SHOWN);
  return { shown, more: shown.length < rows.length ? `These are ${shown.length} of ${rows.length}.` : undefined };
}
