import { randomUUID } from "node:crypto";
import { authorise } from "../access/policy.js";
import { digestOf } from "../digest.js";
import { AllotError } from "../errors.js";
import { note } from "../reply/blocks.js";
import type { Answer } from "../reply/conversation.js";
import type { Button } from "../reply/reply.js";
import type { Request } from "../request.js";
import type { Scope } from "../team/overview.js";
import { confirmation } from "./answers.js";
import { decodeAction, staleButton } from "./buttons.js";
import type { Command } from "./command.js";
import type { Result } from "./command-info.js";
import type { Context } from "./context.js";

/**
 * "exact": the whole message was the command, and no question. "inferred": any other message. "button": a press that
 * nobody has confirmed. "confirmed": the asker saw this change and agreed.
 */
type Origin = "exact" | "inferred" | "button" | "confirmed";

export interface Incoming extends Request {
  origin: Origin;
  /** Lets it change the store once, for the same form values. */
  ticket?: string;
}

/** `request` is checked, and holds what a form added. */
export type Outcome = { command: Command; request: Request } & (
  | { result: Result }
  | { confirmation: Answer; ticket: string }
);

const DIGEST_LENGTH = 12;

function admit(command: Command, { args: given, origin }: Incoming, context: Context): { args: unknown; scope: Scope } {
  function checked(args: unknown, isTyped: boolean): { args: unknown; scope: Scope } {
    const { success, data } = command.schema.safeParse(args);
    if (!success && !isTyped) throw staleButton();
    if (!success) {
      throw new AllotError(
        "bad_value",
        `One of those values is out of range. For examples, type: help ${command.name}`,
      );
    }
    const scope = command.scope(data, context);
    authorise(context.role, command.access, scope);
    return { args: data, scope };
  }
  authorise(context.role, command.access);
  context.checkUsable(command);
  const admitted = checked(given, origin === "exact" || origin === "inferred");
  if (origin !== "button" || !command.submit) return admitted;
  return checked(command.submit(admitted.args, context.values, context), true);
}

export function changesStore(command: Command, args: unknown, context: Context): boolean {
  return command.writes && (command.changes?.(args, context) ?? true);
}

/** Says what to type in place of each button. */
function withTyped(buttons: Button[], context: Context, commands: readonly Command[]): Button[] {
  return buttons.map((button) => {
    if (button.typed !== undefined) return button;
    const action = decodeAction(button.action);
    const command = commands.find(({ name }) => name === action.command);
    try {
      return { ...button, typed: command?.format(command.schema.parse(action.args), context) };
    } catch {
      // It is about someone or something that this very request has added.
      return button;
    }
  });
}

/** The one way into a command's handler: permission, then confirmation, then the work. */
export async function dispatch(incoming: Incoming, asker: Context, commands: readonly Command[]): Promise<Outcome> {
  const { origin, ticket } = incoming;
  const command = commands.find(({ name }) => name === incoming.command);
  if (!command) throw staleButton();
  if (ticket !== undefined && !asker.isDamaged) asker.ticket = digestOf([ticket, asker.values]);
  const { args, scope } = admit(command, incoming, asker);
  const context = asker.within(scope);
  // A command that pins its arguments checks them itself. For any other, a yes holds for what was shown.
  const agreedTo = origin === "confirmed" ? ticket?.split(".")[1] : undefined;
  if (context.services.confirms && (origin !== "confirmed" || agreedTo) && changesStore(command, args, context)) {
    const shown = (await command.confirm?.(args, context)) ?? { question: "Make this change?" };
    const digest = shown.args ? "" : digestOf(shown, DIGEST_LENGTH);
    if (agreedTo ? agreedTo !== digest : origin === "inferred" || shown.always) {
      const request = { command: command.name, args: shown.args ?? args };
      const offer = { ...request, ticket: `${randomUUID()}.${digest}` };
      const changed = note(agreedTo && "This has changed since I asked, so I am asking again.");
      const blocks = [...(shown.blocks ?? []), ...changed];
      const answer = confirmation({ ...shown, blocks }, offer, command.format(args, context));
      return { command, request, ticket: offer.ticket, confirmation: answer };
    }
  }
  const result = await command.run(args, context);
  if (context.role.user.platform === "terminal") result.buttons &&= withTyped(result.buttons, context, commands);
  return { command, request: { command: command.name, args }, result };
}
