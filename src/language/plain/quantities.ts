import type { Resource } from "../../team/team.js";
import { is, isTime, type Tag, type Term } from "./terms.js";
import type { Utterance } from "./utterance.js";

/** A number, with what the words around it say of it. */
export interface Quantity {
  term: Term;
  /** Never negative where `change` is set. */
  value: number;
  counts?: "resource" | "output" | "people" | "changes" | "something else";
  resource?: Resource;
  bound?: "max" | "min";
  /** The bound itself is ruled out, as in "fewer than 3". */
  isStrict?: boolean;
  /** Set where it is to be added to an amount, or taken from it. */
  change?: 1 | -1;
  owners: Term[];
  /** Whom it is taken from. */
  sources: Term[];
  /** It is for each person; or for everyone who is not named. */
  each: boolean;
  rest: boolean;
  /** It is the figure being replaced: the 3 of "5, not 3" or of "from 3 to 5". */
  superseded: boolean;
  /** Every term that it accounts for. */
  terms: Term[];
}

const ADJECTIVES: Tag[] = [
  "MORE",
  "FEWER",
  "new",
  "of",
  "in",
  "the",
  "our",
  "my",
  "any",
  "a",
  "single",
  "fresh",
  "late",
  "full",
  "good",
  "funded",
  "inbound",
  "incoming",
  "open",
  "available",
  "NOVICE",
  "SENIOR",
  "total",
  "as",
  "many",
  "much",
  "worth",
  "P",
  "'s",
];

const NOT_PLURALS =
  /^(?:as|was|does|goes|comes|seems|sounds|looks|wants|says|means|perhaps|always|anyways|towards|yes|its|ways|times|slots|places|spots|positions|units)$/;

function find(terms: Term[], ...tags: Tag[]): Term | undefined {
  return terms.findLast((term) => is(term, ...tags));
}

