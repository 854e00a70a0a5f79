import { AllotError } from "../../errors.js";
import type { Slot, Slots } from "../../language/plain/slots.js";
import { is } from "../../language/plain/terms/term.js";
import { endsARun, rangeAt, stepsTo, timeAt } from "../../language/plain/when.js";
import type { Wording } from "../../language/plain/wording.js";
import { impliedResource } from "../../language/resources.js";
import { readMonth } from "../../language/text/dates.js";
import { exact, listed } from "../../reply/figures.js";
import type { Request } from "../../request.js";
import { HORIZON_LIMIT, type PlanRequest, requestsOf, sumOfAmounts } from "../../team/plan-request.js";
import type { Resource } from "../../team/team.js";
import { eachUnitGets, type PlanClauses, packed } from "../plan/request/clauses.js";
import { startInMonth, windowOf } from "../plan/request/read-time.js";
import { todaysTotal } from "../plan/request/request.js";
import { ownersOf } from "./amounts.js";
import { takeLimits } from "./limits.js";

const BUDGET_ROLES = ["", "more", "less", "rest"];
const LIFTS = ["cap", "minimum", "limits", "caution"];

interface Timing {
  start?: string;
  horizon?: number;
  /** The amount is for each period. */
  isRegular: boolean;
}

/** Several named periods, as in "200 in January and 250 in February", give only the start. */
function takeTiming(slots: Slots): Timing {
  const { overview } = slots;
  const [first, ...others] = slots.find("time", "", "from").filter((slot) => !is(slot, "LAST"));
  slots.use(...(slots.find("number").length > 1 ? others : others.filter(({ text }) => text === first.text)));
  // On rows longer than a month, "starting in September" is the period that holds it.
  const month = first?.fault ? readMonth(first.text.split(" ")[0]) : undefined;
  const year = Number(/\d{4}/.exec(first?.text ?? "")?.[0]) || undefined;
  if (month !== undefined) slots.use(first);
  const run =
    first && !first.fault && endsARun(first, slots) ? stepsTo(rangeAt(first, "coming", slots).last, slots) : undefined;
  const window = run
    ? { start: undefined, length: run }
    : month === undefined
      ? first && windowOf(rangeAt(first, "coming", slots), overview)
      : { start: startInMonth(month, year, overview), length: undefined };
  const [length] = slots.find("length");
  const rate = slots.find("rate").map((slot) => timeAt(slot, slots).count)[0];
  const horizon = length ? timeAt(length, slots).count : first?.role === "from" ? undefined : window?.length;
  if (rate !== undefined && rate !== 1 && rate !== (horizon ?? rate))
    throw new AllotError("bad_value", `Give the amount for each ${overview.span}, or one total.`);
  return {
    start: window?.start === overview.next ? undefined : window?.start,
    horizon: horizon ?? (rate === 1 ? undefined : rate),
    isRegular: rate === 1,
  };
}

function budgetOf(
  amounts: number[],
  today: number,
  { horizon = 1, isRegular }: Timing,
  slots: Slots,
): PlanRequest["budget"] {
  const [amount] = amounts;
  const isTotal = slots.flag("total");
  if (amounts.length > 1 || horizon === 1) return { kind: "each", amounts };
  const each = {
    kind: "each" as const,
    amounts: Array<number>(Math.min(Math.ceil(horizon), HORIZON_LIMIT + 1)).fill(amount),
  };
  const overall = { kind: "overall" as const, amount, periods: horizon };
  if (isRegular) return each;
  // The geometric mean is where the two readings are equally far from today's total.
  if (isTotal || !slots.has("LEN") || amount / Math.sqrt(horizon) >= today) return overall;
  const { span } = slots.overview;
  return slots.choose<PlanRequest["budget"]>(`Is that ${exact(amount)} each ${span}, or ${exact(amount)} in total?`, [
    { label: `Each ${span}`, value: each },
    { label: "In total", value: overall },
  ]);
}

