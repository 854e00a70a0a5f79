import { comparePeriods } from "../../../team/period.js";
import type { Person } from "../../../team/team.js";
import { asTyped } from "../../text/tokens.js";
import { type Quantity, quantitiesOf } from "../quantities.js";
import { is, isGlue, isTime, type Term } from "../terms.js";
import type { Utterance } from "../utterance.js";
import { continues, forecast } from "./questions.js";
import { ask, command, figure, lastOf, names, type Renderer, resourceOf, type Situation } from "./situation.js";
import { isStatement, takeSubject } from "./statements.js";
import { rangeAt } from "./when.js";
import { peopleOfLast, personOf, unknownPerson } from "./who.js";

const LONGEST_OUTPUT_NAME = 3;
/** "January" in a report of results is the one that has just closed, which may be the next to be recorded. */
function reportedPeriod(term: Term, situation: Situation): string {
  const coming = rangeAt(term, "coming", situation);
  const range = coming && coming.first === situation.overview.next ? coming : rangeAt(term, "gone", situation);
  if (range && range.first === range.last) return range.first;
  throw ask(`Which ${situation.overview.span} is that?`, term);
}

function fieldOf(quantity: Quantity, utterance: Utterance, situation: Situation, implied: string): string {
  if (quantity.counts === "resource" || quantity.counts === "something else")
    return asTyped(resourceOf(quantity, utterance, situation).name);
  if (quantity.counts === "output" || utterance.beside(quantity.term, "O").length > 0) return "output";
  // In "set Ana's leads for May to 40" the resource stands apart from its number.
  const apart = utterance.free("R").find(({ start }) => start < quantity.term.start);
  if (apart?.resource) return asTyped(apart.resource.name);
  return utterance.beside(quantity.term, "PRODUCE").length > 0 ? "output" : implied;
}

function rowOf(
  person: Person,
  period: string,
  quantities: Quantity[],
  utterance: Utterance,
  situation: Situation,
  earlier: Quantity[],
): string | undefined {
  const named = (quantity: Quantity): string => (quantity.resource ? asTyped(quantity.resource.name) : "output");
  const fields = new Map(earlier.map((quantity) => [named(quantity), quantity.value]));
  const implied = fields.size === 0 || fields.has("output") ? "output" : [...fields.keys()][0];
  const given = quantities.map((quantity): [string, number] => {
    const field = fieldOf(quantity, utterance, situation, implied);
    const row = situation.overview.rowsOf(person).find((stored) => stored.period === period);
    const isAdded = row && utterance.has("add", "subtract", "remove") && utterance.has("to", "from");
    if (!quantity.change || !(isAdded || utterance.has("MORE", "FEWER") || is(quantity.term, "SIGNED")))
      return [field, quantity.term.figure?.value ?? 0];
    const stored = quantity.resource ? row?.amounts[quantity.resource.id] : row?.output;
    if (typeof stored !== "number") throw ask("Give the figure itself, not a change to it.", quantity.term);
    return [field, stored + quantity.change * quantity.value];
  });
  if (new Map(given).size < given.length) return undefined;
  return command(
    "record",
    names([person]),
    period,
    ...[...new Map([...fields, ...given])].map(([field, value]) => `${field} ${figure(value)}`),
  );
}

