import type { ChatUser } from "../../access/roles.js";
import type { Reply } from "../../reply/reply.js";
import { atLeastOnce } from "../chat/faults.js";
import { type Activity, isPersonal, referenceOf } from "./activity.js";
import type { AddressBook } from "./address-book.js";
import type { Connector, Reference } from "./connector.js";
import { GoneError } from "./http.js";
import type { TeamsOutbox } from "./outbox.js";

interface PrivateChat {
  /** Finds or opens the chat, once the sender is known. */
  prepare(sender: ChatUser): Promise<void>;
  /** If Teams no longer knows the chat that was kept, another is opened. */
  say(reply: Reply): Promise<void>;
}

/** The way to answer a sender: their one-to-one chat, which is opened once and then kept in the store. */
export function privateChat(
  { book, connector, outbox }: { book: AddressBook; connector: Connector; outbox: TeamsOutbox },
  activity: Activity,
): PrivateChat {
  const here = referenceOf(activity);
  let user: ChatUser | undefined;
  let chat = isPersonal(activity) ? here : undefined;
  let isFromBook = false;
  async function open(): Promise<Reference> {
    chat ??= await atLeastOnce(() => connector.openChat(here, activity.from.id));
    if (user) await book.saveChat(user, chat);
    return chat;
  }
  return {
    async prepare(sender): Promise<void> {
      user = sender;
      // A store that cannot be read is for the bot to explain.
      const kept = chat ? undefined : await book.chat(sender.id).catch(() => undefined);
      isFromBook = kept !== undefined;
      chat ??= kept;
      await open();
    },
    async say(reply): Promise<void> {
      try {
        await outbox.answer(chat ?? (await open()), reply);
      } catch (error) {
        if (!isFromBook || !(error instanceof GoneError) || error.status !== 404) throw error;
        [chat, isFromBook] = [undefined, false];
        await outbox.answer(await open(), reply);
      }
    },
  };
}