function clausesFor(
  resource: Resource,
  numbers: Slot[],
  timing: Timing,
  limits: PlanClauses,
  slots: Slots,
): PlanClauses {
  const clauses = { ...limits, resource: resource.id, start: timing.start, horizon: timing.horizon };
  if (numbers.length === 0)
    return slots.flag("one") ? { ...clauses, budget: { kind: "each", amounts: [1] }, more: true } : clauses;
  const { role } = numbers[0];
  const own = numbers.filter((slot) => slot.role === role);
  // Only a run of periods has several budgets. Otherwise a second one stays unaccounted for.
  const isRun = slots.has("THEN") || slots.find("time").length > 1;
  const today = todaysTotal(resource, limits.unit, slots.overview);
  const isScaled = is(own[0], "PERCENT");
  const pinned = (limits.personal ?? []).flatMap(({ kind, amount }) => (kind === "pin" ? amount : []));
  const reserve = slots.number("reserve") ?? 0;
  const said = isRun ? own : own.filter(({ figure }) => figure?.value === own[0].figure?.value);
  const amounts = slots
    .use(...said)
    .slice(0, isRun ? undefined : 1)
    .map((slot) => {
      const value =
        isScaled && (role !== "" || is(slot, "SIGNED"))
          ? ((slot.figure?.value ?? 0) * today) / 100
          : slots.valueAt(slot);
      const amount = isScaled && slots.overview.isWhole(resource) ? Math.round(value) : value;
      if (role === "less") return sumOfAmounts([today, -Math.abs(amount)]);
      const isOnTop = isScaled && (role === "more" || is(own[0], "SIGNED"));
      return sumOfAmounts([amount, -reserve, ...(role === "rest" ? pinned : isOnTop ? [today] : [])]);
    });
  const more = role === "more" && !isScaled;
  return { ...clauses, budget: budgetOf(amounts, more ? 0 : today, timing, slots), more: more || undefined };
}

/** One set of clauses for each resource that is named. `implied` are those of the plan under discussion. */
function takePlan(slots: Slots, numbers: Slot[], implied: Resource[] = []): PlanClauses[] {
  const timing = takeTiming(slots);
  const isOnTop =
    numbers.length > 0 ? numbers[0].role === "more" : implied.length > 0 && slots.situation.plan?.request.more === true;
  const counted = slots
    .find("number", ...BUDGET_ROLES, "cap", "floor", "pin")
    .flatMap((slot) => slots.resourceAt(slot) ?? []);
  const budgeted = numbers.flatMap((slot) => slots.resourceAt(slot) ?? []);
  const named = [...new Set([...counted, ...(budgeted.length > 0 ? [] : slots.resources())])];
  const fallback = (): Resource => implied[0] ?? impliedResource(slots.overview, false, slots.choose);
  const resources = named.length > 0 ? named : [fallback()];
  const question = `Is that about ${listed(
    resources.map(({ name }) => name),
    "or",
  )}?`;
  const resourceOf = (slot: Slot): Resource =>
    slots.resourceAt(slot) ??
    slots.choose(
      question,
      resources.map((value) => ({ label: value.name, value })),
    );
  return resources.map((resource) => {
    const isOwn = (slot: Slot): boolean => resourceOf(slot) === resource;
    return clausesFor(resource, numbers.filter(isOwn), timing, takeLimits(slots, resource, isOnTop, isOwn), slots);
  });
}

function allocate(slots: Slots): Request | undefined {
  slots.take("person", "free");
  const numbers = slots.find("number", ...BUDGET_ROLES);
  const list = takePlan(slots, numbers);
  // Limits alone, after a plan, are a change to that plan.
  const isAdjustment =
    numbers.length === 0 &&
    eachUnitGets(list[0]) === undefined &&
    slots.situation.plan &&
    !slots.has("ALLOCATE", "REBALANCE") &&
    slots.taken.size > slots.find("resource").length;
  if (isAdjustment) return undefined;
  return { command: "allocate", args: { ...packed(list), csv: slots.flag("csv") } };
}

