import type { Person, Resource } from "../../../team/team.js";
import { asTyped } from "../../text/tokens.js";
import type { Quantity } from "../quantities.js";
import { is, type Tag, type Term } from "../terms.js";
import type { Utterance } from "../utterance.js";
import { amountOf, ask, figure, names, present, resourceOf, type Situation } from "./situation.js";
import { peopleOf } from "./who.js";

/** What a plan's limits are read against. */
export interface PlanScene {
  utterance: Utterance;
  situation: Situation;
  resource(): Resource;
  /** Whether it changes the last plan. */
  adjusts: boolean;
}

const LIMIT_WORDS: Tag[] = ["NOT", "ONLY", "WITHOUT", "if", "ZERO", "EVEN"];

function each(people: Person[], clause: (name: string, person: Person) => string): string[] {
  return people.map((person) => clause(asTyped(person.name), person));
}

/** The people that "the juniors" or "the veterans" are, if the clause speaks of them. */
function takeGroup(term: Term, { utterance, situation }: PlanScene): Person[] | undefined {
  const clause = utterance.clause(term);
  const word = clause.find(
    (other) =>
      is(other, "NOVICE", "SENIOR", "new hires", "new hire") ||
      (is(other, "new") && is(utterance.near(other, 1), "PEOPLE")),
  );
  if (!word) return undefined;
  utterance.place(word);
  return present(situation).filter((person) => situation.overview.isNovice(person) !== is(word, "SENIOR"));
}

/** The clauses for a number that limits a plan; none if it is not one. */
export function limitOf(quantity: Quantity, previous: Quantity | undefined, scene: PlanScene): string[] | undefined {
  const { utterance, situation } = scene;
  const { term, bound, counts, change, isStrict } = quantity;
  if (isStrict && counts !== "changes" && !situation.overview.isWhole(scene.resource())) return undefined;
  const value = quantity.value + (isStrict ? (bound === "max" ? -1 : 1) : 0);
  const countsPeople =
    counts === "people" || (counts !== "resource" && bound && quantity.owners.length === 0 && !quantity.each);
  const isChanged = utterance
    .beside(term, "CHANGE")
    .some(
      (verb) =>
        counts === "people" ||
        (verb.start < term.start && utterance.beside(term, "cap", "limit", "max", "maximum", "to").length === 0),
    );
  if (counts === "changes" || (countsPeople && isChanged)) {
    utterance.place(...utterance.beside(term, "ONLY", "CHANGE"));
    return bound === "min" ? undefined : [`at most ${value} changes`];
  }
  if (counts === "people" || counts === "output" || quantity.sources.length > 0 || is(term, "PERCENT"))
    return undefined;
  // The cap of "Eva at least 1 and at most 2" is Eva's too.
  const isSecondBound =
    bound &&
    previous?.bound &&
    previous.bound !== bound &&
    !quantity.each &&
    is(utterance.clause(term)[0], "and", "but");
  const owners = quantity.owners.length === 0 && isSecondBound ? previous.owners : quantity.owners;
  const people =
    owners.length > 0
      ? peopleOf(owners)
      : (bound || quantity.each || is(utterance.near(term, -1), "gets", "get")) && takeGroup(term, scene);
  const isOfChange = utterance
    .beside(term, "give up", "gives up", "lose", "loses", "by", "extra", "additional", "more", "fewer")
    .some((word) => utterance.isFree(word));
  if (bound && isOfChange && (people || quantity.each))
    throw ask("Give the amount that they should have in all, not a change to it.", term);
  if (term.figure?.money && (people || bound || quantity.each))
    resourceOf({ ...quantity, resource: scene.resource() }, utterance, situation);
  if (utterance.beside(term, "U").length > 0 && !people) throw ask("A limit is for people, not for a unit.");
  if (!people) {
    if (bound === "max") return [`max ${figure(value)}`];
    const nobody = quantity.terms.find((part) => is(part, "EACH") && is(part, "NOT"));
    if (nobody && !bound) return value === 0 ? ["at least 1 each"] : undefined;
    return bound === "min" || (quantity.each && !change && !is(utterance.near(term, -1), "ABOVE", "BELOW"))
      ? [`at least ${figure(value)} each`]
      : undefined;
  }

  if (
    owners.length > 1 &&
    !quantity.each &&
    utterance
      .beside(term, "share", "together", "combined", "between them", "total")
      .some(({ start }) => start > owners[0].start)
  )
    throw ask("A limit is for each person, not for several together.");
  if (bound) return each(people, (name) => `${name} at ${bound === "max" ? "most" : "least"} ${figure(value)}`);
  if (change && scene.adjusts) throw ask("Give the amount that they should have in all, not a change to it.", term);
  const isOnly = utterance.beside(term, "ONLY").length > 0 && utterance.beside(term, "can", "could").length > 0;
  utterance.place(...utterance.beside(term, "ONLY"));
  // "Don't touch Maria's 60".
  if (is(utterance.near(term, -1), "'s") && utterance.beside(term, "CHANGE").length > 0)
    utterance.place(...utterance.beside(term, "NOT"));
  if (isOnly) return each(people, (name) => `${name} at most ${figure(value)}`);
  if (value === 0 && !is(term, "ARTICLE") && utterance.beside(term, "not").length > 0) {
    utterance.place(...utterance.beside(term, "not"));
    return each(people, (name) => `${name} at least 1`);
  }
  const negation = is(utterance.near(term, -1), "single") || is(term, "ARTICLE") ? utterance.beside(term, "not") : [];
  if (!change) utterance.place(...negation);
  if (!change && (negation.length > 0 || (value === 0 && is(term, "ARTICLE"))))
    return each(people, (name) => `without ${name}`);
  // A word that nobody knows, between a name and its number, may make it a cap or a minimum.
  const strange = utterance
    .beside(term, "X")
    .find(({ start }) => start > (owners[0]?.start ?? start) && start < term.start);
  if (strange)
    throw ask(`Is ${figure(value)} the most, the least or the exact amount? Say “at most”, “at least” or “exactly”.`);
  const isPromise =
    is(term, "ARTICLE") && !change && utterance.beside(term, "sure", "needs", "must", "ensure").length > 0;
  return each(people, (name, person) => {
    const amount = amountOf(
      quantity,
      situation.overview.latestAmount(person, scene.resource()),
      scene.resource(),
      situation,
    );
    return isPromise ? `${name} at least 1` : `keep ${name} at ${figure(amount)}`;
  });
}

