import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { Question } from "../../../language/dialogue/question.js";
import { impliedResource } from "../../../language/resources.js";
import { listed } from "../../../reply/figures.js";
import type { Request } from "../../../request.js";
import { isInUnit, unitKey } from "../../../team/names.js";
import type { Overview, Scope } from "../../../team/overview.js";
import {
  type PlanRequest,
  periodCount,
  type RequestedLimit,
  requestsOf,
  sumOfAmounts,
} from "../../../team/plan-request.js";
import type { Person, Resource } from "../../../team/team.js";
import { ownUnit } from "../../own-unit.js";
import { type UnitShare, unitShares } from "../current/queries.js";
import { eachUnitGets, type PlanClauses, sharedClauses, statesBudget } from "./clauses.js";

/** A budget this many times today's total, or this many times smaller, may have been meant otherwise. */
const FAR = 1.5;

export function plannedPeople(unit: string | undefined, overview: Overview): Person[] {
  return overview.team.people.filter((person) => isInUnit(person, unit) && overview.isPlannedFor(person));
}

export function planScope(plan: PlanRequest | PlanRequest[], context: Context): Scope {
  const requests = [plan].flat();
  return {
    units: requests.map(({ unit }) => ownUnit(unit, context)),
    people: requests.flatMap(({ personal }) => personal.map(({ person }) => context.person(person))),
  };
}

export function todaysTotal(resource: Resource, unit: string | undefined, overview: Overview): number {
  return sumOfAmounts(plannedPeople(unit, overview).map((person) => overview.latestAmount(person, resource)));
}

export function isFarFrom(amount: number, today: number): boolean {
  return amount >= FAR * today || amount <= today / FAR;
}

class UnnamedResource extends AllotError {
  readonly candidates: readonly Resource[];

  constructor(candidates: readonly Resource[]) {
    const names = candidates.map(({ name }) => name);
    super("ambiguous", `Which resource: ${listed(names, "or")}?`);
    this.candidates = candidates;
  }
}

type ScopeOf<Args> = (args: Args, context: Context) => Scope;

/** A command's `scope`. Where several resources could be meant, it asks which, with a whole request for each. */
export function askingForResource<Args extends object>(command: string, scope: ScopeOf<Args>): ScopeOf<Args> {
  return (args, context) => {
    try {
      return scope(args, context);
    } catch (error) {
      if (!(error instanceof UnnamedResource)) throw error;
      const key = "ask" in args ? "ask" : "request";
      const naming = (resource: string): Args => ({ ...args, [key]: { ...Object(Reflect.get(args, key)), resource } });
      const choices = error.candidates.map(({ id, name }) => ({ label: name, request: { command, args: naming(id) } }));
      throw new Question(error.message, choices);
    }
  };
}

function resourceIn({ resource }: PlanClauses, overview: Overview): Resource {
  const { resources } = overview.team;
  const named = resources.find(({ id }) => id === resource);
  if (resource && !named)
    throw new AllotError("out_of_date", "That is about a resource that is no longer in the history. Please ask again.");
  if (!named && resources.length > 1) throw new UnnamedResource(resources);
  return named ?? impliedResource(overview, false);
}

/** Today's total, shared out afresh with no limits. */
export function todaysRequest(clauses: PlanClauses, overview: Overview): PlanRequest {
  const resource = resourceIn(clauses, overview);
  const budget = { kind: "each" as const, amounts: [todaysTotal(resource, clauses.unit, overview)] };
  return { resource: resource.id, budget, goal: "total", cautious: false, personal: [] };
}

/** A new amount keeps the plan's length, and a new length its amounts. */
function reshaped(base: PlanRequest, { budget, horizon }: PlanClauses): PlanRequest["budget"] {
  const amount =
    budget?.kind === "each" && budget.amounts.length === 1 && horizon === undefined ? budget.amounts[0] : undefined;
  if (amount === undefined && (budget || horizon === undefined)) return budget ?? base.budget;
  const periods = horizon ?? periodCount(base);
  if (base.budget.kind === "overall") return { kind: "overall", amount: amount ?? base.budget.amount, periods };
  const { amounts } = base.budget;
  if (amount === undefined && periods <= amounts.length) return { kind: "each", amounts: amounts.slice(0, periods) };
  if (amount !== undefined || new Set(amounts).size === 1)
    return { kind: "each", amounts: Array(periods).fill(amount ?? amounts[0]) };
  throw new AllotError(
    "ambiguous",
    `That plan has ${amounts.length} different budgets. How much in the added periods? Give them all, as in: adjust ${amounts.join(" then ")} then …`,
  );
}

/** A cap and a minimum stand side by side, and a list of who shares gives way only to another such list. */
function replaces(said: RequestedLimit, earlier: RequestedLimit): boolean {
  if (earlier.kind === "among") return said.kind === "among";
  if (said.kind === "among") return said.person === earlier.person && earlier.kind === "exclude";
  const isPair = [said.kind, earlier.kind].sort().join() === "cap,minimum";
  const isOtherMeasure = said.new !== earlier.new && said.kind === "cap" && earlier.kind === "cap";
  return said.person === earlier.person && !isPair && !isOtherMeasure;
}

/** The units among these people, in name order. */
export function unitsOf(people: readonly Person[]): string[] {
  return [...new Map(people.flatMap(({ unit }) => (unit ? [[unitKey(unit), unit]] : []))).values()].sort();
}

