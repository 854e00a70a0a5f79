import { memoise } from "../../memoise.js";
import { tidyName } from "../../team/names.js";
import type { ImportContext } from "../context.js";
import type { Mapping } from "../mapping/mapping.js";
import { cellAt, type Line, rowList } from "../table.js";
import { isInitials, isParticle, readPersonName } from "./person-name.js";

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
function isShortened(cell: string): boolean {
  return ET_AL.test(cell);
}

const WITH_ID = /^(.+?) ?\((\d+)\)$/;

/** Gives the authors on a line, each with their id in brackets if the file has one. */
export function authorReader(lines: Line[], mapping: Mapping, { warnings }: ImportContext): (line: Line) => string[] {
  const { people, others } = mapping;
  const hasSemicolons = people.map((column) => lines.some((line) => String(cellAt(line, column)).includes(";")));
  const shortened = lines.filter((line) => people.some((column) => isShortened(String(cellAt(line, column)))));
  const rows = shortened.map(({ number }) => number);
  if (rows.length > 0) warnings.add(`The authors are cut short in ${rowList(rows)}, so some may be missed.`);
  return (line) => {
    const names = people.flatMap((column, at) => splitNames(String(cellAt(line, column)), hasSemicolons[at]));
    const ids = String(cellAt(line, others.authorIds)).match(/\d+(?:[.,]\d+E\+\d+)?/gi) ?? [];
    // A spreadsheet rounds a lone id to 5.72E+10.
    const hasId = (at: number): boolean => ids.length === names.length && /^\d+$/.test(ids[at]);
    return names.map((name, at) => (hasId(at) && !WITH_ID.test(name) ? `${name} (${ids[at]})` : name));
  };
}

/**
 * Gives all spellings with one author id the fullest of them. Two ids with the same initials may well be two people,
 * so the rarer keeps its id in brackets; with a full name, a split profile is likelier.
 */
export function withFullestNames(spellings: string[]): (spelling: string) => string {
  const nameOf = memoise(readPersonName);
  const byId = new Map<string, { name: string; papers: number }>();
  for (const spelling of spellings) {
    const [, name, id] = WITH_ID.exec(spelling) ?? [];
    if (!id) continue;
    const known = byId.get(id) ?? { name, papers: 0 };
    const isFuller = name !== known.name && nameOf(name).length > nameOf(known.name).length;
    byId.set(id, { name: isFuller ? name : known.name, papers: known.papers + 1 });
  }
  const taken = new Set<string>();
  for (const [id, author] of [...byId].sort((one, other) => other[1].papers - one[1].papers)) {
    const isNamesake = taken.has(author.name) && nameOf(author.name).parts.every(({ given }) => given[0]?.length === 1);
    taken.add(author.name);
    if (isNamesake) author.name += ` (${id})`;
  }
  return (spelling) => byId.get(WITH_ID.exec(spelling)?.[2] ?? "")?.name ?? spelling;
}
