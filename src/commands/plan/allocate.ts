import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { headline } from "../../reply/blocks.js";
import { requestsOf } from "../../team/plan-request.js";
import { type Proposal, propose } from "./make-plan.js";
import { clauseListSchema, packed, statesBudget } from "./request/clauses.js";
import { withPlanWords } from "./request/describe-request.js";
import { missingBudget, readPlanClauses } from "./request/read-request.js";
import { askingForResource, freshRequests, planScope } from "./request/request.js";
import { type PlanData, planData, planDataSchema, planFile } from "./wording/plan-data.js";
import { planHeadline, planReply } from "./wording/plan-reply.js";

export function readCsv(sentence: Sentence): boolean {
  return sentence.take("as? a? csv file?") !== undefined;
}

/** Answers with a plan, and remembers it as the asker's last. */
export function showPlan(proposal: Proposal, csv: boolean, context: Context): Result<PlanData> {
  const { plans, draft } = proposal;
  context.session.draft = draft;
  const reply = csv ? { blocks: [headline(planHeadline(plans))], file: planFile(plans) } : planReply(proposal);
  return { data: planData(plans), ...reply };
}

export const allocate = defineCommand({
  name: "allocate",
  aliases: [
    "split",
    "share_out",
    "share",
    "distribute",
    "divide",
    "assign",
    "spend",
    "hand_out",
    "give_out",
    "plan",
    "what_if_we_had",
  ],
  access: "manager",
  help: {
    summary: "How to share out a resource, and why",
    examples: ({ budget, resource, person, colleague, amount, span }) => [
      [`allocate ${budget} ${resource}`, "who should get how much"],
      [
        `allocate ${budget} ${resource}, max ${amount + 1}, keep ${person} at ${amount}, without ${colleague}`,
        "with limits",
      ],
      [`allocate ${resource}`, "today's total, shared out afresh"],
      [`allocate ${amount} more ${resource}`, "on top of what continues"],
      [`allocate ${budget} ${resource} among ${person}, ${colleague}`, "the others get none"],
      [`allocate ${budget} ${resource} a ${span} for 5 ${span}s`, "a budget for each period"],
      [`allocate ${budget * 4} ${resource} over 5 ${span}s`, "one budget for them all"],
    ],
    notes: [
      "Join several resources with “and”. Add “for next quarter” or “for next year” to plan each period in it.",
      "More limits: at least 1 each; NAME at most 2; at most 2 changes; in unit NAME; stay 4 years.",
      "On new places alone: max 1 new. On units: 10 for each unit; unit NAME at most 5.",
      "Other goals: for the worst-off person; for the worst period; cautious.",
      "Add “as csv” for the full table as a file.",
    ],
  },
  schema: clauseListSchema.extend({ csv: z.boolean() }),
  read: (sentence) => {
    const csv = readCsv(sentence);
    const list = readPlanClauses(sentence);
    if (!statesBudget(list[0]) && sentence.leftOver()) throw missingBudget(sentence, list[0]);
    return { ...packed(list), csv };
  },
  output: planDataSchema,
  format: (args, context) => withPlanWords("allocate", requestsOf(args), context, args.csv && "as csv"),
  scope: askingForResource("allocate", (args, context) => planScope(freshRequests(requestsOf(args), context), context)),
  run: async (args, context) =>
    showPlan(await propose(freshRequests(requestsOf(args), context), context), args.csv, context),
});
