import type { AllotError } from "../../../errors.js";
import { ENTITIES, is, type Tag, type Term } from "../terms.js";
import { Doubt } from "../utterance.js";
import type { Renderer } from "./situation.js";

/** The words for each topic of `explain`. The first that fits counts. */
const TOPICS = Object.entries({
  "even split": /\b(?:even|equal|uniform) (?:split|share)/,
  "close call": /\bclose call/,
  "diminishing returns": /\bdiminishing/,
  "worst-off": /\bworst off/,
  "suspect row": /\bsuspect/,
  range: /\b(?:range|interval|likely|low and high|band|error bar|confidence|80)/,
  novice: /\b(?:novice|newcomer)/,
  similarity: /\b(?:similar|prototype|weight|distance|resembl)/,
  extrapolation: /\bextrapolat/,
  response: /\b(?:response|marginal)/,
  forecast: /\b(?:forecast|expected)/,
});
const SINGLE_WORD_TOPICS: Tag[] = [
  "gain",
  "trend",
  "delay",
  "cap",
  "resource",
  "output",
  "period",
  "unit",
  "spillover",
  "health",
  "backtest",
  "cautious",
  "commitment",
  "plan",
  "accuracy",
  "source",
  "privacy",
  "method",
];

/** A command whose answer is the same whatever the message names. */
export function always(command: string): Renderer {
  return (utterance) => {
    utterance.place(...utterance.terms);
    return command;
  };
}

/** It fits only a message that names nobody and nothing. */
export function smallTalk(command: string): Renderer {
  return (utterance, situation) => {
    const isStrange = utterance.terms.every((term) => is(term, "X")) && utterance.terms.length > 0;
    // "I run a sales team" says who asks, and names no output.
    const names = (term: Term): boolean =>
      is(term, "P", "N", "R", "O", "U", "CODE") &&
      !(is(term, "R", "O") && is(utterance.near(term, 1), "TEAM", "manager"));
    return isStrange || utterance.terms.some(names) ? undefined : always(command)(utterance, situation);
  };
}

export function decline(refusal: AllotError): Renderer {
  return (utterance) => {
    // A lone unknown word or name says nothing of its subject.
    if (utterance.terms.every((term) => is(term, ...ENTITIES) || !/\p{L}/u.test(term.text))) return undefined;
    // Who deserves a student is Allot's business.
    if (utterance.has("deserve", "deserves") && utterance.has("R") && utterance.free("PERSONNEL").length === 1)
      return undefined;
    throw new Doubt(refusal);
  };
}

export const define: Renderer = (utterance, situation) => {
  const words = utterance.terms.map(({ text }) => text).join(" ");
  const topic =
    TOPICS.find(([, pattern]) => pattern.test(words))?.[0] ??
    utterance.terms.find((term) => is(term, ...SINGLE_WORD_TOPICS))?.text;
  return topic && always(`explain ${topic}`)(utterance, situation);
};

/** The list of the team answers who has what, who is new, and who has none. */
export const team: Renderer = (utterance, situation) =>
  utterance.has("NEXT", "LAST", "LEN", "ELSEWHERE") ||
  (utterance.has("PERSONNEL") && !utterance.has("longest", "shortest")) ||
  utterance.free("N").some((term) => !is(term, "ARTICLE") && !utterance.has("WHO"))
    ? undefined
    : always("team")(utterance, situation);
