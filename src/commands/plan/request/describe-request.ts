import type { Context } from "../../../bot/context.js";
import type { PlanRequest, RequestedLimit } from "../../../history/plan-request.js";
import { asTyped } from "../../../language/tokens.js";

const GOALS: Record<PlanRequest["goal"], string | undefined> = {
  total: undefined,
  worstPeriod: "for the worst period",
  worstPerson: "for the worst-off person",
};

export function describePersonalLimit({ kind, amount }: Omit<RequestedLimit, "person">, name: string): string {
  const who = asTyped(name);
  return {
    pin: `keep ${who} at ${amount}`,
    cap: `${who} at most ${amount}`,
    minimum: `${who} at least ${amount}`,
    exclude: `without ${who}`,
  }[kind];
}

export function describeBudget({ budget, resource }: PlanRequest, context: Context): string {
  const name = asTyped(context.resource(resource).name);
  const span = context.overview.grain ?? "period";
  if (budget.kind === "overall") return `${budget.amount} ${name} over ${budget.periods} ${span}s`;
  const [first, ...later] = budget.amounts;
  if (later.length > 0 && later.every((amount) => amount === first))
    return `${first} ${name} a ${span} for ${budget.amounts.length} ${span}s`;
  return `${budget.amounts.join(" then ")} ${name}`;
}

export function describeLimits(request: PlanRequest, context: Context): string[] {
  const { cap, minimum, maxChanges, stay, unit } = request;
  return [
    cap !== undefined && `max ${cap}`,
    minimum !== undefined && `at least ${minimum} each`,
    ...request.personal.map((limit) =>
      describePersonalLimit(limit, context.nameOf(context.overview.person(limit.person))),
    ),
    maxChanges !== undefined && `at most ${maxChanges} changes`,
    stay !== undefined && `stay ${stay} ${context.overview.grain ?? "period"}s`,
    unit !== undefined && `in unit ${asTyped(unit)}`,
    GOALS[request.goal],
    request.cautious && "cautious",
  ].filter((clause) => typeof clause === "string");
}

/** The request in words that can be typed back. It is how a reply shows what was understood. */
export function describeRequest(request: PlanRequest, context: Context): string {
  return `allocate ${[describeBudget(request, context), ...describeLimits(request, context)].join(", ")}`;
}
