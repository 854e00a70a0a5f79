import { z } from "zod";
import type { Audience, ChatUser } from "../../access/roles.js";
import { parseJson } from "../../json.js";
import { type Courier, DeliveryError } from "../../reply/conversation.js";
import type { Channel } from "../../store/schema/common.js";
import { atLeastOnce, hasCode } from "../chat/faults.js";
import { lookUpCache } from "../chat/look-ups.js";
import type { AddressBook } from "./address-book.js";
import type { Connector, Reference } from "./connector.js";
import { GoneError, type TeamsHttp } from "./http.js";
import {
  chatUser,
  findMember,
  lowerCase,
  type Membership,
  memberSchema,
  nobody,
  readChecked,
  unknownMember,
} from "./members.js";

const NO_CHANNEL =
  "I know no such channel in a team that we are both in. Add Allot to the team, then mention it there.";

/** Teams answers 14 questions on members a second. */
const SINGLE_LOOK_UPS = 4;

const pageSchema = z.object({ members: z.array(memberSchema), continuationToken: z.string().nullish() });
const channelsSchema = z.object({
  conversations: z.array(z.object({ id: z.string(), name: z.string().nullish(), type: lowerCase })),
});

interface TeamChannel {
  team: Reference;
  id: string;
  name: string;
  isStandard: boolean;
}

export interface TeamsDirectory extends Pick<Courier, "findChannel" | "lookUp" | "audience"> {
  /** By either kind of id, looking first where they were seen. It may be a minute old. Rejects if they are not found. */
  user(id: string, seenIn: Reference): Promise<ChatUser>;
  /** Whom or which channel a mention stands for, where its id does not say. */
  mentioned(id: string, name: string, seenIn: Reference): Promise<ChatUser | { channelId: string }>;
  /** Reads whole rosters where that takes fewer calls than asking about each of these. */
  expect(ids: string[], seenIn: Reference): Promise<void>;
  member(id: string, of: Reference): Promise<ChatUser | undefined>;
  /** The channel's team. Rejects unless the bot may post there now. */
  checkChannel(id: string): Promise<Reference>;
  /** The one-to-one chat, which is opened and kept if there is none yet. */
  chat(userId: string): Promise<Reference>;
}

async function unlessGone<Shape>(reading: Promise<Shape>): Promise<Shape | undefined> {
  return reading.catch((error) => {
    if (error instanceof GoneError) return undefined;
    throw error;
  });
}

