import { z } from "zod";
import { fileSchema } from "./files.js";
import { writtenSchema } from "./text.js";

/** Deletions and other bots' messages do not match. */
const messageSchema = writtenSchema.extend({
  subtype: z.enum(["file_share", "thread_broadcast"]).optional(),
  bot_id: z.null().optional(),
  user: z.string(),
  channel: z.string(),
  ts: z.string(),
  thread_ts: z.string().optional(),
  edited: z.object({ ts: z.string() }).optional(),
  files: z.array(fileSchema).default([]),
});
export type UserMessage = z.infer<typeof messageSchema>;

/** An edited direct message comes wrapped like this. An edited mention comes as a mention with `edited`. */
const changeSchema = z.object({
  subtype: z.literal("message_changed"),
  channel: z.string(),
  ts: z.string(),
  message: z.looseObject({ text: z.string().optional(), edited: z.object({ ts: z.string() }).optional() }),
  previous_message: z.object({ text: z.string().optional() }).optional(),
});

/** What a user wrote or rewrote. Undefined for any other event. */
export function readMessage(event: unknown): UserMessage | undefined {
  const change = changeSchema.safeParse(event).data;
  if (!change) return messageSchema.safeParse(event).data;
  const { channel, ts, message, previous_message: before } = change;
  // A link preview or a reply in its thread changes a message too, but not its text.
  if (before ? before.text === message.text : !message.edited) return undefined;
  return messageSchema.safeParse({ ...message, channel, edited: message.edited ?? { ts } }).data;
}

/** The same for each delivery of one version of a message. */
export function eventOf({ channel, ts, edited }: UserMessage): { eventId: string; isEdit: boolean } {
  return { eventId: `${channel} ${edited ? `${ts} ${edited.ts}` : ts}`, isEdit: edited !== undefined };
}
