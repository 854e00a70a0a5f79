import { AllotError } from "../../errors.js";
import type { Request } from "../../request.js";
import { filled, type Missing, Question, withChoices } from "../dialogue/question.js";
import { cuesOf } from "./learning/cues.js";
import { formsOf, rootOf } from "./learning/features.js";
import { MODEL } from "./learning/model.js";
import { isForeign, tag } from "./learning/tagger.js";
import { type Gap, type Situation, type Slot, Slots, STAND_INS } from "./slots.js";
import { is, type Term } from "./terms/term.js";
import type { Binder } from "./wording.js";

/** What one intent makes of a message. With both, the request leaves out something that matters, and is only offered. */
export interface Reading {
  request?: Request;
  error?: AllotError;
  /** It names nothing of the team's, and has words that the intent's examples never use. */
  isAdrift?: boolean;
  /** How many words beside its slots are new to the intent. Each makes it less likely to be the right one.
   * The first word, which is often the verb, and being adrift each count as half a word more. */
  novelties?: number;
}

export interface Message {
  terms: Term[];
  isQuestion: boolean;
  /** It begins like an exact command, so an unknown word is no small talk. */
  isTerse: boolean;
  situation: Situation;
  changes(request: Request): boolean;
}

/** Below this, the tagger's role for a slot is a guess. */
const LEAST_SURE = 0.58;

class Misfit {}

function pathTo(standIn: unknown, value: unknown): Missing["path"] | undefined {
  if (value === standIn) return [];
  for (const [key, part] of typeof value === "object" && value ? Object.entries(value) : []) {
    const rest = pathTo(standIn, part);
    const isEverywhere = rest && Array.isArray(value) && value.every((item) => pathTo(standIn, item));
    if (rest) return [isEverywhere ? "*" : key, ...rest];
  }
  return undefined;
}

function questionFor({ kind, error, options }: Gap, request: Request): AllotError {
  const path = pathTo(STAND_INS[kind], request.args);
  if (!path) return error;
  const missing = { request, path, kind };
  const choices = options.map(({ label, value }) => ({ label, request: filled(missing, value) }));
  return new Question(error.message, choices, missing, error.code);
}

function isLeftOver(slot: Slot, slots: Slots): boolean {
  if (slot.role === "?" || (is(slot, "U") && slot.fault)) return true;
  if (slots.taken.has(slot)) return false;
  // An entity is only an aside where other words make it one.
  if (slot.role === "_")
    return !slot.person && slots.all.every((other) => other === slot || other.clause !== slot.clause);
  if (slot.person) return ![...slots.taken].some(({ person }) => person === slot.person);
  if (slot.role !== "") return true;
  return is(slot, "CODE") || (slot.entity !== undefined && !is(slot, "R", "O", "X", "PRONOUN"));
}

/** The first term that matters and that the reading does not account for. */
function unaccounted(slots: Slots, label: string, isChange: boolean): Slot | undefined {
  const known = MODEL.cues[label] ?? [];
  return slots.all.find((slot, at) => {
    const cues = slots.taken.has(slot) && !is(slot, "PROTECTED") ? [] : cuesOf(slots.all, at, isChange);
    const isGuess = slot.probability < LEAST_SURE && !(slots.taken.has(slot) && is(slot, "NEXT", "WHEN"));
    return isLeftOver(slot, slots) || isGuess || (cues.length > 0 && !cues.some((cue) => known.includes(cue)));
  });
}

/** The words that are new to the intent. A clause with no entity, beside one that has some, is talk around the request. */
function noveltiesIn(all: readonly Slot[], label: string): Slot[] {
  const known = MODEL.cues[label] ?? [];
  const clauses = new Set(
    all.flatMap((slot) => (slot.entity && slot.entity !== "X" && slot.role !== "_" ? slot.clause : [])),
  );
  const isNovel = (slot: Slot): boolean =>
    slot.entity && slot.entity !== "R"
      ? slot.entity === "X"
      : !MODEL.chatter.includes(rootOf(slot)) && !formsOf(slot).some((form) => known.includes(`+${form}`));
  return all.filter((slot) => slot.role === "" && (clauses.size === 0 || clauses.has(slot.clause)) && isNovel(slot));
}

/** "Ana's shifts", "how many calls" and "by height" say what is asked about, unless a word of the team's follows. */
function namesSubject(slot: Slot, all: readonly Slot[]): boolean {
  const [before, after] = [-1, 1].map((step) => all[all.indexOf(slot) + step]);
  const isOwned = is(before, "'s") || /^(?:his|her)$/.test(before?.text);
  const isNoun =
    !is(slot, "PAST") && !/(?:ing|ed|ly)$/.test(slot.text) && !(after?.clause === slot.clause && is(after, "O", "R"));
  return (
    isNoun &&
    before?.clause === slot.clause &&
    (isOwned || is(before, "how many", "by", "most", "per", "about", "forecast", "predict", "BEST"))
  );
}

/** Tags the message as an example of one intent, binds it, and checks that nothing which matters is left out. */
export function read(file: string, intent: string, bind: Binder, message: Message): Reading | undefined {
  const tagger = MODEL.taggers[file];
  const tagged = tag(message.terms, intent, tagger);
  const all = message.terms.map((term, at) => ({ ...term, ...tagged[at], isForeign: isForeign(term, tagger) }));
  const isAnchored = all.some((slot) => is(slot, "P", "R", "O", "U") || (slot.role !== "" && slot.role !== "_"));
  const isAdrift = !isAnchored && all.some((slot) => slot.isForeign);
  const isStrange = (slot: Slot): boolean =>
    is(slot, "NAME") ? slot.role === "_" : is(slot, "X") && slot.role === "" && slot.clause === all[0].clause;
  const novelties = noveltiesIn(all, `${file} ${intent}`);
  const strange =
    (message.isTerse ? all.find(isStrange) : undefined) ?? novelties.find((slot) => namesSubject(slot, all));
  let stray: Slot | undefined;
  try {
    const request = withChoices((choose) => {
      const slots = new Slots(all, message.situation, choose);
      const bound = bind(slots);
      const isChange = bound !== undefined && message.changes(bound);
      if (!bound || (isChange && message.isQuestion)) throw new Misfit();
      stray =
        unaccounted(slots, `${file} ${intent}`, isChange) ??
        (strange && !slots.taken.has(strange) ? strange : undefined);
      if (is(stray, "PERSONNEL", "PROTECTED") || (isChange && is(stray, "NOT", "IF", "MAYBE"))) throw new Misfit();
      // A wrong guess at a name would change the wrong person's data.
      const mended = isChange ? [...slots.taken].find((slot) => is(slot, "MENDED") && slot.role !== "name") : undefined;
      if (mended) throw slots.directory.unknown(mended.typed);
      if (slots.gap) throw questionFor(slots.gap, bound);
      return bound;
    });
    if (!stray)
      return {
        request,
        isAdrift,
        novelties: novelties.length + (Number(isAdrift) + Number(novelties[0] === all[0])) / 2,
      };
    return { request, error: whatIsMeant(stray), isAdrift };
  } catch (error) {
    if (error instanceof Misfit) return undefined;
    if (!(error instanceof AllotError)) throw error;
    return { error: stray ? whatIsMeant(stray) : error, isAdrift: isAdrift && error.code !== "declined" };
  }
}

function whatIsMeant({ typed, fault }: Slot): AllotError {
  const question = `What did you mean by “${typed}”? It could change the answer, so I have not gone ahead.`;
  return fault ?? new AllotError("not_understood", question);
}
