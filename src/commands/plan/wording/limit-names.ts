import { AllotError } from "../../../errors.js";
import { asTyped } from "../../../language/text/tokens.js";
import type { Conflict, LimitName, PersonalLimit } from "../../../planning/problem.js";
import { amountOf, exact, listed, resourceName, someOf } from "../../../reply/figures.js";
import { describePersonalLimit } from "../request/describe-request.js";
import type { PreparedPlan } from "../set-up.js";

/** In an intake, everyone's room under the common cap is a limit of their own. */
function personalName(limit: PersonalLimit, setup: PreparedPlan): string {
  const { query, people, request, cap } = setup;
  const { id, name } = people[limit.person];
  const isAsked = request.personal.some(({ person, kind }) => person === id && kind === limit.kind);
  const common = {
    cap: request.newCap === undefined ? `the cap of ${exact(cap)} each` : `“max ${request.newCap} new”`,
    minimum: `“at least ${request.newMinimum === undefined ? request.minimum : `${request.newMinimum} new`} each”`,
  };
  const isCommon = limit.kind === "cap" || (request.minimum ?? request.newMinimum) !== undefined;
  if (!isAsked && isCommon && (limit.kind === "cap" || limit.kind === "minimum")) return common[limit.kind];
  return `“${describePersonalLimit({ ...limit, new: query.intake !== undefined }, name)}”`;
}

function nameLimit(name: LimitName, setup: PreparedPlan): string {
  const { query, people, periods, resource, cap } = setup;
  const { limits, budget } = query.terms;
  switch (name.kind) {
    case "budget":
      if (budget.kind === "overall") return `the budget of ${exact(budget.amount)}`;
      return `the budget of ${exact(budget.amounts[name.period ?? 0])}${budget.amounts.length > 1 ? ` for ${periods[name.period ?? 0]}` : ""}`;
    case "cap":
      return `the cap of ${exact(cap)} each`;
    case "minimum":
      return `“at least ${exact(limits.minimum)} each”`;
    case "maxChanges":
      return `“at most ${limits.maxChanges} changes”`;
    case "commitments":
      return `the places already promised${limits.stay > 1 ? `, which last ${limits.stay} periods` : ""}`;
    case "whole":
      return `whole numbers of ${resourceName(resource)}`;
    case "personal":
      return personalName(name.limit, setup);
    case "group":
      return `the limit for ${people[limits.groups?.[name.group].members[0] ?? 0].unit}`;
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
    ? ` For new places on top of those, type for example: allocate 2 more ${asTyped(setup.resource.name)}`
    : "";
  return new AllotError("conflicting_limits", `These cannot all hold: ${nameLimits(conflict, setup)}. ${way}${onTop}`);
}
