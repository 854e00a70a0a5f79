import { readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import type { Room, Seen, User } from "./fake.js";
import { fakeServer, type Json, type Served } from "./server.js";
import { brokenLimits, seeBlocks } from "./slack-blocks.js";

export const TEAM = "T0LAB";
export const BOT_USER = "U0BOT";
export const BOT_TOKEN = "xoxb-fake-bot-token";
export const APP_TOKEN = "xapp-fake-app-token";
const PAGE = 2;
const RESPONSE_USES = 5;

export const MANIFEST = JSON.parse(
  readFileSync(new URL("../../../manifest/slack/manifest.json", import.meta.url), "utf8"),
);

class Refused extends Error {}

function refuse(code: string): never {
  throw new Refused(code);
}

function page<Item>(items: Item[], cursor = "0") {
  const end = Number(cursor) + PAGE;
  return {
    items: items.slice(Number(cursor), end),
    response_metadata: { next_cursor: end < items.length ? `${end}` : "" },
  };
}

/** Slack's Web API, response URLs and file host. The bot holds the manifest's scopes and no others. */
export async function slackApi() {
  const world = {
    /** `fields` go over those that Slack gives for a user or a channel. */
    users: [] as (User & { fields?: object })[],
    rooms: [] as (Room & { withoutBot?: boolean; fields?: object })[],
    /** By the id of a user, for what they alone see, or of a channel. */
    shown: [] as { to: string; seen: Seen }[],
    files: new Map<string, { name: string; bytes: Uint8Array; sharedTo?: string; polls?: number }>(),
    responses: new Map<string, { user: string; channel: string; uses: number }>(),
    scopes: new Set<string>(MANIFEST.oauth_config.scopes.bot),
    usedScopes: new Set<string>(),
    /** Kinds of block that this workspace does not take. */
    unsupported: new Set<string>(),
    refusalOfBlocks: "invalid_blocks",
    /** How often the bot has to ask about a fresh upload before its malware scan is over. */
    scanPolls: 1,
    violations: [] as string[],
    revoked: false,
  };

  function need(scope: string) {
    world.usedScopes.add(scope);
    if (!world.scopes.has(scope)) refuse("missing_scope");
  }

  function room(id: string) {
    const found = world.rooms.find((candidate) => candidate.id === id);
    return found && !(found.members && found.withoutBot) ? found : refuse("channel_not_found");
  }

  function readable(id: string) {
    if (id.startsWith("D")) need("im:read");
    need(room(id).members ? "groups:read" : "channels:read");
    return room(id);
  }

  function writable(id: string) {
    need("chat:write");
    if (id.startsWith("D")) return `U${id.slice(1)}`;
    if (room(id).archived) refuse("is_archived");
    return room(id).withoutBot ? refuse("not_in_channel") : id;
  }

  const isScanned = (id: string) => (world.files.get(id)?.polls ?? 0) >= world.scanPolls;

  function show(to: string, message: Json, blockLimit?: number) {
    const { blocks = [], text, isEphemeral, type } = message;
    const broken = message.blocks ? brokenLimits(blocks, blockLimit) : text?.length <= 4000 ? [] : ["bad bare text"];
    world.violations.push(...broken);
    if (broken.length > 0) refuse("invalid_blocks");
    if (blocks.some(({ type }: Json) => world.unsupported.has(type))) refuse(world.refusalOfBlocks);
    // Slack may accept either of these, and then draw a broken picture.
    for (const { slack_file } of blocks.filter(({ slack_file }: Json) => slack_file)) {
      if (isEphemeral || type === "home") world.violations.push("an uploaded picture outside a lasting message");
      if (!isScanned(slack_file.id)) world.violations.push("a picture that is still being scanned");
    }
    world.shown.push({ to, seen: seeBlocks(message, (id) => world.files.get(id)?.bytes ?? refuse("file_not_found")) });
    return { ts: `${world.shown.length}.000` };
  }

  const describe = ({ id, name, archived, shared, members, withoutBot, fields }: (typeof world.rooms)[0]) => ({
    id,
    name,
    is_archived: !!archived,
    is_ext_shared: !!shared,
    is_private: !!members,
    is_member: !withoutBot,
    ...fields,
  });

  function profileOf({ id, name, email, standing, deactivated, fields }: (typeof world.users)[0]) {
    need("users:read");
    if (email) world.usedScopes.add("users:read.email");
    const profile = { display_name: name, email: world.scopes.has("users:read.email") ? email : undefined };
    const team_id = standing === "outsider" ? "T0OTHER" : TEAM;
    return { id, team_id, deleted: !!deactivated, is_restricted: standing === "guest", profile, ...fields };
  }

  const methods: Record<string, (form: Json) => object> = {
    "auth.test": () => ({ team: "Lab", team_id: TEAM, user_id: BOT_USER, bot_id: "B0BOT" }),
    "apps.connections.open": () => ({ url: server.url.replace("http", "ws") }),
    "users.info": ({ user: id }) => ({
      user: profileOf(world.users.find((user) => user.id === id) ?? refuse("user_not_found")),
    }),
    "users.lookupByEmail": ({ email }) => ({
      user: profileOf(world.users.find((user) => user.email?.toLowerCase() === email) ?? refuse("users_not_found")),
    }),
    "users.list": ({ cursor }) => {
      const { items, response_metadata } = page(world.users, cursor);
      return { members: items.map(profileOf), response_metadata };
    },
    "users.conversations": ({ cursor }) => {
      need("channels:read");
      need("groups:read");
      const { items, response_metadata } = page(
        world.rooms.filter(({ withoutBot }) => !withoutBot),
        cursor,
      );
      return { channels: items.map(describe), response_metadata };
    },
    "conversations.info": ({ channel }) => ({ channel: describe(readable(channel)) }),
    "conversations.members": ({ channel, cursor }) => {
      const { items, response_metadata } = page(readable(channel).members ?? world.users, cursor);
      return { members: items.map(({ id }) => id), response_metadata };
    },
    "conversations.open": ({ users }) => {
      need("im:write");
      return { channel: { id: `D${users.slice(1)}` } };
    },
    "chat.postMessage": (form) =>
      show(writable(form.channel), { ...form, blocks: form.blocks && JSON.parse(form.blocks) }),
    "chat.postEphemeral": (form) => {
      writable(form.channel);
      return show(form.user, { ...form, blocks: form.blocks && JSON.parse(form.blocks), isEphemeral: true });
    },
    "views.publish": ({ user_id, view }) => show(user_id, JSON.parse(view), 100),
    "files.getUploadURLExternal": ({ filename, length }) => {
      need("files:write");
      if (!(Number(length) > 0)) refuse("invalid_arguments");
      const file_id = `F${world.files.size}`;
      world.files.set(file_id, { name: filename, bytes: new Uint8Array() });
      return { file_id, upload_url: `${server.url}/upload/${file_id}` };
    },
    "files.completeUploadExternal": ({ files, channel_id }) => {
      const [{ id }] = JSON.parse(files);
      Object.assign(world.files.get(id) ?? refuse("file_not_found"), { sharedTo: channel_id && writable(channel_id) });
      return { files: [{ id }] };
    },
    "files.info": ({ file: id }) => {
      need("files:read");
      const file = world.files.get(id) ?? refuse("file_not_found");
      file.polls = (file.polls ?? 0) + 1;
      const mimetype = isScanned(id) ? "image/png" : "";
      return { file: { id, name: file.name, mimetype, url_private: `${server.url}/files/${id}` } };
    },
  };

  function call(method: string, request: IncomingMessage, body: Buffer) {
    const token = method === "apps.connections.open" ? APP_TOKEN : BOT_TOKEN;
    if (request.headers.authorization !== `Bearer ${token}`) refuse("invalid_auth");
    if (world.revoked) refuse("token_revoked");
    if (!methods[method]) world.violations.push(`the unknown method ${method}`);
    return (methods[method] ?? refuse("unknown_method"))(Object.fromEntries(new URLSearchParams(body.toString())));
  }

  function respond(id: string, message: Json): Served {
    const target = world.responses.get(id);
    if (!target || ++target.uses > RESPONSE_USES) return { status: 404, body: "used_url" };
    if (message.replace_original !== false) world.violations.push("a response that may replace its original");
    const isEphemeral = message.response_type === "ephemeral";
    show(isEphemeral ? target.user : target.channel, {
      ...message,
      channel: target.channel,
      isEphemeral,
      thread_ts: isEphemeral ? undefined : message.thread_ts,
    });
    return { body: "ok" };
  }

  async function upload(id: string, request: IncomingMessage, body: Buffer): Promise<Served> {
    const form = await new Response(body, {
      headers: { "content-type": `${request.headers["content-type"]}` },
    }).formData();
    Object.assign(world.files.get(id) ?? {}, { bytes: new Uint8Array(await (form.get("body") as Blob).arrayBuffer()) });
    return { body: "OK" };
  }

  function download(id: string, request: IncomingMessage): Served {
    world.usedScopes.add("files:read");
    const isAllowed = request.headers.authorization === `Bearer ${BOT_TOKEN}` && world.scopes.has("files:read");
    return isAllowed
      ? { body: world.files.get(id)?.bytes }
      : { headers: { "content-type": "text/html" }, body: "<!DOCTYPE html><title>Sign in</title>" };
  }

  const server = await fakeServer(async (request, body) => {
    const [, kind, id] = (request.url ?? "").split("/");
    const headers = { "x-oauth-scopes": [...world.scopes].join(",") };
    try {
      if (kind === "api") return { headers, body: { ok: true, ...call(id, request, body) } };
      if (kind === "redirect") return { status: 302, headers: { location: decodeURIComponent(id) } };
      if (kind === "respond") return respond(id, JSON.parse(body.toString()));
      return kind === "upload" ? await upload(id, request, body) : download(id, request);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      return { status: kind === "api" ? 200 : 404, headers, body: { ok: false, error: error.message } };
    }
  });

  return { world, server, need };
}
