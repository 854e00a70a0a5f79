import { comparePeriods } from "../../../history/period.js";
import type { Person } from "../../../history/team.js";
import { Question } from "../../question.js";
import { asTyped } from "../../tokens.js";
import { type Quantity, quantitiesOf } from "../quantities.js";
import { is, isTime, type Tag, type Term } from "../terms.js";
import { Doubt, type Utterance } from "../utterance.js";
import { plan } from "./plans.js";
import { continues } from "./questions.js";
import {
  ask,
  command,
  figure,
  isAboutPlan,
  lastOf,
  names,
  type Renderer,
  resourceOf,
  type Situation,
} from "./situation.js";
import { rangeAt } from "./when.js";
import { peopleOf, peopleOfLast, personOf, standsForSomeone, takeUnit, unknownPerson } from "./who.js";

const LONGEST_OUTPUT_NAME = 3;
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
function isStatement(utterance: Utterance): boolean {
  const last = utterance.terms.at(-1);
  const isPolite = utterance.has("can", "could", "please", "would") && utterance.has("you", "we");
  const opens = utterance.terms.find((term) => !is(term, "and", "so", "but", "GREETING", "ok", ","));
  const asks = (is(opens, ...ASKS) && !opens?.entity && !isPolite) || (is(last, "?") && !isPolite);
  return (
    !asks && !utterance.has("IF", "might", "may", "maybe", "perhaps", "probably", "thinking", "considering", "possibly")
  );
}

/** The one person whom an update is about. A name is never guessed at here. */
function takeSubject(utterance: Utterance, situation: Situation): Person | undefined {
  const terms = utterance.take("P");
  const stranger =
    terms.find((term) => is(term, "MENDED")) ??
    (terms.length === 0 ? utterance.free("X").find((term) => standsForSomeone(term, utterance)) : undefined);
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

/** "January" in a report of results is the one that has just closed, which may be the next to be recorded. */
function reportedPeriod(term: Term, situation: Situation): string {
  const coming = rangeAt(term, "coming", situation);
  const range = coming && coming.first === situation.overview.next ? coming : rangeAt(term, "gone", situation);
  if (range && range.first === range.last) return range.first;
  throw ask(`Which ${situation.overview.span} is that?`, term);
}

/** A start or an end. Where the day is finer than the team's periods, the command's own default is as good. */
function takeDate(
  utterance: Utterance,
  situation: Situation,
  edge: "first" | "last",
  isOver: boolean,
): string | undefined {
  const terms = utterance.take("NEXT", "LAST", "WHEN");
  const isDay = (day: Term | undefined): boolean => /^(?:[12]?\d|3[01])(?:st|nd|rd|th)?$/.test(day?.text ?? "");
  if (situation.overview.grain !== "day")
    utterance.place(
      ...terms.flatMap((time) => [-2, -1, 1].map((offset) => utterance.near(time, offset))).filter(isDay),
    );
  const term = terms.findLast((time) => !time.fault) ?? terms.at(-1);
  if (term?.fault) return /\b20\d\d\b/.exec(term.text)?.[0];
  const range = term && rangeAt(term, isOver ? "gone" : "coming", situation);
  const gone = term?.time?.gone;
  // "December" said in December is this one.
  const isNow = gone && gone.last === situation.overview.latest && gone.first === gone.last && edge === "last";
  return isNow ? gone.last : range?.[edge];
}

function newName(utterance: Utterance, from = 0): Term[] {
  const isPart = (term: Term | undefined): term is Term =>
    term !== undefined &&
    term.start >= from &&
    !is(term, "CODE") &&
    (is(term, "X", "MENDED") ||
      (is(term, "CAPITAL") &&
        !term.entity &&
        !is(
          term,
          "dr",
          "prof",
          "professor",
          "mr",
          "ms",
          "mrs",
          "monday",
          "tuesday",
          "wednesday",
          "thursday",
          "friday",
          "PEOPLE",
        )));
  const parts = utterance.terms.filter((term) => isPart(term) && !is(utterance.near(term, -1), "from", "at", "in"));
  const opening =
    from === 0 &&
    !utterance.terms[0].entity &&
    is(utterance.terms[1], "HIRE", "START", "X") &&
    /^\p{Lu}/u.test(utterance.text) &&
    !is(utterance.terms[0], "we", "i", "new", "just", "please", "ADD", "HIRE", "GREETING")
      ? utterance.terms[0]
      : undefined;
  const first =
    opening ??
    parts.find((term) => is(term, "CAPITAL") || term === utterance.terms[0]) ??
    parts.find((term) => is(term, "X")) ??
    parts[0];
  const name = first ? [first] : [];
  for (let next = first && utterance.near(first, 1); isPart(next); next = utterance.near(next, 1)) name.push(next);
  utterance.place(...name);
  return name;
}

function typedName(name: Term[], { text }: Utterance): string {
  const typed = text.slice(name[0].start, name[name.length - 1].end).replaceAll('"', "");
  return asTyped(
    typed === typed.toLowerCase() ? typed.replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase()) : typed,
  );
}