/** A plural that plays no part in any request, such as "desks". */
function isPluralNoun(term: Term | undefined): boolean {
  return term?.tags.size === 1 && /[^siu']s$/.test(term.text) && !NOT_PLURALS.test(term.text);
}

function counted(
  before: Term[],
  after: Term[],
  isLabelled: boolean,
): Pick<Quantity, "counts" | "resource"> & { noun?: Term } {
  const label = before.findLast(
    (term) => !is(term, "of", "is", "was", "were", "at", "to", "=", ":", "be", "should be", "about", "around"),
  );
  const at = after.findIndex((term) => !is(term, ...ADJECTIVES) || is(term, "R", "O"));
  const next =
    at > 0 && is(after[0], "P")
      ? undefined
      : is(after[at], "X") && is(after[at + 1], "R", "O")
        ? after[at + 1]
        : after[at];
  const noun =
    isLabelled || !is(next, "R", "O", "PEOPLE", "new hire", "new hires")
      ? is(label, "R", "O")
        ? label
        : undefined
      : next;
  if (noun?.resource) return { counts: "resource", resource: noun.resource, noun };
  if (is(noun, "O")) return { counts: "output", noun };
  if (noun || after.slice(0, at < 0 ? undefined : at).some((term) => is(term, "NOVICE")))
    return { counts: "people", noun };
  if (is(next, "CHANGE") && next?.text.endsWith("s") !== is(after[at + 1], "from", "to"))
    return { counts: "changes", noun: next };
  if (is(next, "change", "move", "swap")) return { counts: "changes", noun: next };
  const isStrange =
    at === 0 &&
    (is(next, "X", "ELSEWHERE", "number", "figure", "sentence", "line", "word", "deals", "grants", "papers") ||
      isPluralNoun(next));
  const isOfOther = is(after[0], "of") && (is(next, "X") || is(next, "funding", "money", "budget", "space", "time"));
  return isStrange || isOfOther ? { counts: "something else", noun: next } : {};
}

/** "At most" and "nobody more than" are caps; "at least" and "never under" are minimums. */
function bounded(
  before: Term[],
  trailing: Term[],
  clause: Term[],
): Pick<Quantity, "bound" | "isStrict"> & { cues: (Term | undefined)[] } {
  const comparison =
    is(before.at(-1), "ABOVE", "BELOW") || is(before.at(-2), "ABOVE", "BELOW")
      ? find(before, "ABOVE", "BELOW")
      : undefined;
  const negation = find(clause, "NOT");
  if (comparison && negation)
    return {
      bound: is(comparison, "ABOVE") ? "max" : "min",
      cues: [comparison, ...clause.filter((term) => is(term, "NOT", "MAX", "MIN"))],
    };
  const isWanted =
    is(comparison, "fewer than", "less than") || (is(comparison, "more than") && find(before, "NEED", "must"));
  if (isWanted) return { bound: is(comparison, "BELOW") ? "max" : "min", isStrict: true, cues: [comparison] };
  // "Nobody gets 3 or more".
  const [open] = trailing.filter((term) => is(term, "or more", "or fewer", "or less"));
  if (open && negation) return { bound: is(open, "MIN") ? "max" : "min", isStrict: true, cues: [open, negation] };
  if (is(trailing[0], "+") && !is(trailing[1], "N")) return { bound: "min", cues: [trailing[0]] };
  const plain = find(before, "MAX", "MIN") ?? find(trailing, "MAX", "MIN");
  if (plain)
    return {
      bound: is(plain, "MAX") ? "max" : "min",
      cues: [...before, ...trailing].filter((term) => is(term, is(plain, "MAX") ? "MAX" : "MIN")),
    };
  return { cues: [] };
}

function changed(term: Term, before: Term[], after: Term[]): { change?: 1 | -1; cues: (Term | undefined)[] } {
  if (is(term, "SIGNED"))
    return { change: (term.figure?.value ?? 0) < 0 ? -1 : 1, cues: [find(after.slice(0, 2), "MORE")] };
  const nearby = [...before.slice(-1), ...after.slice(0, is(after[0], "R", "new") ? 2 : 1)];
  const than = after
    .slice(0, 2)
    .find(
      (word, at) =>
        is(word, "more than", "fewer than", "less than") && is(after[at + 1], "NOW", "LAST", "we", "before"),
    );
  if (than) return { change: is(than, "ABOVE") ? 1 : -1, cues: [than, find(after, "LAST")] };
  const adjective = find(nearby, "MORE", "FEWER") ?? find(after, "on top", "overtime");
  if (adjective) return { change: is(adjective, "MORE") ? 1 : -1, cues: [adjective] };
  // The "up" of "set up 10" or "coming up" changes nothing.
  const isParticle = (word: Term, at: number): boolean =>
    is(word, "up", "down") &&
    at > 0 &&
    !is(before[at - 1], "P", "R", "is", "are", "go", "goes", "going", "went", "it", "budget", ",", "and");
  const verb =
    find(
      before.filter((word, at) => !isParticle(word, at) && !is(word, "graduate")),
      "INCREASE",
      "DECREASE",
    ) ??
    find(after.slice(0, 3), "away", "cut", "increase", "graduate", "graduates", "graduating") ??
    (find(before, "PEOPLE", "P", "PRODUCE") ? undefined : find(after.slice(0, 2), "off"));
  const isLevel =
    is(before.at(-1), "to", "at", "with", "from", "on", "raise", "raised", "raises") ||
    (is(verb, "take", "takes", "took", "taking") && !find(after, "from", "away", "off"));
  return verb && !isLevel ? { change: is(verb, "INCREASE") ? 1 : -1, cues: [verb] } : { cues: [] };
}

function owned(
  utterance: Utterance,
  before: Term[],
  after: Term[],
  isLast: boolean,
): Pick<Quantity, "owners" | "sources"> {
  const led = (terms: Term[], ...leads: Tag[]): Term[] => {
    const first = terms.find(
      (term) => is(term, "P") && is(utterance.near(term, -1), ...leads) && utterance.list(term)[0] === term,
    );
    return first ? utterance.list(first) : [];
  };
  const sources = led([...after, ...before], "from", "off", "of");
  const named = (term: Term): boolean => is(term, "P") && !sources.includes(term);
  const earlier = before.findLast(named);
  const receivers = led(after, "to", "for", "on", "with", "go to", "goes to", "towards", "onto");
  if (
    receivers.length > 0 &&
    earlier &&
    sources.length === 0 &&
    is(utterance.near(earlier, 1), "'s", "gives", "passes", "hands")
  )
    return { owners: receivers, sources: [earlier] };
  if (receivers.length > 0 && (!earlier || isLast)) return { owners: receivers, sources };
  const later =
    isLast && is(after[0], "P") && named(after[0]) && !is(after[0], "PRONOUN") && after.length <= 2
      ? after[0]
      : undefined;
  const possessor = after.slice(0, 1).find((term) => is(term, "his", "her") || (is(term, "P") && is(after[1], "'s")));
  const owner = earlier ?? later ?? (sources.length === 0 ? possessor : undefined);
  return { owners: owner ? utterance.list(owner) : [], sources };
}

function quantityOf(term: Term, utterance: Utterance, taken: ReadonlySet<Term>): Quantity {
  const clause = utterance.clause(term);
  const at = clause.indexOf(term);
  const from = clause.findLastIndex((other, place) => place < at && is(other, "N")) + 1;
  const to = clause.findIndex((other, place) => place > at && is(other, "N"));
  const before = clause.slice(from, at).filter((other) => !taken.has(other) && !is(other, "RATE"));
  const after = clause.slice(at + 1, to < 0 ? undefined : to);
  const isLast = to < 0;
  // In "output 3 phd 2" each word labels the number after it.
  const isLabelled = is(before.at(-1), "R", "O") && is(after.at(-1), "R", "O") && after.length === 1 && !isLast;
  const { noun, ...what } = counted(before, after, isLabelled);
  const trailing = isLast
    ? after.filter(
        (word, place) =>
          place < 4 && !is(after[place + 1], "LEN") && !is(word, "minimal", "allow", "limited", "guaranteed"),
      )
    : [];
  const { bound, isStrict, cues: boundCues } = bounded(before, trailing, clause);
  const { change, cues: changeCues } = bound ? { change: undefined, cues: [] } : changed(term, before, after);
  const stop = after.findIndex(
    (other) =>
      is(other, "WITHOUT", "AMONG", "ONLY", "NOT", "INCLUDE", "if") ||
      (!isLast && is(other, "MAX", "MIN", "KEEP", "GIVE") && !is(other, "go to", "goes to")),
  );
  const reach = stop < 0 ? after : after.slice(0, stop);
  const { owners: named, sources } = owned(utterance, before, reach, isLast);
  // "Too many for Maria, 50 max" is about Maria.
  const earlier = utterance.near(clause[0], -1);
  const complaint = named.length === 0 && earlier && !find(clause, "EACH", "ALLOCATE") ? utterance.clause(earlier) : [];
  const excess =
    find(complaint, "too many", "too much", "too") ??
    (is(complaint.at(-1), "more", "fewer", "less") ? complaint.at(-1) : undefined);
  const owners = excess && !find(complaint, "N") ? complaint.filter((other) => is(other, "P")) : named;
  const per = reach.find((other, place) => is(other, "per", "/", "a", "any") && is(reach[place + 1], "PEOPLE"));
  // In "8 to anyone but Farid" the 8 are for them all.
  const isForSome = (other: Term): boolean =>
    is(other, "anyone", "anybody") || (!is(term, "ARTICLE") && is(utterance.near(other, 1), "but", "WITHOUT"));
  const isEach = (other: Term, place: number): boolean =>
    is(other, "EACH") &&
    (isLast || place < 2) &&
    (bound !== undefined ||
      (!is(reach[place - 1], "AMONG") && !(is(reach[place - 1], "to", "for") && isForSome(other))));
  const each =
    find(before.slice(before.findLastIndex((other) => is(other, "if")) + 1), "EACH") ?? per ?? reach.find(isEach);
  const rest = find([...before, ...(isLast ? reach : [])], "REST");
  const lead = before.findLast((other) => !is(other, "the", "R", "O"));
  const isOld = is(lead, "from") && is(reach.at(-1), "to", "down", "up") && !isLast && !reach.some(isTime);
  const superseded = isOld || (is(lead, "not", "INSTEAD") && !bound);
  return {
    term,
    ...what,
    value: change ? Math.abs(term.figure?.value ?? 0) : (term.figure?.value ?? 0),
    bound,
    isStrict,
    change,
    owners,
    sources,
    each: each !== undefined,
    rest: rest !== undefined,
    superseded,
    terms: [
      term,
      noun,
      each,
      rest,
      superseded ? lead : undefined,
      owners.length > 0 ? excess : undefined,
      ...boundCues,
      ...changeCues,
      ...owners,
      ...sources,
    ].filter((part) => part !== undefined),
  };
}

/** Each number of a message, with its role. A figure that is being replaced hands its owner on to the new one. */
export function quantitiesOf(utterance: Utterance): Quantity[] {
  const taken = new Set<Term>();
  const all = utterance.free("N").map((term) => {
    const quantity = quantityOf(term, utterance, taken);
    for (const part of quantity.terms) taken.add(part);
    return quantity;
  });
  if (all.every(({ superseded }) => superseded))
    return all.map((quantity) => ({ ...quantity, superseded: false, terms: [quantity.term] }));
  return all.flatMap((quantity, at) => {
    if (quantity.superseded) return [];
    const old = [all[at - 1], all[at + 1]].find((other) => other?.superseded);
    if (!old) return [quantity];
    const { counts = old.counts, resource = old.resource, bound = old.bound } = quantity;
    const owners = quantity.owners.length > 0 ? quantity.owners : old.owners;
    return [{ ...quantity, counts, resource, bound, owners, terms: [...quantity.terms, ...old.terms] }];
  });
}
