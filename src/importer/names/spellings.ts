import { groupBy } from "../../group-by.js";
import { nameKey } from "../../team/names.js";
import { couldBeOne, NameIndex, type PersonName } from "./person-name.js";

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

/** The commonest among authors. */
const COMMON_SURNAMES = `wang li zhang liu chen yang huang zhao wu zhou xu sun ma zhu hu guo he lin gao luo zheng liang xie song tang han
  yu lu jiang cheng chang wong chan kim lee park choi jung kang cho nguyen tran le sato suzuki takahashi tanaka watanabe ito
  yamamoto nakamura kumar singh sharma gupta patel das shah khan ali ahmed smith johnson williams brown jones miller davis
  wilson taylor martin anderson thomas garcia rodriguez martinez lopez gonzalez hernandez silva santos oliveira schmidt`;
/** A surname that a file has with this many initials is common there. */
const MANY_INITIALS = 5;

/** Whether two spellings have too little in common to be taken for one person. */
export type IsWeak = (one: PersonName, other: PersonName) => boolean;

/** Among authors, a common surname with an initial alone could be anybody's. */
export function weakAmong(names: PersonName[]): IsWeak {
  const common = new Set(COMMON_SURNAMES.split(/\s+/));
  const readings = names.flatMap(({ parts }) => parts.slice(-1));
  for (const [family, bearers] of groupBy(readings, (parts) => parts.family))
    if (new Set(bearers.map(({ given }) => given[0]?.[0])).size >= MANY_INITIALS) common.add(family);
  const isVague = ({ parts }: PersonName): boolean =>
    parts.some(({ family, given }) => common.has(family) && given.join("").length === 1);
  return (one, other) => isVague(one) !== isVague(other);
}

/** Most frequent first. A spelling that two fuller ones fit, such as "Quill N." beside Nora and Nils, stays alone. */
export function groupSpellings(names: PersonName[], counts: Map<string, number>, isWeak: IsWeak): Spellings[] {
  const countOf = ({ text }: PersonName): number => counts.get(text) ?? 0;
  names.sort((one, other) => other.length - one.length || countOf(other) - countOf(one));
  const index = new NameIndex<Spellings>();
  const exact = new Map<string, Spellings>();
  const groups: Spellings[] = [];
  for (const name of names) {
    const near = name.parts.length > 0 ? index.fitting(name) : index.looselyFitting(name);
    // "Zhang Y.X." and "Zhang Y.W." each fit Yukun Zhang, but not each other.
    const isAlike = ({ all }: Spellings): boolean => all.every((other) => couldBeOne(name, other));
    const fitting = near.filter(
      (group) => idIn(group.name) === idIn(name) && isAlike(group) && !isWeak(name, group.name),
    );
    let group = exact.get(nameKey(name.text)) ?? (fitting.length === 1 ? fitting[0] : undefined);
    if (!group) {
      group = { name, all: [], count: 0 };
      groups.push(group);
      // One that could be either of two people must not draw a third spelling away from them.
      if (fitting.length === 0) index.add(name, group);
    }
    exact.set(nameKey(name.text), group);
    group.all.push(name);
    group.count += countOf(name);
  }
  return groups.sort((one, other) => other.count - one.count);
}