export const hire: Renderer = (utterance, situation) => {
  if (!isStatement(utterance) || !utterance.has("HIRE", "ADD", "START", "new")) return undefined;
  const unit = takeUnit(utterance)?.replace(/^in /, "");
  const name = newName(utterance);
  if (name.length === 0 && utterance.terms.some(({ person }) => person)) return undefined;
  if (name.length === 0) throw new Doubt(ask("What is their name?").error, { template: "person add {}" });
  if (
    utterance
      .free("X")
      .some(
        (term) =>
          is(term, "CAPITAL") && is(utterance.near(term, -1), "and", ",") && utterance.near(term, -2) === name.at(-1),
      )
  )
    throw ask("Tell me of one new person at a time, please.");
  const start = takeDate(utterance, situation, "first", utterance.has("joined", "started", "began"));
  utterance.take("ARTICLE", "PRONOUN", "X", "NOVICE", "ONLY");
  return command("person add", typedName(name, utterance), start && `start ${start}`, unit);
};

export const leave: Renderer = (utterance, situation) => {
  if (!isStatement(utterance)) return undefined;
  if (
    (isAboutPlan(situation) && !utterance.has("LEAVE", "team", "lab", "roster")) ||
    (utterance.has("leave out", "left out", "out") && isAboutPlan(situation))
  )
    return plan(utterance, situation);
  const person = takeSubject(utterance, situation);
  if (!person && utterance.has("LEAVE")) throw new Doubt(ask("Who is leaving?").error, { template: "person {} leave" });
  if (!person) return undefined;
  const who = names([person]);
  if (
    !utterance.has("LEAVE") &&
    !utterance.has("team", "lab", "roster", "group", "anymore", "effective", "lost", "done", "finishes", "ends")
  ) {
    const choices = [
      { label: "Has left", say: `person ${who} leave` },
      { label: "Erase all their data", say: `forget ${who}` },
    ];
    throw new Doubt(new Question(`Has ${person.name} left, or is all their data to be erased?`, choices));
  }
  if (utterance.has("anymore")) utterance.take("NOT");
  utterance.take("X", "WITHOUT", "ARTICLE");
  // A notice of "two weeks" ends within the present period or the next.
  utterance.place(...utterance.free("LEN").filter(({ text }) => text.includes("week")));
  const period = takeDate(utterance, situation, "last", utterance.has("left", "quit", "resigned", "retired", "was"));
  return command("person", who, "leave", period);
};

export const comeBack: Renderer = (utterance, situation) => {
  const person = isStatement(utterance) && takeSubject(utterance, situation);
  utterance.take("NOT", "X");
  return person && person.left !== undefined ? `person ${names([person])} return` : undefined;
};

export const rename: Renderer = (utterance) => {
  const known = utterance.terms.find(({ person }) => person);
  const name = newName(utterance, 1);
  if (!isStatement(utterance) || !known?.person || name.length === 0 || !/^\p{L}/u.test(utterance.typed(name[0])))
    return undefined;
  utterance.take("NOT", "P");
  return `person ${names([known.person])} rename ${typedName(name, utterance)}`;
};

