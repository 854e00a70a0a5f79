import type { Context } from "../../../bot/context.js";
import { asTyped } from "../../../language/text/tokens.js";
import { type PlanRequest, periodCount, type UnitLimit } from "../../../team/plan-request.js";
import type { PlanClauses } from "./clauses.js";

const GOALS: Record<PlanRequest["goal"], string | undefined> = {
  total: undefined,
  worstPeriod: "for the worst period",
  worstPerson: "for the worst-off person",
};

export function present(clauses: (string | false | undefined)[]): string[] {
  return clauses.filter((clause): clause is string => Boolean(clause));
}

export function describePersonalLimit(
  { kind, amount, new: isNew }: Omit<PlanRequest["personal"][number], "person">,
  name: string,
): string {
  const [who, figure] = [asTyped(name), isNew ? `${amount} new` : amount];
  return {
    pin: `keep ${who} at ${figure}`,
    cap: `${who} at most ${figure}`,
    minimum: `${who} at least ${figure}`,
    exclude: `without ${who}`,
    among: `among ${who}`,
  }[kind];
}

function describeUnitLimit({ unit, kind, amount }: UnitLimit, resource = ""): string {
  const bound = `${{ pin: "", cap: "at most ", minimum: "at least " }[kind]}${amount}${resource}`;
  return unit === undefined ? `${bound} for each unit` : `unit ${asTyped(unit)} gets ${bound}`;
}

function describeBudgets(list: PlanClauses[], context: Context): string {
  const { span } = context.overview;
  const [{ budget: first, horizon = 1 }] = list;
  const periods = first ? periodCount({ budget: first }) : horizon;
  const isSteady = list.every(({ budget }) => budget?.kind !== "each" || new Set(budget.amounts).size === 1);
  const amounts = list.map(({ budget, resource, more }) => {
    const figures = budget?.kind === "each" ? budget.amounts.slice(0, isSteady ? 1 : periods) : [budget?.amount];
    return present([figures.join(" then "), more && "more", resource && asTyped(context.resource(resource).name)]).join(
      " ",
    );
  });
  const lead = { overall: "over", each: `a ${span} for`, none: "for" }[first?.kind ?? "none"];
  return present([present(amounts).join(" and "), isSteady && periods > 1 && `${lead} ${periods} ${span}s`]).join(" ");
}

function describeLimits(list: PlanClauses[], context: Context): string[] {
  const [{ start, maxChanges, unit, goal = "total", cautious, personal = [], unchanged = [] }] = list;
  const nameOf = (person: number): string => context.nameOf(context.overview.person(person));
  const among = personal.filter(({ kind }) => kind === "among").map(({ person }) => asTyped(nameOf(person)));
  const own = list.flatMap(({ resource, cap, minimum, newCap, newMinimum, stay, personal = [], unitLimits = [] }) => {
    const name = list.length > 1 && resource ? ` ${asTyped(context.resource(resource).name)}` : "";
    return [
      cap !== undefined && `max ${cap}${name}`,
      newCap !== undefined && `max ${newCap} new${name}`,
      minimum !== undefined && `at least ${minimum}${name} each`,
      newMinimum !== undefined && `at least ${newMinimum} new${name} each`,
      ...personal
        .filter(({ kind }) => kind !== "among")
        .map((limit) => describePersonalLimit(limit, nameOf(limit.person)) + (limit.kind === "exclude" ? "" : name)),
      ...unitLimits.map((limit) => describeUnitLimit(limit, name)),
      stay !== undefined && `${name} stay ${stay} ${context.overview.span}s`.trim(),
    ];
  });
  return present([
    start && `from ${start}`,
    among.length > 0 && `among ${among.join(" and ")}`,
    ...new Set(own),
    ...unchanged.map((person) => `keep ${asTyped(nameOf(person))} unchanged`),
    maxChanges !== undefined && `at most ${maxChanges} changes`,
    unit !== undefined && `in unit ${asTyped(unit)}`,
    GOALS[goal],
    cautious && "cautious",
  ]);
}

/** `opening`, then whatever these clauses say and `more`, in words that can be typed back. */
export function withPlanWords(
  opening: string,
  list: PlanClauses[],
  context: Context,
  ...more: (string | false | undefined)[]
): string {
  const clauses = list.length > 0 ? [describeBudgets(list, context), ...describeLimits(list, context)] : [];
  return present([opening, present([...clauses, ...more]).join(", ")]).join(" ");
}

export function describeRequest(plan: PlanRequest | PlanRequest[], context: Context): string {
  return withPlanWords("allocate", [plan].flat(), context);
}
