import { z } from "zod";
import { AllotError } from "../../errors.js";
import type { Outcome } from "../../planning/advice.js";
import { listed } from "../../reply/figures.js";
import { shareSchema, sumOfAmounts } from "../../team/plan-request.js";
import { resourceIdSchema } from "../../team/values.js";
import type { Planned } from "./make-plan.js";
import { hasPlaces, scored } from "./problem/intakes.js";
import { withShares } from "./request/shares.js";
import { nameLimits } from "./wording/limit-names.js";

export const overrideSchema = shareSchema.extend({ of: resourceIdSchema.optional(), new: z.boolean().optional() });
type Override = z.infer<typeof overrideSchema>;

/** A reply with places lists new ones, so a bare "Eva 1" counts those where only that reading keeps the plan's total. */
function amountsWith(overrides: Override[], planned: Planned): Outcome["amounts"] {
  const { plan, people, running, wait } = planned;
  const kept = (person: number): number => running[people.findIndex(({ id }) => id === person)]?.[wait] ?? 0;
  const [asSaid, asNew] = [false, true].map((areNew) => {
    const shares = overrides.map(({ person, amount, new: isNew = areNew }) => ({
      person,
      amount: sumOfAmounts([amount, isNew ? kept(person) : 0]),
    }));
    return withShares(plan.amounts, shares, planned);
  });
  const keepsTotal = (amounts: number[][]): boolean =>
    sumOfAmounts(amounts.flat()) === sumOfAmounts(plan.amounts.flat());
  return hasPlaces(planned) && !keepsTotal(asSaid) && keepsTotal(asNew) ? asNew : asSaid;
}

async function outcomeWith(overrides: Override[], planned: Planned): Promise<Outcome> {
  if (overrides.length === 0) return planned.plan;
  const split = await scored(planned, amountsWith(overrides, planned), planned.plan.amounts);
  if (split.broken.length === 0) return split;
  throw new AllotError(
    "conflicting_limits",
    `That override breaks ${nameLimits(split.broken, planned)}, so nothing was accepted. Take the difference from someone else, or plan again with other limits.`,
  );
}

/** Each plan's outcome with the manager's own amounts, which must keep to its limits. */
export function overridden(overrides: Override[], plans: Planned[]): Promise<Outcome[]> {
  const ids = plans.map(({ resource }) => resource.id);
  if (overrides.some(({ of }) => (of ? !ids.includes(of) : ids.length > 1))) {
    const names = plans.map(({ resource }) => resource.name);
    throw new AllotError(
      "ambiguous",
      `That plan shares out ${listed(names)}. Name the resource in each override, as in: accept but NAME 2 ${names[0]}`,
    );
  }
  return Promise.all(
    plans.map((planned, at) =>
      outcomeWith(
        overrides.filter(({ of = ids[at] }) => of === ids[at]),
        planned,
      ),
    ),
  );
}
