import type { Person } from "../../../team/team.js";
import { mayBeMoney } from "../../resources.js";
import { type Quantity, quantitiesOf } from "../quantities.js";
import { is } from "../terms.js";
import type { Utterance } from "../utterance.js";
import { amountOf, resourceOf, type Situation } from "./situation.js";
import { isStatement } from "./statements.js";

/** A bare number is no amount if it is this many times the most that anyone has held. */
const TIMES_THE_MOST_HELD = 10;

function isBeyondAnyAmount(value: number, overview: Situation["overview"]): boolean {
  return overview.team.resources.every((resource) => value > TIMES_THE_MOST_HELD * overview.mostHeld(resource));
}

/** "Will we hit 30 papers?" is answered by the forecast and its range, so its number is no amount. */
function isThreshold({ term, counts, value }: Quantity, utterance: Utterance, { overview }: Situation): boolean {
  if (counts) return counts === "output";
  const isSum = term.figure?.money && !overview.team.resources.some((resource) => mayBeMoney(resource, overview));
  const lead = utterance.near(term, -1);
  return (
    isSum ||
    (isBeyondAnyAmount(value, overview) && !is(lead, "with", "GIVE")) ||
    (is(lead, "PRODUCE") && !is(lead, "handle")) ||
    is(lead, "TARGET", "ABOVE", "BELOW", "beat", "top", "break", "crack", "pass") ||
    (!is(lead, "GIVE") && utterance.beside(term, "TARGET").length > 0)
  );
}

/** The amounts that a forecast supposes, by the name of the resource. */
export function takeHoldings(
  utterance: Utterance,
  situation: Situation,
  person?: Person,
  held = new Map<string, number>(),
): Map<string, number> {
  const quantities = quantitiesOf(utterance);
  // A forecast that supposes nothing lists every amount, which answers "with 1 or 3".
  const isEither = ({ term }: Quantity, at: number): boolean =>
    is(term, "NONE")
      ? is(utterance.near(term, -2), "with")
      : at > 0 && is(utterance.near(term, -1), "or", "vs", "versus");
  if (
    person &&
    quantities.some(isEither) &&
    quantities.every(({ owners }) => owners.every((owner) => owner.person === person))
  ) {
    utterance.place(...quantities.flatMap(({ terms }) => terms), ...utterance.free("IF"));
    return new Map();
  }
  const stated = new Set<string>();
  for (const quantity of quantities) {
    if (isThreshold(quantity, utterance, situation)) {
      // Where nothing is asked about it, it may be a result or a target.
      if (
        isStatement(utterance) &&
        !utterance.has(
          "FORECAST",
          "FUTURE",
          "can",
          "could",
          "are",
          "do",
          "chance",
          "chances",
          "odds",
          "probability",
          "what",
          "how",
          "HOW_MANY",
          "realistic",
        )
      )
        continue;
      utterance.place(...quantity.terms, ...utterance.beside(quantity.term, "ABOVE", "BELOW"));
      continue;
    }
    const { counts, change, bound, term } = quantity;
    const isSupposed = utterance.beside(term, "IF", "with", "at", "on", "given").length > 0;
    // An amount that opens a message, before any name, is there to be shared out.
    const isBudget =
      person &&
      quantity.owners.length === 0 &&
      !is(term, "ARTICLE") &&
      utterance.terms.some((other) => is(other, "P") && other.start > term.start);
    if ((bound || isBudget) && !isSupposed) continue;
    // So is a bare number in talk around the question.
    const isStray = !counts && utterance.has("P") && utterance.beside(term, "P", "IF", "GIVE", "with").length === 0;
    if (isStray && utterance.beside(term, "X", "ELSEWHERE").length > 0) continue;
    if (change === -1 && is(term, "SIGNED") && !is(term, "PERCENT")) continue;
    if (counts === "people" || counts === "changes" || (!person && (change || bound || is(term, "PERCENT")))) continue;
    // "Give Ana half" does not say of what.
    if (is(term, "PERCENT") && !change && term === utterance.clause(term).at(-1)) continue;
    const resource = resourceOf(quantity, utterance, situation);
    if (stated.has(resource.name) && !change && held.get(resource.name) !== quantity.value) continue;
    stated.add(resource.name);
    const base = held.get(resource.name) ?? (person ? situation.overview.latestAmount(person, resource) : 0);
    const negation = is(term, "ARTICLE") && !change ? utterance.beside(term, "not") : [];
    utterance.place(...negation);
    held.set(resource.name, negation.length > 0 ? 0 : amountOf(quantity, base, resource, situation));
    utterance.place(
      ...quantity.terms,
      ...utterance.beside(term, "IF", "ONLY"),
      ...utterance.free("RATE").filter(({ time }) => time?.count === 1),
    );
  }
  return held;
}
