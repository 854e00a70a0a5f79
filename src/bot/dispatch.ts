import { createHash } from "node:crypto";
import { AllotError } from "../errors.js";
import type { ChatUser } from "../history/roles.js";
import { examples } from "../reply/blocks.js";
import type { Answer } from "../reply/conversation.js";
import { failure, success } from "./answers.js";
import { decodeAction, fillIn, staleButton } from "./buttons.js";
import type { Command } from "./command.js";
import type { Result } from "./command-info.js";
import type { Context } from "./context.js";
import { hear } from "./hear.js";
import { authorise } from "./permissions.js";
import { samplesFor } from "./samples.js";

const EXAMPLES_WITH_AN_ERROR = 2;

/** The one way into a command's handler, for typed words and buttons alike. */
async function perform(command: Command, given: unknown, context: Context, invalid: () => AllotError): Promise<Result> {
  authorise(context.role, command.access);
  context.checkUsable(command);
  const args = command.schema.safeParse(given);
  if (!args.success) throw invalid();
  authorise(context.role, command.access, command.scope(args.data, context));
  return await command.run(args.data, context);
}

export async function answerText(
  text: string,
  mentions: readonly ChatUser[],
  context: Context,
  commands: readonly Command[],
): Promise<Answer> {
  const heard = hear(text, mentions, context, commands);
  if ("error" in heard) {
    const { command, error } = heard;
    if (command) context.checkUsable(command);
    const helpful = command && ["not_understood", "bad_value"].includes(error.code);
    const hints = helpful
      ? [examples(command.help.examples(samplesFor(context)).slice(0, EXAMPLES_WITH_AN_ERROR))]
      : [];
    return failure(error, context.services.log, hints);
  }
  const { command, args, mended, pasted } = heard;
  if (pasted) context.attachments.push(pasted);
  const invalid = (): AllotError =>
    new AllotError("bad_value", `One of those values is out of range. For examples, type: help ${command.name}`);
  return success(command.name, await perform(command, args, context, invalid), mended);
}

export async function answerPress(packed: string, context: Context, commands: readonly Command[]): Promise<Answer> {
  const action = decodeAction(packed);
  if (action.ticket !== undefined && !context.isDamaged) {
    context.ticket = createHash("sha256")
      .update(JSON.stringify([action.ticket, context.values]))
      .digest("base64url");
  }
  if ("say" in action) return answerText(fillIn(action.say, context.values), [], context, commands);
  const command = commands.find(({ name }) => name === action.command);
  if (!command) throw staleButton();
  return success(command.name, await perform(command, action.args, context, staleButton));
}
