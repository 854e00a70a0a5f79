import { execSync } from "node:child_process";
import { shippedFile } from "../../../src/package-root.js";
import { createBot } from "../../../src/program/bot.js";
import { memoryStore } from "../../../src/store/memory-store.js";
import { WorkerAnalyst } from "../../../src/workers/worker-analyst.js";

export const MANAGER = { platform: "slack", id: "U1", email: "manager@example.org", standing: "staff" };
export const member = (email) => ({ platform: "slack", id: "U2", email, standing: "staff" });

/** The real bot on a copy of a store. It keeps each reply and channel post under a name. */
export function galleryChat(state) {
  // The worker thread runs from the bundle.
  execSync("node build.mjs --if-needed", { stdio: "inherit" });
  const analyst = new WorkerAnalyst(shippedFile("dist/worker.js"));
  const shown = [];
  let current = "";
  const courier = {
    findChannel: async () => ({ platform: "slack", id: "C1", name: "planning" }),
    post: async (_channel, reply) => void shown.push({ name: `${current}-channel`, reply }),
    tell: async (_user, reply) => void shown.push({ name: `${current}-told`, reply }),
    lookUp: async (who) => (who.startsWith("hana") || who === "U2" ? member("hana@example.org") : MANAGER),
    audience: async () => ({ isPublic: false, members: [MANAGER] }),
  };
  const backups = async () => [{ number: 1, savedAt: "2026-12-19T09:30:00.000Z", rows: 127 }];
  // A minute passes with each message, which keeps the rate limit out of the way.
  let time = Date.now();
  const { bot } = createBot({
    store: Object.assign(memoryStore(state), { backups, restore: async () => {} }),
    analyst,
    log: { info() {}, warn: console.warn, error: console.error },
    now: () => new Date(time),
    firstManagers: [MANAGER.id],
    couriers: { slack: courier },
    confirms: true,
  });

  function press(label, from) {
    const hasLabel = (button) => button.label === label;
    const reply = shown.findLast((one) => one.reply.buttons?.some(hasLabel))?.reply;
    if (!reply) throw new Error(`No reply has the button ${label}`);
    const values = Object.fromEntries(
      (reply.fields ?? []).flatMap(({ id, initial }) => (initial ? [[id, initial]] : [])),
    );
    return bot.press({ from, action: reply.buttons.find(hasLabel).action, values });
  }

  async function say(name, text, from = MANAGER, attachments = []) {
    current = name;
    time += 60_000;
    const label = /^\[(.+)\]$/.exec(text)?.[1];
    const { kind, error, reply } = await (label
      ? press(label, from)
      : bot.answer({ from, text, mentions: [], attachments }));
    shown.push({ name, reply, kind, error: error?.code });
  }

  return { bot, shown, say, close: () => analyst.close() };
}
