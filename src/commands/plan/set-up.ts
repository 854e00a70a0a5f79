import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { asTyped } from "../../language/text/tokens.js";
import { indexes } from "../../numbers.js";
import type { Amounts } from "../../planning/problem.js";
import { heldIn } from "../../team/commitments.js";
import { isInUnit } from "../../team/names.js";
import { comparePeriods, isBefore } from "../../team/period.js";
import { type PlanRequest, periodCount, type Share, sumOfAmounts } from "../../team/plan-request.js";
import type { Person } from "../../team/team.js";
import { grantedWishes } from "../check-ins/members/stored.js";
import { ownUnit } from "../own-unit.js";
import { placementsOf, placesOf, stayOf } from "./current/queries.js";
import { intakeQuery, type PlanSubject, type Posed, totalsQuery } from "./problem/query.js";
import { plannedPeople } from "./request/request.js";

/** A request as the solver's problem, with what is needed to word its answer. */
export interface PreparedPlan extends PlanSubject, Posed {
  /** Narrowed to the plan's unit, which has its own latest period, caps and wholeness. */
  context: Context;
  /** What the people planned for hold between them now. */
  today: number;
  /** Granted, and yet left out because they clash with the limits. */
  unmet: Share[];
}

export function notPlannedFor(person: Person, unit: string | undefined, { overview }: Context): AllotError {
  const reason = (): string => {
    if (!isInUnit(person, unit)) return `they are not in ${unit}`;
    if (person.left && (overview.hasLeft(person) || overview.isPlannedFor(person)))
      return `their last period is ${person.left}`;
    if (overview.leftOut().some((out) => out.person.id === person.id && out.reason === "day off"))
      return "they do not usually work that day";
    if (overview.rowsOf(person).length === 0) return `they start only in ${person.start}`;
    return `they have no row for ${overview.latest}. Add one with: record ${asTyped(person.name)} ${overview.latest} output unknown`;
  };
  return new AllotError("bad_value", `${person.name} is not among those planned for: ${reason()}`);
}

function runningAmounts(subject: Omit<PlanSubject, "running">, context: Context): Amounts {
  const { resource, people, periods, wait, stay, current } = subject;
  const [next, start] = [context.index(context.next), periods[0]];
  const steps = indexes(wait + periods.length + (stay ?? 1) - 1);
  // A stay in the request dates the new places. Those who are there already keep their own.
  if (stay)
    return placesOf(people, { resource, stay: stayOf(resource, undefined, context) ?? stay, start }, context).map(
      (runs) => steps.map((step) => heldIn(runs, next + step)),
    );
  const meanwhile = placementsOf(resource.id, context)
    .filter(({ period }) => !isBefore(period, context.next) && isBefore(period, start))
    .sort((one, other) => comparePeriods(one.period, other.period));
  const planned = new Map(meanwhile.map(({ person, amount }) => [person, amount]));
  return people.map(({ id }, at) => steps.map(() => planned.get(id) ?? current[at]));
}

/** The new places that start in each period, where places end and the budget comes on top of them. */
export function intakesOf(
  { request: { more, budget }, stay }: PlanSubject,
  { overview }: Context,
): number[] | undefined {
  if (!more || !stay) return undefined;
  if (budget.kind === "each") return budget.amounts;
  // One intake, wherever the year is made up of shorter periods.
  if (overview.grain !== "year") return indexes(budget.periods).map((step) => (step === 0 ? budget.amount : 0));
  throw new AllotError("ambiguous", "How many start in each year? Give one number for each, as in: 4 then 3 more");
}

/** Finds who and when a request is about, and refuses one that has nobody or gives to an outsider. */
export function setUp(asked: PlanRequest, asker: Context, keepsWishes = true): PreparedPlan {
  const request = { ...asked, unit: ownUnit(asked.unit, asker) };
  const context = asker.within({ units: [request.unit] });
  const { overview, next } = context;
  const resource = context.resource(request.resource);
  // A schedule outlives the start that it was given.
  const wait = Math.max(0, context.index(request.start ?? next) - context.index(next));
  const periods = indexes(periodCount(request)).map((step) => context.period(context.index(next) + wait + step));
  const people = plannedPeople(request.unit, overview).filter(
    ({ left }) => !left || comparePeriods(left, periods[periods.length - 1]) >= 0,
  );
  if (people.length === 0) {
    throw new AllotError(
      "no_data",
      `Nobody${request.unit ? ` in ${request.unit}` : ""} has a row for ${overview.latest} and is still here, so there is nobody to plan for. Record a row, or add a hire with: person add NAME`,
    );
  }
  // Someone outside the plan gets nothing from it, so a cap or an exclusion already holds.
  const outsider = request.personal.find(
    ({ kind, person }) => kind !== "cap" && kind !== "exclude" && !people.some(({ id }) => id === person),
  );
  if (outsider) throw notPlannedFor(context.person(outsider.person), request.unit, context);
  const current = people.map((person) => overview.latestAmount(person, resource));
  const isOpen = ({ person }: Share): boolean =>
    people.some(({ id }) => id === person) &&
    !request.personal.some((limit) => limit.person === person || limit.kind === "among");
  const granted = grantedWishes(context.state, resource.id, periods[0]).filter(isOpen);
  const [wishes, unmet] = keepsWishes ? [granted, []] : [[], granted];
  const known = {
    request,
    resource,
    people,
    periods,
    wait,
    current,
    wishes,
    stay: stayOf(resource, request.stay, context),
  };
  const subject = { ...known, running: runningAmounts(known, context) };
  const intake = intakesOf(subject, context)?.[0];
  const posed = intake === undefined ? totalsQuery(subject, overview) : intakeQuery(subject, 0, intake, overview);
  return { ...subject, ...posed, context, today: sumOfAmounts(current), unmet };
}
