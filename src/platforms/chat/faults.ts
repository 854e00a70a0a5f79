import { setTimeout as sleep } from "node:timers/promises";
import pRetry from "p-retry";
import { faultFields, type LogFields } from "../../log.js";
import { DeliveryError, type DeliveryFault } from "../../reply/conversation.js";

export const REQUEST_TIMEOUT_MS = 10_000;
const BACKOFF = { retries: 2, minTimeout: 250, factor: 4 };
/** A longer Retry-After is not waited for: the call fails. */
const WAIT_LIMIT_MS = 30_000;
const ANSWER_WAIT_LIMIT_MS = 60 * 60_000;
const NEVER_SENT = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "ENETUNREACH", "EHOSTUNREACH", "UND_ERR_CONNECT_TIMEOUT"];

/** A failed call to a platform. Its code is the platform's own word for the cause, and is fit for logs. */
export class CallError extends DeliveryError {
  readonly code: string;
  readonly waitMs: number;

  constructor(fault: DeliveryFault, code: string, message: string, waitMs = 0) {
    super(fault, message);
    this.code = code;
    this.waitMs = waitMs;
  }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof CallError && codes.includes(error.code);
}

export function failureFields(error: unknown): LogFields {
  return error instanceof CallError ? { fault: error.fault, code: error.code } : faultFields(error);
}

export function networkError(platform: string, error: unknown): CallError {
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if ("code" in cause && NEVER_SENT.includes(String(cause.code))) {
      return new CallError("temporary", String(cause.code), `I cannot reach ${platform}. Try again in a minute.`);
    }
  }
  return new CallError("unknown", "no_answer", `${platform} did not answer. Try again in a minute.`);
}

export function statusError(platform: string, status: number, retryAfter?: string | number | null): CallError {
  const code = `http_${status}`;
  if ([412, 429, 503].includes(status)) {
    const waitMs = (Number(retryAfter) || 0) * 1000;
    return new CallError("temporary", code, `${platform} is busy. Try again in a minute.`, waitMs);
  }
  return status >= 500
    ? new CallError("unknown", code, `${platform} had a fault (${status}). Try again in a minute.`)
    : new CallError("permanent", code, `${platform} refused (${status}). Ask Allot's admin to run allot doctor.`);
}

/** One request and its whole answer, within the time limit. It follows no redirect. */
export async function exchange(
  platform: string,
  url: string,
  init: RequestInit,
): Promise<{ status: number; text: string; retryAfter: string | null }> {
  try {
    const response = await fetch(url, { ...init, redirect: "manual", signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) });
    return { status: response.status, text: await response.text(), retryAfter: response.headers.get("retry-after") };
  } catch (error) {
    throw networkError(platform, error);
  }
}

function retry<Result>(call: () => Promise<Result>, faults: DeliveryFault[], waitLimitMs: number): Promise<Result> {
  return pRetry(call, {
    ...BACKOFF,
    async shouldRetry({ error }) {
      if (!(error instanceof CallError) || !faults.includes(error.fault) || error.waitMs > waitLimitMs) return false;
      await sleep(error.waitMs);
      return true;
    },
  });
}

export type Retry = <Result>(call: () => Promise<Result>) => Promise<Result>;

/** Tries again only where it is certain that nothing was posted. */
export const atMostOnce: Retry = (call) => retry(call, ["temporary"], WAIT_LIMIT_MS);

function repeating(waitLimitMs: number): Retry {
  return (call) =>
    retry(call, ["temporary", "unknown"], waitLimitMs).catch((error: unknown) => {
      if (!(error instanceof CallError) || error.fault !== "unknown") throw error;
      // A look-up that fails ahead of a post must not make the post look as if it may have gone out.
      throw new CallError("temporary", error.code, error.message);
    });
}

/** For look-ups. */
export const atLeastOnce: Retry = repeating(WAIT_LIMIT_MS);

/** For a private answer: its change may be stored already, so late or twice is better than never. */
export const patiently: Retry = repeating(ANSWER_WAIT_LIMIT_MS);
