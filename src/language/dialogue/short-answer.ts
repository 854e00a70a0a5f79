import { readOrdinal } from "../text/numbers.js";
import { stem } from "../text/spelling.js";
import { tokenise } from "../text/tokens.js";

const COURTESY = "please|pls|thanks|thank you|thx";
const AGREES =
  "yes|yeah|yep|yup|y|ok|okay|sure|confirm|confirmed|correct|of course|go ahead|please do|do it|save it|store it|" +
  "looks good|looks right|sounds good|that 's (?:right|correct|fine)|👍";
const REFUSES =
  "no|nope|nah|n|cancel|neither|none|stop|don't|dont|do not|wrong|never mind|nevermind|nvm|forget it|not now|not yet|" +
  "wait|leave it|👎";
const YES = new RegExp(`^(?:(?:${COURTESY}) )*(?:${AGREES}) (?:(?:${AGREES}|${COURTESY}) )*$`, "u");
const NO = new RegExp(`^(?:oh |sorry |actually )*(?:${REFUSES}) (?:(?:${REFUSES}|${COURTESY}|do|it|that) )*$`, "u");
const HAS_YES = new RegExp(`(?:^| )(?:${AGREES}) `, "u");
const AROUND_A_CHOICE = /^(?:the|a|in|for|per|one|option|number|please|pls|thanks|i|meant?|it|is|'s|oh|sorry|just)$/;
const LONGEST = 6;

function wordsOf(text: string): string[] {
  return tokenise(text)
    .map((token) => token.text.toLowerCase())
    .filter((word) => !/^[,.!;–—-]$/.test(word));
}

/** Only a plain yes agrees. One with anything else in it, such as "is that ok?" or "ok 👎", is a "maybe". */
export function readAssent(text: string): "yes" | "no" | "maybe" | undefined {
  const words = wordsOf(text);
  if (words.length > LONGEST) return undefined;
  const said = `${words.join(" ")} `;
  if (YES.test(said)) return "yes";
  if (NO.test(said)) return "no";
  return HAS_YES.test(said) ? "maybe" : undefined;
}

/** Which of the choices a short answer picks: by its place, or by words of its label. */
export function pickChoice(text: string, labels: readonly string[]): number | undefined {
  const words = wordsOf(text).filter((word) => !AROUND_A_CHOICE.test(word));
  if (words.length === 0 || labels.length < 2) return undefined;
  const fitting = labels.filter((label) => words.every((word) => wordsOf(label).map(stem).includes(stem(word))));
  if (fitting.length === 1) return labels.indexOf(fitting[0]);
  const [word, another] = words;
  const place = readOrdinal(word) ?? (["former", "latter"].indexOf(word) + 1 || Number(word));
  return !another && labels[place - 1] !== undefined ? place - 1 : undefined;
}