function budget(slots: Slots, earlier?: { target: number; ask: PlanClauses }): Request {
  const { overview } = slots;
  const goal = slots.number("goal") ?? (earlier && slots.number());
  const [ask] = takePlan(
    slots,
    [],
    overview.team.resources.filter(({ id }) => id === earlier?.ask.resource),
  );
  const stretch = slots.has("RATE") && slots.find("rate")[0]?.time?.count === 1 ? (ask.horizon ?? 1) : 1;
  const question = `What total should be reached? For example: 30 ${overview.team.settings.output}`;
  const target = goal === undefined ? (earlier?.target ?? slots.ask("number", question)) : goal * stretch;
  const said = Object.entries(ask).filter(([, value]) => value !== undefined);
  return { command: "budget", args: { target, ask: { ...earlier?.ask, ...Object.fromEntries(said) } } };
}

function firstAmount(said: PlanClauses["budget"]): number | undefined {
  return said?.kind === "each" ? said.amounts[0] : undefined;
}

function adjust(slots: Slots, last: Request): Request | undefined {
  const { plan } = slots.situation;
  if (last.command === "budget") return budget(slots, Object(last.args));
  if (!plan) return undefined;
  const [asked] = slots.find("person");
  if (asked) return { command: "why", args: { person: slots.personAt(asked).id, ask: {} } };
  const planned = requestsOf(plan).flatMap(({ resource }) =>
    slots.overview.team.resources.filter(({ id }) => id === resource),
  );
  const before = firstAmount(plan.request.budget);
  const [step] = slots.find("number", "more", "less");
  const list = takePlan(slots, slots.find("number"), planned);
  if (list.some((clauses) => eachUnitGets(clauses) !== undefined)) return allocate(slots);
  const isNamed = planned.length === 1 || slots.has("R", "MONEY");
  const isScaled = is(step, "PERCENT") && before !== undefined;
  const size =
    step && (isScaled ? Math.round((before * (slots.use(step)[0].figure?.value ?? 0)) / 100) : slots.valueAt(step));
  const shift = step?.role === "less" ? -Math.abs(size) : size;
  const lifts = LIFTS.filter((lift) => slots.flag(`no${lift}`));
  const freed = slots.people("free").map(({ id }) => id);
  const csv = slots.flag("csv");
  if (slots.taken.size === 0) return undefined;
  if (!list.every(({ resource }) => planned.some(({ id }) => id === resource))) return allocate(slots);
  // A bare number that is nearer the cap than the budget may be meant for either.
  const [{ budget: said, cap }] = list;
  const now = firstAmount(said);
  const isNearCap = now && before && plan.request.cap && now * now < before * plan.request.cap && cap === undefined;
  if (isNearCap && !slots.has("R")) {
    list[0] = slots.choose(`Is ${exact(now)} the budget, or the most for one person?`, [
      { label: "The budget", value: list[0] },
      { label: "The most for one person", value: { ...list[0], budget: undefined, cap: now } },
    ]);
  }
  const clauses = isNamed ? list : list.map((one) => ({ ...one, resource: undefined }));
  return { command: "adjust", args: { ...packed(clauses), lifts, freed, shift, csv } };
}

function accept(slots: Slots): Request | undefined {
  if (!slots.situation.plan) return undefined;
  slots.take("time");
  const overrides = [...ownersOf(slots.find("number", "pin"), slots)].flatMap(([slot, owners]) =>
    owners.map(({ id }) => ({ person: id, amount: slots.valueAt(slot), of: slots.resourceAt(slot)?.id })),
  );
  return { command: "accept", args: { overrides } };
}

function post(slots: Slots): Request | undefined {
  if (!slots.situation.plan) return undefined;
  const [{ typed } = { typed: "" }] = slots.take("channel");
  const [, id, name] = /^<#([^|>]+)\|?([^>]*)>$/.exec(typed) ?? [typed, undefined, typed.slice(1)];
  return {
    command: "post",
    args: { channel: typed ? { id, name: name || undefined } : undefined, showForecasts: false },
  };
}

export const PLAN_WORDING: Wording = {
  examples: "plan",
  intents: {
    allocate,
    budget: (slots) => budget(slots),
    accept,
    post,
    everyone: (slots) => (slots.situation.plan ? { command: "everyone", args: {} } : undefined),
  },
  again: { after: ["allocate", "adjust", "why", "everyone", "accept", "budget"], bind: adjust },
};
