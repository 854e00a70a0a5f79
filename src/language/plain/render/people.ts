import { comparePeriods } from "../../../team/period.js";
import { Question } from "../../dialogue/question.js";
import { asTyped } from "../../text/tokens.js";
import { is, type Term } from "../terms.js";
import { Doubt, type Utterance } from "../utterance.js";
import { plan } from "./plans.js";
import { ask, command, isAboutPlan, names, type Renderer, type Situation } from "./situation.js";
import { isStatement, takeSubject } from "./statements.js";
import { whatIfLeaves } from "./what-if.js";
import { rangeAt } from "./when.js";
import { takeUnit } from "./who.js";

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
  // "Ana is leaving, redistribute" asks for the plan without her.
  if (utterance.has("LEAVE") && utterance.has("REBALANCE", "ALLOCATE") && !utterance.has("N"))
    return whatIfLeaves(utterance, situation);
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
    !(utterance.has("let") && utterance.has("go")) &&
    !utterance.has("team", "lab", "roster", "group", "anymore", "effective", "lost", "done", "finishes", "ends")
  ) {
    if (!utterance.has("REMOVE", "ERASE", "off", "out", "deactivate", "take") || utterance.has("LAST"))
      return undefined;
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
  // Nobody left before their latest row, so "resigned, done in January" is the January to come.
  const lastRow = situation.overview.rowsOf(person).at(-1)?.period;
  const gone = utterance.free("WHEN").at(-1)?.time?.gone;
  const isPossible = !gone || !lastRow || comparePeriods(gone.last, lastRow) >= 0;
  const period = takeDate(
    utterance,
    situation,
    "last",
    isPossible && utterance.has("left", "quit", "resigned", "retired", "was"),
  );
  return command("person", who, "leave", period);
};

export const comeBack: Renderer = (utterance, situation) => {
  const hasLeft = utterance.terms.some(({ person }) => person?.left !== undefined);
  if (isAboutPlan(situation) && !hasLeft) return plan(utterance, situation);
  const person = isStatement(utterance) && takeSubject(utterance, situation);
  utterance.take("NOT", "X");
  return person && person.left !== undefined ? `person ${names([person])} return` : undefined;
};

export const rename: Renderer = (utterance) => {
  const known = utterance.terms.find(({ person }) => person);
  const name = newName(utterance, 1);
  if (!isStatement(utterance) || !known?.person || name.length === 0 || !/^\p{L}/u.test(utterance.typed(name[0])))
    return undefined;
  if (utterance.has("MOVE", "HIRE") && !utterance.has("RENAME")) return undefined;
  utterance.take("NOT", "P");
  return `person ${names([known.person])} rename ${typedName(name, utterance)}`;
};

export const moveToUnit: Renderer = (utterance, situation) => {
  const person = isStatement(utterance) && utterance.has("U") && takeSubject(utterance, situation);
  const unit = utterance.take("U").at(-1)?.unit;
  return person && unit ? `person ${names([person])} unit ${asTyped(unit)}` : undefined;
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
