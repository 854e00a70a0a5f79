import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { asTyped } from "../../language/text/tokens.js";
import { indexes } from "../../numbers.js";
import { isInUnit } from "../../team/names.js";
import { comparePeriods } from "../../team/period.js";
import { type PlanRequest, periodCount } from "../../team/plan-request.js";
import type { Person } from "../../team/team.js";
import { type PlanSetup, planSetup } from "../../workers/jobs/plan-setup.js";
import { ownUnit } from "../own-unit.js";
import { plannedPeople } from "./request/request.js";

export interface PreparedPlan extends PlanSetup {
  /** Narrowed to the plan's unit, which has its own latest period, caps and wholeness. */
  context: Context;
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

/** Finds who and when a request is about, and refuses one that has nobody or gives to an outsider. */
export function setUp(asked: PlanRequest, asker: Context): PreparedPlan {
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
  return { ...planSetup({ request, resource, people, periods, wait }, overview), context };
}
