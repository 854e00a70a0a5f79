import type { Request } from "../../request.js";
import type { Sentence } from "../exact/sentence.js";
import type { Slots } from "./slots.js";

/** Builds a request from a message's slots. It gives nothing if they do not fit, and throws an AllotError to ask or decline. */
export type Binder = (slots: Slots) => Request | undefined;

/** The plain wording of some commands: a file of annotated examples, and a binder for each of its sections. */
export interface Wording {
  /** The file is NAME.examples.txt, anywhere under src/. */
  examples: string;
  intents: Record<string, Binder>;
  /** Intents, as "file section", of which any answers a message with an amount that they all account for. */
  alike?: string[];
  /** For messages that are built from parts. It must account for every word. */
  grammar?(sentence: Sentence, last: Request | undefined): Request | undefined;
  /** Whether the grammar's request, or its error, beats one that the classifier is sure of. By default it does. */
  outranks?(rival: Request, own: Request | undefined, text: string): boolean;
  /** After one of these commands, a fragment such as "and Bob?" is tagged by the section `again`, and bound here. */
  again?: { after: string[]; bind(slots: Slots, last: Request): Request | undefined };
}
