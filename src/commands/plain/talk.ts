import { AllotError } from "../../errors.js";
import type { Slots } from "../../language/plain/slots.js";
import type { Binder, Wording } from "../../language/plain/wording.js";
import type { Request } from "../../request.js";
import { findTopic } from "../talk/explain/topics.js";

const NOT_A_JUDGE =
  "I don't advise on whom to dismiss, promote or pay, or judge people by who they are. One count of output leaves out too much of a person's work to be fair for that. I can forecast output and help share out a resource.";
const OFF_SUBJECT =
  "That is outside what I do. I know only this team's history: I forecast its output and help share out a resource. For examples, type: help";
const LONGEST_TOPIC = 3;

/** For an answer that is the same whatever the message names. */
function always(command: string, args: object = {}): Binder {
  return (slots) => {
    slots.use(...slots.all);
    return { command, args };
  };
}

/** It fits only a message that names nobody and no amount. */
function bare(command: string, args: object): Binder {
  return (slots) =>
    slots.has("P", "N", "U", "RATE", "LEN") || slots.all.every(({ entity }) => entity)
      ? undefined
      : always(command, args)(slots);
}

function refuse(code: "declined" | "not_understood", message: string): Binder {
  return (slots) => {
    // A lone unknown word or name says nothing of its subject.
    if (slots.all.length === 1 && slots.all[0].entity) return undefined;
    throw new AllotError(code, message);
  };
}

/** The longest run of words that is a topic. Of equals the last, since "what does X mean" begins with other words. */
function define(slots: Slots): Request | undefined {
  const words = slots.all.flatMap(({ text }) => text.split(" "));
  const runs = [LONGEST_TOPIC, 2, 1].flatMap((length) =>
    words
      .map((_, at) => words.slice(at, at + length))
      .filter((run) => run.length === length)
      .reverse(),
  );
  const topic = runs.map((run) => findTopic(run.join(" "))).find(Boolean);
  return topic === undefined ? undefined : always("explain", { topic })(slots);
}

function download(slots: Slots): Request {
  const { last, plan } = slots.situation;
  const isOfPlan = plan && last && ["allocate", "adjust", "why", "everyone", "accept"].includes(last.command);
  if (isOfPlan && !slots.has("P", "HISTORY", "data"))
    return { command: "adjust", args: { request: {}, lifts: [], freed: [], csv: true } };
  return { command: "export", args: { person: slots.person()?.id } };
}

export const TALK_WORDING: Wording = {
  examples: "talk",
  intents: {
    backtest: always("backtest"),
    health: always("health"),
    template: always("template"),
    missing: always("missing"),
    plans: always("plans"),
    sure: always("explain", { topic: "range" }),
    method: always("explain", { topic: "method" }),
    privacy: always("explain", { topic: "privacy" }),
    define,
    export: download,
    help: bare("help", {}),
    import: always("help", { topic: "import" }),
    start: always("help", { topic: "start" }),
    schedule: always("help", { topic: "schedule" }),
    sync: bare("sync", {}),
    greeting: bare("chat", { remark: "hello" }),
    thanks: bare("chat", { remark: "thanks" }),
    cancel: bare("chat", { remark: "cancel" }),
    yes: (slots) => {
      const hint = slots.situation.plan ? " To store the last plan, type: accept" : "";
      throw new AllotError("not_understood", `I have no question open.${hint}`);
    },
    remark: refuse("not_understood", "I have stored nothing. What would you like to know or change?"),
    /** A slip in a command that has no plain wording. Its own reader says what is wrong. */
    exact: () => undefined,
    personnel: refuse("declined", NOT_A_JUDGE),
    elsewhere: refuse("declined", OFF_SUBJECT),
  },
};
