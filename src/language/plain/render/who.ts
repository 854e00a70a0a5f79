import { isManager } from "../../../access/roles.js";
import type { Person } from "../../../team/team.js";
import { asTyped } from "../../text/tokens.js";
import { is, type Tag, type Term } from "../terms.js";
import { Doubt, type Utterance } from "../utterance.js";
import { ask, present, type Situation } from "./situation.js";

const BEFORE_A_NAME: Tag[] = [
  "will",
  "would",
  "does",
  "did",
  "is",
  "has",
  "for",
  "of",
  "about",
  "from",
  "to",
  "and",
  "or",
  "than",
  "COMPARE",
  "FORECAST",
  "HISTORY",
  "SIMILAR",
  "GIVE",
  "KEEP",
  "WITHOUT",
  "if",
  "why",
];
const AFTER_A_NAME: Tag[] = [
  "'s",
  "gets",
  "N",
  "MAX",
  "MIN",
  "will",
  "going to",
  "PRODUCE",
  "LEAVE",
  "FORECAST",
  "HISTORY",
  "NEXT",
  "LAST",
  "WHEN",
];

export function personOf(term: Term): Person {
  if (term.person) return term.person;
  throw term.fault ? new Doubt(term.fault, { term }) : new RangeError("The term names nobody.");
}

export function peopleOf(terms: Term[]): Person[] {
  return [...new Set(terms.map(personOf))];
}

/** Whether an unknown word stands where a name would. */
export function standsForSomeone(term: Term, utterance: Utterance): boolean {
  const [before, after] = [utterance.near(term, -1), utterance.near(term, 1)];
  if (is(before, "the", "a", "an", "our", "my", "N", "this", "that") || is(after, "R", "PEOPLE")) return false;
  if (is(term, "WORD") && !is(term, "CAPITAL") && /(?:ly|ing|ed|s)$/.test(term.text)) return false;
  const closes = !after || utterance.clause(term).at(-1) === term;
  return (
    (is(before, ...BEFORE_A_NAME) &&
      (closes || is(term, "CAPITAL") || is(after, "do", "doing", "be", "with", "in", "like", "most like", "GIVE"))) ||
    is(after, ...AFTER_A_NAME) ||
    (!before && closes)
  );
}

export function unknownPerson(term: Term, utterance: Utterance, { directory }: Situation): Doubt {
  return new Doubt(directory.unknown(utterance.typed(term)), { term });
}

export function speaksOfSelf(utterance: Utterance): boolean {
  return utterance.terms.some((term) => {
    const [before, after] = [utterance.near(term, -1), utterance.near(term, 1)];
    if (is(term, "my")) return !is(after, "TEAM", "PEOPLE", "BEST", "SENIOR", "NOVICE");
    if (is(term, "me", "myself")) return !is(before, "show", "tell", "give", "let", "help", "get", "send", "remind");
    return is(term, "i") && (is(before, "will", "am", "did", "would", "do", "have", "if") || is(after, "will"));
  });
}

/** "The new guy" is the one novice, if there is just one. */
function describedNovice(utterance: Utterance, situation: Situation): Person[] {
  const isDescribed = (term: Term): boolean =>
    (is(term, "NOVICE", "new hire") &&
      !/(?:s|people)$/.test(term.text) &&
      is(utterance.near(term, -1), "the", "our", "my")) ||
    (is(term, "new") && is(utterance.near(term, 1), "PEOPLE", "one") && !utterance.near(term, 1)?.text.endsWith("s"));
  const term = utterance.terms.find(isDescribed);
  const novices = term ? present(situation).filter((person) => situation.overview.isNovice(person)) : [];
  if (novices.length === 1) utterance.place(term);
  return novices.length === 1 ? novices : [];
}

/** The people that a question is about. Those whom it takes back ("not Priya, Grace") are left out. */
export function takePeople(utterance: Utterance, situation: Situation): Person[] {
  const named = utterance.take("P");
  const withdrawn = named.filter((term) => is(utterance.near(term, -1), "not", "INSTEAD"));
  const kept = named.filter((term) => !withdrawn.includes(term));
  const described = kept.every((term) => is(term, "PRONOUN")) ? describedNovice(utterance, situation) : [];
  if (kept.length > 0 && described.length > 0) return described;
  if (kept.length > 0) {
    utterance.place(...withdrawn.map((term) => utterance.near(term, -1)));
    return peopleOf(kept);
  }
  const stranger = utterance.free("X").find((term) => standsForSomeone(term, utterance));
  if (stranger && (is(stranger, "CAPITAL") || !utterance.has("TEAM", "WHO")))
    throw unknownPerson(stranger, utterance, situation);
  const { role } = situation.directory;
  const isOwn = speaksOfSelf(utterance) && (!isManager(role) || !utterance.has("TEAM", "PEOPLE"));
  return isOwn && role.person ? [role.person] : describedNovice(utterance, situation);
}

/** "Compare them" and "is that good?" need something to have come before. */
export function checkReferent(utterance: Utterance, { last }: Situation): void {
  if (last || utterance.has("P", "TEAM", "EACH", "NOVICE", "SENIOR", "WHO", "U", "by")) return;
  const term = utterance.terms.find(
    (word) =>
      is(word, "them", "they") ||
      (is(word, "that") && (is(utterance.near(word, -1), "is") || is(utterance.near(word, 1), "PEOPLE", "one"))),
  );
  if (term && !utterance.terms.some((noun) => is(noun, "PEOPLE", "R") && noun.start < term.start))
    throw ask(`Who do you mean by “${term.text}”?`, term);
}

/** Whom the last answer was about, unless this message turns to the whole team. */
export function peopleOfLast(utterance: Utterance, { last }: Situation): Person[] {
  if (!last || (utterance.has("TEAM", "EACH", "REST", "PEOPLE", "U") && !utterance.has("that", "it"))) return [];
  return [...new Set(last.utterance.terms.flatMap(({ person }) => person ?? []))];
}

export function takeUnit(utterance: Utterance): string | undefined {
  const [term] = utterance.free("U");
  if (!term?.unit) return undefined;
  utterance.place(term, ...utterance.beside(term, "ONLY"));
  return `in unit ${asTyped(term.unit)}`;
}
