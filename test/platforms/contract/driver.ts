import type { Log } from "../../../src/log.js";
import type { Platform } from "../../../src/platforms/platform.js";
import type { Bot, Courier } from "../../../src/reply/conversation.js";
import type { Store } from "../../../src/store/store.js";
import type { Fake, Saying, Seen, User } from "../fakes/fake.js";
import { listen, until } from "../fakes/server.js";
import { fakeSlack } from "../fakes/slack.js";
import { fakeTeams } from "../fakes/teams.js";

/** For a process of its own: give it `env`, call `connect` with its address, and talk through `asUsers`. */
export const TRANSPORTS = [
  { name: "Slack in Socket Mode", platform: "slack", openForProcess: () => fakeSlack("socket") },
  { name: "Slack over HTTP", platform: "slack", openForProcess: () => fakeSlack("http") },
  { name: "Teams", platform: "teams", openForProcess: () => fakeTeams("development") },
];

/** Adds ways to ask that wait for the private answer, passing over notices of progress. */
export function asUsers<Kind extends Fake>(fake: Kind) {
  async function answerTo(user: User, act: () => Promise<unknown>): Promise<Seen> {
    const before = fake.inbox(user).length;
    await act();
    // On Teams, an earlier answer's picture may follow in a card of its own.
    return until(`an answer to ${user.name}`, () =>
      fake
        .inbox(user)
        .slice(before)
        .find(({ isNotice, text }) => !isNotice && text),
    );
  }
  return {
    ...fake,
    answerTo,
    say: (user: User, text: string, saying?: Saying) => answerTo(user, () => fake.send(user, text, saying)),
    press: (user: User, seen: Seen, label: string, values?: Record<string, string>) =>
      answerTo(user, () => fake.click(user, seen, label, values)),
  };
}

/** Runs the real adapter against a fake. A bot that needs the courier can be given as a function of it. */
export async function startDriver<Kind extends Fake>(
  fake: Kind,
  given: Bot | ((courier: Courier) => Bot),
  store: Store,
) {
  const logged: object[] = [];
  const keep =
    (level: string): Log["info"] =>
    (fields, message) =>
      logged.push({ level, message, ...fields });
  const log = { info: keep("info"), warn: keep("warn"), error: keep("error") };
  let platform: Platform;
  const courier: Courier = {
    findChannel: (wanted, asker) => platform.courier.findChannel(wanted, asker),
    audience: (channel) => platform.courier.audience(channel),
    post: (channel, reply) => platform.courier.post(channel, reply),
    tell: (userId, reply) => platform.courier.tell(userId, reply),
    lookUp: (userId) => platform.courier.lookUp(userId),
  };
  const bot = typeof given === "function" ? given(courier) : given;
  const server = await listen((request, response) => {
    if (platform.route?.path === request.url) platform.route?.handle(request, response);
    else response.writeHead(404).end();
  });

  async function start() {
    platform = await fake.createPlatform({ bot, store, log });
    await platform.start();
    await fake.connect(server.url);
  }

  await start().catch(async (error) => {
    await server.close();
    throw error;
  });
  return {
    ...asUsers(fake),
    url: server.url,
    courier,
    logged,
    healthy: () => platform.healthy(),
    /** Lets all work finish and stops, after which it is safe to say that something did not happen. */
    settle: () => platform.stop(),
    async restart() {
      await platform.stop();
      await start();
    },
    async close() {
      await platform.stop();
      await Promise.all([server.close(), fake.close()]);
    },
  };
}
