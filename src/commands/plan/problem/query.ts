import { AllotError } from "../../../errors.js";
import { greatest, sum } from "../../../numbers.js";
import type { Amounts, GroupLimit, PersonalLimit } from "../../../planning/problem.js";
import { isInUnit, unitKey } from "../../../team/names.js";
import type { Overview } from "../../../team/overview.js";
import {
  type PlanRequest,
  type RequestedLimit,
  raisedBy,
  type Share,
  sumOfAmounts,
} from "../../../team/plan-request.js";
import type { Person, Resource } from "../../../team/team.js";
import type { PlanQuery } from "../../../workers/jobs/plan-query.js";
import { unitsOf } from "../request/request.js";

type OwnLimit = Omit<PersonalLimit, "person"> & Pick<RequestedLimit, "new">;

/** A default cap of this many even shares leaves the plan room to choose. */
const EVEN_SHARES_IN_CAP = 2;

const EXCLUDED: OwnLimit = { kind: "exclude", amount: 0 };

export function amountsOf(limits: OwnLimit[], ...kinds: OwnLimit["kind"][]): number[] {
  return limits.filter(({ kind }) => kinds.includes(kind)).map(({ amount }) => amount);
}

/** What was asked for one person, with "among" and the common limits on what is new spelled out. */
export function ownLimits({ personal, newCap, newMinimum }: PlanRequest, { id }: Person): OwnLimit[] {
  const named = personal.filter(({ person }) => person === id);
  const isPassedOver = named.length === 0 && personal.some(({ kind }) => kind === "among");
  if (isPassedOver || named.some(({ kind }) => kind === "exclude")) return [EXCLUDED];
  const limits = named.flatMap(({ kind, amount, new: isNew }): OwnLimit[] =>
    kind === "among" ? [] : [{ kind, amount, new: isNew }],
  );
  const isSet = (kind: OwnLimit["kind"]): boolean => limits.some((own) => own.new && ["pin", kind].includes(own.kind));
  if (newCap !== undefined && !isSet("cap")) limits.push({ kind: "cap", amount: newCap, new: true });
  if (newMinimum !== undefined && !isSet("minimum")) limits.push({ kind: "minimum", amount: newMinimum, new: true });
  return limits;
}

/** "Keep Tom at 0" and "Tom at most 0" are "without Tom". */
function forSolver({ kind, amount }: OwnLimit, person: number): PersonalLimit {
  return amount === 0 && kind !== "minimum" ? { ...EXCLUDED, person } : { kind, amount, person };
}

/** The most that anyone has held, unless that could not take up the budget. */
function assumedCap(budget: number, limits: OwnLimit[][], resource: Resource, overview: Overview): number {
  const bounds = limits.map((own) => Math.min(...amountsOf(own, "pin", "cap", "exclude"))).filter(Number.isFinite);
  const share = (budget - sum(bounds)) / Math.max(1, limits.length - bounds.length);
  const held = overview.mostHeld(resource);
  if (share <= held) return held;
  const roomy = EVEN_SHARES_IN_CAP * share;
  return overview.isWhole(resource) ? Math.ceil(roomy) : Number(roomy.toPrecision(2));
}

/** The request's limits on units. `kept` is what each person holds besides, where those count only what is added. */
function groupLimits(
  { unitLimits = [] }: PlanRequest,
  people: Person[],
  kept?: number[],
): (GroupLimit & { unit: string })[] {
  if (unitLimits.length === 0) return [];
  const units = unitsOf(people);
  const missing = unitLimits.find(({ unit }) => !units.some((one) => unitKey(one) === unitKey(unit ?? one)));
  if (missing) {
    throw new AllotError(
      "not_found",
      `Nobody in this plan is in ${missing.unit ?? "a unit"}. Put people in one with: person NAME unit UNIT`,
    );
  }
  return units.flatMap((unit) => {
    const own = unitLimits.filter((limit) => unitKey(limit.unit) === unitKey(unit));
    const limits = own.length > 0 ? own : unitLimits.filter((limit) => limit.unit === undefined);
    if (limits.length === 0) return [];
    const members = people.flatMap((person, at) => (isInUnit(person, unit) ? [at] : []));
    const besides = sumOfAmounts(members.map((at) => kept?.[at] ?? 0));
    const low = greatest([0, ...amountsOf(limits, "pin", "minimum")]);
    return [{ unit, members, low: besides + low, high: besides + Math.min(...amountsOf(limits, "pin", "cap")) }];
  });
}

