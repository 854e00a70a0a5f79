import { AllotError } from "../../errors.js";
import type { Request } from "../../request.js";
import type { Overview } from "../../team/overview.js";
import { comparePeriods } from "../../team/period.js";
import type { RecordQuery } from "../../team/query.js";
import { endsOf } from "../../team/times.js";
import type { Choose } from "../dialogue/question.js";
import type { Sentence } from "../exact/sentence.js";
import { rangeOf } from "../text/periods.js";
import { readFollowUp } from "./follow-up.js";
import { type Part, Parts } from "./parts.js";
import { readQuery } from "./read-query.js";
import { readAim, readPace, readTarget } from "./read-targets.js";
import { readTimes } from "./read-times.js";

/** These make a message one about plans, forecasts, reasons or changes, whatever else it says. */
const OTHER_BUSINESS =
  /\b(?:should|would|could|if|why|expect\w*|forecast\w*|predict\w*|plan\w*|allocate|gains?|benefits?|wrong|correct|fix|record|delete|remove|forget|import|export|post|schedule|remind)\b/i;
/** Without such an opening, words that make a whole question are one: they take nothing from the last. */
const CARRIES_ON =
  /^\W*(?:ok\W+)?(?:and|but|now|same|only|just|by|per|vs|versus|against|without|(?:what|how) about)\b/i;
/** With more words than this that mean nothing here, the message is about something else. */
const MOST_STRAY = 2;

/** Hands the rest of an exact command to a reader of parts. What that leaves is the sentence's to ask about. */
export function readParts<Args>(sentence: Sentence, reader: (parts: Parts) => Args): Args {
  return sentence.pass((text) => {
    const parts = new Parts(text, sentence.vocabulary);
    if (parts.fault) throw parts.fault;
    const unit = parts.take("unitWord unknown")?.[1];
    if (unit) throw new AllotError("not_found", `I don't know a unit called “${unit.text}”.`);
    const args = reader(parts);
    const stray = parts.left.find(({ kind }) => kind !== "unknown");
    if (stray) throw unplaced(stray.text);
    return { args, rest: parts.left.map(({ text }) => text).join(" ") };
  }).args;
}

export function unplaced(words: string | undefined): AllotError {
  const doubt = words
    ? `What did you mean by “${words}”? It could change the answer.`
    : "I can't answer that as one question.";
  return new AllotError("not_understood", `${doubt} For what I can look up, type: help query`);
}

/** One period's results, for one person or by person, are what `history` shows. */
function asHistory(query: RecordQuery, overview: Overview): Request | undefined {
  const { people = [], during, by = [], order = "highest", ...rest } = query;
  const range = during?.from && during.from === during.to ? rangeOf(during.from, overview) : undefined;
  const isPlain = Object.values(rest).every((value) => value === undefined) && by.every((one) => one === "person");
  if (!range || !isPlain || people.length > 1 || order !== "highest") return undefined;
  return { command: "history", args: { person: people[0], during: range, ranked: query.order && true } };
}

/** Whether the verbs, or words such as "total", say that a question is about what has happened. */
function looksBack(parts: Parts): boolean {
  const isPastTense = ({ kind, text }: Part): boolean =>
    /^(?:produced|received|measure)$/.test(kind) &&
    (kind === "measure" ? /ed$/ : /(?:ed|old|ote|ade|ht|nt|ave|en|on|aw|eld)\b/).test(text);
  return parts.has("past|total|average|share|yearOnYear") || parts.all.some(isPastTense);
}

/** A time that is still to come asks for a forecast. So does a bare "Q1", shortly before it. */
function looksAhead(parts: Parts, text: string): boolean {
  const { overview } = parts.vocabulary;
  if (looksBack(parts) || /\b(?:ytd|qtd|mtd|to.date|so far|last)\b/i.test(text)) return false;
  const tense = parts.has("highest|lowest|ranked|versus|compare|by|per|since|from|who|howMany|howMuch")
    ? "past"
    : "nearest";
  return readTimes(parts, tense).some((range) => {
    const ends = endsOf(range, overview);
    const from = ends.from ?? (range.to && ends.to);
    return from !== undefined && overview.next !== undefined && comparePeriods(from, overview.next) >= 0;
  });
}

