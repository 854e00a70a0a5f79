import { isManager } from "../../../access/roles.js";
import type { Person, Resource } from "../../../team/team.js";
import { asTyped } from "../../text/tokens.js";
import { type Quantity, quantitiesOf } from "../quantities.js";
import { is } from "../terms.js";
import type { Utterance } from "../utterance.js";
import { plan } from "./plans.js";
import { continues, forecast } from "./questions.js";
import {
  amountOf,
  ask,
  command,
  figure,
  heldToday,
  isAboutPlan,
  lastOf,
  names,
  present,
  type Renderer,
  resourceOf,
  type Situation,
} from "./situation.js";
import { passOverBackground, takeHorizon } from "./when.js";
import { peopleOf, peopleOfLast, personOf, takePeople } from "./who.js";

type Shares = Map<Person, number>;

/** A what-if is about the next period. */
function isNextPeriod(utterance: Utterance, situation: Situation): boolean {
  return (takeHorizon(utterance, situation)?.count ?? 1) === 1 && utterance.free("NEXT", "WHEN").length === 0;
}

/** Those who get what was taken in an earlier clause: the Dan of "take one from Gus and give it to Dan". */
function takeReceivers(utterance: Utterance, quantities: Quantity[]): Person[] {
  const receivers = utterance
    .free("P")
    .filter(
      (term) =>
        !quantities.some(({ terms }) => terms.includes(term)) &&
        utterance.beside(term, "GIVE", "MOVE", "to").length > 0 &&
        utterance.beside(term, "ZERO").length === 0,
    );
  utterance.place(...receivers);
  return peopleOf(receivers);
}

function numberedShares(
  quantities: Quantity[],
  resource: Resource,
  utterance: Utterance,
  situation: Situation,
): Shares | undefined {
  const shares: Shares = new Map();
  const now = (person: Person): number => shares.get(person) ?? situation.overview.latestAmount(person, resource);
  const add = (person: Person, amount: number): unknown => shares.set(person, now(person) + amount);
  // In "take 15 from Priya, give 10 to Tom and 5 to Luke" the later amounts are parts of the first.
  const [first, ...later] = quantities;
  const isPassedOn =
    first?.sources.length > 0 &&
    first.owners.length === 0 &&
    later.reduce((sum, { value }) => sum + value, 0) === first.value;
  for (const quantity of quantities.map(
    (one): Quantity => (isPassedOn && one !== first ? { ...one, change: 1 } : one),
  )) {
    const { counts, rest, each, change, bound } = quantity;
    if (quantity.owners.length === 0 && quantities.length > 1 && utterance.beside(quantity.term, "ALLOCATE").length > 0)
      return undefined;
    const isLimit = bound && !is(utterance.near(quantity.term, -1), "up to");
    if ((counts && counts !== "resource") || (isLimit && quantities.length > 1)) return undefined;
    const owners = peopleOf(quantity.owners);
    const sources = peopleOf(quantity.sources);
    utterance.place(...quantity.terms);
    for (const source of sources) {
      const moved = amountOf({ ...quantity, change: undefined }, now(source), resource, situation);
      const receivers =
        owners.length > 0 ? owners : quantities.length === 1 ? takeReceivers(utterance, quantities) : [];
      if (receivers.length > 1 && !each) return undefined;
      add(source, -moved * Math.max(1, receivers.length));
      for (const receiver of receivers) add(receiver, moved);
    }
    if (sources.length > 0) continue;
    const everyone = present(situation).filter((person) => !shares.has(person));
    const people = owners.length > 0 ? owners : rest || each ? everyone : peopleOfLast(utterance, situation);
    if (people.length === 0 || (owners.length === 0 && !rest && !each && people.length > 1)) return undefined;
    if (rest && owners.length === 0 && quantity.value === 0 && !change) continue;
    for (const person of people) shares.set(person, amountOf(quantity, now(person), resource, situation));
  }
  return shares;
}

