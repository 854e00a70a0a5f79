import { z } from "zod";
import { AllotError } from "../errors.js";
import type { Directory } from "../language/directory.js";
import { asTyped, tokenise } from "../language/text/tokens.js";
import { type Request, requestSchema } from "../request.js";
import type { Person } from "../team/team.js";
import { personIdSchema } from "../team/values.js";

/** Text with each person as their id, so that a rename, `forget` or a loss of rights reaches it. */
const wordsSchema = z.array(z.union([z.string(), personIdSchema]));
type StoredWords = z.infer<typeof wordsSchema>;

const conversationSchema = z.object({
  last: z.object({ command: z.string(), words: wordsSchema }).optional(),
  recent: z.array(personIdSchema),
  pending: z
    .object({
      template: wordsSchema.optional(),
      choices: z.array(z.object({ label: wordsSchema, say: wordsSchema, request: requestSchema.optional() })),
      offer: requestSchema.extend({ ticket: z.string() }).optional(),
    })
    .optional(),
});

/** A question that the next message may answer. */
export interface Pending {
  /** The message that raised it, with {} where the answer goes. */
  template?: string;
  choices: { label: string; say: string; request?: Request }[];
  /** Set where the question is whether to store the first choice. Its button has the same, so it acts once. */
  offer?: Request & { ticket: string };
}

/** What one user and Allot last spoke of. */
export interface Conversation {
  /** The last command that was answered, in its exact words. */
  last?: { command: string; text: string };
  /** The latest first. */
  recent: Person[];
  pending?: Pending;
}

const MOST_RECENT = 4;
const LONGEST_NAME = 6;
const NOT_A_NAME = /^(?:me|my|myself|[iI]|mine|max|will|may)$/;

function stored(text: string, directory: Directory): StoredWords {
  const tokens = tokenise(text);
  const words: StoredWords = [];
  let written = 0;
  for (const [at, { start, quoted, text: word }] of tokens.entries()) {
    if (start < written) continue;
    for (const { end } of tokens.slice(at, quoted ? at + 1 : at + LONGEST_NAME).reverse()) {
      const typed = quoted ? word : text.slice(start, end);
      const person = NOT_A_NAME.test(typed) ? undefined : directory.find(typed);
      if (!person || person instanceof AllotError) continue;
      words.push(text.slice(written, start), person.id);
      written = end;
      break;
    }
  }
  return [...words, text.slice(written)];
}

/** As plain JSON. The people of the last command become the most recent. */
export function toStored(
  { last, recent, pending }: Conversation,
  directory: Directory,
): z.infer<typeof conversationSchema> {
  const words = last ? stored(last.text, directory) : [];
  const named = words.filter((word) => typeof word === "number").reverse();
  return {
    last: last && { command: last.command, words },
    recent: [...new Set([...named, ...recent.map(({ id }) => id)])].slice(0, MOST_RECENT),
    pending: pending && {
      template: pending.template === undefined ? undefined : stored(pending.template, directory),
      choices: pending.choices.map(({ label, say, request }) => ({
        request,
        label: stored(label, directory),
        say: stored(say, directory),
      })),
      offer: pending.offer,
    },
  };
}

/** Whatever names someone whom the asker may no longer see is dropped. */
export function recall(saved: unknown, directory: Directory): Conversation {
  const { last, recent = [], pending } = conversationSchema.safeParse(saved).data ?? {};
  const person = (id: number): Person | undefined => directory.people.find((candidate) => candidate.id === id);
  const isVisible = (words: StoredWords): boolean => words.every((word) => typeof word === "string" || person(word));
  const text = (words: StoredWords): string =>
    words.map((word) => (typeof word === "string" ? word : asTyped(person(word)?.name ?? ""))).join("");
  const isOpen =
    pending && [pending.template ?? [], ...pending.choices.flatMap(({ label, say }) => [label, say])].every(isVisible);
  return {
    last: last && isVisible(last.words) ? { command: last.command, text: text(last.words) } : undefined,
    recent: recent.flatMap((id) => person(id) ?? []),
    pending: isOpen
      ? {
          template: pending.template && text(pending.template),
          choices: pending.choices.map(({ label, say, request }) => ({ request, label: text(label), say: text(say) })),
          offer: pending.offer,
        }
      : undefined,
  };
}