/** Where every unit is given an amount, their sum is the budget. */
function budgetByUnit(clauses: PlanClauses, overview: Overview): PlanRequest["budget"] | undefined {
  const pins = clauses.unitLimits?.filter(({ kind }) => kind === "pin") ?? [];
  if (pins.length === 0) return undefined;
  const units = unitsOf(plannedPeople(clauses.unit, overview));
  const amounts = units.flatMap(
    (unit) => pins.find((pin) => unitKey(pin.unit) === unitKey(unit))?.amount ?? eachUnitGets(clauses) ?? [],
  );
  if (amounts.length < units.length) return undefined;
  return { kind: "each", amounts: Array(clauses.horizon ?? 1).fill(sumOfAmounts(amounts)) };
}

export function withClauses(base: PlanRequest, clauses: PlanClauses, overview: Overview): PlanRequest {
  const { horizon: _, personal = [], unchanged = [], start = base.start, ...said } = clauses;
  const pins = unchanged.map((id): RequestedLimit => {
    const person = overview.person(id);
    return { person: id, kind: "pin", amount: person ? overview.latestAmount(person, resourceIn(base, overview)) : 0 };
  });
  const added = [...personal, ...pins];
  const unitLimits = [
    ...(base.unitLimits ?? []).filter(({ unit }) => !said.unitLimits?.some((limit) => limit.unit === unit)),
    ...(said.unitLimits ?? []),
  ];
  return {
    ...base,
    ...Object.fromEntries(Object.entries(said).filter(([, value]) => value !== undefined)),
    budget: reshaped(base, { ...clauses, budget: clauses.budget ?? budgetByUnit(clauses, overview) }),
    ...(unitLimits.length > 0 && { unitLimits }),
    start: start === overview.next ? undefined : start,
    personal: [...base.personal.filter((earlier) => !added.some((limit) => replaces(limit, earlier))), ...added],
  };
}

/** Changes each of `bases` by what was said of its resource, and by what holds for all. */
export function applyClauses(bases: PlanRequest[], list: PlanClauses[], context: Context): PlanRequest[] {
  const [first] = list;
  const { budget, cap, minimum, newCap, newMinimum, stay, unitLimits } = first;
  const namesAmount = [budget, cap, minimum, newCap, newMinimum, stay, unitLimits].some((value) => value !== undefined);
  const isOwn = namesAmount || (first.personal?.length ?? 0) !== sharedClauses(first).personal?.length;
  if (bases.length > 1 && !first.resource && isOwn)
    throw new UnnamedResource(bases.map(({ resource }) => context.resource(resource)));
  const requests = bases.map((base) => {
    const clauses = list.find(({ resource }) => (resource ?? base.resource) === base.resource) ?? sharedClauses(first);
    const unit = ownUnit(clauses.unit ?? base.unit, context);
    return withClauses(base, { ...clauses, unit }, context.overview.within({ units: [unit] }));
  });
  if (new Set(requests.map((request) => `${request.budget.kind} ${periodCount(request)}`)).size === 1) return requests;
  throw new AllotError(
    "ambiguous",
    "The resources in one plan cover the same periods. Give their budgets in the same way, as in: allocate 10 phd and 500 funding a year for 3 years",
  );
}

/** Where the organisation's plan gives a unit a share, that is what the unit has to divide. */
export function shareRequest(
  { plan, period, amount, continuing }: UnitShare,
  unit: string,
  context: Context,
): PlanRequest {
  const { resource, more, stay } = plan.request;
  const budget = { kind: "each" as const, amounts: [more ? Math.max(0, sumOfAmounts([amount, -continuing])) : amount] };
  const start = period === context.overview.within({ units: [unit] }).next ? undefined : period;
  return { resource, budget, more, stay, start, unit, goal: "total", cautious: false, personal: [] };
}

function todaysRequests(list: PlanClauses[], context: Context): PlanRequest[] {
  const unit = ownUnit(list[0].unit, context);
  const overview = context.overview.within({ units: [unit] });
  return list.map((clauses) => {
    const request = todaysRequest({ ...clauses, unit }, overview);
    if (unit === undefined || statesBudget(clauses) || clauses.horizon) return request;
    const share = unitShares(unit, request.resource, context).find(
      ({ period }) => period === (clauses.start ?? overview.next),
    );
    return share ? shareRequest(share, unit, context) : request;
  });
}

/** What is left unsaid comes from today's amounts. */
export function freshRequests(list: PlanClauses[], context: Context): PlanRequest[] {
  return applyClauses(todaysRequests(list, context), list, context);
}

/** The plan that these clauses are about: the asker's last, else the last one accepted, else one for today's total. */
export function earlierRequests(list: PlanClauses[], context: Context): PlanRequest[] {
  const { state, session, role, team } = context;
  const last = session.draft ? requestsOf(session.draft) : [];
  // Words that name no resource are about the last plan, and must not pass to another if its resource is gone.
  if (!list[0].resource) for (const request of last) resourceIn(request, context.overview);
  const plans = [
    ...state.plans.flatMap(({ request, cancelled }) => (cancelled ? [] : [[request]])),
    ...(last.length > 0 ? [last] : []),
  ];
  const earlier = plans.findLast(
    (requests) =>
      requests.every(({ unit }) => (list[0].unit ?? unit) === unit && managesUnit(role, unit)) &&
      requests.every(({ resource }) => team.resources.some(({ id }) => id === resource)) &&
      list.every((clauses) => requests.some(({ resource }) => (clauses.resource ?? resource) === resource)),
  );
  return earlier ?? todaysRequests(list, context);
}

/** What a button runs to show this plan. */
export function allocateRequest(request: PlanRequest): Request {
  return { command: "allocate", args: { request, csv: false } };
}
