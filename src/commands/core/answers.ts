import { AllotError } from "../../errors.js";
import { faultFields, type Log } from "../../log.js";
import { type Answer, refusal } from "../../reply/conversation.js";
import type { Block } from "../../reply/reply.js";
import type { Understood } from "../language/understand.js";
import { note } from "../wording/blocks.js";
import { listed } from "../wording/figures.js";
import type { Result } from "./command.js";

const INTERNAL =
  "Something went wrong inside Allot. Please try again; if it happens again, whoever runs the bot will find it in the log.";

export function success(kind: string, { data, ...reply }: Result, mended: Understood["mended"] = []): Answer {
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
