import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { periodsIn } from "../../language/text/periods.js";
import { headline, note, paragraph, warning } from "../../reply/blocks.js";
import { amountOf, during, outputOf, recordedOutput, resourceName } from "../../reply/figures.js";
import type { PlanRequest } from "../../team/plan-request.js";
import { figureSchema } from "../../team/values.js";
import { arrivalsOf } from "./make-plan.js";
import { planClausesSchema } from "./request/clauses.js";
import { withPlanWords } from "./request/describe-request.js";
import { readOnePlan } from "./request/read-request.js";
import { isYear } from "./request/read-time.js";
import { allocateRequest, askingForResource, freshRequests, planScope } from "./request/request.js";
import { setUp } from "./set-up.js";
import { planAmount } from "./wording/amounts.js";
import { planChecks, sortChecks } from "./wording/cautions.js";
import { conflictError } from "./wording/limit-names.js";
import { floorWords, NOT_PROOF } from "./wording/outlook.js";
import { allocationLines, allocationSchema } from "./wording/plan-data.js";

const schema = z.object({ target: figureSchema, ask: planClausesSchema });
type Args = z.infer<typeof schema>;

const output = z.object({
  target: z.number(),
  reached: z.boolean(),
  budget: z.number(),
  period: z.string(),
  total: z.number(),
  gain: z.number(),
  proven: z.boolean(),
  allocation: allocationSchema,
});

function read(sentence: Sentence): Args {
  const { overview } = sentence.vocabulary;
  const named = sentence.take("at_least? <number> of|in? <output>", "<output> of? <number>");
  const target = named ?? sentence.take("^for|of? <number>", "for|reach|reaches|hit|get|target <number>");
  if (!target || (!named && isYear(sentence.typed(target).replace(/^[a-z]+ /i, ""), sentence))) {
    throw new AllotError(
      "bad_value",
      `What total should be reached? For example: budget for 30 ${overview.team.settings.output}`,
    );
  }
  if (!named && sentence.takeNext(target, "<resource>"))
    throw new AllotError(
      "bad_value",
      "The target is an output, such as: budget for 30 output. To share out an amount, use allocate.",
    );
  const regular = sentence.take("a|per|each|every <span>")?.spans[0];
  sentence.take("how many|much");
  sentence.ignore("reach reaches hit hits gets gives take takes needed target budget");
  const ask = readOnePlan(sentence);
  if (ask.budget || (ask.goal ?? "total") !== "total" || ask.cautious) {
    throw new AllotError(
      "not_understood",
      "I find the least budget for a total, so leave out any budget or other goal. For example: budget for 30 output, max 3",
    );
  }
  const stretch = regular ? (ask.horizon ?? 1) / periodsIn(1, regular, overview) : 1;
  return { target: target.numbers[0].value * stretch, ask };
}

async function run(args: Args, asker: Context): Promise<Result<z.infer<typeof output>>> {
  const setup = setUp(freshRequests([args.ask], asker)[0], asker);
  const { periods, resource, query, today, context } = setup;
  const answer = await context.ask("budget", {
    query,
    target: args.target,
    hasMinimum: setup.request.minimum !== undefined,
  });
  if ("conflict" in answer) throw conflictError(answer, setup);
  const { reached, budget, floor } = answer;
  const plan = answer.reached ? answer.plan : answer.best;
  const { cap } = setup;
  const { doubts, absences } = sortChecks(planChecks(setup, plan.amounts, answer.health));
  const request: PlanRequest = { ...setup.request, cap, budget: { kind: "each", amounts: periods.map(() => budget) } };
  const needed = `${amountOf(budget, resource)}${periods.length > 1 ? ` a ${context.overview.span}` : ""}`;
  const asked = recordedOutput(args.target, context.team);
  const target = `${asked} ${during(arrivalsOf(setup, answer.delay))}`;
  const expected = outputOf(plan.total, context.team);
  const isLeast = reached && plan.amounts.flat().every((amount) => amount <= floor);
  const isFloored = floor > 0 && plan.amounts.flat().includes(floor);
  const takes =
    budget === 0 ? `needs no ${resourceName(resource)}` : `would take ${isLeast ? "at most " : ""}${needed}`;
  return {
    data: {
      target: args.target,
      reached,
      budget,
      period: periods[0],
      total: plan.total,
      gain: plan.gain,
      proven: plan.proven,
      allocation: allocationLines(setup, plan),
    },
    blocks: [
      ...warning(doubts[0]),
      headline(reached ? `${target} ${takes}` : `No budget within the cap reaches ${target}`),
      ...paragraph(
        reached
          ? `Today's total is ${planAmount(today, setup)}. ${budget === 0 ? "With none, expect" : "With the best split of that budget, expect"} about ${expected}.`
          : `The most is about ${expected}, with ${needed}.`,
        reached && !isLeast && "That leaves no margin for a bad period.",
        isFloored && floorWords(floor, setup),
        !plan.proven && "The plan behind this is the best found, not a proven best.",
        ...absences,
      ),
      ...note(
        (!reached || plan.amounts.flat().includes(cap)) &&
          `Nobody gets more than ${planAmount(cap, setup)}; add “max” and a number to change that.`,
        NOT_PROOF,
      ),
    ],
    buttons: button("Show the plan", allocateRequest(request)),
  };
}

export const budget = defineCommand({
  name: "budget",
  aliases: ["what_budget", "which_budget"],
  access: "manager",
  help: {
    summary: "The least budget that reaches a total",
    examples: ({ output }) => [[`budget for 30 ${output}`, "how much it would take"]],
    notes: ["It takes the same limits as allocate."],
  },
  schema,
  read,
  output,
  format: ({ target, ask }, context) => withPlanWords(`budget for ${target} output`, [ask], context),
  scope: askingForResource("budget", ({ ask }, context) => planScope(freshRequests([ask], context), context)),
  run,
});
