import type { PersonalLimit } from "../../allocation/problem.js";
import type { PlanQuery } from "../../analysis/plan-jobs.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { committedAmounts } from "../../history/commitments.js";
import { countPeriod, shiftPeriod } from "../../history/period.js";
import type { PlanRequest } from "../../history/plan-request.js";
import type { Person, Resource } from "../../history/team.js";
import { asTyped } from "../../language/tokens.js";
import { isInUnit, periodCount, plannedPeople, totalBudget } from "./request/request.js";

/** A request in the solver's terms, with what is needed to put its answer back into the manager's. */
export interface Layout {
  request: PlanRequest;
  resource: Resource;
  people: Person[];
  periods: string[];
  query: PlanQuery;
  /** Whether the cap is Allot's own default, which a reply then has to mention. */
  capAssumed: boolean;
}

export function notPlannedFor(person: Person, unit: string | undefined, { overview }: Context): AllotError {
  const reason = (): string => {
    if (!isInUnit(person, unit)) return `they are not in ${unit}`;
    if (person.left && (overview.hasLeft(person) || overview.isPlannedFor(person)))
      return `their last period is ${person.left}`;
    if (overview.rowsOf(person).length === 0) return `they start only in ${person.start}`;
    return `they have no row for ${overview.latest}. Add one with: record ${asTyped(person.name)} ${overview.latest} output unknown`;
  };
  return new AllotError("bad_value", `${person.name} is not among those planned for: ${reason()}`);
}

function personalLimits(request: PlanRequest, people: Person[], context: Context): PersonalLimit[] {
  const positions = new Map(people.map(({ id }, position) => [id, position]));
  return request.personal.flatMap((limit) => {
    const position = positions.get(limit.person);
    if (position !== undefined) return [{ ...limit, person: position }];
    // Someone outside the plan gets nothing from it, so a cap or an exclusion already holds.
    if (limit.kind === "cap" || limit.kind === "exclude") return [];
    throw notPlannedFor(context.person(limit.person), request.unit, context);
  });
}

/**
 * With no cap at all, a straight-line response would give one person everything. The default is the most that anyone
 * has held. Where that could not take up the budget, it is twice the even share, which leaves room to choose.
 */
function assumedCap(request: PlanRequest, resource: Resource, sharers: number, { overview }: Context): number {
  const { budget } = request;
  const most = budget.kind === "each" ? Math.max(...budget.amounts) : totalBudget(request) / budget.periods;
  const share = most / Math.max(1, sharers);
  const held = overview.mostHeld(resource);
  const roomy = overview.isWhole(resource) ? Math.ceil(2 * share) : Number((2 * share).toPrecision(2));
  return Math.max(share > held ? roomy : held, request.minimum ?? 0);
}

export function setOut(request: PlanRequest, context: Context): Layout {
  const { overview, next } = context;
  const resource = context.resource(request.resource);
  const end = shiftPeriod(next, periodCount(request) - 1);
  const people = plannedPeople(request.unit, context).filter(({ left }) => left === undefined || left >= end);
  if (people.length === 0) {
    const where = request.unit ? ` in ${request.unit}` : "";
    throw new AllotError(
      "no_data",
      `Nobody${where} has a row for ${overview.latest} and is still here, so there is nobody to plan for. Record a row, or add a hire with: person add NAME`,
    );
  }
  const indexes = Array.from({ length: periodCount(request) }, (_, step) => countPeriod(next).index + step);
  const personal = personalLimits(request, people, context);
  const fixed = new Set(personal.filter(({ kind }) => kind !== "minimum").map(({ person }) => person));
  const stated = request.cap ?? resource.cap;
  const cap = stated ?? assumedCap(request, resource, people.length - fixed.size, context);
  // A cap that nobody asked for gives way to a pin or a minimum that somebody did.
  const raised = personal
    .filter(({ kind, amount }) => stated === undefined && kind !== "cap" && amount > cap)
    .filter(({ person }) => !personal.some((other) => other.person === person && other.kind === "cap"))
    .map((limit): PersonalLimit => ({ ...limit, kind: "cap" }));
  const stay = request.stay ?? resource.stay ?? 1;
  const { budget } = request;

  const terms: PlanQuery["terms"] = {
    whole: overview.isWhole(resource),
    budget: budget.kind === "each" ? budget : { kind: "overall", amount: budget.amount },
    goal: request.goal,
    current: people.map((person) => overview.latestAmount(person, resource)),
    limits: {
      cap,
      minimum: request.minimum ?? 0,
      personal: [...personal, ...raised],
      maxChanges: request.maxChanges ?? null,
      stay,
      committed: people.map((person) =>
        committedAmounts(stay > 1 ? overview.rowsOf(person) : [], resource.id, stay, indexes),
      ),
    },
  };
  return {
    request,
    resource,
    people,
    periods: indexes.map((index) => context.period(index)),
    capAssumed: stated === undefined,
    query: {
      resource: context.team.resources.indexOf(resource),
      people: people.map(({ id }) => overview.position(id)),
      periods: indexes.length,
      cautious: request.cautious,
      terms,
    },
  };
}
