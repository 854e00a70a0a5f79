import type { z } from "zod";
import type { Sentence } from "../language/sentence.js";
import type { CommandInfo, Result } from "./command-info.js";
import type { Context } from "./context.js";
import type { Scope } from "./permissions.js";

export interface Command<Args = unknown> extends CommandInfo {
  /** Checks what `read` gives, and what comes back from a button. */
  schema: z.ZodType<Args>;
  read(sentence: Sentence): Args;
  /** Who and what the request concerns, for the permission check. */
  scope(args: Args, context: Context): Scope;
  /** What is about to be stored, where the command's own words do not say. It is shown when asking to confirm. */
  describe?(args: Args, context: Context): string;
  run(args: Args, context: Context): Promise<Result> | Result;
}

type Optional = "aliases" | "writes" | "scope";

export function defineCommand<Args>(
  command: Omit<Command<Args>, Optional> & Partial<Pick<Command<Args>, Optional>>,
): Command<Args> {
  return { aliases: [], writes: false, scope: () => ({}), ...command };
}
