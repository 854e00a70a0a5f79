import { stem } from "../text/spelling.js";
import { tokenise } from "../text/tokens.js";

const POLITE =
  /^(?:the|a|in|for|per|one|option|number|please|pls|thanks|thank|you|i|meant|mean|it|that|is|'s|of|course|oh|sorry|just)$/;
const YES =
  /^(?:yes|yeah|yep|yup|y|ok|okay|sure|confirm|confirmed|correct|right|exactly|do|go|ahead|save|store|looks|good|fine|👍)$/;
const NO = /^(?:no|nope|nah|n|cancel|neither|none|stop|don't|dont|wrong|never|mind|nevermind|forget)$/;
const ORDINALS = [/^(?:first|1st|1|former)$/, /^(?:second|2nd|2|latter)$/, /^(?:third|3rd|3)$/];

function wordsOf(text: string): string[] {
  return tokenise(text)
    .map((token) => token.text.toLowerCase())
    .filter((word) => /[\p{L}\p{N}👍]/u.test(word) && !POLITE.test(word));
}

/** Which of the choices a short answer picks: by yes, by its place, or by words of its label. */
export function pickChoice(text: string, labels: readonly string[]): number | "none" | undefined {
  const words = wordsOf(text);
  if (words.length === 0 || labels.length === 0) return undefined;
  if (words.every((word) => NO.test(word))) return "none";
  if (words.every((word) => YES.test(word))) return labels.length === 1 ? 0 : undefined;
  const place = words.length === 1 ? ORDINALS.findIndex((ordinal) => ordinal.test(words[0])) : -1;
  if (place >= 0) return place < labels.length && labels.length > 1 ? place : undefined;
  const fitting = labels.filter((label) => words.every((word) => wordsOf(label).map(stem).includes(stem(word))));
  return fitting.length === 1 && labels.length > 1 ? labels.indexOf(fitting[0]) : undefined;
}
