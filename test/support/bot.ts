import { expect } from "vitest";
import { COMMANDS } from "../../src/commands/list.js";
import { renderText } from "../../src/platforms/terminal/render.js";
import { createBot } from "../../src/program/bot.js";
import { DeliveryError } from "../../src/reply/conversation.js";
import { memoryStore } from "../../src/store/memory-store.js";
import { runJob } from "../../src/workers/jobs/jobs.js";
import { Study } from "../../src/workers/jobs/study.js";
import { labState } from "./lab.js";

export const staff = (id, email?) => ({ platform: "slack", id, email, standing: "staff" });
export const BOSS = staff("UBOSS", "boss@lab.example");

const studies = new Map();

/** The worker's jobs, in this thread. Equal histories share one fit across a file's tests. */
const directAnalyst = {
  async ask(subject, job, query) {
    const panel = subject.panel();
    const key = JSON.stringify(panel);
    if (!studies.has(key)) studies.set(key, new Study(panel));
    return structuredClone(await runJob(studies.get(key), job, query));
  },
  prepare() {},
  close: async () => {},
};

function fakeCourier(users) {
  const courier = {
    posts: [],
    told: [],
    fault: undefined,
    /** Who reads #planning. */
    readers: { isPublic: false, members: [BOSS] },
    audience: async () => courier.readers,
    async findChannel({ id, name }) {
      if (id === "C1" || name === "planning") return { platform: "slack", id: "C1", name: "planning" };
      throw new DeliveryError("permanent", "I am not in that channel. Invite me first.");
    },
    async post(channel, reply) {
      if (courier.fault) throw courier.fault;
      courier.posts.push({ channel: channel.id, reply, text: renderText(reply) });
    },
    tell: async (user, reply) => void courier.told.push({ user, reply, text: renderText(reply) }),
    lookUp: async (id) => users.get(id),
  };
  return courier;
}

/** The real bot on a store in memory, with a clock that the test moves. */
export function startBot(state = labState(), options = {}) {
  const clock = { now: new Date("2026-12-20T12:00:00Z") };
  const now = () => clock.now;
  const store = options.store ?? memoryStore(state, now);
  const users = new Map();
  const courier = fakeCourier(users);
  const logged = [];
  const keep = (level) => (fields, message) => logged.push({ level, message, ...fields });
  const log = { info: keep("info"), warn: keep("warn"), error: keep("error") };
  const parts = {
    store,
    analyst: directAnalyst,
    log,
    now,
    firstManagers: [BOSS.id],
    couriers: { slack: courier },
    confirms: true,
  };
  const { bot, scheduler } = createBot({ ...parts, ...options });
  /** Every answer in every test is held to its command's output schema. */
  function withText(answer) {
    const output = COMMANDS.find(({ name }) => name === answer.kind)?.output;
    expect(output?.safeParse(JSON.parse(JSON.stringify(answer.data))).error, answer.kind).toBeUndefined();
    return { ...answer, text: renderText(answer.reply) };
  }

  async function say(text, from = BOSS, extra = {}) {
    users.set(from.id, from);
    return withText(await bot.answer({ from, text, mentions: [], attachments: [], ...extra }));
  }
  async function ok(text, from = BOSS, extra = {}) {
    const answer = await say(text, from, extra);
    expect(answer.error, text).toBeUndefined();
    return answer;
  }
  async function press(answer, label, from = BOSS, extra = {}) {
    const { action } = answer.reply.buttons.find((button) => button.label === label);
    return withText(await bot.press({ from, action, values: {}, ...extra }));
  }
  function send(content, text = "", from = BOSS) {
    return say(text, from, { attachments: [{ name: "history.csv", download: async () => Buffer.from(content) }] });
  }
  return { bot, scheduler, store, courier, clock, logged, say, ok, press, send };
}

export const amountsOf = ({ data }) =>
  Object.fromEntries(data.allocation.map(({ person, amount }) => [person, amount]));
