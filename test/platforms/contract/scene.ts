import { expect, onTestFinished } from "vitest";
import { type Answer, type Bot, type Message, type Press, refusal } from "../../../src/reply/conversation.js";
import type { Reply } from "../../../src/reply/reply.js";
import { memoryStore } from "../../../src/store/memory-store.js";
import { emptyState } from "../../../src/store/state.js";
import type { Fake } from "../fakes/fake.js";
import { startDriver } from "./driver.js";

export function headline(text: string): Reply {
  return { blocks: [{ type: "headline", text }] };
}

/** A script gives this to refuse. */
export const REFUSED = headline("Refused");

/** A real adapter between a fake platform and a bot that notes what it hears and answers as told. */
export async function scene<Kind extends Fake>(
  opening: Promise<Kind>,
  script: Reply | ((heard: Message & Press) => Reply | Promise<Reply>) = headline("An answer"),
) {
  const heard: (Message & Press)[] = [];
  async function answer(incoming: Message | Press): Promise<Answer> {
    if (heard.some(({ eventId }) => eventId === incoming.eventId))
      return refusal({ code: "repeated", message: "Again" });
    heard.push(incoming as Message & Press);
    const reply = typeof script === "function" ? await script(incoming as Message & Press) : script;
    if (reply === REFUSED) return refusal({ code: "bad_value", message: "Refused" });
    return { ok: true, kind: "scripted", data: {}, reply };
  }
  const bot: Bot = {
    answer,
    press: answer,
    home: async ({ email }) => ({ ...headline(`Home of ${email}`), buttons: [{ label: "Start", action: "start" }] }),
    welcome: () => headline("Welcome"),
  };
  const store = memoryStore(emptyState());
  const chat = await startDriver(await opening, bot, store);
  onTestFinished(async () => {
    await chat.close();
    expect(chat.violations).toEqual([]);
  });
  const alice = chat.addUser({ name: "Alice", email: "Alice@lab.example" });
  const bob = chat.addUser({ name: "Bob", email: "bob@lab.example" });
  return { chat, heard, store, alice, bob };
}

export function texts(seen: { text: string }[]) {
  return seen.map(({ text }) => text);
}
