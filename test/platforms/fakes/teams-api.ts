import { generateKeyPairSync, type KeyPairKeyObjectResult, sign } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { Room, Seen, User } from "./fake.js";
import { fakeServer, type Json, type Served } from "./server.js";
import { brokenLimits, cardOf, seeActivity } from "./teams-cards.js";

export const APP_ID = "aaaaaaaa-0000-4000-8000-000000000001";
export const TENANT = "bbbbbbbb-0000-4000-8000-000000000001";
export const OTHER_TENANT = "bbbbbbbb-0000-4000-8000-000000000002";
export const PASSWORD = "fake-client-secret";
export const BOT = `28:${APP_ID}`;
const ACCESS_TOKEN = "fake-access-token";
const PAGE = 2;

let keys: KeyPairKeyObjectResult | undefined;

function signingKeys() {
  keys ??= generateKeyPairSync("rsa", { modulusLength: 2048 });
  return keys;
}

export function signToken(claims: object, key = signingKeys().privateKey) {
  const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString("base64url");
  const payload = { iss: "https://api.botframework.com", aud: APP_ID, exp: Date.now() / 1000 + 3600, ...claims };
  const content = `${encode({ alg: "RS256", typ: "JWT", kid: "key" })}.${encode(payload)}`;
  return `Bearer ${content}.${sign("sha256", Buffer.from(content), key).toString("base64url")}`;
}

export const teamsId = ({ id }: User) => `29:${id.slice(-4)}`;
export const chatId = ({ id }: User) => `a:${id.slice(-4)}`;
/** Each room is the one channel, besides General, of a team of its own. */
export const teamId = ({ id }: Room) => id.replace("19:", "19:team-");
export const tenantOf = ({ standing }: User) => (standing === "outsider" ? OTHER_TENANT : TENANT);

const refusal = (status: number, code: string): Served => ({ status, body: { error: { code } } });
const STRANGER: User = { id: "dddddddd-0000-4000-8000-000000009999", name: "Zed", standing: "outsider", mention: "" };