export const moveToUnit: Renderer = (utterance, situation) => {
  const person = isStatement(utterance) && utterance.has("U") && takeSubject(utterance, situation);
  const unit = utterance.take("U").at(-1)?.unit;
  return person && unit ? `person ${names([person])} unit ${asTyped(unit)}` : undefined;
};

function fieldOf(quantity: Quantity, utterance: Utterance, situation: Situation, implied: string): string {
  if (quantity.counts === "resource" || quantity.counts === "something else")
    return asTyped(resourceOf(quantity, utterance, situation).name);
  return quantity.counts === "output" || utterance.beside(quantity.term, "PRODUCE", "O").length > 0
    ? "output"
    : implied;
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
  if (
    !isStatement(utterance) ||
    utterance.terms.some(
      (term) => is(term, "will", "going to", "FORECAST", "PERCENT", "promised") && term.entity !== "P",
    )
  )
    return undefined;
  const quantities = quantitiesOf(utterance).filter(
    ({ term }) =>
      !(is(term, "ARTICLE") && utterance.free("N").some((other) => !is(other, "ARTICLE")) && term.figure?.value !== 0),
  );
  if (quantities.some(({ bound, counts }) => bound || counts === "people" || counts === "changes")) return undefined;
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

/** Only plain words for erasing a person's data will do: "forget about Bob" may mean anything. */
export const erase: Renderer = (utterance, situation) => {
  const isPlain =
    utterance.has("gdpr", "erase", "wipe", "purge", "expunge", "erasure", "forgotten", "permanently") ||
    (utterance.has("REMOVE", "ERASE") && utterance.has("DATA", "completely", "entirely", "HISTORY"));
  const person =
    isStatement(utterance) &&
    isPlain &&
    utterance.terms.some((term) => is(term, "P") && !is(term, "PRONOUN")) &&
    takeSubject(utterance, situation);
  utterance.take("WITHOUT");
  return person ? `forget ${names([person])}` : undefined;
};

export const accept: Renderer = (utterance, situation) => {
  if (utterance.terms.every((term) => is(term, "yes", "yeah", "yep", "y", "please", ".", "!", ",")))
    throw ask(`I have no question open.${situation.hasPlan ? " To store the last plan, type: accept" : ""}`);
  if (!isStatement(utterance) || !situation.hasPlan) return undefined;
  const quantities = quantitiesOf(utterance).filter(
    ({ owners, bound, change }) => owners.length > 0 && !bound && !change,
  );
  if (quantities.length > 0 && !utterance.has("ACCEPT")) return undefined;
  utterance.place(...quantities.flatMap(({ terms }) => terms), ...utterance.free("NEXT", "WHEN"));
  const overrides = quantities.flatMap(({ owners, value }) =>
    peopleOf(owners).map((person) => `${names([person])} ${figure(value)}`),
  );
  return command("accept", overrides.length > 0 && `but ${overrides.join(", ")}`);
};

export const undo: Renderer = (utterance) => {
  utterance.take("WITHOUT");
  return isStatement(utterance) && utterance.has("UNDO", "back", "CORRECT") ? "undo" : undefined;
};

/** "We track story points". */
export const nameOutput: Renderer = (utterance) => {
  const [, name] =
    /\b(?:we (?:track|measure|count)(?: (?:\w+ )?work in| is)?|(?:output|metric) is|call the output) ([\p{L} ]+)\W*$/iu.exec(
      utterance.text,
    ) ?? [];
  if (!name || !isStatement(utterance) || utterance.has("P", "R") || name.split(" ").length > LONGEST_OUTPUT_NAME)
    return undefined;
  utterance.take("X");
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

export const post: Renderer = (utterance, situation) => {
  if (!situation.hasPlan || utterance.has("P", "N")) return undefined;
  const [channel] = /<#[^<>]+>|#[\p{L}\p{N}_-]+/u.exec(utterance.text) ?? [];
  if (!channel)
    throw new Doubt(ask("In which channel? For example: post in #planning").error, { template: "post in {}" });
  utterance.take("X");
  return `post in ${channel}`;
};
