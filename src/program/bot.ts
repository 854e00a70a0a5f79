import { authorise, isAllowed, roleOf } from "../access/policy.js";
import { type ChatUser, TERMINAL_USER } from "../access/roles.js";
import { failure } from "../bot/answers.js";
import { type BotParts, Context, type ContextParts, type Services } from "../bot/context.js";
import { answerPress, answerText } from "../bot/converse.js";
import { answerEvent } from "../bot/events.js";
import { withProgress } from "../bot/progress.js";
import { RateLimit } from "../bot/rate-limit.js";
import { type Session, Sessions } from "../bot/session.js";
import { COMMANDS } from "../commands/list.js";
import { composePost, scheduleScope } from "../commands/schedule/compose.js";
import { welcomeFor } from "../commands/talk/first-contact.js";
import { homeReply } from "../commands/talk/home.js";
import { demoState } from "../demo/lab.js";
import { AllotError } from "../errors.js";
import type { Answer, Bot, Incoming, Tool } from "../reply/conversation.js";
import { createScheduler, type Scheduler } from "../schedule/scheduler.js";
import { emptyState, type State } from "../store/state.js";
import { refuseRepeat } from "../store/triggers.js";

async function previewDemo(question: string, { services, role, isDemo }: Context): ReturnType<Services["preview"]> {
  if (isDemo) throw new AllotError("not_allowed", "This is the demo lab already. Try: demo allocate 10 phd");
  // Anyone may look at simulated people as their manager would.
  const visitor = { user: role.user, organisation: true, units: [], person: undefined };
  const answer = await answerText(
    question,
    [],
    new Context(services, { state: demoState(), role: visitor, session: {}, isDemo: true }),
    COMMANDS,
  );
  if (answer.ok) return { ...answer.reply, data: answer.data };
  throw new AllotError(answer.error.code, answer.error.message);
}

/** Joins the commands, the store and the schedules into what a platform talks to. */
export function createBot(parts: BotParts): { bot: Bot; scheduler: Scheduler; tools(user: ChatUser): Promise<Tool[]> } {
  const { store, log, now, firstManagers } = parts;
  const sessions = new Sessions(parts);
  const rateLimit = new RateLimit();
  const scheduler = createScheduler({
    ...parts,
    mayRun: (schedule, owner, state) =>
      isAllowed(roleOf(owner, state, firstManagers), "manager", scheduleScope(schedule)),
    compose: (schedule, owner) => withContext(owner, {}, (context) => composePost(schedule, context.intact())),
  });
  const services: Services = {
    ...parts,
    commands: COMMANDS,
    wordings: async () => (await import("../commands/plain/list.js")).WORDINGS,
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

  async function withContext<Result>(
    user: ChatUser,
    given: Pick<ContextParts, "channel" | "attachments" | "values" | "trigger" | "isEdit">,
    work: (context: Context) => Promise<Result> | Result,
  ): Promise<Result> {
    const { state, damage } = await readState(user);
    const role = roleOf(user, state, firstManagers);
    authorise(role, "staff");
    const trigger = given.trigger ?? {};
    refuseRepeat(state, { event: trigger.event });
    const own = { ...services, store: store.once(trigger) };
    const run = async (session: Session): Promise<Result> =>
      work(new Context(own, { ...given, trigger, state, damage, role, session }));
    // A schedule and the home page are no part of a conversation.
    return given.trigger && !damage ? sessions.use(user, state, run) : run({});
  }

  async function respond(
    incoming: Incoming,
    given: Pick<ContextParts, "attachments" | "values">,
    work: (context: Context) => Promise<Answer>,
  ): Promise<Answer> {
    const { from, channel, progress, isEdit } = incoming;
    const began = performance.now();
    const answer = await answerEvent(store, incoming, (trigger) =>
      withProgress(progress, async () => {
        if (from.platform !== "terminal") rateLimit.admit(`${from.platform} ${from.id}`, now());
        return await withContext(from, { ...given, channel, trigger, isEdit }, work);
      }).catch((error: unknown) => failure(error, log)),
    );
    log.info(
      {
        platform: from.platform,
        outcome: answer.ok ? answer.kind : answer.error.code,
        ms: Math.round(performance.now() - began),
      },
      "answered",
    );
    if (answer.ok && COMMANDS.some(({ name, writes }) => writes && name === answer.kind)) refit(from);
    return answer;
  }

  /** If the store cannot be read, the next question says so. */
  function refit(user: ChatUser): void {
    if (parts.refits) withContext(user, {}, (context) => context.refit()).catch(() => undefined);
  }

  const bot: Bot = {
    answer: (message) =>
      respond(message, { attachments: message.attachments }, (context) =>
        answerText(message.text, message.mentions, context, COMMANDS),
      ),
    press: (press) =>
      respond(press, { values: press.values }, (context) => answerPress(press.action, context, COMMANDS)),
    home: (user) =>
      withContext(user, {}, (context) => homeReply(context.intact())).catch(
        (error: unknown) => failure(error, log).reply,
      ),
    welcome: async (user) =>
      user ? withContext(user, {}, (context) => welcomeFor(context.intact())).catch(() => welcomeFor()) : welcomeFor(),
  };
  async function tools(from: ChatUser): Promise<Tool[]> {
    const { toolsFor } = await import("../bot/tools.js");
    return withContext(from, {}, (context) => toolsFor(context, COMMANDS, (work) => respond({ from }, {}, work)));
  }
  refit(TERMINAL_USER);
  return { bot, scheduler, tools };
}
