import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { PlanRequest } from "../../history/plan-request.js";
import { headline, note } from "../../reply/blocks.js";
import { showPlan } from "./allocate.js";
import { describeBudget, describeLimits, describeRequest } from "./request/describe-request.js";
import { planClausesSchema, readPlanClauses, saysNothing } from "./request/read-request.js";
import { completeRequest, planScope } from "./request/request.js";

function form(request: PlanRequest, context: Context): Result {
  const { cap, minimum } = request;
  const others = describeLimits({ ...request, cap: undefined, minimum: undefined }, context).join(", ");
  const say = [
    { text: "allocate" },
    { field: "budget", text: "{}" },
    { field: "cap", text: ", max {}" },
    { field: "minimum", text: ", at least {} each" },
    { field: "others", text: ", {}" },
  ];
  const understood = describeRequest(request, context);
  return {
    data: { understood },
    blocks: [
      headline("Adjust the plan"),
      ...note(`It stands at: ${understood}.`, "You can also type a change, such as: adjust at least 1 each"),
    ],
    fields: [
      { id: "budget", label: "To share out", initial: describeBudget(request, context) },
      { id: "cap", label: "Most for one person", initial: cap?.toString() },
      { id: "minimum", label: "Least for one person", initial: minimum?.toString() },
      {
        id: "others",
        label: "Other limits",
        initial: others || undefined,
        hint: "Such as: keep NAME at 2, without NAME, at most 2 changes",
      },
    ],
    buttons: button("Plan again", { say }, { primary: true }),
  };
}

export const adjust = defineCommand({
  name: "adjust",
  access: "manager",
  help: {
    summary: "Change one thing in your last plan",
    examples: ({ person, amount }) => [[`adjust keep ${person} at ${amount}`, "the same plan with one more limit"]],
  },
  schema: z.object({ ask: planClausesSchema, replan: z.boolean().optional() }),
  read: (sentence) => {
    const ask = readPlanClauses(sentence);
    return { ask, replan: !saysNothing(ask) };
  },
  // A button carries its whole plan; typed words change the asker's last one.
  scope: ({ ask, replan }, context) => planScope(completeRequest(ask, context, replan === undefined), context),
  run: ({ ask, replan }, context) => {
    const request = completeRequest(ask, context, replan === undefined);
    return replan ? showPlan({ request, csv: false }, context) : form(request, context);
  },
});