export const record: Renderer = (utterance, situation) => {
  // A resource may be called "prospects" or "projects".
  const foresees = utterance.free("FORECAST").some(({ entity }) => !entity);
  if (!isStatement(utterance) || foresees || utterance.has("will", "going to", "PERCENT", "promised")) return undefined;
  const quantities = quantitiesOf(utterance).filter(
    ({ term }) =>
      !(is(term, "ARTICLE") && utterance.free("N").some((other) => !is(other, "ARTICLE")) && term.figure?.value !== 0),
  );
  if (quantities.some(({ bound, counts }) => bound || counts === "people" || counts === "changes")) return undefined;
  if (utterance.has("off by", "out by", "short by")) return undefined;
  const stray = utterance
    .free("X")
    .find((term) => is(utterance.near(term, 1), "N") || is(utterance.near(term, -1), "N"));
  if (stray)
    throw is(stray, "CAPITAL")
      ? unknownPerson(stray, utterance, situation)
      : ask(`What did you mean by “${utterance.typed(stray)}”?`, stray);
  const isForSomeoneLater =
    quantities[0]?.owners.length === 0 &&
    utterance.terms.some((term) => is(term, "P") && term.start > quantities[0].term.start);
  if (
    isForSomeoneLater ||
    utterance.has("LEAVE") ||
    (utterance.has("ALLOCATE", "can", "must") && !utterance.has("you", "RECORD"))
  )
    return undefined;
  const earlier = lastOf(situation, "record", "history");
  // "Ana, 60 leads, February" reports nothing.
  const isBare = utterance.terms.every((term) => term.entity || isGlue(term));
  if (isBare && !earlier && !utterance.has("LAST") && quantities.every(({ counts }) => counts === "resource"))
    return forecast(utterance, situation);
  const times = utterance.take("NEXT", "LAST", "WHEN").filter((term) => !is(utterance.near(term, -1), "not"));
  const isNone =
    quantities.length === 0 &&
    (utterance.has("ZERO") || (utterance.has("NOT") && utterance.has("anything", "any", "PRODUCE")));
  if (quantities.length === 0 && !isNone) {
    if (!utterance.has("P")) return undefined;
    throw ask(`What is the figure, and for which ${situation.overview.span}?`);
  }
  const time = times[0] ?? earlier?.terms.find(isTime);
  const isCurrent = utterance.has("NOW") && quantities.every(({ counts }) => counts === "resource");
  const period = time ? reportedPeriod(time, situation) : isCurrent ? situation.overview.latest : undefined;
  if (new Set(times.map((term) => reportedPeriod(term, situation))).size > 1)
    throw ask(`Tell me of one ${situation.overview.span} at a time, please.`);
  if (!period) throw ask(`Which ${situation.overview.span} is that for?`);
  if (situation.overview.next && comparePeriods(period, situation.overview.next) > 0 && !time?.text.match(/\d/))
    return undefined;
  utterance.place(
    ...quantities.flatMap(({ terms }) => terms.filter((term) => !is(term, "P"))),
    ...utterance.free("ARTICLE", "ONLY"),
  );
  if (utterance.has("CORRECT") || is(utterance.terms[0], "no")) utterance.take("no");
  const owned = quantities.filter(({ owners }) => owners.length > 0);
  const nameOf = (owner: Term): string =>
    is(owner, "STRANGER") ? asTyped(utterance.typed(owner)) : names([personOf(owner)]);
  const isList = new Set(owned.flatMap(({ owners }) => owners.map(nameOf))).size > 1;
  if (isList || (utterance.has("STRANGER") && !situation.overview.latest)) {
    const guessed = utterance
      .take("P")
      .find((term) => is(term, "MENDED") || !owned.some(({ owners }) => owners.includes(term)));
    if (guessed || owned.length < quantities.length || owned.some(({ counts }) => counts === "resource"))
      throw ask("Give each name with its result, and amounts for one person at a time.");
    return `record ${period}: ${owned.flatMap(({ owners, value }) => owners.map((owner) => `${nameOf(owner)} ${figure(value)}`)).join(", ")}`;
  }
  const isNamed = utterance.has("P");
  const person = isNamed || !earlier ? takeSubject(utterance, situation) : peopleOfLast(utterance, situation)[0];
  if (!person) throw ask("Whose figures are those?");
  if (isNone) {
    utterance.take("NOT");
    return command(
      "record",
      names([person]),
      period,
      utterance.has("R") ? asTyped(resourceOf(undefined, utterance, situation).name) : "output",
      "0",
    );
  }
  const corrected = !isNamed && times.length === 0 ? lastOf(situation, "record") : undefined;
  if (corrected && !continues(utterance) && utterance.terms.length > 6) return undefined;
  return rowOf(person, period, quantities, utterance, situation, corrected ? quantitiesOf(corrected) : []);
};

export const deleteRow: Renderer = (utterance, situation) => {
  const [time, another] = utterance.take("NEXT", "LAST", "WHEN");
  const person =
    isStatement(utterance) &&
    time &&
    !another &&
    utterance.has("REMOVE", "ERASE", "clear") &&
    takeSubject(utterance, situation);
  utterance.take("WITHOUT");
  if (utterance.has("ROW")) utterance.take("X", "ARTICLE");
  return person ? `delete ${names([person])} ${reportedPeriod(time, situation)}` : undefined;
};

/** "We track story points". */
export const nameOutput: Renderer = (utterance) => {
  const [, name] =
    /\b(?:we (?:track|measure|count)(?: (?:\w+ )?work in| is)?|(?:output|metric) is|call the output) ([\p{L} ]+?)(?: (?:per|each|every|a) (?:sprint|week|month|quarter|year))?\W*$/iu.exec(
      utterance.text,
    ) ?? [];
  if (!name || !isStatement(utterance) || utterance.has("P", "R") || name.split(" ").length > LONGEST_OUTPUT_NAME)
    return undefined;
  utterance.take("X", "RATE");
  return `set output ${name}`;
};

/** A period is complete, or a figure that looks mistyped is right. */
export const trust: Renderer = (utterance, situation) => {
  const [time, another] = utterance.take("LAST", "WHEN");
  const range = time && !another && isStatement(utterance) ? rangeAt(time, "gone", situation) : undefined;
  if (!range || !utterance.has("complete", "finished", "closed", "final", "over", "done", "right", "correct", "real"))
    return undefined;
  const person = utterance.has("P") && takeSubject(utterance, situation);
  return command("trust", person && names([person]), range.label);
};