/** The Bot Connector, Entra's token endpoint, the list of signing keys and OneDrive. */
export async function teamsApi(development: boolean) {
  const world = {
    /** `fields` go over those that Teams gives for a member. */
    users: [] as (User & { fields?: object })[],
    rooms: [] as (Room & { type?: string })[],
    /** By the id of a chat or a channel. */
    shown: [] as { to: string; thread?: string; seen: Seen }[],
    files: new Map<string, Uint8Array>(),
    /** Users who have blocked the bot. */
    blocking: new Set<User>(),
    /** Users with whom Teams opens no chat. */
    unreachable: new Set<User>(),
    /** The code with which every call is forbidden. */
    barred: "",
    /** Entra grants a token, and the connector refuses it. */
    lockedOut: false,
    /** What a look-up of a member is answered with, if not the member. */
    rosterFault: undefined as [status: number, code: string] | undefined,
    /** Conversations that Teams no longer knows, until they are opened again. */
    lost: new Set<string>(),
    /** Which cards are refused whole: those with a chart, or all. */
    refuses: undefined as "charts" | "cards" | undefined,
    violations: [] as string[],
    revoked: false,
  };

  function roster(conversation: string) {
    const room = world.rooms.find((candidate) => [candidate.id, teamId(candidate)].includes(conversation));
    const users = room
      ? [
          ...(room.members ?? world.users.filter(({ standing }) => standing !== "outsider")),
          ...(room.shared ? [STRANGER] : []),
        ]
      : world.users.filter((user) => conversation === chatId(user) || conversation === "19:group@thread.v2");
    return users.filter(({ deactivated }) => !deactivated);
  }

  const account = (user: (typeof world.users)[0]) => ({
    id: teamsId(user),
    objectId: user.id,
    name: user.name,
    email: user.email,
    tenantId: tenantOf(user),
    userRole: user.standing === "guest" ? "guest" : "user",
    ...user.fields,
  });

  function show(conversation: string, activity: Json): Served {
    const [to, thread] = conversation.split(";messageid=");
    const broken = brokenLimits(activity);
    world.violations.push(...broken);
    if (broken[0] === "over 80 KB") return refusal(413, "MessageSizeTooBig");
    if (broken.length > 0) return refusal(400, "BadArgument");
    if (world.rooms.some(({ id, archived }) => id === to && archived)) return refusal(404, "ConversationNotFound");
    if ([...world.blocking].some((user) => chatId(user) === to)) {
      return { status: 403, body: { errorCode: 209, message: '{"subCode":"MessageWritesBlocked"}' } };
    }
    if (world.lost.has(to)) return refusal(404, "ConversationNotFound");
    const seen = seeActivity({ ...activity, id: `${world.shown.length + 1}`, conversation: { id: conversation } });
    if (world.refuses && (world.refuses === "cards" ? cardOf(activity) : seen.charts.length > 0))
      return refusal(400, "BadSyntax");
    world.shown.push({ to, thread, seen });
    return { status: 201, body: { id: `${to};messageid=${world.shown.length}` } };
  }

  function update(conversation: string, id: string, activity: Json): Served {
    const entry = world.shown.find(({ to, seen }) => seen.raw.id === id && conversation.startsWith(to));
    if (!entry) return refusal(404, "ActivityNotFoundInConversation");
    world.violations.push(...brokenLimits(activity));
    entry.seen = seeActivity({ ...activity, conversation: { id: conversation } });
    return { body: { id } };
  }

  function create({ members, channelData, activity, tenantId }: Json): Served {
    if ((tenantId ?? channelData?.tenant?.id) !== TENANT) return refusal(400, "BadArgument");
    if (channelData?.channel) return show(channelData.channel.id, activity);
    const user = world.users.find((candidate) => teamsId(candidate) === members[0].id);
    if (user) world.lost.delete(chatId(user));
    return user && !world.unreachable.has(user)
      ? { body: { id: chatId(user) } }
      : refusal(403, "ForbiddenOperationException");
  }

  function connector(method: string | undefined, url: URL, body: Json): Served {
    const [kind, id, part, member] = url.pathname.split("/").slice(3).map(decodeURIComponent);
    if (kind === "teams") {
      const room = world.rooms.find((candidate) => teamId(candidate) === id);
      const own = room && !room.archived ? [{ id: room.id, name: room.name, type: room.type ?? "standard" }] : [];
      return { body: { conversations: [{ id }, ...own] } };
    }
    if (!id) return create(body);
    if (part === "activities") return method === "PUT" ? update(id, member, body) : show(id, body);
    if (part === "members") {
      if (member.startsWith("29:channel")) return refusal(400, "BadArgument");
      if (world.rosterFault) return refusal(...world.rosterFault);
      const user = roster(id).find((candidate) => [candidate.id, teamsId(candidate)].includes(member));
      return user ? { body: account(user) } : refusal(404, "MemberNotFoundInConversation");
    }
    const start = Number(url.searchParams.get("continuationToken"));
    const members = roster(id)
      .slice(start, start + PAGE)
      .map(account);
    return { body: { members, continuationToken: start + PAGE < roster(id).length ? `${start + PAGE}` : undefined } };
  }

  function grant(tenant: string, form: URLSearchParams): Served {
    const faults = {
      90002: ![TENANT, "botframework.com"].includes(tenant),
      700016: form.get("client_id") !== APP_ID,
      7000215: form.get("client_secret") !== PASSWORD || world.revoked,
      70011: form.get("scope") !== "https://api.botframework.com/.default",
    };
    const error_codes = Object.entries(faults).flatMap(([code, applies]) => (applies ? [Number(code)] : []));
    if (error_codes.length > 0) return { status: 401, body: { error: "invalid_client", error_codes } };
    return { body: { access_token: ACCESS_TOKEN, expires_in: 3599 } };
  }

  function drive(id: string, request: IncomingMessage, body: Buffer): Served {
    if (request.headers.authorization) world.violations.push("a token sent to OneDrive");
    if (request.method === "GET") return world.files.has(id) ? { body: world.files.get(id) } : { status: 404 };
    if (request.headers["content-range"] !== `bytes 0-${body.length - 1}/${body.length}`) return { status: 416 };
    world.files.set(id, body);
    return { status: 201 };
  }

  const server = await fakeServer((request, body): Served => {
    const url = new URL(request.url ?? "", server.url);
    const [, area, id] = url.pathname.split("/");
    if (area === "openid") return { body: { jwks_uri: `${server.url}/keys` } };
    if (area === "keys") {
      return {
        body: {
          keys: [{ ...signingKeys().publicKey.export({ format: "jwk" }), kid: "key", endorsements: ["msteams"] }],
        },
      };
    }
    if (area === "login") return grant(id, new URLSearchParams(body.toString()));
    if (area === "drive") return drive(id, request, body);
    const isAllowed = development || request.headers.authorization === `Bearer ${ACCESS_TOKEN}`;
    if (!isAllowed || world.revoked || world.lockedOut) return refusal(401, "BotNotRegistered");
    if (world.barred) return refusal(403, world.barred);
    return connector(request.method, url, body.length > 0 ? JSON.parse(body.toString()) : undefined);
  });

  return { world, server };
}
