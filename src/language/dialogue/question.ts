import { z } from "zod";
import { AllotError, type ErrorCode } from "../../errors.js";
import { type Request, requestSchema } from "../../request.js";

/** One answer to a question, and what it runs. */
export interface Choice {
  label: string;
  request: Request;
}

/** A request that lacks one value. The next message may give it, and it is then set at `path` in the arguments, where * is every item of a list. */
export const missingSchema = z.object({
  request: requestSchema,
  path: z.array(z.union([z.string(), z.number()])).min(1),
  kind: z.enum(["person", "resource", "number", "period", "name"]),
});
export type Missing = z.infer<typeof missingSchema>;

/** A request with a few possible meanings, or with a gap. Each choice becomes a button, and a typed answer picks one too. */
export class Question extends AllotError {
  readonly choices: Choice[];
  readonly missing: Missing | undefined;

  constructor(message: string, choices: Choice[], missing?: Missing, code?: ErrorCode) {
    super(code ?? (choices.length > 0 ? "ambiguous" : "not_understood"), message);
    this.choices = choices;
    this.missing = missing;
  }
}

/** The request, with a value in its gap. */
export function filled({ request, path }: Missing, value: unknown): Request {
  function set(node: unknown, [key, ...rest]: Missing["path"]): unknown {
    if (key === undefined) return value;
    if (!Array.isArray(node)) return { ...Object(node), [key]: set(Object(node)[key], rest) };
    return node.map((item, at) => (key === "*" || Number(key) === at ? set(item, rest) : item));
  }
  return { command: request.command, args: set(request.args, path) };
}

export interface Option<Value> {
  label: string;
  value: Value;
}

/** Gives a reader the value of one option. The reader is run once for each, and the user picks among the results. */
export type Choose = <Value>(question: string, options: Option<Value>[]) => Value;

const MOST_CHOICES = 8;

class Fork {
  readonly question: string;
  readonly labels: string[];

  constructor(question: string, labels: string[]) {
    this.question = question;
    this.labels = labels;
  }
}

/** The request that `read` builds. If it had to choose, this throws a question with a whole request for each option. */
export function withChoices(read: (choose: Choose) => Request): Request {
  const questions = new Set<string>();
  const choices: Choice[] = [];
  let fault: AllotError | undefined;

  function follow(picks: Map<string, string>): void {
    try {
      const request = read((question, options) => {
        const picked = options.length === 1 ? options[0] : options.find(({ label }) => label === picks.get(question));
        if (picked) return picked.value;
        throw new Fork(
          question,
          options.map(({ label }) => label),
        );
      });
      choices.push({ label: [...picks.values()].join(", "), request });
    } catch (error) {
      if (error instanceof AllotError) fault ??= error;
      else if (!(error instanceof Fork)) throw error;
      else if (!picks.has(error.question) && picks.size < 2) {
        questions.add(error.question);
        for (const label of error.labels.slice(0, MOST_CHOICES)) follow(new Map([...picks, [error.question, label]]));
      }
    }
  }

  follow(new Map());
  if (questions.size === 0 && choices.length > 0) return choices[0].request;
  if (choices.length === 0 && fault) throw fault;
  throw new Question([...questions].join(" "), choices.slice(0, MOST_CHOICES));
}
