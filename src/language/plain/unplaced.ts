import { AllotError } from "../../errors.js";
import type { Intent } from "./intents.js";
import { ask, type Situation } from "./render/situation.js";
import { onlyTells } from "./render/statements.js";
import { standsForSomeone, unknownPerson } from "./render/who.js";
import { is, type Term } from "./terms.js";
import { isLostName, isUnanswered } from "./unanswered.js";
import { Doubt, type Utterance } from "./utterance.js";

const ABOUT_PEOPLE = /^(?:forecast|history|compare|similar|about|export)\b/;
const SEASON = /^(?:spring|summer|autumn|fall|winter|semester|christmas|easter|holidays)$/;
const TAKES_LIMITS = /^(?:allocate|split|adjust|budget|whatif|accept)\b/;

/** A clause with no entity but `term`, in a message of several: talk around the request. */
function isAside(term: Term, utterance: Utterance): boolean {
  const clause = utterance.clause(term);
  const others = clause.filter((other) => other !== term && /\p{L}/u.test(other.text));
  return (
    clause.length < utterance.terms.length - 1 &&
    others.length >= 2 &&
    !others.some((other) => is(other, "P", "N", "R", "O", "FORECAST", "ALLOCATE"))
  );
}

function mustBePlaced(
  term: Term,
  utterance: Utterance,
  intent: Intent,
  command: string,
  { directory, overview }: Situation,
): boolean {
  const isPlan = TAKES_LIMITS.test(command);
  const beside = (...tags: Parameters<typeof is>[1][]): boolean => utterance.beside(term, ...tags).length > 0;
  if (is(term, "P"))
    return !term.person || !utterance.terms.some((other) => other.person === term.person && !utterance.isFree(other));
  if (is(term, "CODE")) return !/^\d+(?:st|nd|rd|th|am|pm)$/.test(term.text) || !isAside(term, utterance);
  if (is(term, "N"))
    return (
      !(is(term, "ARTICLE") && (term.figure?.value === 1 || isAside(term, utterance))) &&
      !(term.text === "one" && !is(utterance.near(term, 1), "R") && isAside(term, utterance))
    );
  if (is(term, "NEXT", "LAST", "WHEN", "LEN", "RATE")) return !isAside(term, utterance);
  if (is(term, "U")) return true;
  // "The last one" is somebody in an answer, of which only the request is remembered.
  if (is(term, "last one") || (is(term, "one") && is(utterance.near(term, -1), "first", "second", "other")))
    return !utterance.has("P", "WHO") && (isPlan || ABOUT_PEOPLE.test(command));
  if (is(term, "few", "several", "some") && is(utterance.near(term, 1), "SPAN"))
    return !is(utterance.near(term, -1), "last", "past") && !isAside(term, utterance);
  if (
    isPlan &&
    is(term, "BEST") &&
    is(utterance.near(term, -2), "give", "to", "for") &&
    is(utterance.near(term, 1), "one", "ones", "PEOPLE", "N")
  )
    return true;
  if (SEASON.test(term.text) && is(utterance.near(term, -1), "the", "this", "next", "last", "in", "for", "by"))
    return overview.grain !== "year" && ABOUT_PEOPLE.test(command) && !isAside(term, utterance);
  if (
    is(term, "WITHOUT") &&
    is(utterance.near(term, 1), "P") &&
    !is(utterance.near(term, 1), "PRONOUN") &&
    ABOUT_PEOPLE.test(command)
  )
    return true;
  if (is(term, "X")) {
    if (is(utterance.near(term, -1), "unit")) return true;
    const isListed = [-1, 1].some(
      (side) => is(utterance.near(term, side), ",", "and", "or", "COMPARE") && is(utterance.near(term, 2 * side), "P"),
    );
    const isProper =
      is(term, "CAPITAL") &&
      !is(utterance.near(term, -1), "the", "a", "an", "our", "at", "in", "by") &&
      !isAside(term, utterance);
    const isNamed =
      isProper ||
      (!is(term, "WORD") && is(utterance.near(term, -1), "AMONG")) ||
      (isListed && !is(term, "WORD") && utterance.clause(term).length <= 2) ||
      (standsForSomeone(term, utterance) && (is(term, "CAPITAL") || directory.near(term.text).length > 0));
    return (
      isNamed ||
      (isPlan &&
        !(is(term, "WORD") && /(?:ing|s)$/.test(term.text)) &&
        (is(utterance.near(term, -1), "WITHOUT", "keep", "give") ||
          (beside("ZERO") && is(utterance.near(term, -1), "for", "to"))))
    );
  }
  if (is(term, "NOT")) {
    const opens = is(term, "no") && utterance.clause(term).length === 1;
    const isLimit =
      beside("P", "EACH") || (is(term, "no", "without") && term.start > 0 && utterance.clause(term).length <= 3);
    return !opens && (beside("N", "R", ...(intent.verbs ?? [])) || (isPlan && isLimit));
  }
  if (is(term, "ABOVE", "BELOW")) return is(utterance.near(term, 1), "N") && isPlan;
  if (is(term, "IF"))
    return (
      /^(?:if|unless|provided)$/.test(term.text) &&
      !isAside(term, utterance) &&
      !is(utterance.near(term, 1), "you", "possible", "i", "we")
    );
  if (is(term, "MAX", "MIN")) return isPlan || command.startsWith("forecast");
  if (is(term, "PROTECTED")) return !beside("P");
  if (!isPlan)
    return (
      is(term, "VAGUE", "MORE", "FEWER", "many") && is(utterance.near(term, 1), "R") && command.startsWith("forecast")
    );
  if (is(term, "VAGUE"))
    return (
      beside("P", "R", "NOVICE", "SENIOR", "PEOPLE", "EACH", "CHANGE", "ALLOCATE", "ones") &&
      !(beside("O") && !beside("P"))
    );
  if (is(term, "extra", "additional", "on top", "fewer"))
    return !command.startsWith("budget") && !/ (?:more|fewer) /.test(command) && beside("N", "R") && !beside("P", "O");
  // A condition of which nothing was read: "but keep it simple", "and everybody supervises someone".
  const opensCondition =
    is(term, "but", "ensure") ||
    (is(term, "EACH") && !is(term, "each", "every") && is(utterance.near(term, -1), "and", ",", "that", "sure", "so"));
  if (opensCondition && term.start > 0) {
    const clause = utterance.clause(term);
    const isRead = command.includes(" changes") && beside("CHANGE");
    return (
      !isRead &&
      clause.length > 2 &&
      clause.every(
        (other) =>
          utterance.isFree(other) &&
          !is(
            other,
            "WHO",
            "HOW_MANY",
            "ALLOCATE",
            "REBALANCE",
            "BETTER",
            "IDIOM",
            "AGAIN",
            "how",
            "what",
            "where",
            "smarter",
          ),
      )
    );
  }
  if (is(term, "EVEN")) return !is(term, "even") || beside("ALLOCATE");
  return (
    is(term, "NOVICE", "SENIOR", "except", "exclude", "excluding") ||
    (is(term, "only") && beside("PEOPLE", "who", "those", "X"))
  );
}

