import { isManager } from "../../../access/roles.js";
import { Question } from "../../dialogue/question.js";
import { asTyped } from "../../text/tokens.js";
import { quantitiesOf } from "../quantities.js";
import { is } from "../terms.js";
import { Doubt } from "../utterance.js";
import { continues, forecast, history } from "./questions.js";
import { ask, command, isAboutPlan, lastOf, names, type Renderer, resourceOf } from "./situation.js";
import { isStatement } from "./statements.js";
import { leansTo, takeHorizon } from "./when.js";
import { checkReferent, peopleOf, peopleOfLast, speaksOfSelf, takePeople, takeUnit } from "./who.js";

export function compare(by: "output" | "response" | "trend"): Renderer {
  return (utterance, situation) => {
    const basis = utterance.terms.find(
      (term) => is(utterance.near(term, -1), "by") && (is(term, "X") || term.tags.size === 1),
    );
    if (basis) throw ask(`I compare by output, response or trend, and not by “${utterance.typed(basis)}”.`, basis);
    checkReferent(utterance, situation);
    if (is(utterance.terms[0], "give") && !is(utterance.terms[1], "me", "us") && !utterance.has("or")) return undefined;
    const unit = takeUnit(utterance);
    if (is(utterance.terms[0], "does", "has") && is(utterance.terms[2], "have", "got"))
      return history(utterance, situation);
    const [subject, ...rivals] = peopleOf(utterance.free("P"));
    // "Is Dan worth a student?" names an amount, so its answer is what Dan would do with it.
    if (
      by === "response" &&
      subject &&
      rivals.length === 0 &&
      utterance.has("N") &&
      !utterance.has("REST", "WHO", "or")
    )
      return forecast(utterance, situation);
    // Who did better in a period gone by is a matter of record.
    const isGone = utterance.has("LAST") || leansTo(utterance, situation) === "gone";
    if (by === "output" && isGone && !utterance.has("FUTURE", "NEXT", "that", "this", "it"))
      return history(utterance, situation);
    const named =
      utterance.has("P", "X") || isManager(situation.directory.role) === false ? takePeople(utterance, situation) : [];
    if (by === "output" && named.length === 0 && isAboutPlan(situation) && utterance.has("that", "this", "it")) {
      utterance.take("EVEN", "LAST");
      return lastOf(situation, "allocate", "adjust")?.text ?? "everyone";
    }
    const isPair = utterance.has("them", "they", "both", "those", "these", "two");
    const isComparative = utterance.terms.some(
      (term) =>
        is(term, "better", "more", "more from", "more with", "more out of", "faster") &&
        !(is(term, "more") && is(utterance.near(term, 1), "R")),
    );
    const compared =
      lastOf(situation, "compare") &&
      (isPair || isComparative || continues(utterance) || utterance.has("ADD", "INCLUDE"))
        ? peopleOfLast(utterance, situation)
        : [];
    const leansOnLast =
      named.length === 1 &&
      (utterance.has("that") ||
        is(utterance.terms[0], "vs", "v", "versus", "compared", "against", "or") ||
        (is(utterance.terms[0], "COMPARE") && !is(utterance.terms[1], "P")));
    const isOfLast = by === "trend" && named.length === 0 && utterance.has("that", "it") && !utterance.has("WHO");
    const others =
      compared.length > 0
        ? compared
        : isPair && named.length === 0
          ? situation.recent.slice(0, 2).reverse()
          : leansOnLast
            ? situation.recent.slice(0, 1)
            : isOfLast
              ? peopleOfLast(utterance, situation)
              : [];
    const dropped = lastOf(situation, "compare") && named.length > 0 && utterance.take("WITHOUT").length > 0;
    const people = dropped
      ? peopleOfLast(utterance, situation).filter((person) => !named.includes(person))
      : [...new Set([...(named.length > 1 ? [] : others), ...named])];
    if (dropped && people.length === 0) return undefined;
    if (people.length === 0 && utterance.terms.length <= 4 && utterance.has("BETTER") && !utterance.has("TREND"))
      throw ask("Whom shall I compare?");
    const isOfOne = by === "response" && people.length === 1 && !utterance.has("TEAM", "REST", "WHO");
    if (isOfOne && isStatement(utterance) && !utterance.has("RESPONSE") && !lastOf(situation, "compare"))
      return undefined;
    const isAgainstTeam = people.length === 1 && (by === "output" || utterance.has("TEAM", "REST", "WHO"));
    const horizon = takeHorizon(utterance, situation);
    if (by === "output" && horizon && horizon.count !== 1) {
      throw new Doubt(
        new Question("I compare people on the next period only. Shall I?", [
          { label: "Compare", say: command("compare", names(people)) },
        ]),
      );
    }
    // Everyone is listed in order, so "the top 3" and "who will not" are answered too.
    for (const { terms, term, counts, owners, value } of quantitiesOf(utterance)) {
      // An amount that is there to be handed out asks for a plan.
      if (by === "response" && value > 1 && people.length === 0 && utterance.beside(term, "WHO").length === 0)
        return undefined;
      if (
        by === "response" ? counts !== "output" : counts !== "resource" && (owners.length === 0 || counts === "output")
      )
        utterance.place(...terms);
    }
    if (by === "response" && utterance.has("ALLOCATE") && utterance.has("but", "VAGUE")) return undefined;
    utterance.take(
      "NOT",
      "ONLY",
      "ABOVE",
      "BELOW",
      "RATE",
      ...(by === "output" ? [] : (["IF", "LAST", "MAX", "VAGUE"] as const)),
    );
    const resource =
      by === "response" &&
      situation.overview.team.resources.length > 1 &&
      utterance.has("R") &&
      asTyped(resourceOf(undefined, utterance, situation).name);
    return command("compare", !isAgainstTeam && names(people), by !== "output" && `by ${by}`, resource, unit);
  };
}

export const similar: Renderer = (utterance, situation) => {
  const named = takePeople(utterance, situation);
  // "What is Grace looking like?" asks how she will do.
  if (
    utterance.has("look like", "looks like", "looking like") &&
    utterance.has("what", "how") &&
    !utterance.has("WHO", "PEOPLE", "SENIOR") &&
    named.length < 2
  )
    return undefined;
  if (utterance.has("least", "unlike", "different", "opposite"))
    throw ask("I can only say whom someone is most like, not least.");
  if (named.length === 0 && speaksOfSelf(utterance) && !utterance.has("NOVICE", "PEOPLE", "new")) return "similar me";
  const isGeneral = utterance.has("NOVICE", "new", "new hires");
  const people = named.length > 0 || isGeneral ? named : peopleOfLast(utterance, situation);
  utterance.take("LEN", "LAST", "ONLY", "NOT", ...(utterance.has("BEST", "most") ? (["N"] as const) : []));
  // "Could Ana be another Ben?" is about whichever has the shorter record.
  const newest = people.toSorted((a, b) => situation.overview.observations(a) - situation.overview.observations(b));
  return command("similar", names(newest.slice(0, 1)));
};
