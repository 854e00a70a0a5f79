import { AllotError } from "../../errors.js";
import { sum } from "../../numbers.js";
import type { Request } from "../../request.js";
import { type Missing, Question, withChoices } from "../dialogue/question.js";
import { Sentence } from "../exact/sentence.js";
import { isQuestion } from "../text/mood.js";
import { classify } from "./learning/classifier.js";
import { VERBS } from "./learning/cues.js";
import { messageFeatures } from "./learning/features.js";
import { MODEL } from "./learning/model.js";
import { type Message, type Reading, read } from "./reading.js";
import type { Situation } from "./slots.js";
import { findTerms } from "./terms/find-terms.js";
import { is, type Tag, type Term } from "./terms/term.js";
import type { Wording } from "./wording.js";

export type Interpretation =
  | { request: Request; isFollowUp: boolean }
  /** `guesses` may be offered with the error. Without an error, no reading leads. */
  | { error?: AllotError; guesses: Request[] }
  | { several: Request[] };

interface Interpreter extends Pick<Message, "situation" | "isTerse" | "changes"> {
  wordings: readonly Wording[];
}

interface Candidate extends Reading {
  isFollowUp: boolean;
  /** Where the message has an amount: whether its intent is one of those that answer it alike. */
  isAlike: boolean;
  /** Its share of the probability, once those of readings that do not fit have been cut. */
  score: number;
}

/** Of the likeliest intent's probability. */
const LEAST_SHARE = 0.005;
/** A reading with a question left, and one that does not fit at all, keep this much of their probability. */
const [WEIGHT_OF_DOUBT, WEIGHT_OF_MISFIT] = [0.7, 0.4];
/** What is left of a score for each word that is new to the intent. */
const [NOVELTY, NOVELTY_IN_A_CHANGE] = [0.78, 0.68];
/** The classifier sees only the words. After an answer, a follow-up is this many times as likely as they suggest, if it fits. */
const WEIGHT_OF_FOLLOW_UP = 2;
/** The score that a reading needs to be answered, to be one of two requests, and to be offered. */
const [CONFIDENT, CONFIDENT_OF_PART, PLAUSIBLE] = [0.62, 0.8, 0.15];
const NOTHING: Request = { command: "", args: undefined };
const [MOST_INTENTS, MOST_CUTS, MOST_TERMS] = [8, 4, 160];
const OPENS_A_REQUEST: Tag[] = ["show", "list", "who", "how", "what", "why", "HOW_MANY"];
const TOO_LONG =
  "That is too much for one message. Ask one thing at a time, or paste figures as a table under the word import.";

function readingOf(label: string, message: Message, wordings: readonly Wording[]): Reading | undefined {
  const { last } = message.situation;
  if (label === "again") {
    const { examples, again } = wordings.find((one) => last && one.again?.after.includes(last.command)) ?? {};
    if (!last || !examples || !again) return undefined;
    return read(examples, label, (slots) => again.bind(slots, { command: last.command, args: last.args }), message);
  }
  const [file, intent] = label.split(" ");
  const bind = wordings.find(({ examples }) => examples === file)?.intents[intent];
  return bind && read(file, intent, bind, message);
}

/** Likeliest first. Intents that come to the same request or question add their scores. */
function candidatesOf(message: Message, wordings: readonly Wording[]): Candidate[] {
  const canFollow = message.situation.last?.args !== undefined;
  const alike = message.terms.some((term) => is(term, "N")) ? wordings.flatMap((wording) => wording.alike ?? []) : [];
  const merged = new Map<string, Candidate>();
  let total = 0;
  const ranked = classify(MODEL.intents, messageFeatures(message.terms)).filter(
    ({ label }) => canFollow || label !== "again",
  );
  for (const { label, probability } of ranked.slice(0, MOST_INTENTS)) {
    if (probability < LEAST_SHARE * ranked[0].probability) break;
    const isFollowUp = label === "again";
    const reading = readingOf(label, message, wordings);
    const isSettled = !reading?.error || reading.error.code === "declined";
    const prior = isFollowUp ? WEIGHT_OF_FOLLOW_UP ** (reading ? 1 : -1) : 1;
    const weight = probability * prior * (!reading ? WEIGHT_OF_MISFIT : isSettled ? 1 : WEIGHT_OF_DOUBT);
    total += weight;
    if (!reading) continue;
    const perNovelty = reading.request && message.changes(reading.request) ? NOVELTY_IN_A_CHANGE : NOVELTY;
    const key = reading.error?.message ?? JSON.stringify(reading.request);
    const earlier = merged.get(key) ?? {
      ...reading,
      isFollowUp,
      isAlike: alike.includes(label) && !reading.error,
      score: 0,
    };
    merged.set(key, { ...earlier, score: earlier.score + weight * perNovelty ** (reading.novelties ?? 0) });
  }
  return [...merged.values()].map((one) => ({ ...one, score: one.score / total })).sort((a, b) => b.score - a.score);
}

function clearRequest(
  terms: Term[],
  least: number,
  message: Message,
  wordings: readonly Wording[],
): Request | undefined {
  const [best] = terms.length > 1 ? candidatesOf({ ...message, terms, isQuestion: false }, wordings) : [];
  const isClear = best && !best.error && !best.isFollowUp && !best.isAdrift && best.score >= least;
  return isClear && best.request?.command !== "chat" ? best.request : undefined;
}

