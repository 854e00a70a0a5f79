import { distance } from "fastest-levenshtein";
import { nameKey } from "../../team/names.js";

/** Most text is this simple, and every run of a message's words is folded. */
const PLAIN_WORDS = /^[a-z\d,]+(?: [a-z\d,]+)*$/i;

/** Without case or accents, for loose matching. */
export function fold(text: string): string {
  if (PLAIN_WORDS.test(text)) return text.toLowerCase();
  return nameKey(text)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/ø/g, "o")
    .replace(/ł/g, "l")
    .replace(/ß/g, "ss");
}

/** The same for a word and its plural: licence and licences, bonus and bonuses, copy and copies. */
export function stem(text: string): string {
  return fold(text)
    .replace(/[_-]/g, " ")
    .replace(/ies$/, "y")
    .replace(/(?<=..)'?[es]{1,4}$/, "");
}

function isSwap(typed: string, meant: string): boolean {
  const at = [...typed].findIndex((_, index) => typed[index] !== meant[index]);
  return at >= 0 && meant === typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
}

/** Within so many edits, or with two letters swapped. */
export function isNear(typed: string, meant: string, edits: number): boolean {
  return Math.abs(typed.length - meant.length) <= edits && (isSwap(typed, meant) || distance(typed, meant) <= edits);
}

function squeeze(word: string): string {
  return word.replace(/(.)\1/gu, "$1");
}

/** Two letters swapped, or one doubled. Other small differences may be another name: Maria is not Mario. */
export function isSlipOfName(typed: string, meant: string): boolean {
  if (meant.length < 4 || /\d/.test(typed) || typed === meant) return false;
  return isSwap(typed, meant) || (typed.length === meant.length + 1 && squeeze(typed) === squeeze(meant));
}

export function isSlipOfWord(typed: string, meant: string): boolean {
  if (typed.length < 4 || /[^a-z]/.test(typed)) return false;
  return typed !== meant && isNear(typed, meant, meant.length >= 6 ? 1 : 0);
}

/** The one candidate that is fewest edits from what was typed, if that is `most` or fewer. A tie gives none. */
export function nearest(typed: string, candidates: readonly string[], most: number): string | undefined {
  const gaps = candidates.map((candidate) => (isSwap(typed, candidate) ? 1 : distance(typed, candidate)));
  const least = gaps.reduce((a, b) => Math.min(a, b), most);
  const best = new Set(candidates.filter((_, at) => gaps[at] === least));
  return best.size === 1 ? [...best][0] : undefined;
}

/** Up to three candidates that are close to what was typed, closest first. */
export function nearMatches(typed: string, candidates: readonly string[]): string[] {
  const wanted = fold(typed);
  function gap(part: string): number {
    if (isSwap(wanted, part) || (wanted.length >= 3 && part.startsWith(wanted))) return 1;
    return distance(wanted, part);
  }
  return candidates
    .map((name) => ({ name, gap: Math.min(...[fold(name), ...fold(name).split(" ")].map(gap)) }))
    .filter((candidate) => candidate.gap <= (wanted.length > 5 ? 2 : 1))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, 3)
    .map(({ name }) => name);
}
