import { AllotError } from "../../../errors.js";
import type { Person } from "../../../team/team.js";
import type { Vocabulary } from "../../exact/slots.js";
import { EntityReader } from "./entities.js";
import { inClauses, is, type Term } from "./term.js";

const TAKES_BACK =
  /^(?:no )?(?:wait|sorry|oops|actually|scratch that|i meant?)(?: (?:no|i meant?|make that|make it))?$/;
const LONGEST_RETRACTION = 5;

/** "PhD students" is one resource, named twice. */
function isRepeat(term: Term, at: number, terms: Term[]): boolean {
  const last = terms[at - 1];
  return (
    is(term, "R", "O") &&
    last?.entity === term.entity &&
    last?.resource === term.resource &&
    last.clause === term.clause
  );
}

/** "A student", "an extra lead" and "another hire" count one; "no students" counts none. */
function withImpliedNumber(term: Term, at: number, terms: Term[]): Term {
  const [next, after] = [terms[at + 1], terms[at + 2]];
  if (is(term, "a", "an") && is(next, "N")) return term;
  const counted = is(next, "MORE", "new") ? after : next;
  const isSingular = is(counted, "R", "O") && !counted.text.endsWith("s");
  const isHire =
    is(term, "a", "an", "another") && is(counted, "PEOPLE", "new hire") && !is(terms[at - 1], "N", "R", "MAX", "MIN");
  const isNone =
    is(term, "no", "without") &&
    next?.clause === term.clause &&
    is(is(next, "any", "a", "an") ? after : next, "R", "O");
  if (!isNone && !isHire && !(isSingular && is(term, "a", "an", "another", "next"))) return term;
  const tags = ["N", "ARTICLE", ...(is(term, "another", "next") ? ["SIGNED"] : isNone ? ["NONE"] : [])];
  return { ...term, entity: "N", figure: { value: Number(!isNone), money: false }, tags: new Set(tags) };
}

/** The 's of "Ana's leaving" and "Ana's on holiday" owns nothing. */
function withVerb(term: Term, at: number, terms: Term[]): Term {
  const [next, after] = [terms[at + 1], terms[at + 2]];
  const isParticiple =
    !next?.entity && /ing$/.test(next?.text) && !is(after, "R", "O", "HISTORY", "ROW") && !is(next, "COMPARE");
  const isVerb =
    term.text === "'s" && (isParticiple || is(next, "on", "off", "out", "away", "too", "not", "so", "a", "in"));
  return isVerb ? { ...term, text: "is", tags: new Set(["is"]) } : term;
}

/** "Unit North" and "the Biology group" name a unit, even where the asker has none so called. */
function withUnknownUnit(term: Term, at: number, terms: Term[]): Term {
  const [before, after] = [terms[at - 1], terms[at + 1]];
  const isNamed =
    is(before, "unit") &&
    is(terms[at - 2], "in", "for", "within", "to") &&
    before.clause === term.clause &&
    !is(term, "U");
  if (!isNamed && !(is(term, "NAME") && is(before, "the") && is(after, "unit", "team", "group", "department")))
    return term;
  const fault = new AllotError("not_found", `I don't know a unit called “${term.typed}”.`);
  return { ...term, entity: "U", tags: new Set(["U"]), fault };
}

/** A pronoun is the last person named before it, or else the one person last spoken of. */
function withReferents(terms: Term[], spokenOf: Person | undefined): Term[] {
  const names = terms.filter((term) => is(term, "P", "NAME") && !is(term, "PRONOUN"));
  const hasColleague = names.some((term) => is(term, "P"));
  let named: Term | undefined;
  return terms.map((term, at) => {
    if (names.includes(term) && (is(term, "P") || !hasColleague)) named = term;
    if (!is(term, "PRONOUN")) return term;
    const isListener = !named && !spokenOf && is(terms[at - 1], "tell", "show", "send");
    if (isListener || (named && !named.person)) return { ...term, entity: undefined, tags: new Set([term.text]) };
    const person = named?.person ?? spokenOf ?? (names.length === 1 ? names[0].person : undefined);
    return person
      ? { ...term, person }
      : { ...term, fault: new AllotError("not_understood", `Who do you mean by “${term.text}”?`) };
  });
}

/** "Ana, no wait, Ben" names only Ben, and "8, sorry, 9" only 9. */
function withoutSlip(terms: Term[]): Term[] {
  for (const [at, slip] of terms.entries()) {
    if (!is(slip, "P", "N") || is(slip, "PRONOUN")) continue;
    const following = terms.slice(at + 1, at + 1 + LONGEST_RETRACTION);
    const gap = following.findIndex((term) => term.entity === slip.entity);
    const between = following.slice(0, Math.max(0, gap)).filter((term) => !is(term, "R"));
    if (TAKES_BACK.test(between.map(({ text }) => text).join(" "))) return terms.toSpliced(at, gap + 1);
  }
  return terms;
}

/** A message's words, with the team's own names, numbers and times as entities. */
export function findTerms(text: string, vocabulary: Vocabulary, spokenOf?: Person): Term[] {
  const terms = inClauses(new EntityReader(text, vocabulary).terms());
  const distinct = terms.filter((term, at) => !isRepeat(term, at, terms));
  return withoutSlip(withReferents(distinct.map(withVerb).map(withUnknownUnit).map(withImpliedNumber), spokenOf));
}
