import { NAME_LIMIT, nameKey, namesOf, tidyName } from "../../team/names.js";
import { answer, type Menu, menu } from "../answers.js";
import type { ImportContext } from "../context.js";
import type { FilePeople } from "../reduce/people.js";
import { badFile, listOf, question, quote } from "../table.js";
import { groupSpellings, type Kept, matchSpellings, type Sought, type Spellings, weakAmong } from "./match.js";
import { NameIndex, readPersonName } from "./person-name.js";

const MOST_OFFERED = 12;

/** A lab's own people stand out by a drop in frequency after them. One person alone is no team. */
function likelyCount(groups: Spellings[]): number {
  const counts = groups.slice(0, MOST_OFFERED + 1).map(({ count }) => count);
  const drops = counts.slice(0, MOST_OFFERED).map((count, at) => (at === 0 ? 0 : count / (counts[at + 1] ?? 1)));
  return drops.lastIndexOf(Math.max(...drops)) + 1;
}

function peopleMenu(chosen: string, groups: Spellings[], { team }: ImportContext): Menu {
  const options = [
    ...(team.people.length > 0 ? [{ value: "team", label: "Those on the team" }] : []),
    ...groups.slice(0, MOST_OFFERED).map(({ name, count }, at) => ({
      value: String(at + 1),
      label: at === 0 ? `Only ${name.text} (${count})` : `Top ${at + 1}, to ${name.text} (${count})`,
    })),
    { value: "all", label: `All ${groups.length}` },
  ];
  return menu("people", [options.find(({ value }) => value === chosen) ?? chosen, ...options]);
}

function askWhom(groups: Spellings[], context: ImportContext): Error {
  const count = likelyCount(groups);
  const frequent = groups.slice(0, Math.min(count + 2, MOST_OFFERED));
  const names = frequent.slice(0, count).map(({ name }) => name.text);
  return question(
    `${context.team.people.length > 0 ? "Nobody on the team is in this list" : "There is no team yet"}, so whom should I keep? ` +
      `The most frequent are ${frequent.map((group) => `${group.name.text} (${group.count})`).join("; ")}. ` +
      `Add ${answer("people", count)} for the first ${count}, ${answer("people", "all")} for all ${groups.length}, ` +
      `or names, like ${answer("people", names.slice(0, 2).join(names.join().includes(", ") ? "; " : ","))}.`,
    peopleMenu(String(count), groups, context),
  );
}

/** A comma separates names, unless it is that of "Quill, Nora". */
function listedNames(text: string, groups: Spellings[]): string[] {
  if (text.includes(";")) return text.split(";").map(tidyName).filter(Boolean);
  const index = new NameIndex<Spellings>();
  for (const group of groups) index.add(group.name, group);
  const pieces = text.split(",").map(tidyName).filter(Boolean);
  const names: string[] = [];
  while (pieces.length > 0) {
    const isPair = pieces.length > 1 && index.fitting(readPersonName(`${pieces[0]}, ${pieces[1]}`)).length > 0;
    const isWhole = index.fitting(readPersonName(pieces[0])).length > 0;
    names.push(pieces.splice(0, isPair && !isWhole ? 2 : 1).join(", "));
  }
  return names;
}

/** Each name as the team has it, if one of the team fits. */
function asSought(names: string[], people: Sought[]): Sought[] {
  const index = new NameIndex<Sought>();
  for (const person of people) for (const name of namesOf(person)) index.add(readPersonName(name), person);
  return names.map((name) => {
    const same = people.filter((person) => namesOf(person).some((other) => nameKey(other) === nameKey(name)));
    const written = readPersonName(name);
    const found = [same, index.fitting(written), index.looselyFitting(written)].find((all) => all.length > 0);
    return found?.length === 1 ? found[0] : { name };
  });
}

function describe(kept: Kept, groups: Spellings[], { reading }: ImportContext): void {
  const respelled = [...kept].filter(([spelling, name]) => nameKey(spelling) !== nameKey(name));
  if (respelled.length > 0)
    reading.add(`Took ${listOf(respelled.map(([spelling, name]) => `${quote(spelling)} for ${quote(name)}`))}.`);
  const others = groups.filter(({ all }) => all.every(({ text }) => !kept.has(text))).length;
  if (others > 0) reading.add(`Other names are not stored: ${others} of them.`);
}

/** The person that each spelling in a file stands for. Those whom `people=` does not keep are missing. */
export function choosePeople(counts: Map<string, number>, byDefault: "team" | "all", context: ImportContext): Kept {
  const { team, answers, warnings } = context;
  const names = [...counts.keys()].map(readPersonName);
  // A list that keeps only the team by default is full of outsiders.
  const isWeak = byDefault === "team" ? weakAmong(names) : () => false;
  const groups = groupSpellings(names, counts, isWeak);
  const wanted = answers.people ?? byDefault;
  const word = wanted.toLowerCase();
  const most = word === "all" ? groups.length : /^\d+$/.test(word) ? Number(word) : undefined;
  const named = most === undefined && word !== "team" ? asSought(listedNames(wanted, groups), team.people) : undefined;
  const frequent = word === "all" ? [] : groups.slice(0, most ?? 0).map(({ name }) => name.text);
  // The whole team is matched even so, or a colleague's initials could pass for those of somebody named.
  const sought = new Set([...team.people, ...(named ?? asSought(frequent, team.people))]);
  const kept = matchSpellings(groups, [...sought], isWeak, context);
  const chosen = new Set(named?.map(({ name }) => name));
  if (named) for (const [spelling, name] of kept) if (!chosen.has(name)) kept.delete(spelling);
  for (const { name, all } of groups.slice(0, most ?? 0)) {
    const known = all.map(({ text }) => kept.get(text)).find(Boolean);
    const isSettled = (text: string): boolean => answers.match?.some((pair) => pair.startsWith(`${text}=`)) === true;
    for (const { text } of all)
      if (!kept.has(text)) kept.set(text, isSettled(text) && known ? text : (known ?? name.text));
  }
  const found = new Set(kept.values());
  const missing = [...chosen].filter((name) => !found.has(name));
  if (named && found.size === 0) {
    const others = groups.slice(0, MOST_OFFERED).map(({ name }) => quote(name.text));
    throw badFile(`The file has nobody called ${listOf(missing.map(quote), "or")}. It has ${listOf(others)}.`);
  }
  if (found.size === 0) throw askWhom(groups, context);
  if (missing.length > 0) warnings.add(`The file has nobody called ${listOf(missing.map(quote), "or")}.`);
  describe(kept, groups, context);
  context.menus.set("people", peopleMenu(named ? wanted : word, groups, context));
  return kept;
}

export function countNames(lists: { names: string[] }[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { names } of lists) for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** Keeps the spellings that `match=` settled, so that the next file brings no question. */
export function rememberSpellings(kept: Kept, people: FilePeople, { answers }: ImportContext): void {
  const settled = new Set(answers.match?.map((pair) => nameKey(pair.split("=")[0])));
  for (const [spelling, name] of kept) {
    if (!settled.has(nameKey(spelling)) || spelling === name || spelling.length > NAME_LIMIT) continue;
    const person = people.personFor(name, undefined, 0);
    person.formerNames = [...(person.formerNames ?? []), spelling];
  }
}
