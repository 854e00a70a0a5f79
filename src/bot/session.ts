import type { PlanRequest } from "../history/plan-request.js";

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
export interface Session {
  draft?: Draft;
  upload?: Upload;
  /** Plain JSON, which whoever reads it checks. */
  conversation?: unknown;
}

const IDLE_MS = 60 * 60 * 1000;

export class Sessions {
  readonly #sessions = new Map<string, { session: Session; usedAt: number }>();

  of(user: string, now: Date): Session {
    for (const [key, { usedAt }] of this.#sessions) if (now.getTime() - usedAt > IDLE_MS) this.#sessions.delete(key);
    const session = this.#sessions.get(user)?.session ?? {};
    this.#sessions.set(user, { session, usedAt: now.getTime() });
    return session;
  }
}