/** What is shared out, among whom and when. */
export interface PlanSubject {
  request: PlanRequest;
  resource: Resource;
  people: Person[];
  periods: string[];
  /** How many periods pass before the first of `periods`. */
  wait: number;
  /** By person: what they hold today. */
  current: number[];
  /** How many periods a new place lasts, where places end. */
  stay: number | undefined;
  /** By person, then period from the next one: the places still running, or where none end, what they would keep. */
  running: Amounts;
  /** What members asked for and their manager granted. Each counts as a minimum. */
  wishes: Share[];
}

/** The solver's problem, and the cap on anyone's whole amount that went into it. */
export interface Posed {
  query: PlanQuery;
  cap: number;
}

function placed(
  { request, resource, people }: PlanSubject,
  overview: Overview,
): Pick<PlanQuery, "resource" | "people" | "cautious"> {
  return {
    resource: overview.team.resources.indexOf(resource),
    people: people.map(({ id }) => overview.position(id)),
    cautious: request.cautious,
  };
}

function limitsOn(person: Person, { request, wishes }: PlanSubject): OwnLimit[] {
  const granted = wishes.filter((wish) => wish.person === person.id);
  return [...ownLimits(request, person), ...granted.map(({ amount }): OwnLimit => ({ kind: "minimum", amount }))];
}

function asTotals(limits: OwnLimit[], kept: number): OwnLimit[] {
  return limits.map(({ kind, amount, new: isNew }) => ({
    kind,
    amount: isNew ? sumOfAmounts([kept, amount]) : amount,
  }));
}

function keeping(limits: OwnLimit[], kept: number): OwnLimit[] {
  if (kept === 0 || amountsOf(limits, "pin").length > 0) return limits;
  if (amountsOf(limits, "exclude").length > 0) return [{ kind: "pin", amount: kept }];
  return [...limits, { kind: "minimum", amount: Math.min(kept, ...amountsOf(limits, "cap")) }];
}

/** The problem of everyone's whole amount in each period. */
export function totalsQuery(subject: PlanSubject, overview: Overview): Posed {
  const { request, resource, people, periods, wait, current, stay, running } = subject;
  const kept = running.map((row) => row[wait]);
  const budget = request.more ? raisedBy(request.budget, sumOfAmounts(kept)) : request.budget;
  const committed = running.map((row) => periods.map((_, step) => (stay ? row[wait + step] : 0)));
  const asked = people.map((person) => limitsOn(person, subject));
  const limits = asked.map((own, at) => keeping(asTotals(own, kept[at]), request.more ? kept[at] : 0));
  const minimum = request.minimum ?? 0;
  const stated = request.cap ?? resource.cap;
  const largest = budget.kind === "each" ? greatest(budget.amounts) : budget.amount / budget.periods;
  const cap = stated ?? Math.max(minimum, assumedCap(largest, limits, resource, overview));

  const personal = limits.flatMap((own, person) => {
    // A default cap gives way to what was asked for or promised, and any cap to what "more" lets people keep.
    const owed = stated === undefined ? [...amountsOf(own, "pin", "minimum"), ...committed[person]] : [];
    const needed = Math.max(request.more ? kept[person] : 0, ...owed);
    // To the solver a personal cap replaces the common one, which a cap on what is new must not do.
    const hasOwnCap = asked[person].some((limit) => limit.kind === "cap" && !limit.new);
    const isCapped = amountsOf(own, "cap").length > 0;
    const isNeeded = !hasOwnCap && (isCapped ? stated !== undefined : needed > cap);
    const common: OwnLimit[] = isNeeded ? [{ kind: "cap", amount: Math.max(cap, needed) }] : [];
    return [...own, ...common].map((limit) => forSolver(limit, person));
  });
  const terms: PlanQuery["terms"] = {
    whole: overview.isWhole(resource),
    budget: budget.kind === "each" ? budget : { kind: "overall", amount: budget.amount },
    goal: request.goal,
    current,
    limits: {
      cap,
      minimum,
      personal,
      groups: groupLimits(request, people, request.more ? kept : undefined),
      maxChanges: request.maxChanges ?? null,
      stay: stay ?? 1,
      committed,
    },
  };
  return { query: { ...placed(subject, overview), periods: periods.length, wait, terms }, cap };
}

