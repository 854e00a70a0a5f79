import { isManager } from "../../access/roles.js";
import { AllotError } from "../../errors.js";
import type { Slots } from "../../language/plain/slots.js";
import { is } from "../../language/plain/terms/term.js";
import { takeHorizon } from "../../language/plain/when.js";
import type { Wording } from "../../language/plain/wording.js";
import type { Request } from "../../request.js";
import { type Share, sumOfAmounts } from "../../team/plan-request.js";
import type { Person, Resource } from "../../team/team.js";
import type { PlanClauses } from "../plan/request/clauses.js";
import { amountFrom, ownersOf } from "./amounts.js";

/** The arguments of the last what-if, of either kind. */
interface Supposed {
  shares?: (Share & { relative?: boolean })[];
  othersNone?: boolean;
  leavers?: number[];
  hires?: number;
  ask?: PlanClauses;
}

/** What each person who is named would hold. */
function takeAmounts(slots: Slots, resource: Resource, spoken: Person[]): Map<Person, number> {
  const { overview, directory } = slots;
  const amounts = new Map<Person, number>();
  const held = (person: Person): number => amounts.get(person) ?? overview.latestAmount(person, resource);
  const everyone = directory.people.filter((person) => overview.isPlannedFor(person));
  const isWhole = overview.isWhole(resource);
  const numbers = slots.find("number", "", "up", "down");
  for (const [slot, owners] of ownersOf(numbers, slots)) {
    const meant =
      owners.length > 0 ? owners : slots.flag("each") ? everyone.filter((one) => !amounts.has(one)) : spoken;
    for (const person of meant) amounts.set(person, amountFrom(slot, held(person), isWhole, slots));
  }
  for (const person of slots.people("zero")) amounts.set(person, 0);
  const [givers, takers] = [slots.people("from"), slots.people("to")];
  const [moved] = slots.find("number", "move");
  const [model] = slots.people("like");
  if (model && takers.length === 1) amounts.set(takers[0], held(model));
  else if (givers.length > 0 && takers.length === 1) {
    if (!moved && slots.has("VAGUE", "some"))
      throw new AllotError("not_understood", "How many should move? Give a number.");
    for (const giver of givers) {
      const part = moved ? amountFrom(moved, held(giver), isWhole, slots) : held(giver);
      amounts.set(giver, sumOfAmounts([held(giver), -part]));
      amounts.set(takers[0], sumOfAmounts([held(takers[0]), part]));
    }
  } else if (givers.length + takers.length > 0) return new Map();
  const pair = slots.people("swap");
  if (pair.length > 0 && pair.length !== 2) return new Map();
  for (const [at, amount] of pair.map(held).reverse().entries()) amounts.set(pair[at], amount);
  return amounts;
}

function split(slots: Slots, earlier: Supposed = {}): Request | undefined {
  const { overview, directory } = slots;
  const [first] = slots.find("number", "", "up", "down", "move");
  const resource =
    (first && slots.resourceAt(first)) ??
    overview.team.resources.find(({ id }) => id === earlier.ask?.resource) ??
    slots.resource();
  const isOtherResource = slots.all.some((slot) => slot.resource && slot.resource !== resource);
  const before = earlier.shares ?? [];
  const self = !isManager(directory.role) && directory.role.person;
  const spoken = self
    ? [self]
    : before.length === 1 && slots.situation.subjects.length === 1
      ? slots.situation.subjects
      : [];
  const amounts = takeAmounts(slots, resource, spoken);
  const [other] = before.length === 1 ? slots.people() : [];
  const shares = other
    ? [{ ...before[0], person: other.id }]
    : [...amounts].map(([{ id }, amount]) => ({ person: id, amount }));
  if (shares.length === 0 || isOtherResource) return undefined;
  const short = [...amounts].find(([{ id }, amount]) => id > 0 && amount < 0);
  if (short) throw new AllotError("bad_value", `${short[0].name} does not have that much to give up.`);
  const { range, count = range ? 0 : 1 } = takeHorizon(slots);
  slots.use(...slots.find("rate").filter(({ time }) => time?.count === 1));
  if (shares.length === 1 && (self || count !== 1)) {
    const [{ person, amount }] = shares;
    const when = range ? { during: range } : count === 1 ? {} : { count };
    return { command: "forecast", args: { person, holdings: [{ resource: resource.id, amount }], ...when } };
  }
  if (count !== 1) throw new AllotError("not_understood", `I try a split for the next ${overview.span} only.`);
  const kept = other ? [] : before.filter(({ person }) => !shares.some((share) => share.person === person));
  const othersNone = slots.flag("none") || (earlier.othersNone ?? false);
  return { command: "whatif", args: { shares: [...kept, ...shares], othersNone, ask: { resource: resource.id } } };
}

function headcount(slots: Slots, hired: number, earlier: Supposed = {}): Request | undefined {
  const named = [...slots.people("leaves"), ...slots.people()].map(({ id }) => id);
  const hires = slots.number("hires") ?? (earlier.hires ? slots.number() : undefined) ?? (named.length > 0 ? 0 : hired);
  const isAdded = slots.flag("too");
  const leavers = [...new Set([...(isAdded || named.length === 0 ? (earlier.leavers ?? []) : []), ...named])];
  // The answer is for the next period, and says so.
  slots.use(...slots.find("time").filter((slot) => !is(slot, "LAST")));
  const request = { command: "whatif", args: { leavers, hires, ask: { unit: slots.unit() } } };
  return leavers.length + hires > 0 ? request : undefined;
}

export const WHAT_IF_WORDING: Wording = {
  examples: "what-if",
  alike: ["what-if split", "ask forecast", "ask response"],
  intents: {
    split: (slots) => split(slots),
    leaves: (slots) => headcount(slots, 0),
    hires: (slots) => headcount(slots, 1),
    vague: () => {
      throw new AllotError("not_understood", "How many? Give the name and a number, as in: what if NAME gets 2 more");
    },
  },
  again: {
    after: ["whatif"],
    bind: (slots, { args }) => {
      const earlier: Supposed = Object(args);
      return earlier.shares ? split(slots, earlier) : headcount(slots, 0, earlier);
    },
  },
};