/** "Swap Gus and Eva", "give Gus's students to Eva", "nothing for Dan". */
function unnumberedShares(resource: Resource, utterance: Utterance, situation: Situation): Shares {
  const terms = utterance
    .free("P")
    .filter((term, at, all) => all.findIndex(({ person }) => person === term.person) === at);
  const today = (person: Person): number => situation.overview.latestAmount(person, resource);
  const emptied = terms.filter(
    (term) =>
      utterance.beside(term, "ZERO", "starve").length > 0 ||
      (terms.length === 1 &&
        utterance.beside(term, "DECREASE", "NOT").length > 0 &&
        utterance.beside(term, "all", "any", "'s", "his", "her", "stop", "stops").length > 0),
  );
  if (emptied.length > 0) {
    utterance.place(...emptied.flatMap((term) => [term, ...utterance.beside(term, "NOT", "WITHOUT")]));
    return new Map(peopleOf(emptied).map((person) => [person, 0]));
  }
  if (terms.length !== 2 || utterance.has("VAGUE", "some", "MORE")) return new Map();
  if (utterance.has("same", "many", "much") && is(utterance.near(terms[1], -1), "as")) {
    utterance.place(...terms);
    return new Map([[personOf(terms[0]), today(personOf(terms[1]))]]);
  }
  const giver = terms.find(
    (term) => is(utterance.near(term, 1), "'s") || is(utterance.near(term, -1), "from") || is(term, "his", "her"),
  );
  const [from, to] = (giver === terms[1] ? terms.toReversed() : terms).map(personOf);
  const isSwap = utterance.has("SWAP") && !utterance.has("to");
  if (!isSwap && !giver) return new Map();
  utterance.place(...terms);
  return new Map([
    [from, isSwap ? today(to) : 0],
    [to, today(from) + (isSwap ? 0 : today(to))],
  ]);
}

/** A split of the asker's own, to be scored. */
export const whatIf: Renderer = (utterance, situation) => {
  if (!isManager(situation.directory.role)) return forecast(utterance, situation);
  passOverBackground(utterance);
  const quantities = quantitiesOf(utterance);
  if (
    quantities.length > 0 &&
    !utterance.has("P", "X", "EACH") &&
    (utterance.has("we", "there", "budget") || !situation.last)
  )
    return plan(utterance, situation);
  const [lead] = quantities;
  const opensWithBudget =
    quantities.length > 1 &&
    lead.counts === "resource" &&
    lead.owners.length + lead.sources.length === 0 &&
    !lead.each &&
    !lead.change &&
    !utterance.has("MOVE", "from", "score", "evaluate");
  if (opensWithBudget) return plan(utterance, situation);
  // "8 students to Alice, Bob and Chen" are to be shared among them.
  const isShared = quantities.some(
    ({ term, owners, each, change }) => owners.length > 1 && owners[0].start > term.start && !each && !change,
  );
  if ((isShared && quantities.length === 1) || (isAboutPlan(situation) && utterance.has("must", "needs", "MAX", "MIN")))
    return plan(utterance, situation);
  const isMove = quantities.some(({ sources }) => sources.length > 0) || utterance.has("SWAP");
  if (isAboutPlan(situation) && !isMove && !utterance.has("IF", "REST") && !quantities.some(({ change }) => change))
    return plan(utterance, situation);
  const [only] = quantities;
  const isOnePerson =
    quantities.length === 1 &&
    !isMove &&
    !only.each &&
    new Set(utterance.free("P").map(({ person }) => person)).size <= 1;
  const isOwnForecast =
    !only?.change || utterance.has("PRODUCE", "NEXT", "WHEN", "LEN") || lastOf(situation, "forecast")?.has("N");
  if (
    isOnePerson &&
    isOwnForecast &&
    !utterance.has("REST", "team", "lab", "total", "overall", "group") &&
    !is(utterance.near(only.term, -1), "all") &&
    !isAboutPlan(situation) &&
    !lastOf(situation, "whatif")
  )
    return forecast(utterance, situation);
  const resource = resourceOf(quantities.find(({ counts }) => counts) ?? only, utterance, situation);
  const numbered = numberedShares(quantities, resource, utterance, situation);
  if (!numbered || !isNextPeriod(utterance, situation)) return undefined;
  const earlier = continues(utterance) && lastOf(situation, "whatif");
  const kept = earlier ? quantitiesOf(earlier).filter(({ owners }) => owners.length > 0) : [];
  const before =
    (kept.length > 1 || (is(utterance.terms[0], "and") && quantities.length > 0 && !utterance.has("if", "instead"))) &&
    !isMove
      ? kept.map((share): [Person, number] => [
          personOf(share.owners[0]),
          amountOf(share, situation.overview.latestAmount(personOf(share.owners[0]), resource), resource, situation),
        ])
      : [];
  const shares = new Map([...before, ...numbered, ...unnumberedShares(resource, utterance, situation)]);
  if (shares.size === 0 && utterance.has("P")) throw ask(`How many ${resource.name} would that be?`);
  if (shares.size === 0) return undefined;
  const rest = utterance.terms.find(
    (term) =>
      is(term, "REST") &&
      (utterance.beside(term, "ZERO", "NOT").length > 0 ||
        is(term, "NOT") ||
        utterance.beside(term, "N").at(-1)?.figure?.value === 0),
  );
  if (rest) utterance.place(rest, ...utterance.beside(rest, "NOT"));
  const takesAll = only && is(utterance.near(only.term, -1), "all") && only.value === heldToday(resource, situation);
  utterance.take("IF", "ONLY", "EVEN");
  utterance.place(...utterance.free("RATE").filter(({ time }) => time?.count === 1));
  const named = situation.overview.team.resources.length > 1 && asTyped(resource.name);
  const clauses = [...shares].map(([person, amount], at) =>
    command(names([person]), figure(amount), at === 0 && named),
  );
  return `whatif ${[...clauses, ...(rest || takesAll ? ["others 0"] : [])].join(", ")}`;
};

