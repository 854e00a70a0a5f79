import { isManager } from "../../access/roles.js";
import type { Context } from "../../bot/context.js";
import { amountOf, resourceName } from "../../reply/figures.js";
import type { Resource } from "../../team/team.js";
import { wordHealth } from "../fit/health-wording.js";

/** For an amount outside those that anyone has held, on either side. */
export function extrapolationWarning(amount: number, resource: Resource, { overview }: Context): string | false {
  const [least, most] = [overview.leastHeld(resource), overview.mostHeld(resource)];
  const limit = amount > most ? `more than ${amountOf(most, resource)}` : `less than ${amountOf(least, resource)}`;
  return (amount > most || amount < least) && `Nobody has had ${limit} before, so what happens beyond that is a guess.`;
}

/** The worst check that undermines what is said of a resource's effect. Its advice is for managers. */
export async function effectWarning(resource: Resource, context: Context): Promise<string | false> {
  const position = context.team.resources.indexOf(resource);
  const people = isManager(context.role) ? context.managed.map(({ id }) => context.overview.position(id)) : null;
  const checks = (await context.ask("health", people))
    .filter((check) => check.verdict !== "pass" && "resource" in check && check.resource === position)
    .sort((a, b) => Number(b.verdict === "fail") - Number(a.verdict === "fail"));
  if (checks.length === 0) return false;
  if (isManager(context.role)) return wordHealth(checks, context)[0].advice;
  return `The history is a weak guide to the effect of ${resourceName(resource)}.`;
}
