import { z } from "zod";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { type Courier, DeliveryError } from "../../../reply/conversation.js";
import type { Channel } from "../../../store/schema/common.js";

export const wantedChannelSchema = z.object({ id: z.string().optional(), name: z.string().optional() });
export type WantedChannel = z.infer<typeof wantedChannelSchema>;

export function readChannel(sentence: Sentence): WantedChannel | undefined {
  sentence.take("in|to? here|this_channel");
  const mention = sentence.takeToken(/^<#([^|>]+)(?:\|([^>]*))?>$/);
  if (mention) return { id: mention[1], name: mention[2] || undefined };
  const name = sentence.takeTextAfter("in|to? the? channel #?", [",", "with"]) ?? sentence.takeWordAfter("#");
  return name === undefined ? undefined : { name: name.replace(/^#/, "") };
}

export function readShowForecasts(sentence: Sentence): boolean {
  if (sentence.take("without|no individual? forecasts")) return false;
  return sentence.take("with|including|show|showing individual? forecasts") !== undefined;
}

export function courierOf({ services, role }: Context): Courier {
  const courier = services.couriers[role.user.platform];
  if (courier) return courier;
  throw new AllotError(
    "cannot_post",
    "The terminal has no channels. Type this to the bot in Slack or Teams, where it can check that it may post.",
  );
}

export function asAllotError(error: unknown): unknown {
  return error instanceof DeliveryError ? new AllotError("cannot_post", error.message) : error;
}

export function refuse(error: unknown): never {
  throw asAllotError(error);
}

/** The channel named, else the one asked in, once the platform has confirmed that the bot can post there. */
export async function confirmChannel(wanted: WantedChannel | undefined, context: Context): Promise<Channel> {
  const courier = courierOf(context);
  const target = wanted ?? context.channel;
  if (!target) throw new AllotError("not_understood", "In which channel? Add for example: in #planning");
  return courier.findChannel({ id: target.id, name: target.name }, context.role.user).catch(refuse);
}

export function channelName({ name }: Channel): string {
  return name ? `#${name}` : "this channel";
}

export function formatChannel({ id, name }: WantedChannel): string {
  return name ? `in #${name}` : `in <#${id}>`;
}
