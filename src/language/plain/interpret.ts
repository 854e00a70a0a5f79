import { AllotError } from "../../errors.js";
import type { Person } from "../../team/team.js";
import type { Vocabulary } from "../exact/slots.js";
import { findTerms } from "./entities.js";
import type { IntentName } from "./examples/list.js";
import { INTENTS } from "./intents.js";
import { rankIntents } from "./rank.js";
import { isAboutPlan, lastOf, type Situation } from "./render/situation.js";
import { afterRetraction, withoutSlips } from "./retractions.js";
import { hasSignOf } from "./signs.js";
import { is, type Term } from "./terms.js";
import { checkPlaced } from "./unplaced.js";
import { Doubt, Utterance } from "./utterance.js";

/** The conversation so far, as far as the asker may still see it. */
export interface Memory {
  last?: { command: string; text: string };
  recent: Person[];
  hasPlan: boolean;
}

export type Interpretation =
  | { command: string }
  /** `template` is the message with {} where the answer goes. `nearest` are commands to offer meanwhile. */
  | { error: AllotError; template?: string; nearest: string[] }
  | { unsure: string[] };

interface Candidate {
  outcome: string | Doubt;
  score: number;
}

const LEAST_PROBABILITY = 0.002;
// A reading with a question left, or one that does not fit at all, is this much less likely than its words suggest.
const WEIGHT_OF_DOUBT = 0.5;
const WEIGHT_OF_MISFIT = 0.4;
/** The share of all scores that the best reading needs, and how many times the second's score it must have. */
const CONFIDENCE = 0.6;
const LEAD = 2;
const ONLY_ASKS = /^(?:forecast|history|similar|compare|why)\b/;
const WEIGHT_OF_REMARK = 3;
const WEIGHT_OF_GUESS = 0.1;
const MOST_OFFERED = 3;
const LONGEST_ANSWER = 60;

function attempt(name: IntentName, utterance: Utterance, situation: Situation): string | Doubt | undefined {
  try {
    const command = INTENTS[name].render(utterance, situation);
    if (command) checkPlaced(utterance, INTENTS[name], command, situation);
    return command || undefined;
  } catch (error) {
    if (error instanceof AllotError) return new Doubt(error);
    if (error instanceof Doubt) return error;
    throw error;
  }
}

/** The classifier sees only the words. After an answer, a remark on it is likelier than they suggest. */
function priorOf(intent: IntentName, terms: Term[], situation: Situation): number {
  if (!hasSignOf(intent, terms)) return WEIGHT_OF_GUESS;
  const remarks: IntentName[] = isAboutPlan(situation)
    ? ["followUp", "why", "everyone"]
    : lastOf(situation, "record")
      ? ["followUp", "record"]
      : ["followUp"];
  return situation.last && remarks.includes(intent) ? WEIGHT_OF_REMARK : 1;
}

/** Intents that come to the same command or question add their scores. */
function candidatesOf(text: string, terms: Term[], situation: Situation): { candidates: Candidate[]; total: number } {
  const merged = new Map<string, Candidate>();
  let total = 0;
  for (const { label, probability: byWords } of rankIntents(terms)) {
    if (byWords < LEAST_PROBABILITY) break;
    const probability = byWords * priorOf(label, terms, situation);
    const outcome = attempt(label, new Utterance(text, terms), situation);
    const isSettled = typeof outcome === "string" || outcome?.error.code === "declined";
    const score = probability * (isSettled ? 1 : outcome ? WEIGHT_OF_DOUBT : WEIGHT_OF_MISFIT);
    // What a guess loses goes to nobody, so that it cannot win for want of a rival.
    total += outcome && probability < byWords ? byWords * WEIGHT_OF_DOUBT : score;
    if (!outcome) continue;
    const key = typeof outcome === "string" ? outcome : outcome.message;
    merged.set(key, { outcome, score: score + (merged.get(key)?.score ?? 0) });
  }
  return { candidates: [...merged.values()].sort((a, b) => b.score - a.score), total };
}

function situationOf(vocabulary: Vocabulary, { last, ...memory }: Memory): Situation {
  const spoken = last && {
    command: last.command,
    utterance: new Utterance(last.text, findTerms(last.text, vocabulary)),
  };
  return { ...vocabulary, ...memory, last: spoken };
}

/** Turns plain words into the exact command that they most likely mean, or says what is in doubt. */
export function interpret(text: string, vocabulary: Vocabulary, memory: Memory): Interpretation {
  try {
    return choose(text, vocabulary, memory);
  } catch (error) {
    if (error instanceof AllotError) return { error, nearest: [] };
    throw error;
  }
}

function choose(text: string, vocabulary: Vocabulary, memory: Memory): Interpretation {
  const situation = situationOf(vocabulary, memory);
  const lastPeople = new Set(situation.last?.utterance.terms.flatMap(({ person }) => person ?? []));
  const spokenOf =
    lastPeople.size > 1
      ? undefined
      : ([...lastPeople][0] ?? (memory.last?.command === "team" ? undefined : memory.recent[0]));
  const terms = withoutSlips(findTerms(text, vocabulary, spokenOf));
  const asked = afterRetraction(new Utterance(text, terms));
  // "Show me Eva's" leaves it to the first clause to say what of hers.
  const topic = is(asked?.at(-1), "'s") ? terms.filter((term) => is(term, "FORECAST", "HISTORY")) : [];
  const question = asked && best(text, [...asked, ...topic], situation);
  return question && "command" in question && ONLY_ASKS.test(question.command)
    ? question
    : best(text, terms, situation);
}

function best(text: string, terms: Term[], situation: Situation): Interpretation {
  const { candidates, total } = candidatesOf(text, terms, situation);
  const offered = candidates.flatMap(({ outcome }) =>
    typeof outcome === "string" ? outcome : (outcome.without ?? []),
  );
  const nearest = [...new Set(offered)].filter((command) => !command.startsWith("chat")).slice(0, MOST_OFFERED);
  const [first, second] = candidates;
  if (!first || first.score < CONFIDENCE * total || first.score < LEAD * (second?.score ?? 0))
    return { unsure: nearest };
  if (typeof first.outcome === "string") return { command: first.outcome };
  const { error, term, template, without } = first.outcome;
  const gap = term ? `${text.slice(0, term.start)}{}${text.slice(term.end)}` : `${text} {}`;
  return { error, template: template ?? gap, nearest: without ? nearest : [] };
}

/** Whether a message is no more than an answer to a question: a name, a number, a period, "in total". */
export function isBareAnswer(text: string, vocabulary: Vocabulary): boolean {
  if (text.length > LONGEST_ANSWER || /\de\d|\d{15}/.test(text)) return false;
  const terms = findTerms(text, vocabulary).filter(
    (term) =>
      /[\p{L}\p{N}]/u.test(term.text) &&
      !/^(?:the|for|in|i|it|is|meant|mean|please|oh|sorry|of|course|name|called|about|just|that)$/.test(term.text),
  );
  return (
    terms.length > 0 &&
    terms.filter((term) => is(term, "N")).length <= 1 &&
    !is(terms[0], "RECORD", "FORECAST", "ALLOCATE") &&
    terms.every(({ entity, tags }) => entity || ["TOTAL", "EACH", "CAPITAL", "MENDED"].some((tag) => tags.has(tag)))
  );
}
