import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { shiftPeriod } from "../../history/period.js";
import type { PlanRequest } from "../../history/plan-request.js";
import { figureSchema } from "../../history/team.js";
import { periodsIn } from "../../language/periods.js";
import type { Sentence } from "../../language/sentence.js";
import { headline, list, note, paragraph } from "../../reply/blocks.js";
import { amountOf, exact, outputName, outputOf } from "../../reply/figures.js";
import { warningLines } from "../ask/health-wording.js";
import { describeRequest } from "./request/describe-request.js";
import { planClausesSchema, readPlanClauses } from "./request/read-request.js";
import { completeRequest, planScope } from "./request/request.js";
import { setUp } from "./set-up.js";
import { ASSOCIATION, planChecks } from "./wording/caveats.js";
import { conflictError } from "./wording/limit-names.js";
import { allocationLines } from "./wording/plan-data.js";
import { spanOf } from "./wording/plan-view.js";

const schema = z.object({ target: figureSchema, ask: planClausesSchema });
type Args = z.infer<typeof schema>;

function read(sentence: Sentence): Args {
  const target = sentence.take(
    "at_least? <number> <output>",
    "<output> of? <number>",
    "^for|of? <number>",
    "for|reach|reaches|hit|get|target <number>",
  );
  if (!target) throw new AllotError("bad_value", "What total should be reached? For example: budget for 30 output");
  if (sentence.takeNext(target, "<resource>"))
    throw new AllotError(
      "bad_value",
      "The target is an output, such as: budget for 30 output. To share out an amount, use allocate.",
    );
  const regular = sentence.take("a|per|each|every <span>")?.spans[0];
  sentence.take("how many|much");
  sentence.ignore("reach reaches hit hits gets gives take takes needed target budget");
  const ask = readPlanClauses(sentence);
  if (ask.budget || (ask.goal ?? "total") !== "total" || ask.cautious) {
    throw new AllotError(
      "not_understood",
      "I find the least budget for a total, so leave out any budget or other goal. For example: budget for 30 output, max 3",
    );
  }
  const stretch = regular ? (ask.horizon ?? 1) / periodsIn(1, regular, sentence.vocabulary.overview.grain) : 1;
  return { target: target.numbers[0].value * stretch, ask };
}

function requestOf({ ask }: Args, context: Context): PlanRequest {
  return completeRequest(ask, context, true);
}

async function run(args: Args, context: Context): Promise<Result> {
  const setup = setUp(requestOf(args, context), context);
  const answer = await context.ask("reach", { query: setup.query, target: args.target });
  if ("conflict" in answer) throw conflictError(answer, setup);
  const { periods, resource, query } = setup;
  const { reached, budget } = answer;
  const plan = answer.reached ? answer.plan : answer.best;
  const { cap } = query.terms.limits;
  const request: PlanRequest = { ...setup.request, cap, budget: { kind: "each", amounts: periods.map(() => budget) } };
  const needed = `${amountOf(budget, resource)}${periods.length > 1 ? ` a ${context.overview.grain}` : ""}`;
  const target = `${exact(args.target)} ${outputName(context.team)} in ${spanOf(periods.map((period) => shiftPeriod(period, answer.delay)))}`;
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
      headline(reached ? `${target} would take ${needed}` : `No budget reaches ${target}`),
      ...paragraph(
        reached
          ? `Shared out in the best way, that gives about ${outputOf(plan.total, context.team)}.`
          : `The most is about ${outputOf(plan.total, context.team)}, with ${needed}.`,
        `Nobody gets more than ${exact(cap)}; add “max” and a number to change that.`,
        reached && "That is the expected total, so the outcome may well fall short of it.",
        !plan.proven && "The plan behind this is the best found, not a proven best.",
      ),
      ...list(warningLines(planChecks(setup, plan.amounts, answer.health, context))),
      ...note(ASSOCIATION),
    ],
    buttons: button(
      "Show the plan",
      { command: "allocate", args: { request, csv: false } },
      { typed: describeRequest(request, context) },
    ),
  };
}

export const budget = defineCommand({
  name: "budget",
  aliases: ["target", "what_budget", "which_budget"],
  cues: ["need|needed", "how many|much <resource> for|to", "what would|will|does it take"],
  access: "manager",
  help: {
    summary: "The least budget that reaches a total",
    examples: ({ output }) => [[`budget for 30 ${output}`, "how much it would take"]],
    notes: ["It takes the same limits as allocate."],
  },
  schema,
  read,
  scope: (args, context) => planScope(requestOf(args, context), context),
  run,
});
