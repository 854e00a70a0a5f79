import { type ChatUser, isManager } from "../access/roles.js";
import { AllotError } from "../errors.js";
import { Question } from "../language/dialogue/question.js";
import { Directory } from "../language/directory.js";
import type { Typo } from "../language/exact/read-exact.js";
import { examples } from "../reply/blocks.js";
import type { Answer } from "../reply/conversation.js";
import { listed } from "../reply/figures.js";
import { question, success } from "./answers.js";
import { decodeAction, fillIn } from "./buttons.js";
import type { Command } from "./command.js";
import type { Context } from "./context.js";
import { type Conversation, recall, toStored } from "./conversation.js";
import { dispatch, type Incoming } from "./dispatch.js";
import { type Hearer, hear, type Misunderstood, read } from "./hear.js";
import { samplesFor } from "./samples.js";

const EXAMPLES_WITH_AN_ERROR = 2;
/** Only these can be followed up, so only their words are kept. Those of others may hold a path or an address. */
const FOLLOWED_UP = /^(?:forecast|why|history|similar|compare|allocate|adjust|whatif|budget|record|person|about|model)/;

function hearerOf(mentions: readonly ChatUser[], context: Context, commands: readonly Command[]): Hearer {
  const { role, team, overview, services, session } = context;
  const directory = new Directory(role, team.people, mentions);
  const vocabulary = { overview, directory, now: services.now() };
  return { context, commands, vocabulary, conversation: recall(session.conversation, directory) };
}

function remember(hearer: Hearer, news: Partial<Conversation>, directory = hearer.vocabulary.directory): void {
  hearer.context.session.conversation = toStored({ ...hearer.conversation, pending: undefined, ...news }, directory);
}

function commonQuestions(context: Context): string[] {
  const { person, budget, resource } = samplesFor(context);
  if (context.overview.latest === undefined) return ["help start", "demo", "help"];
  return [`forecast ${person}`, isManager(context.role) ? `allocate ${budget} ${resource}` : "history me", "help"];
}

/** Says what is wrong or in doubt, offers what may have been meant, and keeps the question for the next message. */
function askBack(
  { command, error, template, guesses, text: inferred }: Misunderstood,
  message: string,
  hearer: Hearer,
): Answer {
  const { context } = hearer;
  const text = inferred ?? message.trim();
  const usable = (says: string[]): string[] => says.filter((say) => !("error" in read(say, hearer)));
  const likely = usable(guesses ?? []);
  const offered = guesses && likely.length === 0 ? usable(commonQuestions(context)) : likely;
  const own = error instanceof Question ? error.choices : [];
  const choices = [
    ...own.flatMap((choice) =>
      "request" in choice
        ? { ...choice, say: choice.label }
        : "say" in choice
          ? choice
          : text
            ? { label: choice.label, say: `${text} ${choice.add}` }
            : [],
    ),
    ...offered.map((say) => ({ label: say, say })),
  ];
  const canComplete =
    text !== "" &&
    ["ambiguous", "bad_value", "not_understood", "unknown_person", "unknown_resource"].includes(error.code) &&
    (command ? FOLLOWED_UP.test(command.name) : template !== undefined);
  remember(hearer, { pending: { template: canComplete ? (template ?? `${text} {}`) : undefined, choices } });
  const quoted = listed(
    offered.map((say) => `“${say}”`),
    "or",
  );
  const offer =
    offered.length === 0 ? "" : likely.length > 0 ? ` Did you mean ${quoted}?` : ` You could try ${quoted}.`;
  const isHelpful = command && choices.length === 0 && ["not_understood", "bad_value"].includes(error.code);
  const hints = isHelpful
    ? [examples(command.help.examples(samplesFor(context)).slice(0, EXAMPLES_WITH_AN_ERROR))]
    : [];
  return question(new AllotError(error.code, error.message + offer), choices, hints);
}

async function perform(incoming: Incoming, text: string, hearer: Hearer, mended?: Typo[]): Promise<Answer> {
  const { context, commands } = hearer;
  const outcome = await dispatch(incoming, context, commands);
  const { name, aside } = outcome.command;
  if ("confirmation" in outcome) {
    const offer = { ...outcome.request, ticket: outcome.ticket };
    remember(hearer, { pending: { choices: [{ label: "Yes", say: text }], offer } });
    return outcome.confirmation;
  }
  const { result } = outcome;
  const stated =
    "understood" in result.data && ["allocate", "adjust"].includes(name) ? String(result.data.understood) : text;
  const last = {
    command: name,
    text: FOLLOWED_UP.test(name) && !/<@|@.*\./.test(name === "person" ? text : "") ? stated : "",
  };
  // Someone who has just been added or renamed is not yet in the directory.
  const people = name === "person" || name === "record" ? (await context.services.store.read()).team.people : undefined;
  remember(hearer, aside ? {} : { last }, people && new Directory(context.role, people, []));
  return success(name, result, mended, incoming.origin === "inferred" ? text : undefined);
}

export async function answerText(
  text: string,
  mentions: readonly ChatUser[],
  context: Context,
  commands: readonly Command[],
  ticket?: string,
): Promise<Answer> {
  const hearer = hearerOf(mentions, context, commands);
  const heard = await hear(text, hearer);
  if ("error" in heard) {
    if (heard.command) context.checkUsable(heard.command);
    else context.intact();
    return askBack(heard, text, hearer);
  }
  const { command, args, mended, pasted, inferred } = heard;
  if (pasted) context.attachments.push(pasted);
  const origin = heard.ticket ? "confirmed" : inferred ? "inferred" : "exact";
  try {
    const incoming: Incoming = { command: command.name, args, origin, ticket: heard.ticket ?? ticket };
    return await perform(incoming, heard.text, hearer, mended);
  } catch (error) {
    if (error instanceof AllotError && error.code === "ambiguous")
      return askBack({ command, error }, heard.text, hearer);
    remember(hearer, {});
    throw error;
  }
}

export async function answerPress(packed: string, context: Context, commands: readonly Command[]): Promise<Answer> {
  const action = decodeAction(packed);
  if ("say" in action) return answerText(fillIn(action.say, context.values), [], context, commands, action.ticket);
  const command = commands.find(({ name }) => name === action.command);
  const hearer = hearerOf([], context, commands);
  try {
    return await perform({ ...action, origin: action.confirmed ? "confirmed" : "button" }, action.command, hearer);
  } catch (error) {
    if (error instanceof Question) return askBack({ command, error }, "", hearer);
    throw error;
  }
}
