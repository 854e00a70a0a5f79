import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { exact } from "../../reply/figures.js";
import { type PlanRequest, planRequestSchema, requestsOf, sumOfAmounts } from "../../team/plan-request.js";
import { personIdSchema } from "../../team/values.js";
import { ownUnit } from "../own-unit.js";
import { adjustForm, filledIn } from "./adjust-form.js";
import { readCsv, showPlan } from "./allocate.js";
import { propose } from "./make-plan.js";
import { clauseListSchema, type PlanClauses, packed, saysNothing } from "./request/clauses.js";
import { describeRequest, withPlanWords } from "./request/describe-request.js";
import { readPlanClauses } from "./request/read-request.js";
import { applyClauses, askingForResource, earlierRequests, planScope } from "./request/request.js";
import { planDataSchema } from "./wording/plan-data.js";

const liftSchema = z.enum(["cap", "minimum", "limits", "caution"]);
type Lift = z.infer<typeof liftSchema>;

const NO_CAP = { cap: undefined, newCap: undefined };
const NO_MINIMUM = { minimum: undefined, newMinimum: undefined };
const LIFTS: Record<Lift, { words: string; pattern: string; change: Partial<PlanRequest> }> = {
  cap: { words: "no max", pattern: "no max|maximum|cap", change: NO_CAP },
  minimum: { words: "no minimum", pattern: "no min|minimum", change: NO_MINIMUM },
  limits: {
    words: "no limits",
    pattern: "no limits",
    change: { ...NO_CAP, ...NO_MINIMUM, maxChanges: undefined, stay: undefined, unitLimits: undefined, personal: [] },
  },
  caution: { words: "not cautious", pattern: "not cautious", change: { cautious: false } },
};

const changeSchema = clauseListSchema.extend({
  lifts: z.array(liftSchema),
  /** People whose own limits all go. */
  freed: z.array(personIdSchema),
  /** Added to the budget; negative for "fewer". */
  shift: z.number().optional(),
  csv: z.boolean(),
});
type Change = z.infer<typeof changeSchema>;

const wholePlanSchema = z.object({ request: planRequestSchema, others: z.array(planRequestSchema).optional() });

/** Typed words change the asker's last plan. A button carries its own: `shown` opens the form, and `filled` leaves it. */
const schema = z.union([changeSchema, z.object({ shown: wholePlanSchema }), z.object({ filled: wholePlanSchema })]);
type Args = z.infer<typeof schema>;

function read(sentence: Sentence): Change {
  const csv = readCsv(sentence);
  const lifts = liftSchema.options.filter((lift) => sentence.take(LIFTS[lift].pattern));
  const freed = sentence.takeAll("free <person>").map(({ people }) => people[0].id);
  const step = sentence.take("^<number> more|extra|fewer|less <resource>?");
  const shift = step && step.numbers[0].value * (["more", "extra"].includes(step.words[0]) ? 1 : -1);
  return { ...packed(readPlanClauses(sentence, step ? [step] : [])), lifts, freed, shift, csv };
}

function loosened(request: PlanRequest, { lifts, freed }: Change): PlanRequest {
  const lifted: PlanRequest = Object.assign({ ...request }, ...lifts.map((lift) => LIFTS[lift].change));
  const kept = lifted.personal.filter(({ person }) => !freed.includes(person));
  const hasList = lifted.personal.some(({ kind }) => kind === "among");
  const joined = hasList ? freed.map((person) => ({ person, kind: "among" as const, amount: 0 })) : [];
  return { ...lifted, personal: [...kept, ...joined] };
}

function shifted({ budget }: PlanRequest, shift: number): PlanRequest["budget"] {
  function add(amount: number): number {
    if (amount + shift >= 0) return sumOfAmounts([amount, shift]);
    throw new AllotError(
      "bad_value",
      `That plan has only ${exact(amount)} to share out, so it cannot lose ${exact(-shift)}.`,
    );
  }
  return budget.kind === "each"
    ? { ...budget, amounts: budget.amounts.map(add) }
    : { ...budget, amount: add(budget.amount) };
}

function adjusted(args: Args, context: Context): PlanRequest[] {
  if (!("lifts" in args)) {
    const requests = requestsOf("shown" in args ? args.shown : args.filled);
    return requests.map((request) => ({ ...request, unit: ownUnit(request.unit, context) }));
  }
  const { request, shift } = args;
  const earlier = earlierRequests(requestsOf(args), context);
  const isMeant = ({ resource }: PlanRequest): boolean => (request.resource ?? resource) === resource;
  const bases = earlier.map((base) => (isMeant(base) ? loosened(base, args) : base));
  const budget = shift === undefined ? request.budget : shifted(bases.find(isMeant) ?? bases[0], shift);
  const horizon = shift !== undefined && budget?.kind === "each" ? budget.amounts.length : request.horizon;
  const first: PlanClauses = { ...request, budget, horizon };
  return applyClauses(bases, requestsOf({ ...args, request: first }), context);
}

function format(args: Args, context: Context): string {
  if ("shown" in args) return "adjust";
  if ("filled" in args) return describeRequest(requestsOf(args.filled), context);
  const { shift, lifts, freed, csv } = args;
  return withPlanWords(
    shift === undefined ? "adjust" : `adjust ${Math.abs(shift)} ${shift < 0 ? "fewer" : "more"}`,
    requestsOf(args),
    context,
    ...lifts.map((lift) => LIFTS[lift].words),
    ...freed.map((id) => `free ${asTyped(context.person(id).name)}`),
    csv && "as csv",
  );
}

function isBare({ request, lifts, freed, shift, csv }: Change): boolean {
  return saysNothing(request) && lifts.length + freed.length === 0 && shift === undefined && !csv;
}

const output = z.union([planDataSchema, z.object({ understood: z.string() })]);

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const requests = adjusted(args, context);
  if ("shown" in args || ("lifts" in args && isBare(args))) return adjustForm(requests, context);
  return showPlan(await propose(requests, context), "csv" in args && args.csv, context);
}

export const adjust = defineCommand<Args, z.infer<typeof output>>({
  name: "adjust",
  access: "manager",
  chatOnly: true,
  help: {
    summary: "Change one thing in your last plan",
    examples: ({ person, amount, resource }) => [
      [`adjust keep ${person} at ${amount}`, "the same plan with one more limit"],
      [`adjust ${amount} more ${resource}`, "with a larger budget"],
      [`adjust free ${person}`, "without their own limits"],
    ],
    notes: ["To lift other limits: no max; no minimum; no limits; not cautious."],
  },
  schema,
  read,
  output,
  format,
  submit: (args, values, context) =>
    "filled" in args ? { filled: packed(filledIn(requestsOf(args.filled), values, context)) } : args,
  scope: askingForResource("adjust", (args, context) => planScope(adjusted(args, context), context)),
  run,
});
