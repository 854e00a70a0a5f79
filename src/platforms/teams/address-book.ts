import { z } from "zod";
import type { Address } from "../../store/state.js";
import type { Store } from "../../store/store.js";
import { dropAddresses, findAddress, saveAddress } from "../chat/addresses.js";
import { parseJson } from "../chat/faults.js";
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
  saveTeam(team: Reference): Promise<unknown>;
  saveChat(userId: string, chat: Reference): Promise<unknown>;
  /** Forgets a team or a chat from which the bot was removed. */
  drop(conversationId: string): Promise<void>;
}

export function welcomeMark(conversationId: string, userId?: string): Omit<Address, "value"> {
  return { key: WELCOMED + conversationId, ...(userId && { account: { platform: "teams", id: userId } }) };
}

function read(address: Address | undefined): Reference | undefined {
  return referenceSchema.safeParse(parseJson(address?.value ?? "")).data;
}

/** Parsing puts the keys in one order, so an unchanged reference is an unchanged text. */
function write(reference: Reference): string {
  return JSON.stringify(referenceSchema.parse(reference));
}

export function createAddressBook(store: Store): AddressBook {
  return {
    teams: async () =>
      (await store.read()).addresses.flatMap((address) => (address.key.startsWith(TEAM) && read(address)) || []),
    chat: async (userId) => read(findAddress(await store.read(), CHAT + userId)),
    saveTeam: (team) => saveAddress(store, { key: TEAM + team.conversationId, value: write(team) }),
    saveChat: (id, chat) =>
      saveAddress(store, { key: CHAT + id, value: write(chat), account: { platform: "teams", id } }),
    async drop(conversationId): Promise<void> {
      // Not by the sender, who may be an admin removing the app for somebody else.
      const places = (await store.read()).addresses.filter(
        (address) => read(address)?.conversationId === conversationId,
      );
      await dropAddresses(store, [...places.map(({ key }) => key), WELCOMED + conversationId]);
    },
  };
}