/** A place that would outlast its holder goes to someone else, unless it was asked for. */
export function leavesTooSoon(
  { left }: Person,
  { periods, stay = 1 }: PlanSubject,
  { calendar }: Overview,
  step = 0,
): boolean {
  return Boolean(left && calendar && calendar.index(left) < calendar.index(periods[step]) + stay - 1);
}

/** The problem of the new places alone that start in one of the plan's periods. */
export function intakeQuery(subject: PlanSubject, step: number, budget: number, overview: Overview): Posed {
  const { request, resource, people, stay = 1 } = subject;
  const wait = subject.wait + step;
  const continuing = subject.running.map((row) => row.slice(0, wait + stay));
  const [kept, peaks] = [continuing.map((row) => row[wait]), continuing.map((row) => greatest(row.slice(wait)))];
  const asked = people.map((person, at): OwnLimit[] => {
    const own = limitsOn(person, subject);
    const isOwed = amountsOf(own, "pin", "minimum").length > 0;
    if (own.includes(EXCLUDED) || (!isOwed && leavesTooSoon(person, subject, overview, step))) return [EXCLUDED];
    const minimum: OwnLimit[] = request.minimum ? [{ kind: "minimum", amount: request.minimum }] : [];
    return [...own, ...minimum].map(({ kind, amount, new: isNew }) => {
      const held = kind === "cap" ? peaks[at] : kept[at];
      return { kind, amount: isNew ? amount : Math.max(0, sumOfAmounts([amount, -held])), new: isNew };
    });
  });
  const stated = request.cap ?? resource.cap;
  const roomUnder = (cap: number, at: number): number => Math.max(0, sumOfAmounts([cap, -peaks[at]]));
  const fits = (cap: number): boolean =>
    sum(asked.map((own, at) => Math.min(roomUnder(cap, at), ...amountsOf(own, "pin", "cap", "exclude")))) >= budget;
  const most = overview.mostHeld(resource);
  const cap = stated ?? (fits(most) ? most : Math.max(most, greatest(peaks)) + budget);

  const personal = asked.flatMap((own, person) => {
    const hasOwnCap = own.some((limit) => limit.kind === "exclude" || (limit.kind === "cap" && !limit.new));
    const owed = stated === undefined ? amountsOf(own, "pin", "minimum") : [];
    const room: OwnLimit[] = hasOwnCap ? [] : [{ kind: "cap", amount: Math.max(roomUnder(cap, person), ...owed) }];
    return [...own, ...room].map(({ kind, amount }) => ({ kind, amount, person }));
  });
  const terms: PlanQuery["terms"] = {
    whole: overview.isWhole(resource),
    budget: { kind: "each", amounts: [budget] },
    goal: request.goal,
    current: people.map(() => 0),
    limits: {
      cap: budget,
      minimum: 0,
      personal,
      groups: groupLimits(request, people),
      maxChanges: request.maxChanges ?? null,
      stay: 1,
      committed: people.map(() => [0]),
    },
  };
  return { query: { ...placed(subject, overview), periods: 1, wait, intake: { stay, continuing }, terms }, cap };
}
