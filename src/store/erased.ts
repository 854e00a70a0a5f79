import { hash, randomUUID } from "node:crypto";
import { nameKey } from "../team/names.js";
import { plainWords } from "../team/protected.js";
import type { State } from "./state.js";

// Files and sources still hold the rows of those whom `forget` has erased. Salted digests recognise them there.

const TITLES = ["dr", "prof", "professor", "mr", "mrs", "ms", "phd", "jr"];

type Erased = State["erased"];

function digestOf(salt: string, key: string): string {
  return hash("sha256", `${salt}\n${key}`, "base64url");
}

/** As it is spelled, and without accents, commas or the order of its words. */
function keysOf(name: string): string[] {
  const words = plainWords(name).split(" ").sort().join(" ");
  return words === "" || name.includes("@") ? [nameKey(name)] : [nameKey(name), words];
}

/** How a list of authors has it: "W. Chen" for Wei Chen. */
function shortForms(name: string): string[] {
  const words = plainWords(name).split(" ");
  return words.length > 1 && !name.includes("@") ? [`${words[0][0]} ${words.at(-1)}`] : [];
}

/** The name inside what exports add to it: a title, "(Deactivated)", middle initials, or a domain. */
function undecorated(name: string): string {
  const words = plainWords(name.replace(/\([^()]*\)|\[[^[\]]*\]|@.*/g, " ")).split(" ");
  const untitled = words.filter((word) => !TITLES.includes(word));
  return untitled.filter((word, at) => word.length > 1 || at === 0 || at === untitled.length - 1).join(" ");
}

export function withErased(erased: Erased, namesAndEmails: string[]): Erased {
  const [{ salt, digests } = { salt: randomUUID(), digests: [] }, ...others] = erased;
  const keys = [...namesAndEmails, ...namesAndEmails.flatMap(shortForms)].flatMap(keysOf);
  return [{ salt, digests: [...new Set([...digests, ...keys.map((key) => digestOf(salt, key))])].sort() }, ...others];
}

export function erasedTest(erased: Erased): (nameOrEmail: string) => boolean {
  const lists = erased.map(({ salt, digests }) => ({ salt, digests: new Set(digests) }));
  return (name) => {
    // One word alone may be anyone's first name.
    const bare = undecorated(name);
    const keys = [name, ...(bare.includes(" ") || !name.includes("@") ? [bare] : [])].flatMap(keysOf);
    return lists.some(({ salt, digests }) => keys.some((key) => digests.has(digestOf(salt, key))));
  };
}
