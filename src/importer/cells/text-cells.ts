import type { Cell } from "../table.js";
import { isNumber, isUnknown } from "./numbers.js";

const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r]/u;
const TOTAL =
  /^(?:(?:grand|sub|team|overall)[ -]?)?(?:totals?|sum|average|avg|mean|median|all|everyone|summe|gesamt(?:ergebnis|summe)?|(?:eind)?totaal|totale|total(?:e complessivo| g[eé]n[eé]ral| geral)|(?:общий )?итого?|[总合總][计計]|総計)[:.]?$/i;
const SUBTOTAL =
  /^(?:std?\.? ?dev|standard deviation|count|(?:whole )?team)$|^(?:sub)?totals? |^[^'].* (?:(?:sub)?totals?|ergebnis):?$/i;
const UNASSIGNED =
  /^[([]?(un-?assigned|not assigned|no (owner|assignee|agent|user|one)|nobody(@.*)?|nicht zugewiesen|non (attribué|assigné)|sin asignar|não atribuído)[)\]]?$|^[([](blank|empty|none|leer|vide|en blanco|vazio)[)\]]$/i;
const DITTO = /^["”″〃]$/;
/** Stands for a list or an object in a JSON row. */
export const NESTED = "[…]";
const WORDS_IN_A_NAME = 5;

export function isFormula(text: string): boolean {
  return FORMULA.test(text);
}

export function isTotal(cell: Cell): boolean {
  return typeof cell === "string" && TOTAL.test(cell);
}

/** Such as "Alice Total" in a pivot table. */
export function mentionsTotal(cell: Cell): boolean {
  return isTotal(cell) || SUBTOTAL.test(String(cell));
}

/** Whose subtotal it is. */
export function withoutTotal(text: string): string {
  return text.replace(/^(?:sub)?totals? | (?:(?:sub)?totals?|ergebnis):?$/i, "");
}

/** Tells a footnote from the name of someone who has no figures yet. */
export function isRemark(text: string): boolean {
  return /^[^\p{L}\p{N}]|:|\d rows?\b/u.test(text) || text.split(" ").length > WORDS_IN_A_NAME;
}

/** Stands where a name would, for work that is nobody's. */
export function isUnassigned(cell: Cell): boolean {
  return UNASSIGNED.test(String(cell));
}

/** Unlike the figure NA, "Na" and "Nan" are names. */
export function isNameless(cell: Cell): boolean {
  return (isUnknown(cell) && !/^nan?$/i.test(String(cell))) || DITTO.test(String(cell)) || cell === NESTED;
}

function isMistakable(text: string): boolean {
  return [isFormula, isUnknown, isUnassigned, mentionsTotal, isRemark, isNumber].some((test) => test(text));
}

/** A leading apostrophe says that a cell is text and nothing else. The one in 't Hooft is part of the name. */
export function unguard(cell: Cell): string {
  const text = String(cell);
  return text.startsWith("'") && isMistakable(text.slice(1)) ? text.slice(1) : text;
}

/** Spells text so that `unguard` gives it back, with an apostrophe if it `couldBeMisread`. */
export function guard(text: string, couldBeMisread: boolean): string {
  return couldBeMisread || unguard(text) !== text ? `'${text}` : text;
}
