import { AllotError } from "../errors.js";
import type { Typo } from "../language/understand.js";
import { faultFields, type Log } from "../log.js";
import { note } from "../reply/blocks.js";
import { type Answer, refusal } from "../reply/conversation.js";
import { listed } from "../reply/figures.js";
import type { Block } from "../reply/reply.js";
import type { Result } from "./command-info.js";

const INTERNAL =
  "Something went wrong inside Allot. Please try again; if it happens again, whoever runs the bot will find it in the log.";

export function success(kind: string, { data, ...reply }: Result, mended: Typo[] = []): Answer {
  const typos = note(
    mended.length > 0 && `I read ${listed(mended.map(({ typed, meant }) => `“${typed}” as “${meant}”`))}.`,
  );
  return { ok: true, kind, data, reply: { ...reply, blocks: [...reply.blocks, ...typos] } };
}

export function failure(error: unknown, log: Log, hints: Block[] = []): Answer {
  if (error instanceof AllotError) return refusal(error, hints);
  log.error(faultFields(error), "a request failed");
  return refusal({ code: "internal", message: INTERNAL });
}
