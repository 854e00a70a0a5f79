import { memoise } from "../../memoise.js";
import type { ImportContext } from "../context.js";
import type { Mapping } from "../mapping/mapping.js";
import { cellAt, type Line, rowList } from "../table.js";
import { isShortened, splitNames } from "./name-lists.js";
import { readPersonName } from "./person-name.js";

const WITH_ID = /^(.+?) ?\((\d+)\)$/;

/** Gives the authors on a line, each with their id in brackets if the file has one. */
export function authorReader(lines: Line[], mapping: Mapping, { warnings }: ImportContext): (line: Line) => string[] {
  const { people, others } = mapping;
  const hasSemicolons = people.map((column) => lines.some((line) => String(cellAt(line, column)).includes(";")));
  const shortened = lines.filter((line) => people.some((column) => isShortened(String(cellAt(line, column)))));
  if (shortened.length > 0)
    warnings.add(
      `The authors are cut short in ${rowList(shortened.map(({ number }) => number))}, so some may be missed.`,
    );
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
