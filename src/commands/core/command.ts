import type { z } from "zod";
import type { Reply } from "../../reply/reply.js";
import type { Sentence } from "../language/sentence.js";
import type { Context } from "./context.js";
import type { Access, Scope } from "./permissions.js";

export interface Result extends Reply {
  /** For scripts. Its fields are a promise: see docs/commands.md. */
  data: object;
}

/** The team's own words, for examples that can be typed as they stand. */
export interface Samples {
  person: string;
  colleague: string;
  novice: string;
  resource: string;
  budget: number;
  amount: number;
  output: string;
  period: string;
  span: string;
}

interface Help {
  summary: string;
  examples(samples: Samples): [command: string, purpose: string][];
  /** What else its help page says. */
  notes?: string[];
}

export interface Command<Args = unknown> {
  name: string;
  /** Other first words for it, as pattern choices. */
  aliases: string[];
  /** Patterns that point to it from anywhere in a question. */
  cues: string[];
  access: Access;
  /** Whether it can change the store or post. Then no name is guessed at, and it is closed to the demo preview. */
  writes: boolean;
  help: Help;
  /** Checks what `read` gives, and what comes back from a button. */
  schema: z.ZodType<Args>;
  read(sentence: Sentence): Args;
  /** Who and what the request concerns, for the permission check. */
  scope(args: Args, context: Context): Scope;
  run(args: Args, context: Context): Promise<Result> | Result;
}

type Optional = "aliases" | "cues" | "writes" | "scope";

export function defineCommand<Args>(
  command: Omit<Command<Args>, Optional> & Partial<Pick<Command<Args>, Optional>>,
): Command<Args> {
  return { aliases: [], cues: [], writes: false, scope: () => ({}), ...command };
}
