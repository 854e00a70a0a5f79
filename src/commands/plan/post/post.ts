import { createHash } from "node:crypto";
import { z } from "zod";
import { exposureDigest } from "../../../access/audience.js";
import { button } from "../../../bot/buttons.js";
import { type Confirmation, defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { withTicket } from "../../../bot/once.js";
import { AllotError } from "../../../errors.js";
import { headline, note, paragraph } from "../../../reply/blocks.js";
import { DeliveryError } from "../../../reply/conversation.js";
import { spanOf } from "../../../reply/figures.js";
import type { Reply } from "../../../reply/reply.js";
import type { Channel, Exposure } from "../../../store/schema/common.js";
import { withSourceAge } from "../../admin/source/wording.js";
import { exposureWords } from "../../audience.js";
import { ownUnit } from "../../own-unit.js";
import {
  anyPlanSchema,
  chosenRecords,
  chosenRequests,
  chosenScope,
  describeChosen,
  formatChosen,
  pinned,
  readAnyPlan,
} from "../chosen-plan.js";
import { nameOfUser, type Shown } from "../current/names.js";
import { latestPlan, linesIn, refTo } from "../current/queries.js";
import { withPosted } from "../current/records.js";
import { periodsOf, standingLines } from "../current/status.js";
import {
  asAllotError,
  channelName,
  confirmChannel,
  courierOf,
  formatChannel,
  readChannel,
  readShowForecasts,
  wantedChannelSchema,
} from "../request/channel.js";
import { askingForResource } from "../request/request.js";
import { postExposure } from "./audience.js";
import { planPost } from "./compose.js";

const schema = anyPlanSchema.extend({
  channel: wantedChannelSchema.optional(),
  showForecasts: z.boolean(),
  /** A digest of the readers whom the manager has confirmed. */
  audience: z.string().optional(),
});
type Args = z.infer<typeof schema>;

const output = z.object({ posted: z.boolean(), channel: z.string().optional(), showForecasts: z.boolean().optional() });
type Data = z.infer<typeof output>;

/** With no plan under discussion, it is the current one. */
function meant(args: Args, context: Context): Args {
  const isOpen = !args.stored && !args.draft && !args.request && !context.session.draft;
  const current = isOpen ? latestPlan(["current"], context) : undefined;
  return current ? { ...args, stored: refTo(current) } : pinned(args, context);
}

/** Of the organisation's plan, a unit's manager posts that unit's part. */
function unitOf(args: Args, context: Context): string | undefined {
  return ownUnit(chosenRequests(args, context)[0].unit, context);
}

function askWhere(args: Args): Result<Data> {
  const choices = [
    { label: "Amounts and general reasons", value: "no" },
    { label: "Also each person's forecast", value: "yes" },
  ];
  return {
    data: { posted: false },
    blocks: [
      headline("Where should I post this plan?"),
      ...note("The channel sees totals and the largest changes. Each person can ask for their own share."),
    ],
    fields: [
      { id: "channel", label: "Channel", hint: "Such as #planning" },
      { id: "forecasts", label: "Show", initial: args.showForecasts ? "yes" : "no", choices },
    ],
    buttons: button("Post", { command: "post", args: { ...args, showForecasts: false } }, { primary: true }),
  };
}

async function audienceOf(args: Args, context: Context): Promise<{ channel: Channel; exposure: Exposure | undefined }> {
  const channel = await confirmChannel(args.channel, context);
  const post = { unit: unitOf(args, context), showForecasts: args.showForecasts };
  return {
    channel,
    exposure: await postExposure(channel, post, context).catch((error: unknown) => Promise.reject(asAllotError(error))),
  };
}

async function confirm(said: Args, context: Context): Promise<Confirmation<Args>> {
  const args = meant(said, context);
  const { channel, exposure } = await audienceOf(args, context);
  const shown = args.showForecasts ? "each person's forecast" : "names and amounts";
  return {
    question: exposure ? `Post ${shown} in ${channelName(channel)}?` : `Post this plan in ${channelName(channel)}?`,
    blocks: paragraph(exposure && exposureWords(exposure, channel), describeChosen(args, context)),
    always: exposure !== undefined,
    args: { ...args, channel: { id: channel.id, name: channel.name }, audience: exposureDigest(exposure) },
  };
}

/** The same amounts go to a channel once. After an acceptance or a fresh division, they are news again. */
async function postOnce(channel: Channel, reply: Reply, group: Shown[], context: Context): Promise<void> {
  const content = group.map(({ plan, lines }) => [
    plan.ticket ?? plan.id,
    plan.proposed,
    lines.map(({ person, amount }) => [person, amount]),
  ]);
  const claim = {
    ticket: `post ${createHash("sha256")
      .update(JSON.stringify([content, channel.id]))
      .digest("base64url")}`,
    done: `That plan was sent to ${channelName(channel)} already`,
  };
  const surelyFailed = (error: unknown): boolean => error instanceof DeliveryError && error.fault !== "unknown";
  await withTicket(context.services.store, claim, () => courierOf(context).post(channel, reply), surelyFailed).catch(
    (error: unknown) => Promise.reject(asAllotError(error)),
  );
}

async function run(said: Args, context: Context): Promise<Result<Data>> {
  courierOf(context);
  const args = meant(said, context);
  const { showForecasts } = args;
  const records = await chosenRecords(args, context);
  if (!args.channel && !context.channel) return askWhere(args);
  const unit = unitOf(args, context);
  const { plans, erasures } = context.state;
  const group = records.map((plan) => ({
    plan,
    lines: linesIn(unit, plans.includes(plan) ? standingLines(plan, plans) : plan.lines, context),
  }));
  if (group.some(({ lines }) => lines.length === 0))
    throw new AllotError("out_of_date", "That plan has been replaced or cancelled. To see which stand, type: plans");
  const { channel, exposure } = await audienceOf(args, context);
  if (exposure && args.audience !== exposureDigest(exposure))
    throw new AllotError(
      "not_allowed",
      `${exposureWords(exposure, channel)} Nothing was posted. Ask again in chat, and confirm those readers.`,
    );

  const origin = `Posted by ${nameOfUser(context.role.user, context)}.`;
  const reply = planPost(group, { detail: showForecasts ? "forecasts" : "amounts", unit, origin }, context);
  await postOnce(channel, withSourceAge(reply, context.state.sources, context.services.now()), group, context);
  const action = `posted a plan for ${spanOf(periodsOf(group[0].lines))} in ${channelName(channel)}${showForecasts ? ", with forecasts" : ""}`;
  await context.change(action, (state) => ({ state }));
  // No undo takes a post back, so its proposal is noted apart from the change.
  if (records[0].proposed)
    await context.services.store.note((state) =>
      state.erasures === erasures ? { ...state, plans: withPosted(state.plans, records, channel.name) } : state,
    );
  return {
    data: { posted: true, channel: channel.name, showForecasts },
    blocks: [
      headline(`Posted in ${channelName(channel)}`),
      ...note(
        showForecasts ? "It shows each person's forecast." : "It shows who gets what, and nobody's forecast.",
        records[0].proposed && "It is a proposal until you accept it.",
      ),
    ],
  };
}

export const post = defineCommand({
  name: "post",
  access: "manager",
  writes: true,
  help: {
    summary: "Put your last plan in a channel",
    examples: () => [["post in #planning", "totals, the largest changes and general reasons"]],
    notes: ["Add “with forecasts” to show each person's figures too. For a stored plan: post plan NUMBER in #planning"],
  },
  schema,
  output,
  read: (sentence): Args => {
    const showForecasts = readShowForecasts(sentence);
    const channel = readChannel(sentence);
    return { showForecasts, channel, ...readAnyPlan(sentence) };
  },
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
  scope: askingForResource("post", (said, context) => {
    const args = meant(said, context);
    return args.stored ? { units: [unitOf(args, context)] } : chosenScope(args, context);
  }),
  changes: ({ channel }, context) => channel !== undefined || context.channel !== undefined,
  confirm,
  run,
});
