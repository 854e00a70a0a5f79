import { createHmac } from "node:crypto";
import { WebSocketServer } from "ws";
import { readSlackSettings, type SlackSettings } from "../../../src/platforms/slack/settings.js";
import { type Fake, type Room, replaceMentions, type SharedFile, type User } from "./fake.js";
import { escapeHtml, type Json, nodes, until } from "./server.js";
import { APP_TOKEN, BOT_TOKEN, BOT_USER, MANIFEST, slackApi, TEAM } from "./slack-api.js";
import { formState } from "./slack-blocks.js";

const SIGNING_SECRET = "0123456789abcdef0123456789abcdef";
const EVENT_SCOPES: Record<string, string> = { app_mention: "app_mentions:read", "message.im": "im:history" };

type Envelope = "events_api" | "slash_commands" | "interactive";

export function signed(body: string, secret = SIGNING_SECRET, seconds = Math.floor(Date.now() / 1000)) {
  const signature = createHmac("sha256", secret).update(`v0:${seconds}:${body}`).digest("hex");
  return { "x-slack-request-timestamp": `${seconds}`, "x-slack-signature": `v0=${signature}` };
}

function pasted(rows: string[][]) {
  const bold = (text: string) => ({
    type: "rich_text",
    elements: [{ type: "rich_text_section", elements: [{ type: "text", text, style: { bold: true } }] }],
  });
  const cell = (text: string) =>
    /^\d+$/.test(text) ? { type: "raw_number", value: Number(text) } : { type: "raw_text", text };
  const cells = rows.map((row, index) => row.map((text) => (text ? (index === 0 ? bold : cell)(text) : null)));
  return [{ id: 1, fallback: "[no preview available]", blocks: [{ type: "table", rows: cells }] }];
}

