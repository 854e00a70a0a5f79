import { z } from "zod";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { headline, paragraph } from "../../../reply/blocks.js";
import { counted } from "../../../reply/figures.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { tellButton, tellOwner } from "./actions.js";
import { nameOfUser, planNumbers, titleOf } from "./names.js";
import { findGroup, latestPlan, planRefSchema, refTo, requireStatus, statusSchema, visibleGroup } from "./status.js";

const schema = planRefSchema.partial();
type Args = z.infer<typeof schema>;

const output = z.object({ id: z.number(), ids: z.array(z.number()), status: statusSchema });

function groupIn(args: Args, context: Context): StoredPlan[] {
  const ref = args.id === undefined ? latestPlan(["current", "proposed"], context) : args;
  if (!ref) throw new AllotError("not_found", "No plan is current or proposed, so there is none to cancel.");
  const group = visibleGroup(ref, context);
  requireStatus(group[0], ["current", "proposed"], "there is nothing to cancel", context);
  return group;
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const group = groupIn(args, context);
  const [plan] = group;
  await context.change(`cancelled plan ${plan.id}`, (state) => {
    const latest = findGroup(plan, state.plans, ({ cancelled }) => !cancelled);
    const plans = state.plans.map((one) => (latest.includes(one) ? { ...one, cancelled: true } : one));
    return { state: { ...state, plans } };
  });
  const what = `${planNumbers(group)}: ${titleOf(group, context)}`;
  const news = { blocks: [headline(`${nameOfUser(context.role.user, context, "A manager")} cancelled your ${what}`)] };
  const heard = plan.told?.length ?? 0;
  return {
    data: { id: args.id ?? plan.id, ids: group.map(({ id }) => id), status: "cancelled" },
    blocks: [
      headline(`Cancelled ${what}`),
      ...paragraph(
        !plan.proposed && plan.lines.some((line) => line.new) && "Its new places no longer count.",
        heard > 0 && `${counted(heard, "person was", "people were")} told their share, and not of this.`,
        await tellOwner(plan, news, context),
      ),
    ],
    buttons: heard > 0 ? tellButton(plan, "Tell them") : [],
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
  read: (sentence): Args => ({ id: sentence.take("plan? #? <number>")?.numbers[0].value }),
  format: ({ id }) => (id === undefined ? "plans cancel" : `plans cancel ${id}`),
  scope: (args, context) => ({ units: [groupIn(args, context)[0].request.unit] }),
  confirm: (args, context) => {
    const group = groupIn(args, context);
    const question = `Cancel ${planNumbers(group)}: ${titleOf(group, context)}?`;
    return { question, args: refTo(group[0]), always: args.id === undefined };
  },
  run,
});
