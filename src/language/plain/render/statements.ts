import type { Person } from "../../../team/team.js";
import { is, type Tag, type Term } from "../terms.js";
import type { Utterance } from "../utterance.js";
import { ask, lastOf, type Situation } from "./situation.js";
import { peopleOf, peopleOfLast, standsForSomeone, unknownPerson } from "./who.js";

const ASKS: Tag[] = [
  "did",
  "has",
  "is",
  "was",
  "does",
  "will",
  "should",
  "would",
  "when",
  "why",
  "how",
  "HOW_MANY",
  "who",
  "what",
  "which",
];

/** A question, a supposition or a maybe is never an update. */
export function isStatement(utterance: Utterance): boolean {
  const last = utterance.terms.at(-1);
  const isPolite = utterance.has("can", "could", "please", "would") && utterance.has("you", "we");
  const opens = utterance.terms.find((term) => !is(term, "and", "so", "but", "GREETING", "ok", ","));
  const asksLater = utterance.terms.some(
    (term) => is(term, "what", "how", "who", "HOW_MANY") && is(utterance.near(term, -1), ",", ".", "so"),
  );
  const asks = asksLater || (is(opens, ...ASKS) && !isPolite) || (is(last, "?") && !isPolite);
  return (
    !asks && !utterance.has("IF", "might", "may", "maybe", "perhaps", "probably", "thinking", "considering", "possibly")
  );
}

const REQUESTS: Tag[] = [
  "?",
  "what",
  "how",
  "when",
  "where",
  "WHO",
  "HOW_MANY",
  "WHY",
  "IF",
  "FORECAST",
  "COMPARE",
  "SIMILAR",
  "AGAIN",
  "meant",
  "mean",
  "show",
  "tell",
  "give",
  "see",
  "know",
  "check",
  "please",
  "history",
  "number",
  "numbers",
  "worth",
  "wondering",
  "curious",
];

/** "Faith did great" and "he starts in March" tell something and ask nothing, so no look-up answers them. */
export function onlyTells(utterance: Utterance): boolean {
  const [subject, verb] = utterance.terms.filter((term) => !is(term, "and", "so", "but", "ok", ",", "also", "just"));
  const isVerb = is(
    verb,
    "made",
    "sold",
    "wrote",
    "closed",
    "published",
    "is",
    "was",
    "are",
    "has",
    "had",
    "have",
    "did",
    "does",
    "got",
    "will",
    "might",
    "need",
    "take",
    "starts",
    "seems",
    "looks",
    "says",
    "said",
  );
  if (is(subject, "R", "i") && is(verb, "take", "need") && !utterance.has("P", "O", "TEAM", "NEXT", "WHEN", "?", "WHO"))
    return true;
  return (
    is(subject, "P", "R", "we", "i") &&
    isVerb &&
    !utterance.has(...REQUESTS) &&
    !utterance.terms.some((term) => term !== verb && is(term, "can", "could", "would", "will", "does", "is"))
  );
}

/** The one person whom an update is about. A name is never guessed at here. */
export function takeSubject(utterance: Utterance, situation: Situation): Person | undefined {
  const terms = utterance.take("P");
  const isStranger = (term: Term): boolean =>
    standsForSomeone(term, utterance) || (term === utterance.terms[0] && !is(term, "WORD"));
  const stranger =
    terms.find((term) => is(term, "MENDED")) ?? (terms.length === 0 ? utterance.free("X").find(isStranger) : undefined);
  if (stranger) throw unknownPerson(stranger, utterance, situation);
  const people =
    terms.length > 0
      ? peopleOf(terms)
      : lastOf(situation, "record", "person")
        ? peopleOfLast(utterance, situation)
        : [];
  if (people.length > 1) throw ask("Tell me of one person at a time, please.");
  return people[0];
}