/** What a clause with names and no number says of them. */
function limitOnNames(term: Term, scene: PlanScene): string[] | undefined {
  const { utterance, situation } = scene;
  const list = is(term, "P") ? utterance.list(term) : [];
  const clause = utterance.clause(term).filter((other) => utterance.isFree(other));
  const has = (...tags: Tag[]): boolean => clause.some((other) => is(other, ...tags));
  const lead = utterance.near(list[0] ?? term, is(utterance.near(list[0] ?? term, -1), "the", "our", "my") ? -2 : -1);
  const isNegated = has("NOT") && !has("ZERO", "without");
  const people = (): Person[] => {
    utterance.place(...list, ...clause.filter((other) => is(other, ...LIMIT_WORDS)));
    return list.length > 0 ? peopleOf(list) : (takeGroup(term, scene) ?? []);
  };
  const today = (person: Person): string => figure(situation.overview.latestAmount(person, scene.resource()));
  if (has("VAGUE")) return undefined;
  if (has("MAX", "MIN", "LIMITS")) {
    const isLifted = scene.adjusts && has("REMOVE", "NOT");
    return isLifted && utterance.take("MAX", "MIN") ? each(people(), (name) => `free ${name}`) : undefined;
  }
  if (has("nothing", "none") && has("more", "more than", "extra") && !has("N")) {
    utterance.take("more than");
    return each(people(), (name, person) => `${name} at most ${today(person)}`);
  }
  if (isNegated && has("MORE")) return each(people(), (name, person) => `${name} at most ${today(person)}`);
  if (isNegated && has("DECREASE", "FEWER") && has("from", "lose", "loses", "cut", "reduce", "FEWER", "away", "lower"))
    return each(people(), (name, person) => `${name} at least ${today(person)}`);
  if (has("MORE", "FEWER", "EVEN", "ABOVE", "BELOW") && !is(lead, "minus")) return undefined;
  // "Alice and Bob get the same" ties them to each other, which no limit can.
  if (has("same") && !has("stay", "stays", "keep", "keeps", "remain", "remains", "NOW", "LAST", "before"))
    return undefined;
  const isKept =
    isNegated || has("without")
      ? has("CHANGE")
      : has("KEEP", "as", "what", "where") && has("KEEP", "leave") && !has("out", "ZERO", "away");
  if (isKept) return each(people(), (name, person) => `keep ${name} at ${today(person)}`);
  const isLeftOut = has("WITHOUT", "ZERO", "LEAVE", "ABSENT") && !is(lead, "INCLUDE");
  if (
    (isNegated &&
      isLeftOut &&
      has("out", "left out", "leave out", "skip", "skipped", "exclude", "excluded", "forget", "empty handed")) ||
    (has("something", "some") && !isNegated)
  )
    return each(people(), (name) => `${name} at least 1`);
  // Any other two negations, as in "not without Dan", are asked about.
  if (
    isNegated &&
    has("WITHOUT", "LEAVE") &&
    !has("but not", "so", "can", "any") &&
    clause.find((other) => is(other, "NOT", "WITHOUT", "LEAVE"))?.tags.has("NOT")
  )
    return undefined;
  // Someone who is away for a part of the period may still take some.
  const isPart = ({ text }: Term): boolean =>
    /\b(?:half|part|partly|weeks?|days?)\b/.test(text) && !text.includes(situation.overview.span);
  if (utterance.clause(term).some(isPart)) return undefined;
  // "Kwame won't be happy" denies Kwame nothing.
  const isDenied =
    isNegated &&
    (is(lead, "NOT", "to", "for") ||
      has("GIVE", "R", "any", "want", "need", "available", "here", "around", "INCLUDE", "can", "count"));
  if (isLeftOut || isDenied) {
    const isException =
      is(lead, "except", "but not", "apart from", "other than") &&
      utterance.terms.some((other) => is(other, "MAX", "MIN", "ABOVE") && other.start < term.start);
    if (isException)
      throw ask(
        `Is ${utterance.typed(term)} left out, or free of that limit? Say “without”, or give them a limit of their own.`,
      );
    return each(people(), (name) => `without ${name}`);
  }
  if (is(lead, "but") && is(utterance.near(lead ?? term, -1), "everyone", "everybody", "all", "anyone"))
    return each(people(), (name) => `without ${name}`);
  if (isNegated) return undefined;
  if (has("INCLUDE", "ADD")) return each(people(), (name) => `free ${name}`).filter(() => scene.adjusts);
  if (has("ONLY") || is(lead, "AMONG") || (list.length !== 1 && is(lead, "for", "to", "over", ":", "with", ",")))
    return [`among ${names(people())}`];
  return undefined;
}

