import { tidyName } from "../../team/names.js";
import { isInitials, isParticle } from "./person-name.js";

const ET_AL = /(?:\bet\.? al\b\.?|\bothers|\.{3}|…)[\s;]*$/i;
const NOBODY = /^\[.*\]$|^anon(ymous)?\.?$|^\P{L}*$/iu;
const SUFFIX = /^(?:jr|sr|iii?|ph\.?d)\.?$/i;

function isOneWord(piece: string): boolean {
  return piece.split(" ").filter((word) => !isParticle(word)).length <= 1;
}

/** A comma stands between the names in "Quill N., Vance O.", but also within those in "Quill, N., Vance, O.". */
function splitAtCommas(text: string): string[] {
  const names: string[] = [];
  let isOpen = false;
  for (const piece of text.split(",").map(tidyName).filter(Boolean)) {
    const last = names.at(-1);
    const isGiven: boolean = isOpen && (isInitials(piece) || isOneWord(piece) || isOneWord(last ?? ""));
    if (last && (isGiven || SUFFIX.test(piece))) names[names.length - 1] = `${last}, ${piece}`;
    else names.push(piece);
    isOpen = !isGiven && !SUFFIX.test(piece) && !piece.split(" ").some(isInitials);
  }
  return names;
}

/** Whether each part between commas is a whole name, as in PubMed's "Quill NA, Vance O; A Study Group". */
function isCommaList(text: string): boolean {
  const parts = text.split(",").map(tidyName);
  return parts.every((part) => !isOneWord(part) && (parts.length > 2 || part.split(" ").some(isInitials)));
}

/** The names in a cell. In a column that separates them with semicolons, a comma seldom does. */
export function splitNames(cell: string, hasSemicolons: boolean): string[] {
  // A script may have saved the list as Python or JSON prints it.
  if (/^\[(['"]).*['"]\]$/.test(cell))
    return cell
      .slice(2, -2)
      .split(/['"], ?['"]/)
      .map(tidyName)
      .filter(Boolean);
  const pieces = cell.replace(ET_AL, "").split(hasSemicolons && cell.includes(";") ? ";" : /[|/\n]|\s(?:and|&|AND)\s/);
  return pieces
    .flatMap((piece) => (hasSemicolons && !isCommaList(piece) ? piece : splitAtCommas(piece)))
    .map((name) => tidyName(name.replace(/[*†‡]/g, "")).replace(/^and |,$/g, ""))
    .filter((name) => !NOBODY.test(name));
}

/** Whether a list ends in "et al." or the like. */
export function isShortened(cell: string): boolean {
  return ET_AL.test(cell);
}
