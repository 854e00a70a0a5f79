import { isManager } from "../../../access/roles.js";
import { comparePeriods } from "../../../team/period.js";
import type { Person } from "../../../team/team.js";
import { Question } from "../../dialogue/question.js";
import { asTyped } from "../../text/tokens.js";
import { quantitiesOf } from "../quantities.js";
import { is, isGlue, isTime } from "../terms.js";
import { Doubt, Utterance } from "../utterance.js";
import { takeHoldings } from "./holdings.js";
import { ask, command, figure, isAboutPlan, lastOf, names, type Renderer, type Situation } from "./situation.js";
import { isStatement } from "./statements.js";
import { leansTo, passOverBackground, periods, rangeAt, takeHorizon } from "./when.js";
import { checkReferent, peopleOfLast, takePeople, takeUnit } from "./who.js";

function anew({ text, terms }: Utterance): Utterance {
  return new Utterance(text, terms);
}

export function continues(utterance: Utterance): boolean {
  return (
    is(utterance.terms[0], "and", "now", "but", "ok", "okay", "or") ||
    utterance.has("AGAIN", "CORRECT", "PRONOUN", "that") ||
    utterance.terms.filter((term) => !isGlue(term)).length === 1
  );
}

export function whichOne(people: Person[], before: string, after = ""): Doubt {
  const choices = people.map((person) => ({ label: person.name, say: command(before, names([person]), after) }));
  return new Doubt(new Question("That is answered for one person at a time. Who first?", choices));
}

