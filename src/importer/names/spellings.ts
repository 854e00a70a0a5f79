import { nameKey } from "../../team/names.js";
import { couldBeOne, NameIndex, type PersonName, readPersonName } from "./person-name.js";

/** The spellings in a file that are taken for one person. */
export interface Spellings {
  /** The fullest, which names them. */
  name: PersonName;
  all: PersonName[];
  count: number;
}

/** The number in "Wang Y. (57190)", which tells namesakes apart. */
export function idIn({ text }: PersonName): string | undefined {
  return /\((\d+)\)$/.exec(text)?.[1];
}

/** Most frequent first. A spelling that two fuller ones fit, such as "Quill N." beside Nora and Nils, stays alone. */
export function groupSpellings(counts: Map<string, number>): Spellings[] {
  const countOf = ({ text }: PersonName): number => counts.get(text) ?? 0;
  const names = [...counts.keys()].map(readPersonName);
  names.sort((one, other) => other.length - one.length || countOf(other) - countOf(one));
  const index = new NameIndex<Spellings>();
  const exact = new Map<string, Spellings>();
  const groups: Spellings[] = [];
  for (const name of names) {
    const near = name.parts.length > 0 ? index.fitting(name) : index.looselyFitting(name);
    // "Zhang Y.X." and "Zhang Y.W." each fit Yukun Zhang, but not each other.
    const isAlike = ({ all }: Spellings): boolean => all.every((other) => couldBeOne(name, other));
    const fitting = near.filter((group) => idIn(group.name) === idIn(name) && isAlike(group));
    let group = exact.get(nameKey(name.text)) ?? (fitting.length === 1 ? fitting[0] : undefined);
    if (!group) {
      group = { name, all: [], count: 0 };
      groups.push(group);
      index.add(name, group);
    }
    exact.set(nameKey(name.text), group);
    group.all.push(name);
    group.count += countOf(name);
  }
  return groups.sort((one, other) => other.count - one.count);
}
