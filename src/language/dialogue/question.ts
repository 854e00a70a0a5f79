import { AllotError } from "../../errors.js";

/** One answer to a question: words to add to the message that raised it, or a whole command to run instead. */
export type Choice = { label: string } & ({ add: string } | { say: string });

/** A request with a few possible meanings. Each becomes a button, and a short typed answer picks one too. */
export class Question extends AllotError {
  readonly choices: Choice[];

  constructor(message: string, choices: Choice[], code: "ambiguous" | "not_understood" = "ambiguous") {
    super(code, message);
    this.choices = choices;
  }
}