function resourceClause(utterance: Utterance, situation: Situation): string {
  const isNamed = situation.overview.team.resources.length > 1 && utterance.has("R");
  return isNamed ? `, ${asTyped(resourceOf(undefined, utterance, situation).name)}` : "";
}

export const whatIfLeaves: Renderer = (utterance, situation) => {
  if (isAboutPlan(situation) && !utterance.has("LEAVE", "lose", "lost")) return plan(utterance, situation);
  // Whether someone will leave is another question.
  if (
    is(utterance.terms[0], "will", "is", "has", "did") &&
    is(utterance.terms[1], "P") &&
    !utterance.has("IF", "what", "how")
  )
    return undefined;
  const people = takePeople(utterance, situation);
  if (people.length === 0) throw ask("Who might leave?");
  const hires = quantitiesOf(utterance).find(
    ({ counts }) => counts === "people" && utterance.has("HIRE", "replace", "new"),
  );
  utterance.place(...(hires?.terms ?? []));
  utterance.take("IF", "NOT", "WITHOUT", "NEXT", "WHEN", "ONLY");
  // Where they go makes no difference.
  utterance.place(
    ...utterance
      .free("X")
      .filter((term) => is(utterance.near(term, -1), "to", "goes to", "go to", "for", "from", "joins", "joined")),
  );
  const replaced = hires ? `, ${hires.value} new hires` : "";
  return `whatif ${names(people)} ${people.length > 1 ? "leave" : "leaves"}${replaced}${resourceClause(utterance, situation)}`;
};

export const whatIfHires: Renderer = (utterance, situation) => {
  if (utterance.has("hired", "joined", "recruited") && !utterance.has("IF", "HOW_MANY", "what", "how", "?"))
    return undefined;
  if (utterance.has("P") && utterance.has("replace", "LEAVE", "lose")) return whatIfLeaves(utterance, situation);
  const [count] = quantitiesOf(utterance).filter(
    ({ counts, term }) =>
      counts !== "output" && (counts !== "resource" || is(utterance.near(term, -1), "hire", "hired")),
  );
  if (
    !count &&
    (utterance.has("VAGUE", "some", "N") || utterance.free("PEOPLE").some(({ text }) => /s$|people/.test(text)))
  )
    throw ask("How many new hires?");
  if (count?.change === -1) return undefined;
  utterance.place(...(count?.terms ?? []));
  utterance.take("IF", "NEXT", "WHEN", "NOVICE");
  const hires = count?.value ?? 1;
  return `whatif ${hires} new hire${hires === 1 ? "" : "s"}${resourceClause(utterance, situation)}`;
};
