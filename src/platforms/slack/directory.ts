import type { webApi } from "@slack/bolt";
import type { Audience, ChatUser } from "../../access/roles.js";
import { type Courier, DeliveryError } from "../../reply/conversation.js";
import type { Channel } from "../../store/schema/common.js";
import { atLeastOnce, hasCode, patiently } from "../chat/faults.js";
import { lookUpCache } from "../chat/look-ups.js";
import { refusal, type SlackApi } from "./api.js";

const PAGE_SIZE = 200;
/** Slack answers about 100 questions on single users a minute. For more, the list of all users costs less. */
const SINGLE_LOOK_UPS = 40;

type SlackUser = NonNullable<webApi.UsersInfoResponse["user"]>;
type SlackChannel = NonNullable<webApi.ConversationsInfoResponse["channel"]>;

interface Identity {
  teamId: string;
  botId: string;
  botUserId: string;
}

export interface SlackDirectory extends Pick<Courier, "findChannel" | "lookUp" | "audience"> {
  identity(): Promise<Identity>;
  /** As `lookUp`, but it may be a minute old. */
  user(id: string): Promise<ChatUser>;
  /** Where something was said. Undefined in a direct message. */
  place(id: string, name?: string): Promise<Channel | undefined>;
  /** Rejects unless the bot may post there now. */
  checkChannel(id: string): Promise<unknown>;
  directChannel(userId: string): Promise<string>;
}

function standing(user: SlackUser, teamId: string): ChatUser["standing"] {
  // On Enterprise Grid, team_id is only one of the workspaces that a user belongs to.
  const belongs = [user.team_id, user.teams, user.enterprise_user?.teams].flat().includes(teamId);
  if (!belongs || user.deleted || user.is_stranger || user.is_bot) return "outsider";
  return user.is_restricted || user.is_ultra_restricted ? "guest" : "staff";
}

function chatUser(id: string, user: SlackUser, teamId: string): ChatUser {
  const found: ChatUser = { platform: "slack", id, standing: standing(user, teamId) };
  // Another workspace could vouch for any address that it likes.
  if (found.standing === "outsider") return found;
  const name = user.profile?.real_name || user.profile?.display_name || undefined;
  const email = user.is_email_confirmed === false ? undefined : user.profile?.email?.toLowerCase();
  return { ...found, name, email: email || undefined };
}

function assertPostable(channel: SlackChannel): void {
  if (channel.is_archived) throw refusal("is_archived");
  if (channel.is_ext_shared || channel.is_pending_ext_shared || channel.is_shared || channel.is_org_shared) {
    throw new DeliveryError("permanent", "That channel is shared with another workspace. Choose one that is not.");
  }
  if (!channel.is_member) throw refusal("not_in_channel");
}

export function createDirectory(api: SlackApi): SlackDirectory {
  const read: SlackApi["call"] = (request) => atLeastOnce(() => api.call(request));
  const users = lookUpCache<ChatUser>();
  const names = lookUpCache<string>();
  const directChannels = lookUpCache<string>();
  let known: Identity | undefined;

  async function identity(): Promise<Identity> {
    if (known) return known;
    const { team_id = "", bot_id = "", user_id = "" } = await read((client) => client.auth.test());
    known = { teamId: team_id, botId: bot_id, botUserId: user_id };
    return known;
  }

  async function* pages<Page extends webApi.WebAPICallResult>(
    request: (client: webApi.WebClient, paging: { limit: number; cursor?: string }) => Promise<Page>,
  ): AsyncGenerator<Page> {
    let cursor: string | undefined;
    do {
      const page: Page = await read((client) => request(client, { limit: PAGE_SIZE, cursor }));
      yield page;
      cursor = page.response_metadata?.next_cursor;
    } while (cursor);
  }

  async function profile(who: string): Promise<SlackUser> {
    const { user = {} } = await read<webApi.UsersInfoResponse>(({ users }) =>
      who.includes("@") ? users.lookupByEmail({ email: who }) : users.info({ user: who }),
    ).catch((error) => {
      if (hasCode(error, "user_not_found", "users_not_found", "user_not_visible")) return { user: undefined };
      throw error;
    });
    return user;
  }

  async function lookUp(who: string): Promise<ChatUser> {
    const user = await profile(who);
    const isUnproven = who.includes("@") && user.is_email_confirmed === false;
    return chatUser(user.id ?? who, isUnproven ? {} : user, (await identity()).teamId);
  }

  async function describe(id: string): Promise<SlackChannel> {
    const { channel = {} } = await read((client) => client.conversations.info({ channel: id })).catch((error) => {
      // The bot has no scope to read about direct messages, in which it would not post a plan anyway.
      throw hasCode(error, "missing_scope") ? refusal("channel_not_found") : error;
    });
    return channel;
  }

  async function idOf(name: string): Promise<string> {
    const wanted = name.replace(/^#/, "").toLowerCase();
    const types = "public_channel,private_channel";
    // Only the bot's own channels: it can post in no other, and a workspace may have thousands.
    for await (const page of pages((client, paging) => client.users.conversations({ types, ...paging }))) {
      const id = page.channels?.find((channel) => channel.name === wanted)?.id;
      if (id) return id;
    }
    throw refusal("channel_not_found");
  }

  async function membersOf(channel: string): Promise<string[]> {
    const ids: string[] = [];
    for await (const page of pages((client, paging) => client.conversations.members({ channel, ...paging }))) {
      ids.push(...(page.members ?? []));
    }
    return ids;
  }

  async function audience({ id: channel }: Channel): Promise<Audience> {
    const [{ teamId }, { is_private }, ids] = await Promise.all([identity(), describe(channel), membersOf(channel)]);
    const listed = new Map<string | undefined, SlackUser>();
    if (ids.length > SINGLE_LOOK_UPS) {
      for await (const page of pages((client, paging) => client.users.list(paging))) {
        for (const user of page.members ?? []) listed.set(user.id, user);
      }
    }
    const profiles = await Promise.all(ids.map((id) => listed.get(id) ?? profile(id)));
    const members = profiles.flatMap((user, at) =>
      user.is_bot || user.deleted ? [] : chatUser(ids[at], user, teamId),
    );
    return { isPublic: !is_private, members };
  }

  return {
    identity,
    lookUp,
    audience,
    user: (id) => users(id, () => lookUp(id)),
    checkChannel: async (id) => assertPostable(await describe(id)),
    async findChannel(wanted, asker): Promise<Channel> {
      const id = wanted.id ?? (await idOf(wanted.name ?? ""));
      const channel = await describe(id);
      // To somebody who cannot see a channel, it reads as one that does not exist.
      const isHidden = channel.is_private || asker.standing !== "staff";
      if (isHidden && !(await membersOf(id)).includes(asker.id)) throw refusal("channel_not_found");
      assertPostable(channel);
      return { platform: "slack", id, name: channel.name ?? id };
    },
    async place(id, given): Promise<Channel | undefined> {
      if (id.startsWith("D")) return undefined;
      const load = async (): Promise<string> => (await describe(id)).name ?? id;
      return { platform: "slack", id, name: given ?? (await names(id, load).catch(() => id)) };
    },
    directChannel: (userId) =>
      directChannels(userId, async () => {
        const { channel } = await patiently(() => api.call((client) => client.conversations.open({ users: userId })));
        if (!channel?.id) throw refusal("cannot_dm_user");
        return channel.id;
      }),
  };
}
