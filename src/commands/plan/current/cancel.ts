import { z } from "zod";
import { button } from "../../../bot/buttons.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { headline, paragraph } from "../../../reply/blocks.js";
import { counted } from "../../../reply/figures.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { nameOfUser, planNumbers, titleOf } from "./names.js";
import { tellOwner } from "./notify.js";
import { findPlan, latestPlan, planRefSchema, refTo, visiblePlan } from "./queries.js";
import { groupOf, statusOf, statusSchema } from "./status.js";

const schema = planRefSchema.partial();
type Args = z.infer<typeof schema>;

const output = z.object({ id: z.number(), ids: z.array(z.number()), status: statusSchema });

function read(sentence: Sentence): Args {
  const id = sentence.take("plan? #? <number>")?.numbers[0].value;
  return { id };
}

function planIn({ id, ticket }: Args, context: Context): StoredPlan {
  const plan = id === undefined ? latestPlan(["current", "proposed"], context) : visiblePlan({ id, ticket }, context);
  if (plan) return plan;
  throw new AllotError("not_found", "No plan is current or proposed, so there is none to cancel.");
}

function describe(plan: StoredPlan, context: Context): string {
  const status = statusOf(plan, context);
  if (status !== "current" && status !== "proposed")
    throw new AllotError("out_of_date", `Plan ${plan.id} is ${status}, so there is nothing to cancel.`);
  return titleOf(
    groupOf(plan, context.state.plans).map((one) => ({ plan: one, lines: one.lines })),
    context,
  );
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const plan = planIn(args, context);
  const title = describe(plan, context);
  const group = await context.change<StoredPlan[]>(`cancelled plan ${plan.id}`, (state) => {
    const result = groupOf(
      findPlan(refTo(plan), state.plans, ({ cancelled }) => !cancelled),
      state.plans,
    );
    const plans = state.plans.map((one) => (result.includes(one) ? { ...one, cancelled: true } : one));
    return { state: { ...state, plans }, result };
  });
  const who = nameOfUser(context.role.user, context, "A manager");
  const told = await tellOwner(
    plan,
    { blocks: [headline(`${who} cancelled your plan ${plan.id}`), ...paragraph(`It was ${title}.`)] },
    context,
  );
  const heard = plan.told?.length ?? 0;
  return {
    data: { id: plan.id, ids: group.map(({ id }) => id), status: "cancelled" },
    blocks: [
      headline(`Cancelled ${planNumbers(group)}: ${title}`),
      ...paragraph(
        !plan.proposed && plan.lines.some((line) => line.new) && "Its new places no longer count.",
        heard > 0 &&
          `${counted(heard, "person was", "people were")} told their share, and will not hear of this unless you say so.`,
        told,
      ),
    ],
    buttons: heard > 0 ? button("Tell them", { command: "tell", args: { plan: refTo(plan) } }, { primary: true }) : [],
  };
}

export const cancelPlan = defineCommand({
  name: "plans cancel",
  aliases: ["plan_cancel", "cancel_plan", "withdraw_plan"],
  access: "manager",
  writes: true,
  help: {
    summary: "Withdraw a plan, and the places that it promised",
    examples: () => [
      ["accept", "gives a plan its number"],
      ["plans cancel 1", "withdraws that plan"],
    ],
  },
  schema,
  output,
  read,
  format: ({ id }) => (id === undefined ? "plans cancel" : `plans cancel ${id}`),
  scope: (args, context) => ({ units: [planIn(args, context).request.unit] }),
  confirm: (args, context) => {
    const plan = planIn(args, context);
    return {
      question: `Cancel plan ${plan.id}: ${describe(plan, context)}?`,
      args: refTo(plan),
      always: args.id === undefined,
    };
  },
  run,
});
