import { createHash, randomUUID } from "node:crypto";
import { AllotError } from "../errors.js";
import { type ChatUser, isManager } from "../history/roles.js";
import { Directory } from "../language/directory.js";
import { Question } from "../language/question.js";
import { asTyped } from "../language/tokens.js";
import { examples } from "../reply/blocks.js";
import type { Answer } from "../reply/conversation.js";
import { listed } from "../reply/figures.js";
import { confirmation, question, success } from "./answers.js";
import { decodeAction, fillIn, staleButton } from "./buttons.js";
import type { Command } from "./command.js";
import type { Result } from "./command-info.js";
import type { Context } from "./context.js";
import { type Conversation, recall, toStored } from "./conversation.js";
import { type Hearer, hear, type Misunderstood, read } from "./hear.js";
import { authorise, type Scope } from "./permissions.js";
import { samplesFor } from "./samples.js";

const EXAMPLES_WITH_AN_ERROR = 2;
/** Only these can be followed up, so only their words are kept. Those of others may hold a path or an address. */
const FOLLOWED_UP = /^(?:forecast|why|history|similar|compare|allocate|adjust|whatif|budget|record|person|about|model)/;
/** These leave the conversation on its subject. */
const ASIDES = ["chat", "help", "explain", "backtest", "health"];

function hearerOf(mentions: readonly ChatUser[], context: Context, commands: readonly Command[]): Hearer {
  const { role, team, overview, services, session } = context;
  const directory = new Directory(role, team.people, mentions);
  const vocabulary = { overview, directory, now: services.now() };
  return { context, commands, vocabulary, conversation: recall(session.conversation, directory) };
}

function remember(hearer: Hearer, news: Partial<Conversation>, directory = hearer.vocabulary.directory): void {
  hearer.context.session.conversation = toStored({ ...hearer.conversation, pending: undefined, ...news }, directory);
}

/** The checks that typed words and buttons alike must pass. */
function admit(
  command: Command,
  given: unknown,
  context: Context,
  invalid: () => AllotError,
): { args: unknown; scope: Scope } {
  authorise(context.role, command.access);
  context.checkUsable(command);
  const args = command.schema.safeParse(given);
  if (!args.success) throw invalid();
  const scope = command.scope(args.data, context);
  authorise(context.role, command.access, scope);
  return { args: args.data, scope };
}

/** The one way into a command's handler. */
async function perform(
  command: Command,
  { args, scope }: ReturnType<typeof admit>,
  text: string,
  hearer: Hearer,
): Promise<Result> {
  const { context } = hearer;
  const result = await command.run(args, context.within(scope));
  const { name } = command;
  const stated =
    "understood" in result.data && ["allocate", "adjust"].includes(name) ? String(result.data.understood) : text;
  const last = {
    command: name,
    text: FOLLOWED_UP.test(name) && !/<@|@.*\./.test(name === "person" ? text : "") ? stated : "",
  };
  // Someone who has just been added or renamed is not yet in the directory.
  const people = name === "person" || name === "record" ? (await context.services.store.read()).team.people : undefined;
  remember(hearer, ASIDES.includes(name) ? {} : { last }, people && new Directory(context.role, people, []));
  return result;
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
      "say" in choice ? choice : text ? { label: choice.label, say: `${text} ${choice.add}` } : [],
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

function ticketFor(ticket: string, context: Context): string {
  return createHash("sha256")
    .update(JSON.stringify([ticket, context.values]))
    .digest("base64url");
}

export async function answerText(
  text: string,
  mentions: readonly ChatUser[],
  context: Context,
  commands: readonly Command[],
): Promise<Answer> {
  const hearer = hearerOf(mentions, context, commands);
  const heard = await hear(text, hearer);
  if ("error" in heard) {
    if (heard.command) context.checkUsable(heard.command);
    else context.intact();
    return askBack(heard, text, hearer);
  }
  const { command, mended, pasted, inferred } = heard;
  if (pasted) context.attachments.push(pasted);
  if (heard.ticket) context.ticket = ticketFor(heard.ticket, context);
  const invalid = (): AllotError =>
    new AllotError("bad_value", `One of those values is out of range. For examples, type: help ${command.name}`);
  try {
    const admitted = admit(command, heard.args, context, invalid);
    // `forget` asks for itself, and says what it would erase.
    if (inferred && command.writes && context.services.confirms && command.name !== "forget") {
      const ticket = randomUUID();
      remember(hearer, { pending: { choices: [{ label: "Yes", say: heard.text }], ticket } });
      return confirmation(heard.text, ticket, command.describe?.(admitted.args, context));
    }
    return success(
      command.name,
      await perform(command, admitted, heard.text, hearer),
      mended,
      inferred ? heard.text : undefined,
    );
  } catch (error) {
    if (error instanceof AllotError && error.code === "ambiguous")
      return askBack({ command, error }, heard.text, hearer);
    remember(hearer, {});
    throw error;
  }
}

export async function answerPress(packed: string, context: Context, commands: readonly Command[]): Promise<Answer> {
  const action = decodeAction(packed);
  if (action.ticket !== undefined && !context.isDamaged) context.ticket = ticketFor(action.ticket, context);
  if ("say" in action) return answerText(fillIn(action.say, context.values), [], context, commands);
  const command = commands.find(({ name }) => name === action.command);
  if (!command) throw staleButton();
  const hearer = hearerOf([], context, commands);
  const admitted = admit(command, action.args, context, staleButton);
  const text = `${command.name} ${(admitted.scope.people ?? []).map(({ name }) => asTyped(name)).join(", ")}`;
  try {
    return success(command.name, await perform(command, admitted, text, hearer));
  } catch (error) {
    if (error instanceof Question) return askBack({ command, error }, "", hearer);
    throw error;
  }
}