/** It sends only the commands and events that the manifest asks for. */
export async function fakeSlack(mode: "socket" | "http") {
  const { world, server, need } = await slackApi();
  const sockets = new WebSocketServer({ server: server.server });
  const acknowledged = new Set<string>();
  const taken = new Set<object>();
  let botUrl = "";
  let serial = 0;
  let latest: [Envelope, Json];
  let lastMessage: Json;

  sockets.on("connection", (socket) => {
    socket.on("message", (data) => acknowledged.add(JSON.parse(data.toString()).envelope_id));
    socket.send(JSON.stringify({ type: "hello" }));
  });
  const openSocket = () => until("a socket", () => [...sockets.clients].findLast(({ readyState }) => readyState === 1));

  async function deliver(type: Envelope, payload: Json, retry_attempt = 0) {
    latest = [type, payload];
    if (mode === "socket") {
      const envelope_id = `envelope${++serial}`;
      (await openSocket()).send(JSON.stringify({ envelope_id, type, payload, retry_attempt }));
      await until("an acknowledgement", () => acknowledged.has(envelope_id));
      return;
    }
    const form = type === "interactive" ? { payload: JSON.stringify(payload) } : payload;
    const body = type === "events_api" ? JSON.stringify(payload) : new URLSearchParams(form).toString();
    const contentType = type === "events_api" ? "application/json" : "application/x-www-form-urlencoded";
    const headers = { "content-type": contentType, ...signed(body), "x-slack-retry-num": `${retry_attempt}` };
    const response = await fetch(`${botUrl}/slack/events`, { method: "POST", headers, body });
    if (response.status !== 200) throw new Error(`The bot answered ${response.status}`);
    if (await response.text()) world.violations.push("an acknowledgement with words in it");
  }

  function emit(event: Json) {
    const name = event.type === "message" ? `message.${event.channel_type}` : event.type;
    if (!MANIFEST.settings.event_subscriptions.bot_events.includes(name))
      throw new Error(`${name} is not subscribed to`);
    if (EVENT_SCOPES[name]) need(EVENT_SCOPES[name]);
    return deliver("events_api", { type: "event_callback", team_id: TEAM, event_id: `Ev${++serial}`, event });
  }

  function interaction(user: User, channel: string) {
    const trigger_id = `trigger${++serial}`;
    world.responses.set(trigger_id, { user: user.id, channel, uses: 0 });
    return { trigger_id, response_url: `${server.url}/respond/${trigger_id}` };
  }

  const direct = ({ id }: User) => `D${id.slice(1)}`;
  const roomName = (id: string) => world.rooms.find((room) => room.id === id)?.name;
  const encode = (text: string) =>
    replaceMentions(escapeHtml(text).replace(/\b[\w.]+@[\w.]+\.\w+/g, "<mailto:$&|$&>"), (sign, id) =>
      sign === "@" ? `<@${id}>` : `<#${id}|${roomName(id)}>`,
    );
  const shownTo = (id: string) => world.shown.filter(({ to }) => to === id).map(({ seen }) => seen);

  function share({ name, content, url }: SharedFile) {
    const id = `F${world.files.size}`;
    world.files.set(id, { name, bytes: Buffer.from(content) });
    return { id, name, url_private_download: url ?? `${server.url}/files/${id}` };
  }

  const env: Fake["env"] = {
    SLACK_BOT_TOKEN: BOT_TOKEN,
    SLACK_API_URL: `${server.url}/api/`,
    ...(mode === "socket" ? { SLACK_APP_TOKEN: APP_TOKEN } : { SLACK_SIGNING_SECRET: SIGNING_SECRET }),
  };

  const fake: Fake = {
    env,
    violations: world.violations,
    requests: server.requests,
    createPlatform: async (parts) =>
      (await import("../../../src/platforms/slack/slack.js")).createSlack(
        readSlackSettings(env) as SlackSettings,
        parts,
      ),
    async connect(url) {
      botUrl = url;
      if (mode === "socket") await openSocket();
    },
    addUser({ standing = "staff", ...details }) {
      const id = `U${1000 + world.users.length}`;
      world.users.push({ id, standing, mention: `@{${id}}`, ...details });
      return world.users[world.users.length - 1];
    },
    async addRoom(name, members) {
      const id = `C${1000 + world.rooms.length}`;
      world.rooms.push({ id, name, members, mention: `#{${id}}` });
      return world.rooms[world.rooms.length - 1];
    },
    send(user, text, { in: room, files, table } = {}) {
      const message = {
        user: user.id,
        ts: `${++serial}.000`,
        files: files?.map(share),
        attachments: table && pasted(table),
      };
      lastMessage = room
        ? { ...message, type: "app_mention", channel: room.id, text: `<@${BOT_USER}> ${encode(text)}` }
        : {
            ...message,
            type: "message",
            subtype: files && "file_share",
            channel_type: "im",
            channel: direct(user),
            text: encode(text),
          };
      return emit(lastMessage);
    },
    edit(typed) {
      const { channel, channel_type, ...before } = lastMessage;
      const edited = { user: before.user, ts: `${Number(before.ts) + 60}.${++serial}` };
      lastMessage = { ...lastMessage, edited, text: `${channel_type ? "" : `<@${BOT_USER}> `}${encode(typed)}` };
      if (!channel_type) return emit(lastMessage);
      const message = { ...before, edited, text: lastMessage.text };
      return emit({
        type: "message",
        subtype: "message_changed",
        hidden: true,
        channel,
        channel_type,
        ts: edited.ts,
        message,
        previous_message: before,
      });
    },
    async click(user, { raw }, label, values = {}) {
      const button = nodes(raw.blocks).find(({ type, text }) => type === "button" && text.text === label);
      if (!button) throw new Error(`There is no button ${label}`);
      const state = formState(raw.blocks, values);
      const { trigger_id, response_url } = interaction(user, raw.channel);
      const container = {
        type: "message",
        is_ephemeral: raw.isEphemeral,
        thread_ts: raw.isEphemeral ? undefined : raw.thread_ts,
      };
      const { block_id } = raw.blocks.find(({ elements }: Json) => elements?.includes(button));
      const place =
        raw.type === "home"
          ? { container: { type: "view" }, view: { type: "home", state } }
          : { container, channel: { id: raw.channel }, state, response_url };
      const press = {
        type: "block_actions",
        trigger_id,
        team: { id: TEAM },
        user: { id: user.id },
        actions: [{ ...button, block_id }],
      };
      await deliver("interactive", { ...press, ...place });
    },
    meet: (user) => emit({ type: "app_home_opened", user: user.id, channel: direct(user), tab: "messages" }),
    redeliver: () => deliver(...latest, 1),
    inbox: ({ id }) => shownTo(id),
    posts: ({ id }) => shownTo(id),
    async takeFile({ id }) {
      const file = await until("a file", () =>
        [...world.files.values()].find((f) => f.sharedTo === id && !taken.has(f)),
      );
      taken.add(file);
      return { name: file.name, content: Buffer.from(file.bytes).toString() };
    },
    fail: (what, kind, times = 1) =>
      server.fail(what === "messages" ? /chat\.post|respond/ : /users\.info/, kind, times),
    revoke() {
      world.revoked = true;
    },
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      await server.close();
    },
  };

  return {
    ...fake,
    world,
    server,
    sockets,
    emit,
    /** Types a slash command, such as "/allocate 10 phd", in a channel or else in the chat with the bot. */
    command(user: User, line: string, room?: Pick<Room, "id" | "name">) {
      const [command, ...words] = line.split(" ");
      if (!MANIFEST.features.slash_commands.some((known: Json) => known.command === command && known.should_escape)) {
        throw new Error(`${command} is not in the manifest`);
      }
      need("commands");
      const channel_id = room?.id ?? direct(user);
      const where = { team_id: TEAM, user_id: user.id, channel_id, channel_name: room?.name ?? "directmessage" };
      return deliver("slash_commands", {
        command,
        text: encode(words.join(" ")),
        ...where,
        ...interaction(user, channel_id),
      });
    },
    openHome: (user: User) => emit({ type: "app_home_opened", user: user.id, channel: direct(user), tab: "home" }),
  };
}
