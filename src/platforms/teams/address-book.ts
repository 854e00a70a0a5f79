import { z } from "zod";
import type { ChatUser } from "../../access/roles.js";
import { parseJson } from "../../json.js";
import type { Log } from "../../log.js";
import type { Address, State } from "../../store/state.js";
import type { Store } from "../../store/store.js";
import { accountOf, dropAddresses, findAddress, saveAddress } from "../chat/addresses.js";
import { failureFields } from "../chat/faults.js";
import type { Reference } from "./connector.js";

const TEAM = "teams:team:";
const CHAT = "teams:chat:";
const WELCOMED = "teams:welcomed:";

const referenceSchema = z.object({
  serviceUrl: z.string(),
  botId: z.string(),
  tenantId: z.string(),
  conversationId: z.string(),
});

/** Teams lets a bot write only where it has been before, so each such place is kept in the store. */
export interface AddressBook {
  teams(): Promise<Reference[]>;
  /** A user's one-to-one chat, by Entra object id. */
  chat(userId: string): Promise<Reference | undefined>;
  /** The id of the user whose chat was kept with this email. */
  userWith(email: string): Promise<string | undefined>;
  /** These two log a failure and go on: a store that cannot be written must not keep a question from its answer. */
  saveTeam(team: Reference): Promise<unknown>;
  saveChat(user: ChatUser, chat: Reference): Promise<unknown>;
  /** Forgets a team or a chat from which the bot was removed. */
  drop(conversationId: string): Promise<void>;
}

export function welcomeMark(conversationId: string, user?: ChatUser): Omit<Address, "value"> {
  return { key: WELCOMED + conversationId, ...(user && { account: accountOf(user) }) };
}

function read(address: Address | undefined): Reference | undefined {
  return referenceSchema.safeParse(parseJson(address?.value ?? "")).data;
}

/** Parsing puts the keys in one order, so an unchanged reference is an unchanged text. */
function write(reference: Reference): string {
  return JSON.stringify(referenceSchema.parse(reference));
}

export function createAddressBook(store: Store, log: Log): AddressBook {
  const save = (address: Address): Promise<unknown> =>
    saveAddress(store, address).catch((error) =>
      log.warn({ platform: "teams", ...failureFields(error) }, "An address was not saved"),
    );
  let lastRead: Pick<State, "addresses"> | undefined;
  /** While the store is down, these are the only way to tell a schedule's owner so. */
  async function known(): Promise<Pick<State, "addresses">> {
    try {
      lastRead = { addresses: (await store.read()).addresses };
    } catch (error) {
      if (!lastRead) throw error;
    }
    return lastRead;
  }
  return {
    teams: async () =>
      (await known()).addresses.flatMap((address) => (address.key.startsWith(TEAM) && read(address)) || []),
    chat: async (userId) => read(findAddress(await known(), CHAT + userId)),
    userWith: async (email) =>
      (await known()).addresses.find(({ key, account }) => key.startsWith(CHAT) && account?.email === email)?.account
        ?.id,
    saveTeam: (team) => save({ key: TEAM + team.conversationId, value: write(team) }),
    saveChat: (user, chat) => save({ key: CHAT + user.id, value: write(chat), account: accountOf(user) }),
    async drop(conversationId): Promise<void> {
      // Not by the sender, who may be an admin removing the app for somebody else.
      const places = (await store.read()).addresses.filter(
        (address) => read(address)?.conversationId === conversationId,
      );
      await dropAddresses(store, [...places.map(({ key }) => key), WELCOMED + conversationId]);
    },
  };
}
