import { randomUUID } from "node:crypto";
import { z } from "zod";
import { parseJson } from "../json.js";
import { faultFields, type Log } from "../log.js";
import type { State } from "../store/state.js";
import { EXPIRY_MS, type Store } from "../store/store.js";
import { type Draft, draftSchema } from "../team/plan-request.js";
import type { Account } from "../team/values.js";

/** A file that waits for an answer or for confirmation. */
export interface Upload {
  file: { name: string; bytes: Uint8Array };
  answers: Record<string, string>;
  preview?: { ticket: string; edition: string };
}

/** What one user was last working on. A command changes it in place, and it is saved after each answer. */
export interface Session {
  draft?: Draft;
  upload?: Upload;
  /** Plain JSON, which whoever reads it checks. */
  conversation?: unknown;
}

/** An upload's bytes are stored apart, so they are written once and expire however long the conversation goes on. */
const savedSchema = z.object({
  draft: draftSchema.optional(),
  upload: z
    .object({
      name: z.string(),
      answers: z.record(z.string(), z.string()),
      preview: z.object({ ticket: z.string(), edition: z.string() }).optional(),
      /** Of the bytes, in the store. */
      key: z.string(),
    })
    .optional(),
  conversation: z.unknown().optional(),
});
type Saved = z.infer<typeof savedSchema>;

const FIELDS = ["draft", "upload", "conversation"] as const;

/** Tells whether a field was changed, in place or not. An upload's bytes are compared by identity instead. */
function fingerprint(value: unknown): string | undefined {
  return JSON.stringify(value, (key, part) => (key === "file" && part?.bytes instanceof Uint8Array ? part.name : part));
}

/** Sessions live in the store, so that any replica can take a user's next message. */
export class Sessions {
  readonly #store: Store;
  readonly #log: Log;
  readonly #now: () => Date;
  /**
   * Fields that this process reads before the store's: those that could not be saved, and all that its terminal user
   * has set, so that two scripts on one store never accept each other's plans.
   */
  readonly #own = new Map<string, { fields: Session; until: number }>();

  constructor({ store, log, now }: { store: Store; log: Log; now(): Date }) {
    this.#store = store;
    this.#log = log;
    this.#now = now;
  }

  /** Runs `work` on a user's session, and keeps what it changes, even if it throws. */
  async use<Result>(user: Account, state: State, work: (session: Session) => Promise<Result>): Promise<Result> {
    // After `forget` every key is new, so no process goes on with what it remembered.
    const key = `session ${state.erasures} ${user.platform} ${user.id}`;
    const own = this.#ownFields(key, state);
    const session = { ...(await this.#load(key).catch((error: unknown) => this.#warn(error, user))), ...own };
    const [before, bytes] = [FIELDS.map((name) => fingerprint(session[name])), session.upload?.file.bytes];
    try {
      return await work(session);
    } finally {
      const isNewFile = session.upload?.file.bytes !== bytes;
      const changed = FIELDS.filter(
        (name, at) => fingerprint(session[name]) !== before[at] || (name === "upload" && isNewFile),
      );
      const fields: Session = { ...own, ...Object.fromEntries(changed.map((name) => [name, session[name]])) };
      const isKept = changed.length > 0 || before.some(Boolean);
      if (isKept) await this.#keep(key, user, state, fields, isNewFile || own.upload !== undefined);
    }
  }

  #ownFields(key: string, { erasures }: State): Session {
    for (const [other, { until }] of this.#own) {
      if (until <= this.#now().getTime() || !other.startsWith(`session ${erasures} `)) this.#own.delete(other);
    }
    return this.#own.get(key)?.fields ?? {};
  }

  /** A store that cannot be written must not stop questions. */
  #warn(error: unknown, { platform }: Account): undefined {
    if (platform !== "terminal") this.#log.warn(faultFields(error), "a conversation is kept in this process only");
  }

  async #read(key: string): Promise<Saved> {
    const bytes = await this.#store.expiring.get(key);
    return (bytes && savedSchema.safeParse(parseJson(bytes)).data) ?? {};
  }

  async #load(key: string): Promise<Session> {
    const { upload, ...session } = await this.#read(key);
    const bytes = upload && (await this.#store.expiring.get(upload.key));
    if (!bytes) return session;
    return {
      ...session,
      upload: { file: { name: upload.name, bytes }, answers: upload.answers, preview: upload.preview },
    };
  }

  async #keep(key: string, user: Account, state: State, fields: Session, isNewFile: boolean): Promise<void> {
    this.#own.set(key, { fields, until: this.#now().getTime() + EXPIRY_MS });
    try {
      const { erasures, edition } = await this.#store.read();
      if (erasures !== state.erasures) return void this.#own.delete(key);
      if (user.platform === "terminal") {
        // No process would be left to delete a terminal's upload, and a look at an empty store leaves no file.
        const { upload: _, ...rest } = fields;
        if (edition !== "empty") await this.#save(key, rest, false);
      } else {
        await this.#save(key, fields, isNewFile);
        this.#own.delete(key);
      }
    } catch (error) {
      this.#warn(error, user);
    }
  }

  /** Lays `fields` over what is stored by now, since another of the user's messages may have ended meanwhile. */
  async #save(key: string, fields: Session, isNewFile: boolean): Promise<void> {
    const { expiring } = this.#store;
    const { upload, ...rest } = fields;
    const saved: Saved = { ...(await this.#read(key)), ...rest };
    if ("upload" in fields) {
      const replaced = isNewFile ? saved.upload?.key : undefined;
      const bytesKey = isNewFile ? `upload ${randomUUID()}` : saved.upload?.key;
      if (replaced) await expiring.delete(replaced);
      if (upload && bytesKey && isNewFile) await expiring.set(bytesKey, upload.file.bytes);
      saved.upload =
        upload && bytesKey
          ? { name: upload.file.name, answers: upload.answers, preview: upload.preview, key: bytesKey }
          : undefined;
    }
    await expiring.set(key, Buffer.from(JSON.stringify(saved)));
  }
}
