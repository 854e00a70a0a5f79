import type { PlanRequest } from "../../history/plan-request.js";

/** A recommendation that was shown, exactly enough to find it again. */
export interface Draft {
  request: PlanRequest;
  /** Of the amounts shown. */
  digest: string;
  /** Lets each of its buttons act once. */
  ticket: string;
  edition: string;
}

/** A file that waits for an answer or for confirmation. */
export interface Upload {
  file: { name: string; bytes: Uint8Array };
  answers: Record<string, string>;
  preview?: { ticket: string; edition: string };
}

/** What one user was last working on. It is kept in memory only, so an unconfirmed file is never stored. */
export interface Desk {
  draft?: Draft;
  upload?: Upload;
}

const IDLE_MS = 60 * 60 * 1000;

export class Desks {
  readonly #desks = new Map<string, { desk: Desk; usedAt: number }>();

  of(user: string, now: Date): Desk {
    for (const [key, { usedAt }] of this.#desks) if (now.getTime() - usedAt > IDLE_MS) this.#desks.delete(key);
    const desk = this.#desks.get(user)?.desk ?? {};
    this.#desks.set(user, { desk, usedAt: now.getTime() });
    return desk;
  }
}
