import { groupBy } from "../../group-by.js";
import { nameKey, namesOf } from "../../team/names.js";
import { answer, menu } from "../answers.js";
import type { ImportContext } from "../context.js";
import { badFile, listOf, question, quote } from "../table.js";
import { couldBeOne, NameIndex, type PersonName, readPersonName } from "./person-name.js";

/** The spellings in a file that are taken for one person. */
export interface Spellings {
  /** The fullest, which names them. */
  name: PersonName;
  all: PersonName[];
  count: number;
}

/** The number in "Wang Y. (57190)", which tells namesakes apart. */
function idIn({ text }: PersonName): string | undefined {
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
type IsWeak = (one: PersonName, other: PersonName) => boolean;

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
    const fitting = near.filter((one) => idIn(one.name) === idIn(name) && isAlike(one) && !isWeak(name, one.name));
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

const DOUBTS_SHOWN = 5;

/** Somebody to look for in a file: a member of the team, or a name that the user gave. */
export interface Sought {
  name: string;
  formerNames?: string[];
}

/** The person for each spelling. */
export type Kept = Map<string, string>;

interface Doubt {
  spelling: string;
  candidates: string[];
}

/** What `match=` says of each spelling: a person's name, or null for none of them. */
function settledSpellings(sought: Sought[], { answers }: ImportContext): Map<string, string | null> {
  const pairs = (answers.match ?? []).filter((pair) => pair !== "none");
  return new Map(
    pairs.map((pair) => {
      const [spelling, wanted = ""] = pair.split("=").map(nameKey);
      const person = sought.find((one) => namesOf(one).some((name) => nameKey(name) === wanted));
      if (person || wanted === "none") return [spelling, person?.name ?? null];
      const advice = 'Write it like `match="Quill N.=Nora Quill"`, or with none after the spelling.';
      throw badFile(`${quote(pair)} names nobody on the team. ${advice}`);
    }),
  );
}

function ask(doubts: Doubt[]): Error {
  const shown = doubts.slice(0, DOUBTS_SHOWN);
  const sentences = shown.map(({ spelling, candidates }) => {
    const offers = [...candidates, "none"].map((name) => answer("match", `${spelling}=${name}`));
    const who = listOf([...candidates.map(quote), ...(candidates.length === 1 ? ["somebody else"] : [])], "or");
    return `${quote(spelling)} could be ${who}: add ${listOf(offers, "or")}.`;
  });
  const menus = shown.map(({ spelling, candidates }) => {
    const options = candidates.map((name) => ({ value: `${spelling}=${name}`, label: name }));
    return menu("match", [{ value: `${spelling}=none`, label: "Somebody else" }, ...options], spelling);
  });
  const rest = doubts.length > 1 ? ` ${answer("match", "none")} takes all ${doubts.length} for other people.` : "";
  return question(sentences.join(" ") + rest, ...menus);
}

/** Gives the person for each spelling that is one of theirs, and asks where two could fit. */
export function matchSpellings(groups: Spellings[], sought: Sought[], isWeak: IsWeak, context: ImportContext): Kept {
  const settled = settledSpellings(sought, context);
  const index = new NameIndex<string>();
  for (const person of sought) {
    const [own, ...others] = [person.name, ...(person.formerNames ?? [])].map(readPersonName);
    // A shorter spelling of the same name, once settled, must not attract a colleague's.
    for (const name of [own, ...others.filter((other) => other.length > own.length || !couldBeOne(other, own))])
      index.add(name, person.name);
  }
  const former = sought.flatMap(({ name, formerNames = [] }) =>
    formerNames.map((old) => [nameKey(old), name] as const),
  );
  const exact = new Map([...former, ...sought.map(({ name }) => [nameKey(name), name] as const)]);
  const matched = new Map<string, string>();
  const doubts: Doubt[] = [];
  const claims = new Map<string, PersonName[]>(sought.map(({ name }) => [name, []]));
  const unclaimed = new NameIndex<Spellings>();
  for (const group of groups) {
    let isClaimed = false;
    for (const name of group.all) {
      const key = nameKey(name.text);
      const sure = settled.has(key) ? settled.get(key) : exact.get(key);
      const candidates = sure === undefined ? index.fitting(name) : [];
      if (sure) matched.set(name.text, sure);
      if (candidates.length === 1) claims.get(candidates[0])?.push(name);
      if (candidates.length > 1) doubts.push({ spelling: name.text, candidates });
      isClaimed ||= sure !== undefined || candidates.length > 0;
    }
    if (!isClaimed) unclaimed.add(group.name, group);
  }

  const found = new Set(matched.values());
  const loose = new Map<Spellings, string[]>();
  for (const [person, names] of claims) {
    if (names.length > 0 || found.has(person)) continue;
    for (const group of unclaimed.looselyFitting(readPersonName(person)))
      loose.set(group, [...(loose.get(group) ?? []), person]);
  }
  for (const [{ name, all }, candidates] of loose) {
    if (candidates.length === 1) claims.get(candidates[0])?.push(...all);
    else doubts.push({ spelling: name.text, candidates });
  }

  // Spellings that fit one person may not fit each other. The most frequent is then theirs, and the rest in doubt.
  for (const [person, names] of claims) {
    const kept: PersonName[] = [];
    for (const name of names) {
      const isSure = idIn(name) === undefined && !isWeak(name, readPersonName(person));
      if (isSure && kept.every((other) => couldBeOne(name, other))) kept.push(name);
      else doubts.push({ spelling: name.text, candidates: [person] });
    }
    for (const { text } of kept) matched.set(text, person);
  }
  if (doubts.length > 0 && !context.answers.match?.includes("none")) throw ask(doubts);
  if (doubts.length > 0) context.reading.add(`Spellings in doubt count as other people: ${doubts.length}.`);
  return matched;
}
