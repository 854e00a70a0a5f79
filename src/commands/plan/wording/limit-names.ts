import { AllotError } from "../../../errors.js";
import { asTyped } from "../../../language/text/tokens.js";
import type { Conflict, LimitName } from "../../../planning/problem.js";
import { amountOf, exact, listed, resourceName, someOf } from "../../../reply/figures.js";
import { describePersonalLimit } from "../request/describe-request.js";
import type { PreparedPlan } from "../set-up.js";

function nameLimit(name: LimitName, { query, people, periods, resource }: PreparedPlan): string {
  const { limits, budget } = query.terms;
  switch (name.kind) {
    case "budget":
      if (budget.kind === "overall") return `the budget of ${exact(budget.amount)}`;
      return `the budget of ${exact(budget.amounts[name.period ?? 0])}${periods.length > 1 ? ` for ${periods[name.period ?? 0]}` : ""}`;
    case "cap":
      return `the cap of ${exact(limits.cap)} each`;
    case "minimum":
      return `“at least ${exact(limits.minimum)} each”`;
    case "maxChanges":
      return `“at most ${limits.maxChanges} changes”`;
    case "commitments":
      return `the places already promised${limits.stay > 1 ? `, which last ${limits.stay} periods` : ""}`;
    case "whole":
      return `whole numbers of ${resourceName(resource)}`;
    case "personal":
      return `“${describePersonalLimit(name.limit, people[name.limit.person].name)}”`;
    default:
      return "the limit for a unit";
  }
}

export function nameLimits(names: LimitName[], setup: PreparedPlan): string {
  const named = [...new Set(names.map((name) => nameLimit(name, setup)))];
  return named.length > 8 ? someOf(named, 7) : listed(named);
}

export function conflictError({ conflict, needed }: Conflict, setup: PreparedPlan): AllotError {
  const way =
    needed === null
      ? "Drop or loosen one of them."
      : `Loosen one, or raise the budget to ${amountOf(needed, setup.resource)}.`;
  const isPromised = needed !== null && !setup.request.more && conflict.some(({ kind }) => kind === "commitments");
  const onTop = isPromised
    ? ` For new places on top of today's, type for example: allocate 2 more ${asTyped(setup.resource.name)}`
    : "";
  return new AllotError("conflicting_limits", `These cannot all hold: ${nameLimits(conflict, setup)}. ${way}${onTop}`);
}
