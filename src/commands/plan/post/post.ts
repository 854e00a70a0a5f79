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
import type { StoredPlan } from "../../../store/schema/plans.js";
import { withSourceAge } from "../../admin/source/wording.js";
import { exposureWords } from "../../audience.js";
import { ownUnit } from "../../own-unit.js";
import { anyPlanSchema, ChosenPlan, formatChosen, readAnyPlan } from "../chosen-plan.js";
import { nameOfUser } from "../current/names.js";
import { withPosted } from "../current/records.js";
import { comingPart, latestPlan, periodsOf, refTo, requireStatus } from "../current/status.js";
import {
  channelName,
  confirmChannel,
  courierOf,
  formatChannel,
  readChannel,
  readShowForecasts,
  refuse,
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
function meant(args: Args, context: Context): ChosenPlan<Args> {
  const isOpen = !args.stored && !args.draft && !args.request && !context.session.draft;
  const current = isOpen ? latestPlan(["current"], context) : undefined;
  return new ChosenPlan(current ? { ...args, stored: refTo(current) } : args, context);
}

/** Of the organisation's plan, a unit's manager posts that unit's part. */
function unitOf({ requests }: ChosenPlan<Args>, context: Context): string | undefined {
  return ownUnit(requests[0].unit, context);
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

async function audienceOf(chosen: ChosenPlan<Args>, context: Context): Promise<[Channel, Exposure | undefined]> {
  const channel = await confirmChannel(chosen.pinned.channel, context);
  const post = { unit: unitOf(chosen, context), showForecasts: chosen.pinned.showForecasts };
  return [channel, await postExposure(channel, post, context).catch(refuse)];
}

async function confirm(args: Args, context: Context): Promise<Confirmation<Args>> {
  const chosen = meant(args, context);
  const [channel, exposure] = await audienceOf(chosen, context);
  const named = args.showForecasts ? "each person's forecast" : "names and amounts";
  return {
    question: `Post ${exposure ? named : "this plan"} in ${channelName(channel)}?`,
    blocks: paragraph(exposure && exposureWords(exposure, channel), chosen.words),
    always: exposure !== undefined,
    args: { ...chosen.pinned, channel: { id: channel.id, name: channel.name }, audience: exposureDigest(exposure) },
  };
}

/** The same amounts go to a channel once. After an acceptance or a fresh division, they are news again. */
async function postOnce(channel: Channel, reply: Reply, group: StoredPlan[], context: Context): Promise<void> {
  const content = JSON.stringify([channel.id, group.map(({ ticket, proposed, lines }) => [ticket, proposed, lines])]);
  const claim = {
    ticket: `post ${createHash("sha256").update(content).digest("base64url")}`,
    done: `That plan was sent to ${channelName(channel)} already`,
  };
  const surelyFailed = (error: unknown): boolean => error instanceof DeliveryError && error.fault !== "unknown";
  const send = (): Promise<void> => courierOf(context).post(channel, reply);
  await withTicket(context.services.store, claim, send, surelyFailed).catch(refuse);
}

async function run(args: Args, context: Context): Promise<Result<Data>> {
  courierOf(context);
  const { showForecasts } = args;
  const chosen = meant(args, context);
  const records = await chosen.records();
  if (!args.channel && !context.channel) return askWhere(chosen.pinned);
  if (chosen.known) requireStatus(chosen.known, ["proposed", "current", "past"], "I have not posted it", context);
  const [channel, exposure] = await audienceOf(chosen, context);
  if (exposure && args.audience !== exposureDigest(exposure)) {
    const remedy = "Nothing was posted. Ask again in chat, and confirm those readers.";
    throw new AllotError("not_allowed", `${exposureWords(exposure, channel)} ${remedy}`);
  }
  const unit = unitOf(chosen, context);
  const group = records.map((plan) => comingPart(plan, context, unit));
  if (group.some(({ lines }) => lines.length === 0))
    throw new AllotError("out_of_date", "A later plan has replaced that one.");
  const origin = `Posted by ${nameOfUser(context.role.user, context)}.`;
  const reply = planPost(group, { detail: showForecasts ? "forecasts" : "amounts", unit, origin }, context);
  await postOnce(channel, withSourceAge(reply, context.state.sources, context.services.now()), group, context);
  const where = `in ${channelName(channel)}${showForecasts ? ", with forecasts" : ""}`;
  await context.change(`posted a plan for ${spanOf(periodsOf(group[0].lines))} ${where}`, (state) => ({ state }));
  // No undo takes a post back, so its proposal is noted apart from the change.
  await context.services.store.note((state) => withPosted(state, records, channel.name, context));
  return {
    data: { posted: true, channel: channel.name, showForecasts },
    blocks: [headline(`Posted ${where}`), ...note(records[0].proposed && "It is a proposal until you accept it.")],
  };
}

export const post = defineCommand({
  name: "post",
  access: "manager",
  writes: true,
  aside: true,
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
  scope: askingForResource("post", (args, context) => {
    const chosen = meant(args, context);
    return chosen.stored ? { units: [unitOf(chosen, context)] } : chosen.scope;
  }),
  changes: ({ channel }, context) => channel !== undefined || context.channel !== undefined,
  confirm,
  run,
});
