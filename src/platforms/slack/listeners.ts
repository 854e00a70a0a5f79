import type { App } from "@slack/bolt";
import { z } from "zod";
import type { Answer, Incoming } from "../../reply/conversation.js";
import { accountOf, welcomeOnce } from "../chat/addresses.js";
import { converse, MENTION_LIMIT } from "../chat/converse.js";
import type { Work } from "../chat/work.js";
import type { PlatformParts } from "../platform.js";
import type { SlackApi } from "./api.js";
import { BACK_ACTION, fieldValues, formStateSchema, THREAD } from "./controls.js";
import type { SlackDirectory } from "./directory.js";
import { attachment, type SharedFile } from "./files.js";
import { SLASH_COMMANDS } from "./manifest.js";
import { eventOf, readMessage } from "./messages.js";
import type { Origin, SlackOutbox } from "./outbox.js";
import { readText, type Written } from "./text.js";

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
  actions: z.tuple([
    z.object({
      type: z.literal("button"),
      action_id: z.string(),
      block_id: z.string().optional(),
      value: z.string().default(""),
    }),
  ]),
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
  ask: (incoming: Incoming) => Promise<Answer>,
  channelName?: string,
): Promise<void> {
  await converse(log, {
    identify: () => directory.user(origin.userId),
    ask: async (incoming) => {
      const channel = origin.channelId ? await directory.place(origin.channelId, channelName) : undefined;
      return ask({ ...incoming, channel });
    },
    say: (reply) => outbox.answer(origin, reply),
  });
}

async function askBot(
  { api, bot, botToken, directory }: SlackParts,
  incoming: Incoming,
  written: Written,
  files: SharedFile[],
): Promise<Answer> {
  const { text, mentioned } = readText(written, (await directory.identity()).botUserId);
  const mentions = await Promise.all(mentioned.slice(0, MENTION_LIMIT).map(directory.user));
  const attachments = await Promise.all(files.map((file) => attachment(api, botToken, file)));
  return bot.answer({ ...incoming, text, mentions, attachments });
}

function onMessage(parts: SlackParts, event: unknown): void {
  const message = readMessage(event);
  if (!message) return;
  const origin = { userId: message.user, channelId: message.channel, threadTs: message.thread_ts };
  const ids = eventOf(message);
  parts.work.start(ids.eventId, () =>
    answer(parts, origin, (incoming) => askBot(parts, { ...incoming, ...ids }, message, message.files)),
  );
}

function showHome({ bot, directory, outbox, log }: SlackParts, userId: string): Promise<unknown> {
  return converse(log, {
    identify: () => directory.user(userId),
    ask: async ({ from }) => ({ ok: true, kind: "home", data: {}, reply: await bot.home(from) }),
    say: (reply) => outbox.showHome(userId, reply),
  });
}

function onPress(parts: SlackParts, body: unknown): void {
  const press = pressSchema.safeParse(body).data;
  if (!press) return;
  const [{ action_id, block_id, value: action }] = press.actions;
  const values = fieldValues(press.view?.state ?? press.state);
  const origin = {
    userId: press.user.id,
    channelId: press.channel?.id,
    threadTs: block_id?.startsWith(THREAD)
      ? block_id.slice(THREAD.length)
      : (press.container?.thread_ts ?? press.message?.thread_ts),
    responseUrl: press.response_url,
  };
  parts.work.start(press.trigger_id, async () => {
    if (action_id === BACK_ACTION) await showHome(parts, origin.userId);
    else
      await answer(parts, origin, (incoming) =>
        parts.bot.press({ ...incoming, eventId: press.trigger_id, action, values }),
      );
  });
}

/** Slack sends no event on install, so the first look at the app is what earns the welcome. */
async function onOpened(parts: SlackParts, id: string, tab: string): Promise<void> {
  const { bot, store, directory, outbox } = parts;
  if (tab === "home") await showHome(parts, id);
  const user = await directory.user(id);
  if (user.standing === "outsider") return;
  const mark = { key: `slack:welcomed:${id}`, account: accountOf(user) };
  await welcomeOnce(store, mark, async () => outbox.tell(id, await bot.welcome(user)));
}

/** Each listener acknowledges and returns; Bolt itself acknowledges events before it calls one. */
export function listen(app: App, parts: SlackParts): void {
  for (const [name, word] of Object.entries(SLASH_COMMANDS)) {
    app.command(name, async ({ ack, command }) => {
      await ack();
      const origin = { userId: command.user_id, channelId: command.channel_id, responseUrl: command.response_url };
      const written = { text: `${word} ${command.text}` };
      const channelName = command.channel_name === "privategroup" ? undefined : command.channel_name;
      parts.work.start(command.trigger_id, () =>
        answer(
          parts,
          origin,
          (incoming) => askBot(parts, { ...incoming, eventId: command.trigger_id }, written, []),
          channelName,
        ),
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
    parts.work.start(body.event_id, () => onOpened(parts, event.user, event.tab ?? "")),
  );
}
