import type { Access } from "../access/policy.js";
import type { Reply } from "../reply/reply.js";

export interface Result<Data extends object = object> extends Reply {
  /** For scripts. Its fields are a promise: see docs/commands.md. */
  data: Data;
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

/** What help and the permission check know of a command. */
export interface CommandInfo {
  name: string;
  /** Other first words for it, as pattern choices. */
  aliases: string[];

  access: Access;
  /** Whether it can change the store or post. Then no name is guessed at, and it is closed to the demo preview. */
  writes: boolean;
  /** `undo` cannot reverse it, so it is never guessed at. */
  irreversible?: boolean;
  /** It works on a damaged store, and is closed to the demo preview. */
  repairs?: boolean;
  /** It leaves the conversation on its subject, as help does. */
  aside?: boolean;
  /** It is of no use to an assistant, so it is no tool. */
  chatOnly?: boolean;
  help: Help;
}
