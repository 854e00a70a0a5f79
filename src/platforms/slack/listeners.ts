import type { App } from "@slack/bolt";
import { z } from "zod";
import type { Incoming } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { welcomeOnce } from "../chat/addresses.js";
import { converse, MENTION_LIMIT } from "../chat/converse.js";
import type { Work } from "../chat/work.js";
import type { PlatformParts } from "../platform.js";
import type { SlackApi } from "./api.js";
import { BACK_ACTION, fieldValues, formStateSchema } from "./controls.js";
import type { SlackDirectory } from "./directory.js";
import { attachment, fileSchema, type SharedFile } from "./files.js";
import { SLASH_COMMANDS } from "./manifest.js";
import type { Origin, SlackOutbox } from "./outbox.js";
import { readText, type Written } from "./text.js";

/** Edits, deletions and other bots' messages do not match. */
const messageSchema = z.object({
  subtype: z.enum(["file_share", "thread_broadcast"]).optional(),
  bot_id: z.null().optional(),
  user: z.string(),
  channel: z.string(),
  ts: z.string(),
  thread_ts: z.string().optional(),
  text: z.string().optional(),
  blocks: z.array(z.unknown()).optional(),
  attachments: z.array(z.object({ blocks: z.array(z.unknown()).optional() })).optional(),
  files: z.array(fileSchema).default([]),
});

const threadSchema = z.object({ thread_ts: z.string().optional() }).optional();
const pressSchema = z.object({
  trigger_id: z.string(),
  user: z.object({ id: z.string() }),
  channel: z.object({ id: z.string() }).optional(),
  container: threadSchema,
  message: threadSchema,
  response_url: z.string().optional(),
  state: formStateSchema.optional(),
  view: z.object({ state: formStateSchema.optional() }).optional(),
  actions: z.tuple([z.object({ type: z.literal("button"), action_id: z.string(), value: z.string().default("") })]),
});

interface SlackParts extends PlatformParts {
  api: SlackApi;
  botToken: string;
  directory: SlackDirectory;
  outbox: SlackOutbox;
  work: Work;
}

async function answer(
  { directory, outbox, log }: SlackParts,
  origin: Origin,
  ask: (incoming: Incoming) => Promise<{ reply: Reply }>,
  channelName?: string,
): Promise<void> {
  await converse(log, {
    identify: () => directory.user(origin.userId),
    ask: async (incoming) => {
      const channel = origin.channelId ? await directory.place(origin.channelId, channelName) : undefined;
      return (await ask({ ...incoming, channel })).reply;
    },
    say: (reply) => outbox.answer(origin, reply),
  });
}

async function askBot(
  { api, bot, botToken, directory }: SlackParts,
  incoming: Incoming,
  written: Written,
  files: SharedFile[],
): ReturnType<PlatformParts["bot"]["answer"]> {
  const { text, mentioned } = readText(written, (await directory.identity()).botUserId);
  const mentions = await Promise.all(mentioned.slice(0, MENTION_LIMIT).map(directory.user));
  const attachments = await Promise.all(files.map((file) => attachment(api, botToken, file)));
  return bot.answer({ ...incoming, text, mentions, attachments });
}

function onMessage(parts: SlackParts, event: unknown): void {
  const message = messageSchema.safeParse(event).data;
  if (!message) return;
  const origin = { userId: message.user, channelId: message.channel, threadTs: message.thread_ts };
  // Not the event's id: editing a mention sends it again under a new one.
  parts.work.once(`${message.channel}:${message.ts}`, () =>
    answer(parts, origin, (incoming) => askBot(parts, incoming, message, message.files)),
  );
}

function showHome({ bot, directory, outbox, log }: SlackParts, userId: string): Promise<boolean> {
  return converse(log, {
    identify: () => directory.user(userId),
    ask: ({ from }) => bot.home(from),
    say: (reply) => outbox.showHome(userId, reply),
  });
}

function onPress(parts: SlackParts, body: unknown): void {
  const press = pressSchema.safeParse(body).data;
  if (!press) return;
  const [{ action_id, value: action }] = press.actions;
  const values = fieldValues(press.view?.state ?? press.state);
  const origin = {
    userId: press.user.id,
    channelId: press.channel?.id,
    threadTs: press.container?.thread_ts ?? press.message?.thread_ts,
    responseUrl: press.response_url,
  };
  parts.work.once(press.trigger_id, async () => {
    if (action_id === BACK_ACTION) await showHome(parts, origin.userId);
    else await answer(parts, origin, (incoming) => parts.bot.press({ ...incoming, action, values }));
  });
}

/** Slack sends no event on install, so the first look at the app is what earns the welcome. */
async function onOpened(parts: SlackParts, id: string, tab: string): Promise<void> {
  const { bot, store, directory, outbox } = parts;
  if (tab === "home") await showHome(parts, id);
  if ((await directory.user(id)).standing === "outsider") return;
  const mark = { key: `slack:welcomed:${id}`, account: { platform: "slack", id } } as const;
  await welcomeOnce(store, mark, async () => outbox.tell(id, await bot.welcome()));
}

/** Each listener acknowledges and returns; Bolt itself acknowledges events before it calls one. */
export function listen(app: App, parts: SlackParts): void {
  for (const [name, word] of Object.entries(SLASH_COMMANDS)) {
    app.command(name, async ({ ack, command }) => {
      await ack();
      const origin = { userId: command.user_id, channelId: command.channel_id, responseUrl: command.response_url };
      const written = { text: `${word} ${command.text}` };
      const channelName = command.channel_name === "privategroup" ? undefined : command.channel_name;
      parts.work.once(command.trigger_id, () =>
        answer(parts, origin, (incoming) => askBot(parts, incoming, written, []), channelName),
      );
    });
  }
  app.action(/./, async ({ ack, body }) => {
    await ack();
    onPress(parts, body);
  });
  app.event("app_mention", async ({ event }) => onMessage(parts, event));
  app.event("message", async ({ event }) => {
    if (event.channel_type === "im") onMessage(parts, event);
  });
  app.event("app_home_opened", async ({ event, body }) =>
    parts.work.once(body.event_id, () => onOpened(parts, event.user, event.tab ?? "")),
  );
}
