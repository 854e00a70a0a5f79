import { is, type Term } from "./terms.js";
import type { Utterance } from "./utterance.js";

const TAKES_BACK =
  /^(?:no )?(?:wait|sorry|oops|actually|scratch that|i meant?)(?: (?:no|i meant?|make that|make it))?$/;

/** "Ana, no wait, Ben" names only Ben, and "8, sorry, 9" only 9. */
export function withoutSlips(terms: Term[]): Term[] {
  for (const [at, slip] of terms.entries()) {
    if (!is(slip, "P", "N") || is(slip, "PRONOUN")) continue;
    const next = terms.findIndex((term, place) => place > at && term.entity === slip.entity);
    const between = terms.slice(at + 1, Math.max(0, next)).filter(({ text }) => /\p{L}/u.test(text));
    if (TAKES_BACK.test(between.map(({ text }) => text).join(" "))) return terms.toSpliced(at, next - at);
  }
  return terms;
}

/** What is left of "do not move Ana, I only want her outlook", if it names someone and the rest held no amount. */
export function afterRetraction(utterance: Utterance): Term[] | undefined {
  const [negation] = utterance.free("not", "forget", "never mind");
  const end = negation ? utterance.terms.indexOf(utterance.clause(negation).at(-1) ?? negation) + 1 : 0;
  const rest = utterance.terms.slice(end + 1);
  const retracts = negation && !utterance.terms.slice(0, end).some((term) => is(term, "N", "R", "if"));
  const asksAnew = is(rest[0], "just", "i", "show", "only", "give", "tell");
  return retracts && asksAnew && rest.some((term) => is(term, "P")) ? rest : undefined;
}
