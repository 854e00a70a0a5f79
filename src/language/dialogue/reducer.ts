import { z } from "zod";
import type { AllotError } from "../../errors.js";
import { type Request, requestSchema } from "../../request.js";
import { personIdSchema } from "../../team/values.js";
import { filled, missingSchema, Question } from "./question.js";

/** What one user and Allot last spoke of. Plain JSON, with people as ids. */
export const dialogueSchema = z.object({
  /** The last request that was answered. It has its arguments only if it can be followed up. */
  last: z.object({ command: z.string(), args: z.unknown().optional(), stored: z.boolean() }).optional(),
  /** Who was last spoken of, the latest first. */
  recent: z.array(personIdSchema),
  /** A question that the next message may answer. */
  open: z
    .object({
      choices: z.array(z.object({ label: z.string(), request: requestSchema })),
      missing: missingSchema.optional(),
    })
    .optional(),
  /** A change that waits for a yes. Its button has the same ticket, so it acts once. */
  offer: requestSchema.extend({ ticket: z.string() }).optional(),
});
export type Dialogue = z.infer<typeof dialogueSchema>;

/** All that a message can do to a conversation. */
export type Move =
  | { kind: "start"; request: Request; isExact: boolean }
  /** Answers what is open, or changes part of the request under discussion. */
  | { kind: "set"; to: { agreed: true } | { choice: number } | { value: unknown } | { amended: Request } }
  /** With `waits`, a change that is on offer stays so. */
  | { kind: "clarify"; error: AllotError; waits?: boolean }
  | { kind: "cancel" };

export interface Turn {
  dialogue: Dialogue;
  next: { run: Request & { origin: "exact" | "inferred" | "confirmed"; ticket?: string } } | { ask: AllotError };
  /** A change was waiting for a yes, and no longer is. */
  dropped: boolean;
}

const CANCEL: Request = { command: "chat", args: { remark: "cancel" } };
const MOST_RECENT = 4;

function answerOf({ open }: Dialogue, to: { choice: number } | { value: unknown } | { amended: Request }): Request {
  if ("amended" in to) return to.amended;
  if ("choice" in to) return open?.choices[to.choice].request ?? CANCEL;
  return open?.missing ? filled(open.missing, to.value) : CANCEL;
}

function openedBy(error: AllotError): Dialogue["open"] {
  if (!(error instanceof Question)) return undefined;
  return { choices: error.choices, missing: error.missing };
}

/** Every move closes what was open, so that a late answer never lands on an old question. */
export function reduce(before: Dialogue, move: Move): Turn {
  const { last, recent, offer } = before;
  const dialogue: Dialogue = { last, recent };
  const run = (request: Request, origin: "exact" | "inferred" | "confirmed", dropped: boolean): Turn => ({
    dialogue,
    next: { run: { ...request, origin } },
    dropped,
  });
  switch (move.kind) {
    case "start":
      return run(move.request, move.isExact ? "exact" : "inferred", offer !== undefined);
    case "set": {
      if ("agreed" in move.to) return run(offer ?? CANCEL, "confirmed", false);
      const request = answerOf(before, move.to);
      return run(request, "inferred", offer !== undefined && offer.command !== request.command);
    }
    case "clarify":
      return {
        dialogue: move.waits ? before : { ...dialogue, open: openedBy(move.error) },
        next: { ask: move.error },
        dropped: offer !== undefined && !move.waits,
      };
    case "cancel":
      return run(CANCEL, "exact", false);
  }
}

/** The conversation once a request about `people` has been answered. */
export function answered(dialogue: Dialogue, last: Dialogue["last"], people: number[]): Dialogue {
  return { last, recent: [...new Set([...people.toReversed(), ...dialogue.recent])].slice(0, MOST_RECENT) };
}
