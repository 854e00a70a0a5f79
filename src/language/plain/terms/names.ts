import { AllotError } from "../../../errors.js";
import type { Person } from "../../../team/team.js";
import type { Directory } from "../../directory.js";
import { readMonth } from "../../text/dates.js";
import { fold, isNear, isSlipOfName } from "../../text/spelling.js";
import type { Token } from "../../text/tokens.js";
import { isEnglishWord, isKnownWord } from "./known-words.js";
import type { Tag, Term } from "./term.js";

type NameFound = Pick<Term, "person" | "fault"> & { length: number; marks?: Tag[] };

const LONGEST_NAME = 6;
const LETTERS_FOR_A_SLIP = 5;
const NOT_NAMES = /^(?:me|my|myself|i|mine)$/;
const BEFORE_A_NAME =
  /^(?:will|would|does|did|is|has|for|of|about|and|or|vs|than|to|from|give|keep|without|except|forecast|compare)$/;
const AFTER_A_NAME = /^(?:'s|gets|keeps|needs|has|had|is|was|left|quit|will|vs|does|did)$/;

/** A name that is also a word, such as Will, Max or Mark, is a person only where a name would stand. */
function standsAsName(tokens: Token[], at: number, isCapital: boolean): boolean {
  const [before = "", word, after = ""] = [at - 1, at, at + 1].map((place) => tokens[place]?.text);
  if (AFTER_A_NAME.test(after) && after !== word) return true;
  if (readMonth(word) !== undefined && /^(?:in|by|since|until|through|next|last)$/.test(before)) return false;
  if (word === "will" && /^(?:or|and|with|in|at|,|\?|\d.*|)$/.test(after)) return true;
  if (word === "max" && /^\d/.test(after)) return /^(?:give|keep)$/.test(before);
  if (word === "will" && !isCapital) return /^(?:will|for|of|about|to|give|keep|without|forecast)$/.test(before);
  // "Mark down 3 for Eva" records a result; "Mark down to 0" is about Mark.
  const isVerb =
    /^(?:the|a|an|it|that|this|as|me|us|my|our)$/.test(after) || (after === "down" && tokens[at + 2]?.text !== "to");
  const opensAsName = at === 0 && !isVerb;
  return isCapital || opensAsName || BEFORE_A_NAME.test(before) || tokens.length <= 2 || /^\d/.test(after);
}

/** A slip that keeps both ends of the name is taken for it. One that does not may be another name: Maria and Mario. */
function isSlip(typed: string, name: string): boolean {
  if (isSlipOfName(typed, name)) return true;
  const sameEnds = typed[0] === name[0] && typed.at(-1) === name.at(-1);
  return name.length >= LETTERS_FOR_A_SLIP && sameEnds && !/\d/.test(typed + name) && isNear(typed, name, 1);
}

function found(result: Person | AllotError, length: number, marks: Tag[] = []): NameFound {
  return result instanceof AllotError ? { fault: result, length } : { person: result, length, marks };
}

export function readName(
  text: string,
  tokens: Token[],
  at: number,
  isCapital: boolean,
  directory: Directory,
): NameFound | undefined {
  const word = tokens[at].text;
  if (NOT_NAMES.test(word)) return undefined;
  for (let length = Math.min(LONGEST_NAME, tokens.length - at); length > 0; length--) {
    const typed = length === 1 && tokens[at].quoted ? word : text.slice(tokens[at].start, tokens[at + length - 1].end);
    const result = typed.length <= directory.longestName * 2 || length === 1 ? directory.find(typed) : undefined;
    if (!result) continue;
    const isWord = length === 1 && !tokens[at].quoted && isKnownWord(word);
    if (isWord && !standsAsName(tokens, at, isCapital)) return undefined;
    // "Sam L." and "Tom B" carry an initial.
    const initial = length === 1 && /^[b-hj-u]$/.test(tokens[at + 1]?.text ?? "") ? tokens[at + 1].text : undefined;
    const fuller = directory.people.filter(({ name }) => initial && fold(name).startsWith(`${fold(word)} ${initial}`));
    return fuller.length === 1 ? found(fuller[0], 2) : found(result, length);
  }
  if (isKnownWord(word) || !/^\p{L}{3,}$/u.test(word) || (!isCapital && isEnglishWord(word))) return undefined;
  const owner = word.endsWith("s") ? directory.find(word.slice(0, -1)) : undefined;
  if (owner) return found(owner, 1);
  const slips = directory.nameParts().filter((name) => isSlip(fold(word), name));
  const meant = slips.length === 1 ? directory.find(slips[0]) : undefined;
  return meant && found(meant, 1, ["MENDED"]);
}
