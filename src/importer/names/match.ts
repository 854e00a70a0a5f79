import { nameKey, namesOf } from "../../team/names.js";
import { answer } from "../answers.js";
import { menu } from "../choices.js";
import type { ImportContext } from "../context.js";
import { badFile, listOf, question, quote } from "../table.js";
import { couldBeOne, NameIndex, type PersonName, readPersonName } from "./person-name.js";
import { type IsWeak, idIn, type Spellings } from "./spellings.js";

const DOUBTS_SHOWN = 5;

/** Somebody to look for in a file: a member of the team, or a name that the user gave. */
export interface Sought {
  name: string;
  formerNames?: string[];
}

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
      throw badFile(
        `${quote(pair)} names nobody on the team. Write it like ${answer("match", "Quill N.=Nora Quill")}, or with none after the spelling.`,
      );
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
export function matchSpellings(
  groups: Spellings[],
  sought: Sought[],
  isWeak: IsWeak,
  context: ImportContext,
): Map<string, string> {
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
