import { deflateRawSync, inflateRawSync } from "node:zlib";
import { z } from "zod";
import { AllotError } from "../errors.js";
import { ACTION_LIMIT, type Button } from "../reply/reply.js";
import { requestSchema } from "../request.js";

/**
 * A button carries its whole request, so it outlives a restart. It is not signed: whoever presses it passes the same
 * checks as if they had typed it.
 */
const actionSchema = requestSchema.extend({
  /** The asker was shown this change. */
  confirmed: z.boolean().optional(),
  /** With a ticket, it acts once for the same form values. */
  ticket: z.string().optional(),
});
export type Action = z.infer<typeof actionSchema>;

const UNPACKED_LIMIT = 100_000;

export function encodeAction(action: Action): string {
  return deflateRawSync(JSON.stringify(action)).toString("base64url");
}

export function decodeAction(text: string): Action {
  try {
    const json = inflateRawSync(Buffer.from(text, "base64url"), { maxOutputLength: UNPACKED_LIMIT });
    return actionSchema.parse(JSON.parse(json.toString()));
  } catch {
    throw staleButton();
  }
}

export function staleButton(): AllotError {
  return new AllotError("out_of_date", "That button no longer works. Please ask again.");
}

/** None, if the request is too long for a button to carry. It can still be typed. */
export function button(
  label: string,
  action: Action,
  options: Pick<Button, "primary" | "typed" | "settles"> = {},
): Button[] {
  const packed = encodeAction(action);
  return packed.length > ACTION_LIMIT ? [] : [{ label, action: packed, ...options }];
}
