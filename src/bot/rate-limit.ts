import { AllotError } from "../errors.js";

const REQUESTS_A_MINUTE = 300;
const MINUTE_MS = 60_000;

/** Counts each user's requests in the current minute. */
export class RateLimit {
  readonly #counts = new Map<string, number>();
  #minute = 0;

  admit(user: string, now: Date): void {
    const minute = Math.floor(now.getTime() / MINUTE_MS);
    if (minute !== this.#minute) this.#counts.clear();
    this.#minute = minute;
    const count = (this.#counts.get(user) ?? 0) + 1;
    this.#counts.set(user, count);
    if (count <= REQUESTS_A_MINUTE) return;
    throw new AllotError(
      "too_fast",
      `That is more than ${REQUESTS_A_MINUTE} requests in a minute. Wait a moment, and send many rows as one file.`,
    );
  }
}
