import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { withTicket } from "../../bot/once.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { DeliveryError } from "../../reply/conversation.js";
import { spanOf } from "../../reply/figures.js";
import type { Reply } from "../../reply/reply.js";
import type { Channel } from "../../store/schema/common.js";
import type { Draft } from "../../team/plan-request.js";
import { withSourceAge } from "../admin/source/wording.js";
import { authorName } from "../author-name.js";
import {
  choosePlan,
  chosenPlanSchema,
  chosenScope,
  describeChosen,
  formatChosen,
  readChosenPlan,
} from "./chosen-plan.js";
import {
  asAllotError,
  channelName,
  confirmChannel,
  courierOf,
  formatChannel,
  readChannel,
  readShowForecasts,
  wantedChannelSchema,
} from "./request/channel.js";
import { askingForResource } from "./request/request.js";
import { planPost } from "./wording/plan-post.js";

const schema = chosenPlanSchema.extend({ channel: wantedChannelSchema.optional(), showForecasts: z.boolean() });
type Args = z.infer<typeof schema>;

const output = z.object({ posted: z.boolean(), channel: z.string().optional(), showForecasts: z.boolean().optional() });
type Data = z.infer<typeof output>;

function askWhere(draft: Draft): Result<Data> {
  const choices = [
    { label: "Amounts and general reasons", value: "no" },
    { label: "Also each person's forecast", value: "yes" },
  ];
  return {
    data: { posted: false },
    blocks: [
      headline("Where should I post this plan?"),
      ...note("Everyone in the channel will see each person's amount."),
    ],
    fields: [
      { id: "channel", label: "Channel", hint: "Such as #planning" },
      { id: "forecasts", label: "Show", initial: "no", choices },
    ],
    buttons: button("Post", { command: "post", args: { draft, showForecasts: false } }, { primary: true }),
  };
}

async function postOnce(channel: Channel, reply: Reply, draft: Draft, context: Context): Promise<void> {
  const claim = {
    ticket: `post ${draft.ticket} ${channel.id}`,
    done: `That plan was sent to ${channelName(channel)} already`,
  };
  const surelyFailed = (error: unknown): boolean => error instanceof DeliveryError && error.fault !== "unknown";
  await withTicket(context.services.store, claim, () => courierOf(context).post(channel, reply), surelyFailed).catch(
    (error: unknown) => {
      throw asAllotError(error);
    },
  );
}

async function run(args: Args, context: Context): Promise<Result<Data>> {
  courierOf(context);
  const { plans, draft } = await choosePlan(args, context);
  const [planned, ...others] = plans;
  const { channel: wanted, showForecasts } = args;
  if (!wanted && !context.channel) return askWhere(draft);
  const channel = await confirmChannel(wanted, context);
  const origin = `Posted by ${authorName(context.author, context)}.`;
  const reply = planPost(planned, context, { showForecasts, others, origin });
  await postOnce(channel, withSourceAge(reply, context.state.sources, context.services.now()), draft, context);
  const action = `posted a plan for ${spanOf(planned.periods)} in ${channelName(channel)}${showForecasts ? ", with forecasts" : ""}`;
  await context.change(action, (state) => ({ state }));
  return {
    data: { posted: true, channel: channel.name, showForecasts },
    blocks: [
      headline(`Posted in ${channelName(channel)}`),
      ...note(showForecasts ? "It shows each person's forecast." : "It shows who gets what, and nobody's forecast."),
    ],
  };
}

export const post = defineCommand({
  name: "post",
  access: "manager",
  writes: true,
  help: {
    summary: "Put your last plan in a channel",
    examples: () => [["post in #planning", "amounts and general reasons"]],
    notes: ["Add “with forecasts” to show each person's figures too."],
  },
  schema,
  read: (sentence) => {
    const showForecasts = readShowForecasts(sentence);
    const channel = readChannel(sentence);
    return { showForecasts, channel, ...readChosenPlan(sentence) };
  },
  output,
  format: (args, context) =>
    formatChosen(
      "post",
      args,
      context,
      args.channel && formatChannel(args.channel),
      args.showForecasts && "with forecasts",
    ),
  submit: (args, { channel = "", forecasts }) => {
    const name = channel.trim().replace(/^#/, "");
    return {
      ...args,
      channel: name ? { name } : args.channel,
      showForecasts: args.showForecasts || forecasts === "yes",
    };
  },
  scope: askingForResource("post", chosenScope),
  confirm: (args, context) => ({ question: "Post this plan?", blocks: paragraph(describeChosen(args, context)) }),
  run,
});
