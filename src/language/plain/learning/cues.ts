import type { Concept } from "../terms/concepts.js";
import { is } from "../terms/term.js";
import type { Annotated } from "./examples.js";
import { classesOf, rootOf } from "./features.js";

/** These change what an amount or a name near them means. */
const SHAPING: Concept[] = ["NOT", "WITHOUT", "MAX", "MIN", "ABOVE", "BELOW", "VAGUE", "MORE", "FEWER", "EACH", "BEST"];
/** These are about something, whatever they stand near. */
const TOPICS: Concept[] = [
  "PERSONNEL",
  "PROTECTED",
  "ELSEWHERE",
  "EXPORT",
  "WHY",
  "SIMILAR",
  "ABSENT",
  "LEAVE",
  "ERASE",
  "EVEN",
  "SEASON",
  "CURRENCY",
];
/** Where one of these opens a clause, it asks for something of its own. */
export const VERBS: Concept[] = [
  "FORECAST",
  "HISTORY",
  "COMPARE",
  "ALLOCATE",
  "REBALANCE",
  "ACCEPT",
  "POST",
  "EXPORT",
  "UNDO",
];
/** With these, a message may not be telling of a change at all. */
const HEDGES: Concept[] = ["NOT", "IF", "MAYBE"];

/** The slot that a word bears on: the next in its clause, or else the one before it. */
function slotNear(terms: readonly Annotated[], at: number): Annotated | undefined {
  const isSlot = (term: Annotated): boolean =>
    term.clause === terms[at].clause && (is(term, "P", "N", "NAME") || (!term.entity && term.role !== ""));
  return terms.slice(at).find(isSlot) ?? terms.slice(0, at).findLast(isSlot);
}

/**
 * How a word that matters is used, as keys. A reading accounts for the word if the examples of its intent have one of
 * them. None, for a word that does not matter where it stands.
 */
export function cuesOf(terms: readonly Annotated[], at: number, isChange: boolean): string[] {
  const term = terms[at];
  const among = (concepts: Concept[]): Concept[] => concepts.filter((concept) => is(term, concept));
  const opens = terms[at - 1]?.clause !== term.clause || is(terms[at - 1], "and", "then", "also");
  const hasSeveral = terms.some((other) => other.clause !== term.clause || is(other, "and", "then"));
  const verbs = opens && hasSeveral && term.role === "" && terms[at + 1]?.clause === term.clause ? among(VERBS) : [];
  if (verbs.length > 0) return verbs.map((verb) => `opens ${verb}`);
  const [shaping, topics, hedges] = [among(SHAPING), among(TOPICS), isChange ? among(HEDGES) : []];
  if (term.role !== "" || shaping.length + topics.length + hedges.length === 0) return [];
  const slot = slotNear(terms, at);
  const use = slot ? `${slot.entity === "NAME" ? "P" : slot.entity}:${slot.role}` : "alone";
  if (hedges.length > 0) return [`${term.text} ${terms[at + 1]?.entity ?? terms[at + 1]?.text} ${use}`];
  const isInterjection =
    term.text === "no" && (at === 0 || terms[at + 1]?.clause !== term.clause) && !terms[at + 1]?.entity;
  // "Bonus leads" and "paid leads" are leads.
  const describes = is(term, "PERSONNEL") && is(terms[at + 1], "R");
  if (slot?.role === "_" || isInterjection || describes) return [];
  const next = terms[at + 1];
  if (slot && is(term, "not", "never"))
    return next ? [rootOf(next), ...classesOf(next)].map((form) => `not ${form} ${use}`) : ["not"];
  if (is(term, "PERSONNEL", "PROTECTED", "EVEN") || (isChange && is(term, "ABSENT"))) return [term.text];
  const side = slot && terms.indexOf(slot) > at ? "before" : "after";
  const isAside = !slot && terms.some(({ clause }) => clause !== term.clause) && !is(term, "VAGUE");
  const keys = [
    ...(slot || is(term, "VAGUE") ? shaping.map((concept) => `${concept} ${is(term, "TEAM")} ${side} ${use}`) : []),
    ...topics,
  ];
  return isAside || keys.length === 0 ? [] : [...keys, ...(topics.length > 0 ? [term.text] : [])];
}
