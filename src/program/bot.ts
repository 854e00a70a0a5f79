import { failure } from "../bot/answers.js";
import { type BotParts, Context, type ContextParts, type Services } from "../bot/context.js";
import { answerPress, answerText } from "../bot/dispatch.js";
import { authorise, isAllowed, roleOf } from "../bot/permissions.js";
import { withProgress } from "../bot/progress.js";
import { RateLimit } from "../bot/rate-limit.js";
import { Sessions } from "../bot/session.js";
import { composeScheduled, scheduleScope } from "../commands/admin/schedule/compose.js";
import { welcomeReply } from "../commands/ask/first-contact.js";
import { homeReply } from "../commands/ask/home.js";
import { COMMANDS } from "../commands/list.js";
import { demoState } from "../demo/lab.js";
import { AllotError } from "../errors.js";
import type { ChatUser } from "../history/roles.js";
import type { Answer, Bot, Incoming } from "../reply/conversation.js";
import { createScheduler, type Scheduler } from "../schedule/scheduler.js";
import { emptyState, type State } from "../store/state.js";

async function previewDemo(question: string, { services, role }: Context): ReturnType<Services["preview"]> {
  // Anyone may look at simulated people as their manager would.
  const visitor = { user: role.user, organisation: true, units: [], person: undefined };
  const answer = await answerText(
    question,
    [],
    new Context(services, { state: demoState(), role: visitor, session: {}, shelf: "demo" }),
    COMMANDS,
  );
  if (answer.ok) return { ...answer.reply, data: answer.data };
  throw new AllotError(answer.error.code, answer.error.message);
}

/** Joins the commands, the store and the schedules into what a platform talks to. */
export function createBot(parts: BotParts): { bot: Bot; scheduler: Scheduler } {
  const { store, log, now, firstManagers } = parts;
  const sessions = new Sessions();
  const rateLimit = new RateLimit();
  const scheduler = createScheduler({
    ...parts,
    mayRun: (schedule, owner, state) =>
      isAllowed(roleOf(owner, state, firstManagers), "manager", scheduleScope(schedule)),
    compose: async (schedule, owner, last) => composeScheduled(schedule, last, (await contextFor(owner, {})).intact()),
  });
  const services: Services = {
    ...parts,
    commands: COMMANDS,
    runSchedule: (id) => scheduler.runNow(id),
    preview: previewDemo,
  };

  async function readState(user: ChatUser): Promise<{ state: State; damage?: AllotError }> {
    try {
      return { state: await store.read() };
    } catch (error) {
      if (!(error instanceof AllotError)) throw error;
      // Only those who can mend the store hear what is wrong with it, and they can still restore a backup.
      if (!roleOf(user, emptyState(), firstManagers).organisation) {
        throw new AllotError(error.code, "I cannot read my data at the moment. Please tell whoever runs the bot.");
      }
      if (error.code !== "store_damaged") throw error;
      return { state: emptyState(), damage: error };
    }
  }

  async function contextFor(
    user: ChatUser,
    given: Pick<ContextParts, "channel" | "attachments" | "values">,
  ): Promise<Context> {
    const { state, damage } = await readState(user);
    const role = roleOf(user, state, firstManagers);
    authorise(role, "staff");
    return new Context(services, {
      ...given,
      state,
      damage,
      role,
      session: sessions.of(`${user.platform} ${user.id}`, now()),
    });
  }

  async function respond({ from, progress }: Incoming, work: () => Promise<Answer>): Promise<Answer> {
    const began = performance.now();
    const answer = await withProgress(progress, async () => {
      if (from.platform !== "terminal") rateLimit.admit(`${from.platform} ${from.id}`, now());
      return await work();
    }).catch((error: unknown) => failure(error, log));
    log.info(
      {
        platform: from.platform,
        outcome: answer.ok ? answer.kind : answer.error.code,
        ms: Math.round(performance.now() - began),
      },
      "answered",
    );
    return answer;
  }

  const bot: Bot = {
    answer: (message) =>
      respond(message, async () =>
        answerText(
          message.text,
          message.mentions,
          await contextFor(message.from, { channel: message.channel, attachments: message.attachments }),
          COMMANDS,
        ),
      ),
    press: (press) =>
      respond(press, async () =>
        answerPress(
          press.action,
          await contextFor(press.from, { channel: press.channel, values: press.values }),
          COMMANDS,
        ),
      ),
    home: (user) =>
      contextFor(user, {})
        .then((context) => homeReply(context.intact()))
        .catch((error: unknown) => failure(error, log).reply),
    welcome: welcomeReply,
  };
  return { bot, scheduler };
}