/**
 * Two requests that stand side by side, as in "forecast Ana and show me the team". Where the whole has a reading too, a
 * clause may only be its background, so each part must open as a request does.
 */
function twoRequests(message: Message, wordings: readonly Wording[], isWhole: boolean): Request[] | undefined {
  const { terms } = message;
  const joins = (term: Term): boolean => is(term, "and", "also", "then");
  const opens = ([first]: Term[]): boolean => !isWhole || is(first, ...VERBS, ...OPENS_A_REQUEST);
  const halves = [...terms.keys()]
    .filter((at) => at > 0 && !joins(terms[at - 1]) && (joins(terms[at]) || terms[at].clause !== terms[at - 1].clause))
    .map((cut) => [terms.slice(0, cut), terms.slice(terms.findIndex((term, at) => at >= cut && !joins(term)))])
    .filter((parts) => parts.every(opens));
  const least = isWhole ? CONFIDENT : CONFIDENT_OF_PART;
  for (const [before, after] of halves.slice(0, MOST_CUTS)) {
    const first = clearRequest(before, least, message, wordings);
    const second = first && clearRequest(after, least, message, wordings);
    if (first && second && first.command !== second.command) return [first, second];
  }
  return undefined;
}

function termsOf(situation: Situation): Term[] {
  const { text, subjects, recent } = situation;
  return findTerms(text, situation, subjects.length > 1 ? undefined : (subjects[0] ?? recent[0]));
}

/** What a wording's grammar makes of the whole text, unless the classifier is sure of something that it does not outrank. */
function parsed(best: Candidate | undefined, { wordings, situation }: Interpreter): Request | AllotError | undefined {
  const last = situation.last && { command: situation.last.command, args: situation.last.args };
  const gap = best?.error instanceof Question ? best.error.missing : undefined;
  const rival = best?.error ? gap?.request : best?.request;
  for (const { grammar, outranks = (): boolean => true } of wordings) {
    if (!grammar || (rival && best?.isFollowUp) || gap?.kind === "number") continue;
    try {
      const request = withChoices(
        (choose) => grammar(new Sentence(situation.text, situation, choose), last) ?? NOTHING,
      );
      if (request !== NOTHING && (!rival || outranks(rival, request, situation.text))) return request;
    } catch (error) {
      if (!(error instanceof AllotError)) throw error;
      if (!rival || (!best?.error && outranks(rival, undefined, situation.text))) return error;
    }
  }
  return undefined;
}

function inDoubt(candidates: Candidate[], best: Candidate | undefined): Interpretation {
  const likely = candidates.filter(({ score, isAdrift }) => score >= PLAUSIBLE && !isAdrift);
  const guesses = likely.flatMap(({ request }) => (request && request.command !== "chat" ? request : []));
  const leading = best ?? (guesses.length === 0 && likely[0] === candidates[0] ? likely[0] : undefined);
  return { error: leading?.error, guesses };
}

/** The request that plain words most likely mean, or what is in doubt. */
export function interpret(interpreter: Interpreter): Interpretation {
  const { wordings, situation, changes } = interpreter;
  const terms = termsOf(situation);
  if (terms.length > MOST_TERMS) return { error: new AllotError("too_large", TOO_LONG), guesses: [] };
  const message = { terms, isQuestion: isQuestion(situation.text, is(terms[0], "P")), ...interpreter };
  const candidates = terms.length > 0 ? candidatesOf(message, wordings) : [];
  const backing = candidates.filter((one, at) => at === 0 || (one.isAlike && candidates[0].isAlike));
  const best = sum(backing.map(({ score }) => score)) >= CONFIDENT ? candidates[0] : undefined;
  const request = best?.error ? undefined : best?.request;
  const whole = parsed(best, interpreter);
  if (whole && !(whole instanceof AllotError) && !(message.isQuestion && changes(whole)))
    return { request: whole, isFollowUp: false };
  if (best?.error?.code === "declined") return { error: best.error, guesses: [] };
  // A question on the record with a word that has no place must not be answered with some other look at the team.
  if (whole instanceof AllotError) return { error: whole, guesses: request ? [request] : [] };
  const several = twoRequests(message, wordings, request !== undefined);
  if (several) return { several };
  return best && request ? { request, isFollowUp: best.isFollowUp } : inDoubt(candidates, best);
}

const AROUND_A_VALUE =
  /^(?:the|for|in|i|it|is|was|meant?|please|oh|sorry|of|name|called|about|just|that|his|her|their|to|at|say)$/;

/** The value that a short answer gives, where it says no more than that. */
export function readValue(kind: Missing["kind"], situation: Situation): unknown {
  const terms = termsOf(situation).filter((term) => !AROUND_A_VALUE.test(term.text));
  const said = kind === "number" ? terms.filter((term) => !is(term, "R", "O")) : terms;
  if (
    kind === "name" &&
    said.length > 0 &&
    said.every((term) => is(term, "NAME") || (is(term, "X") && !is(term, "WORD", "CODE")))
  )
    return said.map(({ typed }) => typed).join(" ");
  const [term, another] = said;
  if (!term || another || is(term, "MENDED", "PERCENT")) return undefined;
  const { coming, gone } = term.time ?? {};
  const range = coming?.first === situation.overview.next ? coming : gone;
  const values = {
    person: term.person?.id,
    resource: term.resource?.id,
    number: term.figure?.value,
    period: range?.first === range?.last ? range?.first : undefined,
    name: undefined,
  };
  return values[kind];
}
