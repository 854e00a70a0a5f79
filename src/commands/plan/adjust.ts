import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { examples, headline, note } from "../../reply/blocks.js";
import { exact } from "../../reply/figures.js";
import type { Field } from "../../reply/reply.js";
import { type PlanRequest, planRequestSchema, requestsOf, sumOfAmounts } from "../../team/plan-request.js";
import { personIdSchema } from "../../team/values.js";
import { readCsv, showPlan } from "./allocate.js";
import { propose } from "./make-plan.js";
import { clauseListSchema, type PlanClauses, packed, saysNothing } from "./request/clauses.js";
import { describeBudgets, describeLimits, describeRequest } from "./request/describe-request.js";
import { readPlanClauses } from "./request/read-request.js";
import { applyClauses, earlierRequests, planScope } from "./request/request.js";

const liftSchema = z.enum(["cap", "minimum", "limits", "caution"]);
type Lift = z.infer<typeof liftSchema>;

const LIFTS: Record<Lift, { pattern: string; change: Partial<PlanRequest> }> = {
  cap: { pattern: "no max|maximum|cap", change: { cap: undefined } },
  minimum: { pattern: "no min|minimum", change: { minimum: undefined } },
  limits: {
    pattern: "no limits",
    change: { cap: undefined, minimum: undefined, maxChanges: undefined, stay: undefined, personal: [] },
  },
  caution: { pattern: "not cautious", change: { cautious: false } },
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

/** A button carries its whole plan; typed words change the asker's last one. */
const schema = z.union([
  changeSchema,
  z.object({ shown: z.object({ request: planRequestSchema, others: z.array(planRequestSchema).optional() }) }),
]);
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
  if ("shown" in args) return requestsOf(args.shown);
  const { request, shift } = args;
  const earlier = earlierRequests(requestsOf(args), context);
  const isMeant = ({ resource }: PlanRequest): boolean => (request.resource ?? resource) === resource;
  const bases = earlier.map((base) => (isMeant(base) ? loosened(base, args) : base));
  const budget = shift === undefined ? request.budget : shifted(bases.find(isMeant) ?? bases[0], shift);
  const horizon = shift !== undefined && budget?.kind === "each" ? budget.amounts.length : request.horizon;
  const first: PlanClauses = { ...request, budget, horizon };
  return applyClauses(bases, requestsOf({ ...args, request: first }), context);
}

function form(requests: PlanRequest[], context: Context): Result {
  const isOne = requests.length === 1;
  const [{ cap, minimum }] = requests;
  const others = describeLimits(isOne ? [{ ...requests[0], cap: undefined, minimum: undefined }] : requests, context);
  const say = [
    { text: "allocate" },
    { field: "budget", text: "{}" },
    { field: "cap", text: ", max {}" },
    { field: "minimum", text: ", at least {} each" },
    { field: "others", text: ", {}" },
  ];
  const bounds: Field[] = [
    { id: "cap", label: "Most for one person", initial: cap?.toString() },
    { id: "minimum", label: "Least for one person", initial: minimum?.toString() },
  ];
  const understood = describeRequest(requests, context);
  return {
    data: { understood },
    blocks: [
      headline("Adjust the plan"),
      ...note(`It stands at: ${understood}. You can also type a change:`),
      examples([["adjust at least 1 each"], ["adjust keep NAME unchanged"], ["adjust no limits"]]),
    ],
    fields: [
      { id: "budget", label: "To share out", initial: describeBudgets(requests, context) },
      ...(isOne ? bounds : []),
      {
        id: "others",
        label: isOne ? "Other limits" : "Limits",
        initial: others.join(", ") || undefined,
        hint: "Such as: keep NAME at 2, without NAME, at most 2 changes",
      },
    ],
    buttons: button("Plan again", { say }, { primary: true }),
  };
}

async function run(args: Args, context: Context): Promise<Result> {
  const requests = adjusted(args, context);
  if ("shown" in args) return form(requests, context);
  const { request, lifts, freed, shift, csv } = args;
  const isBare = saysNothing(request) && lifts.length + freed.length === 0 && shift === undefined && !csv;
  return isBare ? form(requests, context) : showPlan(await propose(requests, context), csv, context);
}

export const adjust = defineCommand<Args>({
  name: "adjust",
  access: "manager",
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
  scope: (args, context) => planScope(adjusted(args, context), context),
  run,
});