export function createDirectory(connector: Connector, http: TeamsHttp, book: AddressBook): TeamsDirectory {
  const users = lookUpCache<ChatUser>();
  const find = (id: string, home?: Reference): Promise<Membership | undefined> =>
    findMember(connector, id, home, book.teams);

  async function roster(place: Reference): Promise<Map<string, ChatUser> | undefined> {
    const all = new Map<string, ChatUser>();
    let token: string | undefined;
    do {
      const page = await unlessGone(readChecked(pageSchema, () => connector.members(place, token)));
      if (!page) return undefined;
      for (const member of page.members) all.set(member.id, chatUser(member, place.tenantId));
      token = page.continuationToken ?? undefined;
    } while (token);
    return all;
  }

  async function readers(team: Reference): Promise<ChatUser[]> {
    const members = await roster(team);
    if (!members) throw new DeliveryError("permanent", NO_CHANNEL);
    return [...members.values()];
  }

  async function withEmail(email: string): Promise<ChatUser> {
    const isTheirs = (user: ChatUser): boolean => [user.email, user.signInName].includes(email);
    const id = await book.userWith(email);
    const known = id && (await find(id, await book.chat(id)))?.user;
    if (known && isTheirs(known)) return known;
    for (const team of await book.teams()) {
      const found = [...((await roster(team))?.values() ?? [])].find(isTheirs);
      if (found) return found;
    }
    return nobody(email);
  }

  async function channels(teams: Reference[]): Promise<TeamChannel[]> {
    const all: TeamChannel[] = [];
    for (const team of teams) {
      // `TeamsInfo.getTeamChannels` would make a client of its own, without our token or time limit.
      const url = `${team.serviceUrl.replace(/\/$/, "")}/v3/teams/${encodeURIComponent(team.conversationId)}/conversations`;
      const list = await unlessGone(readChecked(channelsSchema, async () => parseJson(await http.request("GET", url))));
      for (const { id, name, type } of list?.conversations ?? []) {
        // The General channel comes without a name, since each client translates it.
        all.push({ team, id, name: name ?? "General", isStandard: (type ?? "standard") === "standard" });
      }
    }
    return all;
  }

  function assertPostable({ isStandard }: TeamChannel, members: ChatUser[]): void {
    if (!isStandard) throw new DeliveryError("permanent", "I post in standard channels only. Choose one of those.");
    if (members.some(({ standing }) => standing === "outsider")) {
      throw new DeliveryError("permanent", "People from another organisation read that channel. Choose another one.");
    }
  }

  async function postable(id: string): Promise<{ team: Reference; members: ChatUser[] }> {
    const channel = (await channels(await book.teams())).find((candidate) => candidate.id === id);
    if (!channel) throw new DeliveryError("permanent", "That channel is gone, or Allot was removed from its team.");
    const members = await readers(channel.team);
    assertPostable(channel, members);
    return { team: channel.team, members };
  }

  const user: TeamsDirectory["user"] = (id, seenIn) =>
    users(`${seenIn.conversationId} ${id}`, async () => {
      const found = await find(id, seenIn);
      // A roster can lag behind a user who has just joined, so not finding them is not remembered.
      if (!found) throw unknownMember("not_listed");
      return found.user;
    });

  return {
    user,
    // A channel, a team or a tag can come with an id like a user's, which no call resolves.
    async mentioned(id, name, seenIn): ReturnType<TeamsDirectory["mentioned"]> {
      const found = await user(id, seenIn).catch((error) => {
        if (hasCode(error, "http_400", "not_listed")) return nobody(id);
        throw error;
      });
      // A member from another tenant comes back under their Entra id.
      if (found.id !== id || found.standing !== "outsider") return found;
      const here = (await book.teams()).filter((team) => team.conversationId === seenIn.conversationId);
      const channel = (await channels(here)).find((candidate) => candidate.name === name);
      return channel ? { channelId: channel.id } : found;
    },
    member: async (id, of) => (await findMember(connector, id, of, async () => []))?.user,
    lookUp: async (who) =>
      who.includes("@") ? withEmail(who.toLowerCase()) : ((await find(who, await book.chat(who)))?.user ?? nobody(who)),
    async expect(ids, seenIn): Promise<void> {
      if (ids.length <= SINGLE_LOOK_UPS) return;
      const wanted = new Set(ids);
      for (const place of [seenIn, ...(await book.teams())]) {
        if (wanted.size <= SINGLE_LOOK_UPS) return;
        for (const [id, member] of (await roster(place)) ?? []) {
          if (wanted.delete(id)) await users(`${seenIn.conversationId} ${id}`, async () => member);
        }
      }
    },
    async findChannel(wanted, asker): Promise<Channel> {
      const name = wanted.name?.replace(/^#/, "").toLowerCase();
      const matches: { channel: TeamChannel; members: ChatUser[] }[] = [];
      for (const channel of await channels(await book.teams())) {
        if (wanted.id ? channel.id !== wanted.id : channel.name.toLowerCase() !== name) continue;
        const members = await readers(channel.team);
        if (members.some(({ id }) => id === asker.id)) matches.push({ channel, members });
      }
      if (matches.length === 0) throw new DeliveryError("permanent", NO_CHANNEL);
      if (matches.length > 1) {
        throw new DeliveryError(
          "permanent",
          "Several teams have a channel of that name. Ask me in the one you mean, and @mention the channel.",
        );
      }
      const [{ channel, members }] = matches;
      assertPostable(channel, members);
      return { platform: "teams", id: channel.id, name: channel.name };
    },
    checkChannel: async (id) => (await postable(id)).team,
    // Everyone in a team reads its standard channels.
    audience: async ({ id }): Promise<Audience> => ({ isPublic: false, members: (await postable(id)).members }),
    async chat(userId): Promise<Reference> {
      const known = await book.chat(userId);
      if (known) return known;
      const found = await find(userId);
      if (!found) throw new DeliveryError("permanent", "I have no chat with that user. Ask them to send me a message.");
      const chat = await atLeastOnce(() => connector.openChat(found.place, found.memberId));
      await book.saveChat(found.user, chat);
      return chat;
    },
  };
}
