import type { Context } from "../../../bot/context.js";
import { asTyped } from "../../../language/text/tokens.js";
import { type PlanRequest, periodCount, type RequestedLimit } from "../../../team/plan-request.js";

const GOALS: Record<PlanRequest["goal"], string | undefined> = {
  total: undefined,
  worstPeriod: "for the worst period",
  worstPerson: "for the worst-off person",
};

function present(clauses: (string | false | undefined)[]): string[] {
  return clauses.filter((clause) => typeof clause === "string");
}

export function describePersonalLimit({ kind, amount }: Omit<RequestedLimit, "person">, name: string): string {
  const who = asTyped(name);
  return {
    pin: `keep ${who} at ${amount}`,
    cap: `${who} at most ${amount}`,
    minimum: `${who} at least ${amount}`,
    exclude: `without ${who}`,
    among: `among ${who}`,
  }[kind];
}

export function describeBudgets(requests: PlanRequest[], context: Context): string {
  const { span } = context.overview;
  const periods = periodCount(requests[0]);
  const isSteady = requests.every(({ budget }) => budget.kind === "overall" || new Set(budget.amounts).size === 1);
  const amounts = requests.map(({ budget, resource, more }) => {
    const figures = budget.kind === "overall" ? [budget.amount] : budget.amounts.slice(0, isSteady ? 1 : periods);
    return `${figures.join(" then ")}${more ? " more" : ""} ${asTyped(context.resource(resource).name)}`;
  });
  const length =
    requests[0].budget.kind === "overall" ? `over ${periods} ${span}s` : `a ${span} for ${periods} ${span}s`;
  return present([amounts.join(" and "), isSteady && periods > 1 && length]).join(" ");
}

export function describeLimits(requests: PlanRequest[], context: Context): string[] {
  const [{ start, maxChanges, unit, goal, cautious, personal }] = requests;
  const nameOf = (person: number): string => context.nameOf(context.overview.person(person));
  const among = personal.filter(({ kind }) => kind === "among").map(({ person }) => asTyped(nameOf(person)));
  const own = requests.flatMap((request) => {
    const { cap, minimum, stay } = request;
    const name = requests.length > 1 ? ` ${asTyped(context.resource(request.resource).name)}` : "";
    return [
      cap !== undefined && `max ${cap}${name}`,
      minimum !== undefined && `at least ${minimum}${name} each`,
      ...request.personal
        .filter(({ kind }) => kind !== "among")
        .map((limit) => describePersonalLimit(limit, nameOf(limit.person)) + (limit.kind === "exclude" ? "" : name)),
      stay !== undefined && `${name} stay ${stay} ${context.overview.span}s`.trim(),
    ];
  });
  return present([
    start && `from ${start}`,
    among.length > 0 && `among ${among.join(" and ")}`,
    ...new Set(own),
    maxChanges !== undefined && `at most ${maxChanges} changes`,
    unit !== undefined && `in unit ${asTyped(unit)}`,
    GOALS[goal],
    cautious && "cautious",
  ]);
}

/** The plan in words that can be typed back. It is how a reply shows what was understood. */
export function describeRequest(plan: PlanRequest | PlanRequest[], context: Context): string {
  const requests = [plan].flat();
  return `allocate ${[describeBudgets(requests, context), ...describeLimits(requests, context)].join(", ")}`;
}
