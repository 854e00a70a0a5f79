import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Channel } from "../../store/schema/common.js";
import { CHANNEL_ID, type Reference } from "./connector.js";

const namedSchema = z.object({ id: z.string(), name: z.string().nullish() });

/** Only Teams vouches for the sender: on Web Chat or Direct Line the client says who it is. */
export const activitySchema = z.object({
  channelId: z.literal(CHANNEL_ID),
  type: z.string(),
  // It is optional, and serves only to spot a repeat.
  id: z.string().default(() => randomUUID()),
  timestamp: z.string().nullish(),
  replyToId: z.string().nullish(),
  serviceUrl: z.string(),
  from: z.object({ id: z.string(), aadObjectId: z.string().toLowerCase().nullish() }),
  recipient: z.object({ id: z.string() }),
  conversation: namedSchema.extend({ conversationType: z.string().nullish(), tenantId: z.string().nullish() }),
  channelData: z
    .object({
      eventType: z.string().nullish(),
      tenant: namedSchema.nullish(),
      team: namedSchema.nullish(),
      channel: namedSchema.nullish(),
    })
    .nullish(),
  text: z.string().nullish(),
  entities: z.array(z.unknown()).nullish(),
  attachments: z
    .array(z.object({ contentType: z.string(), name: z.string().nullish(), content: z.unknown().optional() }))
    .nullish(),
  name: z.string().nullish(),
  value: z.unknown().optional(),
  action: z.string().nullish(),
  membersAdded: z.array(namedSchema).nullish(),
  membersRemoved: z.array(namedSchema).nullish(),
});
export type Activity = z.infer<typeof activitySchema>;

export function isPersonal({ conversation }: Activity): boolean {
  return conversation.conversationType === "personal";
}

export function isEdit({ type, channelData }: Activity): boolean {
  return type === "messageUpdate" && channelData?.eventType === "editMessage";
}

/** An edit keeps the id of its message. */
export function eventOf(activity: Activity): { eventId: string; isEdit: boolean } {
  const { conversation, id, timestamp, text } = activity;
  const version = isEdit(activity) ? ` ${timestamp} ${text}` : "";
  return { eventId: `${conversation.id} ${id}${version}`, isEdit: isEdit(activity) };
}

export function referenceOf({ serviceUrl, recipient, conversation, channelData }: Activity): Reference {
  const tenantId = (conversation.tenantId ?? channelData?.tenant?.id ?? "").toLowerCase();
  return { serviceUrl, botId: recipient.id, tenantId, conversationId: conversation.id };
}

/** The team or chat whose members can be looked up. A thread has no members of its own. */
export function rosterOf(activity: Activity): Reference {
  const reference = referenceOf(activity);
  return { ...reference, conversationId: activity.channelData?.team?.id ?? reference.conversationId };
}

export function channelOf(activity: Activity): Channel | undefined {
  if (isPersonal(activity)) return undefined;
  const { channelData, conversation } = activity;
  const id = channelData?.channel?.id ?? conversation.id.split(";")[0];
  const unnamed = id === channelData?.team?.id ? "General" : "this conversation";
  return { platform: "teams", id, name: channelData?.channel?.name ?? conversation.name ?? unnamed };
}
