import type { Reply } from "../reply/reply.js";
import type { Access } from "./permissions.js";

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

/** What help and the permission check know of a command. */
export interface CommandInfo {
  name: string;
  /** Other first words for it, as pattern choices. */
  aliases: string[];

  access: Access;
  /** Whether it can change the store or post. Then no name is guessed at, and it is closed to the demo preview. */
  writes: boolean;
  help: Help;
}