export function limitsOnNames(scene: PlanScene): string[] {
  const { utterance } = scene;
  const clauses = utterance
    .free("P", "NOVICE", "SENIOR")
    .flatMap((term) => (utterance.isFree(term) && limitOnNames(term, scene)) || []);
  // "Dan is away, so keep him at 1" gives a reason and then the limit.
  return [...new Set(clauses)];
}

/** Limits that take no number or name: caution, another goal, keeping what people hold, and lifting a limit. */
export function generalLimits({ utterance, situation, resource, adjusts }: PlanScene): string[] {
  const clauses: string[] = [];
  const whole = (term: Term): void =>
    utterance.place(
      term,
      ...utterance.beside(term, "NOT", "WITHOUT", "MAX", "MIN", "IF", "ONLY", "VAGUE", "EVEN", "ZERO"),
    );
  const beside = (term: Term, ...tags: Tag[]): boolean =>
    utterance.beside(term, ...tags).some((other) => utterance.isFree(other));
  const read = (tags: Tag[], clausesOf: (term: Term) => string[] | false): void => {
    for (const term of utterance.free(...tags)) {
      const found = utterance.isFree(term) && clausesOf(term);
      if (!found) continue;
      clauses.push(...found);
      whole(term);
    }
  };
  read(["CAUTIOUS"], (term) => {
    const isAgainst = beside(term, "NOT", "REMOVE") || is(utterance.near(term, -1), "less");
    if (/^(?:risk|gambl)\w*$/.test(term.text))
      return (isAgainst || beside(term, "MIN", "DECREASE", "least", "hate")) && ["cautious"];
    return isAgainst ? adjusts && ["not cautious"] : ["cautious"];
  });
  read(["FAIR"], (term) => [is(utterance.near(term, 1), "SPAN") ? "for the worst period" : "for the worst-off person"]);
  read(["worst"], (term) => is(utterance.near(term, 1), "SPAN") && ["for the worst period"]);
  read(
    ["LIMITS"],
    (term) => (beside(term, "NOT", "REMOVE") || /^un/.test(term.text)) && (adjusts ? ["no limits"] : []),
  );
  read(
    ["MAX", "MIN"],
    (term) => beside(term, "NOT", "REMOVE") && (adjusts ? [is(term, "MAX") ? "no max" : "no minimum"] : []),
  );
  read(["ZERO"], (term) => beside(term, "nobody", "no one", "noone", "anyone", "anybody") && ["at least 1 each"]);
  read(["zeros", "zeroes"], (term) => beside(term, "NOT") && ["at least 1 each"]);
  read(["out", "left out"], (term) =>
    beside(term, "nobody", "no one", "noone") || (beside(term, "NOT") && beside(term, "EACH"))
      ? ["at least 1 each"]
      : false,
  );
  read(["something", "some", "someone", "somebody"], (term) => beside(term, "EACH") && ["at least 1 each"]);
  read(["DECREASE", "FEWER", "KEEP"], (term) => {
    const isKept = is(term, "KEEP")
      ? beside(term, "NOW", "their", "what") && !beside(term, "total", "number", "same")
      : beside(term, "NOT");
    if (!isKept || !beside(term, "EACH", "NOW", "PEOPLE") || utterance.beside(term, "P").length > 0) return false;
    const holders = present(situation).filter((person) => situation.overview.latestAmount(person, resource()) > 0);
    if (utterance.has("MORE") && is(term, "KEEP")) return [];
    return each(
      holders,
      (name, person) => `${name} at least ${figure(situation.overview.latestAmount(person, resource()))}`,
    );
  });
  return [...new Set(clauses)];
}