function queryRequest(parts: Parts, text: string, choose: Choose): Request | undefined {
  const { vocabulary } = parts;
  const isTimed = parts.has("time");
  const isBrokenDown =
    parts.has("span|spanly|unitWord|unit") && parts.has("by|per|each|spanly|highest|lowest|ranked|versus|compare");
  const isRatio =
    !parts.has("received") && parts.all.some(({ kind }, at) => kind === "per" && parts.all[at + 1]?.measure);
  const isOnRecord = isTimed || looksBack(parts) || isBrokenDown || isRatio || parts.has("unsupported|when");
  const hasFigure = parts.has(
    "measure|result|produced|received|highest|lowest|ranked|rise|fall|average|total|unit|unitWord|above|below|over|yearOnYear|efficient|reach",
  );
  const hasSubject =
    hasFigure ||
    /\b(?:ytd|qtd|mtd|to.date)\b/i.test(text) ||
    (isTimed && parts.has("person|past|versus|compare|change|by|howMuch|yearOnYear"));
  const isPlainly =
    parts.has("howMany|howMuch|total|average|share|highest|lowest|ranked|versus|by|per|yearOnYear|unsupported") &&
    parts.has("measure|produced|person|unit") &&
    (isTimed || parts.has("unsupported|total") || isBrokenDown) &&
    !parts.has("future") &&
    !OTHER_BUSINESS.test(text);
  if (looksBack(parts) && parts.has("who") && parts.copy().take("between number number")) throw unplaced("between");
  const strays = parts.all.filter(({ kind }) => kind === "unknown").length;
  if (!isOnRecord || !hasSubject || strays > (isPlainly ? MOST_STRAY : 0) || looksAhead(parts.copy(), text))
    return undefined;

  // A trial first, so that nothing is asked about a message that turns out to be something else.
  const trial = parts.copy();
  const query = readQuery(trial, (_, [first]) => first.value);
  const isStatement = query?.threshold && !parts.has("who|span|unitWord|howMany|when");
  const isSituation = !isTimed && parts.has("self") && parts.has("who");
  if (isStatement || isSituation) return undefined;
  if (query && trial.left.length === 0) {
    const args = readQuery(parts, choose) ?? query;
    return asHistory(args, vocabulary.overview) ?? { command: "query", args };
  }
  if (!isPlainly || trial.has("number|future|set|remove|pronoun")) return undefined;
  throw unplaced(trial.left[0]?.text);
}

function aimRequest(parts: Parts, text: string): Request | undefined {
  if (parts.has("unknown")) return undefined;
  if (parts.flag("summary")) {
    parts.each("meeting|reach|to|doing|received|past|produced|share|future|self|track");
    const { person, amount, ...args } = readAim(parts, "nearest");
    return person === undefined && amount === undefined ? { command: "summary", args } : undefined;
  }
  if (parts.flag("ramp")) {
    parts.each("newcomers|doing|who|versus|compare|track|behind|past|everyone|to");
    return { command: "ramp", args: { person: parts.take("person")?.[0]?.person } };
  }
  const isAsked = /^\W*(?:what|which|show|list)\b/i.test(text);
  const isPace =
    parts.has("track") ||
    (parts.has("target") && parts.has("behind|reach|future|doing|versus|above|below|share|howMuch"));
  const isGap = /\b(?:who(?:'s| is| are)? (?:falling )?behind|close the gap|are we (?:behind|ahead))\b/i.test(text);
  const isChance =
    parts.has("future") &&
    parts.all.some(({ kind }, at) => kind === "reach" && parts.all[at + 1]?.number) &&
    !/\b(?:need|take)/i.test(text);
  if (isPace || isGap || isChance) return { command: "pace", args: readPace(parts) };
  if (!parts.has("target")) return undefined;
  const isSetting = parts.has("set|remove");
  const { each, every, amount, ...aim } = readTarget(parts);
  if (isAsked && (amount !== undefined || isSetting)) return undefined;
  if (amount !== undefined && parts.left.length > 0) throw unplaced(parts.left[0].text);
  if (amount !== undefined || isSetting) return { command: "target", args: { ...aim, each, every, amount } };
  const isList = Object.values(aim).every((value) => value === undefined);
  return isList ? { command: "targets", args: {} } : { command: "pace", args: aim };
}

/**
 * Reads a plain question on the record, on targets or on newcomers' ramp, if every word has a place in one. Undefined
 * for any other message. It throws where the message plainly is such a question, and a word has no place.
 */
export function readRecordQuestion(sentence: Sentence, last?: Request): Request | undefined {
  return sentence.pass((text) => {
    const parts = new Parts(text, sentence.vocabulary);
    const mayFollow = last?.command === "pace" || (last?.command === "query" && !looksAhead(parts.copy(), text));
    const amended = mayFollow && !parts.fault ? readFollowUp(last, parts.copy(), sentence.choose) : undefined;
    if (amended && CARRIES_ON.test(text)) return { request: amended, rest: "" };
    const aims = parts.copy();
    const aim = parts.has("summary|ramp|target|track|behind|reach") ? aimRequest(aims, text) : undefined;
    const whole = aim
      ? aims.left.length === 0 && aim
      : !parts.has("target") && queryRequest(parts, text, sentence.choose);
    const request = whole || amended;
    if (request && parts.fault) throw parts.fault;
    return { request, rest: request ? "" : text };
  }).request;
}