/** A number, name, period, negation or limit for which a reading has no place could change the answer. */
export function checkPlaced(utterance: Utterance, intent: Intent, command: string, situation: Situation): void {
  const free = utterance.terms.filter((one) => utterance.isFree(one));
  const unplaced = free.find((one) => mustBePlaced(one, utterance, intent, command, situation));
  const term =
    unplaced ??
    free.find((one) => isUnanswered(one, utterance, command)) ??
    utterance.terms.find((one) => isLostName(one, utterance, command));
  if (!term && ABOUT_PEOPLE.test(command) && onlyTells(utterance))
    throw new Doubt(ask("I am not sure what you want me to do with that.").error, { without: command });
  if (!term) return;
  if (term.fault instanceof AllotError) throw new Doubt(term.fault, { term });
  if (is(unplaced, "X") && !is(term, "CODE")) throw unknownPerson(term, utterance, situation);
  const clause = utterance.clause(term).filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
  const [first = term, last = term] = [clause[0], clause.at(-1)];
  const said =
    clause.length <= 6 && clause.length < utterance.terms.length - 1
      ? utterance.text.slice(first.start, last.end)
      : utterance.typed(term);
  throw new Doubt(ask(`What did you mean by “${said}”? It could change the answer, so I have not gone ahead.`).error, {
    without: command,
  });
}
