import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Answer, type Incoming, refusal } from "../reply/conversation.js";
import type { Store, Trigger } from "../store/store.js";
import { hasActed } from "../store/triggers.js";

/** 132 bits. */
const HASH_LENGTH = 22;
/** Time for a replica that has just made the change to answer, before another says that it was made already. */
const HEAD_START_MS = 500;

/** A platform's id can name a user's chat, so only a hash is stored. */
function hashOf({ from }: Incoming, id: string): string {
  return createHash("sha256").update(`${from.platform} ${id}`).digest("base64url").slice(0, HASH_LENGTH);
}

function repeated(): Answer {
  return refusal({ code: "repeated", message: "That message reached me twice, and has been answered." });
}

/**
 * Answers an event once, on whichever replica. It is marked only when the answer is ready, so a retry gets through
 * after a crash; `work` stores `event` with its change, so that the retry cannot make a second one.
 */
export async function answerEvent(
  store: Store,
  incoming: Incoming,
  work: (trigger: Trigger) => Promise<Answer>,
): Promise<Answer> {
  const { eventId } = incoming;
  if (eventId === undefined) return work({});
  const event = hashOf(incoming, eventId);
  const mark = `answered ${event}`;
  if (await store.expiring.get(mark).catch(() => undefined)) return repeated();
  const answer = await work({ event });
  if (!answer.ok && answer.error.code.startsWith("store_")) return answer;
  const acted = (): Promise<boolean> =>
    store.read().then(
      (state) => hasActed(state, event),
      () => false,
    );
  if (!answer.ok && answer.error.code === "out_of_date" && (await acted())) await sleep(HEAD_START_MS);
  const isFirst = await store.expiring.mark(mark).catch(() => true);
  return isFirst || (answer.ok && (await acted())) ? answer : repeated();
}
