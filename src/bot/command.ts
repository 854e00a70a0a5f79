import type { z } from "zod";
import type { Sentence } from "../language/exact/sentence.js";
import type { Block } from "../reply/reply.js";
import type { Scope } from "../team/overview.js";
import type { CommandInfo, Result } from "./command-info.js";
import type { Context } from "./context.js";

/** A change as it is shown before it is made. */
export interface Confirmation<Args> {
  /** Such as "Rename Bob to Rob?" */
  question: string;
  blocks?: Block[];
  /** Asked even of an exact command or a button. */
  always?: boolean;
  /** The label of the button that agrees. */
  yes?: string;
  /** What a yes runs, where it must hold on to what was shown. */
  args?: Args;
}

export interface Command<Args = unknown, Data extends object = object> extends CommandInfo {
  /** Checks a request's arguments, wherever they came from. */
  schema: z.ZodType<Args>;
  /** The shape of the answer's `data`. */
  output: z.ZodType<Data>;
  read(sentence: Sentence): Args;
  /** The exact words that `read` turns into these arguments. They are shown, and never parsed. */
  format(args: Args, context: Context): string;
  /** A button's arguments, completed from its form's fields by id. The result is checked again. */
  submit?(args: Args, values: Partial<Record<string, string>>, context: Context): Args;
  /** Who and what the request concerns, for the permission check. */
  scope(args: Args, context: Context): Scope;
  /** For a command that writes: false where this request only looks, as `schedule list` does. */
  changes?(args: Args, context: Context): boolean;
  confirm?(args: Args, context: Context): Confirmation<Args> | Promise<Confirmation<Args>>;
  run(args: Args, context: Context): Promise<Result<Data>> | Result<Data>;
}

type Optional = "aliases" | "writes" | "scope";

export function defineCommand<Args, Data extends object = object>(
  command: Omit<Command<Args, Data>, Optional> & Partial<Pick<Command<Args, Data>, Optional>>,
): Command<Args, Data> {
  return { aliases: [], writes: false, scope: () => ({}), ...command };
}
