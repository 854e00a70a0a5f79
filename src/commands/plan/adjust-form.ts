import { button } from "../../bot/buttons.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { checked, readFigure } from "../../language/text/numbers.js";
import { tokenise } from "../../language/text/tokens.js";
import { examples, headline, note } from "../../reply/blocks.js";
import { capitalised, resourceName } from "../../reply/figures.js";
import type { Field } from "../../reply/reply.js";
import { type PlanRequest, periodCount } from "../../team/plan-request.js";
import { packed } from "./request/clauses.js";
import { describeRequest } from "./request/describe-request.js";
import { plannedPeople, withClauses } from "./request/request.js";

type Values = Partial<Record<string, string>>;

const MOST_CHOICES = 100;
const NOBODY = "nobody";

const BOUNDS = [
  { id: "cap", label: "Most for one person" },
  { id: "minimum", label: "Least for one person" },
  { id: "newCap", label: "Most new for one person" },
] as const;

function budgetId(at: number): string {
  return at === 0 ? "budget" : `budget${at + 1}`;
}

function budgetField(request: PlanRequest, at: number, context: Context): Field {
  const { budget, more, resource } = request;
  const amounts = new Set(budget.kind === "each" ? budget.amounts : [budget.amount]);
  const each = budget.kind === "each" && periodCount(request) > 1 ? `, each ${context.overview.span}` : "";
  return {
    id: budgetId(at),
    label: `${capitalised(resourceName(context.resource(resource)))} to ${more ? "add" : "share out"}${each}`,
    initial: amounts.size === 1 ? String([...amounts][0]) : undefined,
  };
}

function limitFields(request: PlanRequest, context: Context): Field[] {
  const people = plannedPeople(request.unit, context.overview).map(({ id, name }) => ({ label: name, value: `${id}` }));
  const bounds = BOUNDS.filter(({ id }) => id !== "newCap" || request.more);
  const choices = [{ label: "Nobody", value: NOBODY }, ...people];
  const pin = [
    { id: "person", label: "Fix one person's amount", initial: NOBODY, choices },
    { id: "amount", label: request.more ? "Their amount, new alone" : "Their amount" },
  ];
  return [
    ...bounds.map((field) => ({ ...field, initial: request[field.id]?.toString() })),
    ...(choices.length <= MOST_CHOICES ? pin : []),
  ];
}

export function adjustForm(requests: PlanRequest[], context: Context): Result<{ understood: string }> {
  const understood = describeRequest(requests, context);
  return {
    data: { understood },
    blocks: [
      headline("Adjust the plan"),
      ...note(`It stands at: ${understood}. For other changes, type one:`),
      examples([["adjust without NAME"], ["adjust at most 2 changes"], ["adjust no limits"]]),
    ],
    fields: [
      ...requests.map((request, at) => budgetField(request, at, context)),
      ...(requests.length === 1 ? limitFields(requests[0], context) : []),
    ],
    buttons: button("Plan again", { command: "adjust", args: { filled: packed(requests) } }, { primary: true }),
  };
}

function amountIn(text = ""): number | undefined {
  const words = tokenise(text).map((token) => token.text);
  if (words.length === 0) return undefined;
  const figure = readFigure(words);
  if (figure?.length === words.length) return checked(figure.value, { what: "An amount", example: "10" });
  throw new AllotError("bad_value", `I can't read “${text}” as an amount. Give a number alone, such as 10.`);
}

function withLimits(request: PlanRequest, values: Values, context: Context): PlanRequest {
  const bounds = Object.fromEntries(BOUNDS.flatMap(({ id }) => (id in values ? [[id, amountIn(values[id])]] : [])));
  const [person, amount] = [Number(values.person), amountIn(values.amount)];
  if (Number.isInteger(person) !== (amount !== undefined))
    throw new AllotError("bad_value", "To fix an amount, give both the person and the amount.");
  const personal = amount === undefined ? [] : [{ person, amount, kind: "pin" as const, new: request.more }];
  return withClauses({ ...request, ...bounds }, { personal }, context.overview);
}

/** An empty limit is lifted, and an empty budget stays as it was. */
export function filledIn(requests: PlanRequest[], values: Values, context: Context): PlanRequest[] {
  return requests.map((request, at) => {
    const amount = amountIn(values[budgetId(at)]);
    const budget = amount === undefined ? undefined : { kind: "each" as const, amounts: [amount] };
    return withClauses(
      requests.length === 1 ? withLimits(request, values, context) : request,
      { budget },
      context.overview,
    );
  });
}