/** With nothing before it, a name and a bare number may be a result to record as well as an amount to suppose. */
function checkNotBare(utterance: Utterance, situation: Situation): void {
  const [name, number, ...more] = utterance.terms.filter(
    ({ text }) => /[\p{L}\p{N}]/u.test(text) && !(utterance.has("'s", "is") && /^(?:'s|is|at)$/.test(text)),
  );
  if (situation.last || more.length > 0 || !name?.person || !number?.figure || is(number, "SIGNED")) return;
  const [who, amount] = [names([name.person]), figure(number.figure.value)];
  const choices = [
    { label: "A result to record", say: `${who} did ${amount}` },
    { label: "An amount to try", say: `forecast ${who} with ${amount}` },
  ];
  throw new Doubt(new Question(`Is ${utterance.typed(number)} a result to record, or an amount to try?`, choices));
}

export const forecast: Renderer = (utterance, situation) => {
  checkNotBare(utterance, situation);
  passOverBackground(utterance);
  const spoken = lastOf(situation, "forecast", "why forecast");
  checkReferent(utterance, situation);
  const looksAhead = utterance.has("FORECAST", "FUTURE", "NEXT", "LEN", "IF", "N");
  if (!looksAhead && utterance.has("did", "was", "history", "record", "track record", "so far", "to date"))
    return undefined;
  if (
    utterance.has("had", "did", "got") &&
    utterance.has("N") &&
    !utterance.has("IF", "FUTURE", "FORECAST", "NEXT", "HOW_MANY", "say", "?", "what", "how")
  )
    return undefined;
  if (!looksAhead && !utterance.has("P", "O", "PRODUCE") && utterance.has("R")) return undefined;
  const handsOver = utterance.terms.some(
    (term) => is(term, "give", "MOVE") && !is(utterance.near(term, 1), "me", "us"),
  );
  if (handsOver && !looksAhead) return undefined;
  utterance.place(
    ...utterance
      .free("LAST", "WHEN")
      .filter((term) =>
        is(
          utterance.near(term, is(utterance.near(term, -1), "PRONOUN") ? -2 : -1),
          "beat",
          "than",
          "top",
          "match",
          "repeat",
        ),
      ),
  );
  // This period is in the history already, so its rows are the answer.
  const isRecorded = utterance.free("LAST").some(({ text }) => text.startsWith("this "));
  if (isRecorded && !utterance.has("NEXT", "WHEN", "LEN", "R")) return history(utterance, situation);
  const isBare = !utterance.has(
    "look",
    "looks",
    "looking",
    "can",
    "could",
    "do",
    "does",
    "is",
    "are",
    "need",
    "number",
    "numbers",
  );
  if (!spoken && isBare && leansTo(utterance, situation) === "gone") return history(utterance, situation);
  const quantities = quantitiesOf(utterance);
  const unit = takeUnit(utterance);
  const named = takePeople(anew(utterance), situation);
  const people = named.length > 0 || !(spoken || continues(utterance)) ? named : peopleOfLast(utterance, situation);
  const [person] = people;
  if (!person && isAboutPlan(situation) && utterance.has("that", "this", "it", "plan"))
    return lastOf(situation, "allocate", "adjust")?.text ?? "everyone";
  // A forecast would suppose today's amount, and not the plan's.
  const isUnderPlan = utterance.terms.some(
    (term) =>
      is(term, "then") ||
      (is(term, "that", "this", "the") &&
        is(utterance.near(term, 1), "plan", "split") &&
        !is(utterance.near(term, -1), "not", "REMOVE")) ||
      (is(term, "that", "those", "them") && is(utterance.near(term, -1), "with")),
  );
  if (person && isAboutPlan(situation) && isUnderPlan && quantities.length === 0) {
    takePeople(utterance, situation);
    return command("why", names([person]));
  }
  const earlier = spoken && (continues(utterance) || (named.length === 0 && person)) ? anew(spoken) : undefined;
  const before = earlier && person && takeHoldings(earlier, situation, person);
  const held = [...takeHoldings(utterance, situation, person, before)].map(
    ([name, amount]) => `${figure(amount)} ${asTyped(name)}`,
  );
  if (held.length > 0)
    utterance.place(...utterance.free("IF").filter((term) => utterance.beside(term, "P").length > 0));
  takePeople(utterance, situation);
  const horizon = takeHorizon(utterance, situation) ?? (earlier && takeHorizon(earlier, situation));
  const when = horizon?.range
    ? `in ${horizon.range.label}`
    : horizon?.count !== undefined
      ? `for ${periods(horizon.count, situation)}`
      : "";
  if (utterance.has("KEEP", "NOW")) utterance.take("IF", "NOT");
  if (horizon) utterance.take("up to", "RATE");
  utterance.take("floor", "ceiling", "minimum", "maximum", "at least");
  if (held.length === 0 && utterance.has("GIVE") && utterance.has("some", "VAGUE") && utterance.has("MORE", "FEWER"))
    throw ask("How many would that be?");
  const isOfTeam = utterance.terms.some(
    (term) =>
      is(term, "lab", "team", "group", "department") && is(utterance.near(term, -1), "the", "our", "my", "whole"),
  );
  if (
    person &&
    held.length > 0 &&
    isOfTeam &&
    (!horizon || horizon.count === 1) &&
    isManager(situation.directory.role) &&
    !utterance.has("not")
  )
    return command(
      "whatif",
      names([person]),
      situation.overview.team.resources.length > 1 ? held.join(" and ") : held[0].split(" ")[0],
    );
  const isForAll = !person && isManager(situation.directory.role);
  if (isForAll && held.length > 0 && !quantities.some(({ each }) => each)) return undefined;
  const clauses = command(
    held.length > 0 && `with ${held.join(" and ")}`,
    isForAll && held.length > 0 && "each",
    when,
    unit,
  );
  if (people.length <= 1) return command("forecast", names(people), clauses);
  if (quantities.filter(({ owners }) => owners.length > 0).length > 1) return undefined;
  if (held.length === 0 && (!horizon || horizon.count === 1)) return `compare ${names(people)}`;
  throw whichOne(people, "forecast", clauses);
};

export const history: Renderer = (utterance, situation) => {
  const earlier = continues(utterance) ? lastOf(situation, "history") : undefined;
  checkReferent(utterance, situation);
  if (!earlier && leansTo(utterance, situation) === "coming") return forecast(utterance, situation);
  if (isAboutPlan(situation) && utterance.has("then") && !utterance.has("PAST")) return forecast(utterance, situation);
  if (utterance.has("fix", "correct", "update") && isStatement(utterance)) return undefined;
  if (utterance.has("will", "going to") && !utterance.has("PAST", "HISTORY", "LAST")) return undefined;
  // "The year before that" may still be one to come.
  const [step] = utterance.free("LAST").filter(({ time }) => time?.step);
  const stepped = step && lastOf(situation, "forecast") && rangeAt(step, "coming", situation);
  if (stepped && comparePeriods(stepped.first, situation.overview.latest ?? stepped.first) > 0) {
    utterance.place(step);
    return command("forecast", names(peopleOfLast(utterance, situation)), `in ${stepped.label}`);
  }
  const named = takePeople(utterance, situation);
  const goesOn = continues(utterance) || !utterance.has("O", "R", "LAST", "WHEN", "DATA", "HISTORY", "ROW");
  const people = named.length > 0 || !goesOn ? named : peopleOfLast(utterance, situation);
  const said = utterance.take("LAST", "WHEN");
  const kept = said.filter((term) => !is(utterance.near(term, -1), "not", "INSTEAD"));
  const times = said.length > 0 ? kept : (earlier?.terms.filter(isTime) ?? []);
  const isOpenEnded = utterance.has("since", "before", "after", "until", "than") || utterance.take("LEN").length > 0;
  const range = times.length === 1 && !isOpenEnded ? rangeAt(times[0], "gone", situation) : undefined;
  // The rows answer "did she have 7?" and "who had none?" alike.
  utterance.take("N", "NOT", "RATE", "MAX", "MIN", "ABOVE", "BELOW", "ONLY", "IF");
  if (people.length > 1 && !range?.label) throw whichOne(people, "history");
  return command("history", people.length === 1 && names(people), range?.label);
};

/** A command that takes one person or none. */
export function about(name: string): Renderer {
  return (utterance, situation) => {
    const named = takePeople(utterance, situation);
    const people = named.length > 0 || !continues(utterance) ? named : peopleOfLast(utterance, situation);
    if (people.length > 1) throw whichOne(people, name);
    return command(name, names(people));
  };
}
