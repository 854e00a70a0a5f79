import { readTeamsSettings, type TeamsSettings } from "../../../src/platforms/teams/settings.js";
import { type Fake, type Room, replaceMentions, type Seen, type SharedFile, type User } from "./fake.js";
import { escapeHtml, type Json, until } from "./server.js";
import { APP_ID, BOT, chatId, PASSWORD, signToken, TENANT, teamId, teamsApi, teamsId, tenantOf } from "./teams-api.js";
import { submission } from "./teams-cards.js";

const CONSENT = "application/vnd.microsoft.teams.card.file.consent";

function pasted(text: string, rows: string[][]) {
  const cells = (row: string[]) => row.map((cell) => `<td>\n<p>${escapeHtml(cell) || "&nbsp;"}</p>\n</td>`).join("\n");
  const table = `<table>\n<tbody>\n${rows.map((row) => `<tr>\n${cells(row)}\n</tr>`).join("\n")}\n</tbody>\n</table>`;
  const typed = text.replace(/<at>(.*?)<\/at>/g, '<span itemtype="http://schema.skype.com/Mention">$1</span>');
  return { contentType: "text/html", content: `<p>${typed}</p>\n${table}` };
}

/** No setting leads the bot to another sign-in host, so a separate process needs the development mode. */
export async function fakeTeams(mode: "authenticated" | "development") {
  const development = mode === "development";
  const { world, server } = await teamsApi(development);
  const serviceUrl = `${server.url}/amer/`;
  const taken = new Set<Seen>();
  const env: Fake["env"] = development ? { ALLOT_TEAMS_DEV: "1", MicrosoftAppTenantId: TENANT } : {};
  const credentials = { MicrosoftAppId: APP_ID, MicrosoftAppPassword: PASSWORD, MicrosoftAppTenantId: TENANT };
  const cloud = { login: `${server.url}/login`, openId: `${server.url}/openid` };
  const settings = { ...readTeamsSettings(development ? env : credentials), cloud } as TeamsSettings;
  let botUrl = "";
  // A message's id is its time in milliseconds.
  const started = Date.now();
  let serial = 0;
  let latest: Json;
  let lastMessage: Json;

  /** Gives the bot's status. */
  async function post(activity: Json, authorization = development ? "" : signToken({ serviceurl: serviceUrl })) {
    const headers = { "content-type": "application/json; charset=utf-8", authorization };
    return (await fetch(`${botUrl}/api/messages`, { method: "POST", headers, body: JSON.stringify(activity) })).status;
  }

  async function deliver(activity: Json) {
    latest = activity;
    const status = await post(activity);
    if (status !== 200) throw new Error(`The bot answered ${status}`);
  }

  function activity(user: User, details: object, room?: Room): Json {
    const id = `${started + ++serial}`;
    const tenantId = room ? TENANT : tenantOf(user);
    return {
      type: "message",
      id,
      channelId: "msteams",
      serviceUrl,
      from: { id: teamsId(user), name: user.name, aadObjectId: user.id },
      recipient: { id: BOT, name: "Allot" },
      conversation: room
        ? { id: `${room.id};messageid=${id}`, conversationType: "channel", isGroup: true, tenantId }
        : { id: chatId(user), conversationType: "personal", tenantId },
      channelData: { tenant: { id: tenantId }, ...(room && { team: { id: teamId(room) }, channel: { id: room.id } }) },
      ...details,
    };
  }

  async function install(user: User, room?: Room) {
    const place = room && { conversation: { id: teamId(room), conversationType: "channel", tenantId: TENANT } };
    await deliver(activity(user, { type: "installationUpdate", action: "add", ...place }, room));
    await deliver(activity(user, { type: "conversationUpdate", membersAdded: [{ id: BOT }], ...place }, room));
  }

  function encode(typed: string, isInRoom: boolean) {
    const entities: object[] = [];
    const mention = (id: string, name: string) => {
      const text = `<at>${escapeHtml(name)}</at>`;
      entities.push({ type: "mention", text, mentioned: { id, name } });
      return text;
    };
    const opening = isInRoom ? `${mention(BOT, "Allot")}&nbsp;` : "";
    const rest = replaceMentions(escapeHtml(typed), (sign, id) => {
      const named = [...world.users, ...world.rooms].find((candidate) => candidate.id === id) as User;
      // In a team, a mentioned channel can come under an id that looks like a user's.
      const channelId = isInRoom ? `29:channel${id.replace(/\D/g, "")}` : id;
      return mention(sign === "@" ? teamsId(named) : channelId, named.name);
    });
    return { text: opening + rest, entities: [...entities, { type: "clientInfo" }] };
  }

  function share({ name, content, url }: SharedFile) {
    const id = `file${++serial}`;
    world.files.set(id, Buffer.from(content));
    const contentType = "application/vnd.microsoft.teams.file.download.info";
    return { contentType, name, content: { downloadUrl: url ?? `${server.url}/drive/${id}` } };
  }

  const shownTo = (id: string) => world.shown.filter(({ to }) => to === id).map(({ seen }) => seen);

  /** Answers the next file offer, and gives where the file is to land. */
  async function consent(user: User, { by = user, action = "accept", uploadUrl = "", omit = "" } = {}) {
    const isOffer = (seen: Seen) => seen.raw.attachments?.[0].contentType === CONSENT && !taken.has(seen);
    const offer = await until("a file offer", () => shownTo(chatId(user)).find(isOffer));
    taken.add(offer);
    const [{ name, content }] = offer.raw.attachments;
    const uniqueId = `file${++serial}`;
    const contentUrl = `${server.url}/drive/${uniqueId}`;
    const uploadInfo = {
      name,
      uniqueId,
      contentUrl,
      uploadUrl: uploadUrl || contentUrl,
      fileType: "csv",
      [omit]: undefined,
    };
    const value = { type: "fileUpload", action, context: content.acceptContext, uploadInfo };
    await deliver(activity(by, { type: "invoke", name: "fileConsent/invoke", value }));
    return { name, uniqueId };
  }

  const fake: Fake = {
    env,
    violations: world.violations,
    requests: server.requests,
    createPlatform: async (parts) =>
      (await import("../../../src/platforms/teams/teams.js")).createTeams(settings, parts),
    async connect(url) {
      botUrl = url;
    },
    addUser({ standing = "staff", ...details }) {
      const id = `cccccccc-0000-4000-8000-00000000${1000 + world.users.length}`;
      world.users.push({ id, standing, mention: `@{${id}}`, ...details });
      return world.users[world.users.length - 1];
    },
    async addRoom(name, members) {
      const id = `19:${1000 + world.rooms.length}@thread.tacv2`;
      const room = { id, name, members, mention: `#{${id}}` };
      world.rooms.push(room);
      await install(world.users[0] ?? fake.addUser({ name: "Owner" }), room);
      await until("a welcome in General", () => shownTo(teamId(room)).length > 0);
      return room;
    },
    send(user, typed, { in: room, files = [], table } = {}) {
      const { text, entities } = encode(typed, room !== undefined);
      const html = table ? pasted(text, table) : { contentType: "text/html", content: `<p>${text}</p>` };
      const flattened = text + (table?.flat().join("") ?? "");
      lastMessage = activity(user, { text: flattened, entities, attachments: [...files.map(share), html] }, room);
      return deliver(lastMessage);
    },
    edit(typed) {
      const { channelData, id } = lastMessage;
      return deliver({
        ...lastMessage,
        ...encode(typed, channelData.team !== undefined),
        type: "messageUpdate",
        // The bot's clock cannot be moved on, so an old message is given an earlier time.
        id,
        timestamp: new Date(started + ++serial).toISOString(),
        attachments: [],
        channelData: { ...channelData, eventType: "editMessage" },
      });
    },
    async click(user, { raw }, label, values = {}) {
      const room = world.rooms.find(({ id }) => raw.conversation.id.startsWith(id));
      await deliver(activity(user, { value: submission(raw, label, values), replyToId: raw.id }, room));
    },
    meet: (user) => install(user),
    redeliver: () => deliver(latest),
    inbox: (user) =>
      shownTo(chatId(user)).filter(({ text, images, charts }) => text || images.length + charts.length > 0),
    posts: ({ id }) => shownTo(id),
    async takeFile(user) {
      const { name, uniqueId } = await consent(user);
      const isDone = ({ raw }: Seen) => raw.attachments?.[0].content.uniqueId === uniqueId;
      await until("the saved file's card", () => shownTo(chatId(user)).some(isDone));
      return { name, content: Buffer.from(world.files.get(uniqueId) ?? []).toString() };
    },
    fail: (what, kind, times = 1) => server.fail(what === "messages" ? /^POST .*\/v3\// : /\/members\//, kind, times),
    revoke() {
      world.revoked = true;
    },
    close: server.close,
  };

  return { ...fake, world, server, settings, serviceUrl, activity, post, deliver, consent };
}
