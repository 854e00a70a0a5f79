import { isAllowed } from "../access/policy.js";
import type { ChatUser } from "../access/roles.js";
import { AllotError } from "../errors.js";
import { type Choice, Question } from "../language/dialogue/question.js";
import { answered, type Dialogue, reduce } from "../language/dialogue/reducer.js";
import { Directory } from "../language/directory.js";
import { examples } from "../reply/blocks.js";
import type { Answer } from "../reply/conversation.js";
import { listed } from "../reply/figures.js";
import type { Request } from "../request.js";
import { question, success, withDropped } from "./answers.js";
import { decodeAction } from "./buttons.js";
import type { Command } from "./command.js";
import type { Context } from "./context.js";
import { peopleOf, recall } from "./conversation.js";
import { changesStore, dispatch, type Incoming } from "./dispatch.js";
import { type Heard, type Hearer, hear } from "./hear.js";
import { samplesFor } from "./samples.js";

const EXAMPLES_WITH_AN_ERROR = 2;

function hearerOf(mentions: readonly ChatUser[], context: Context, commands: readonly Command[]): Hearer {
  const { role, team, overview, services } = context;
  const vocabulary = { overview, directory: new Directory(role, team.people, mentions), now: services.now() };
  return { context, commands, vocabulary, dialogue: recall(context, commands) };
}

/** A request in its command's exact words. None, if the asker could not run it. */
function wordsFor({ command: name, args }: Request, { context, commands }: Hearer): string | undefined {
  const command = commands.find((one) => one.name === name);
  const checked = command?.schema.safeParse(args);
  try {
    return checked?.success && command && isAllowed(context.role, command.access)
      ? command.format(checked.data, context)
      : undefined;
  } catch (error) {
    if (error instanceof AllotError) return undefined;
    throw error;
  }
}

function choicesFor(requests: Request[], hearer: Hearer): Choice[] {
  const choices = requests.flatMap((request) => {
    const label = wordsFor(request, hearer);
    return label === undefined ? [] : { label, request };
  });
  return choices.filter(({ label }, at) => choices.findIndex((other) => other.label === label) === at);
}

/** The error, with a choice for each thing that may have been meant. */
function withOffers(error: AllotError, { guesses, several }: Heard, hearer: Hearer): AllotError {
  if (error instanceof Question || !(guesses ?? several)) return error;
  const choices = choicesFor(guesses ?? several ?? [], hearer);
  if (choices.length === 0) return new AllotError(error.code, `${error.message} To see what I can do, type: help`);
  const quoted = listed(
    choices.map(({ label }) => `“${label}”`),
    "or",
  );
  const offer = several ? `Which first: ${quoted}?` : `Did you mean ${quoted}?`;
  return new Question(`${error.message} ${offer}`, choices, undefined, error.code);
}

function askBack(error: AllotError, { command, several }: Omit<Heard, "move">, { context }: Hearer): Answer {
  const isHelpful = command && !(error instanceof Question) && ["not_understood", "bad_value"].includes(error.code);
  const shown = isHelpful ? command.help.examples(samplesFor(context)).slice(0, EXAMPLES_WITH_AN_ERROR) : [];
  return question(error, shown.length > 0 ? [examples(shown)] : [], several === undefined);
}

/** Only a request that can be followed up keeps its arguments. Those of others may hold a path or an address. */
async function remembered(request: Request, stored: boolean, dialogue: Dialogue, hearer: Hearer): Promise<Dialogue> {
  const { context, commands } = hearer;
  const wordings = await context.services.wordings();
  const isKept = wordings.some(({ again }) => again?.after.includes(request.command));
  const { people } = stored && !context.isDamaged ? (await context.services.store.read()).team : context.state.team;
  const added = people.filter(({ id }) => id > context.state.team.lastPersonId).map(({ id }) => id);
  const named = [...peopleOf(request, commands), ...(added.length === 1 ? added : [])];
  return answered(dialogue, { command: request.command, args: isKept ? request.args : undefined, stored }, named);
}

async function perform(
  incoming: Incoming,
  heard: Omit<Heard, "move">,
  dialogue: Dialogue,
  hearer: Hearer,
): Promise<Answer> {
  const { context, commands } = hearer;
  const understood = heard.isPlain && incoming.origin !== "confirmed" ? wordsFor(incoming, hearer) : undefined;
  try {
    const outcome = await dispatch(incoming, context, commands);
    const { command, request } = outcome;
    if ("confirmation" in outcome) {
      context.session.conversation = { ...dialogue, offer: { ...request, ticket: outcome.ticket } };
      return outcome.confirmation;
    }
    const stored = changesStore(command, request.args, context);
    if (!command.aside) context.session.conversation = await remembered(request, stored, dialogue, hearer);
    return success(command.name, outcome.result, heard.mended, understood);
  } catch (error) {
    if (!(error instanceof Question)) throw error;
    context.session.conversation = reduce(dialogue, { kind: "clarify", error }).dialogue;
    return askBack(error, {}, hearer);
  }
}

export async function answerText(
  text: string,
  mentions: readonly ChatUser[],
  context: Context,
  commands: readonly Command[],
): Promise<Answer> {
  const hearer = hearerOf(mentions, context, commands);
  const heard = await hear(text, hearer);
  const { move } = heard;
  const { dialogue, next, dropped } = reduce(
    hearer.dialogue,
    move.kind === "clarify" ? { ...move, error: withOffers(move.error, heard, hearer) } : move,
  );
  context.session.conversation = dialogue;
  if ("ask" in next) {
    if (heard.command) context.checkUsable(heard.command);
    else context.intact();
    return withDropped(askBack(next.ask, heard, hearer), dropped);
  }
  if (heard.pasted) context.attachments.push(heard.pasted);
  try {
    return withDropped(await perform(next.run, heard, dialogue, hearer), dropped);
  } catch (error) {
    if (dropped && error instanceof AllotError) return withDropped(question(error), true);
    throw error;
  }
}

/** A button carries its own request, so a press closes whatever was open. */
export async function answerPress(packed: string, context: Context, commands: readonly Command[]): Promise<Answer> {
  const action = decodeAction(packed);
  const hearer = hearerOf([], context, commands);
  // A damaged store keeps no conversation, and `restore` must still work there.
  if (action.confirmed && action.ticket !== hearer.dialogue.offer?.ticket && !context.isDamaged) {
    throw new AllotError("out_of_date", "That question is closed, so I have changed nothing. Please ask again.");
  }
  const { dialogue, dropped } = reduce(hearer.dialogue, { kind: "start", request: action, isExact: false });
  context.session.conversation = dialogue;
  const answer = await perform({ ...action, origin: action.confirmed ? "confirmed" : "button" }, {}, dialogue, hearer);
  const isAnswer = action.command === "chat" || action.ticket === hearer.dialogue.offer?.ticket;
  return withDropped(answer, dropped && !isAnswer);
}
