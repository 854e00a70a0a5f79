import type { IncomingMessage, ServerResponse } from "node:http";
import type { Log } from "../log.js";
import type { Bot, Courier } from "../reply/conversation.js";
import type { Store } from "../store/store.js";

export interface Platform {
  courier: Courier;
  /** Where the platform calls in, if it does. `handle` reads the body itself and never throws. */
  route?: { path: string; handle(request: IncomingMessage, response: ServerResponse): void };
  /** Rejects with an `AllotError` that names a setting which the platform refuses. */
  start(): Promise<void>;
  /** Lets the work under way finish, for a bounded time. */
  stop(): Promise<void>;
  healthy(): boolean;
}

export interface PlatformParts {
  bot: Bot;
  store: Store;
  log: Log;
}

/** One line of `allot doctor`. The advice says what was found and, if it is wrong, how to mend it. */
export interface Finding {
  check: string;
  ok: boolean;
  advice: string;
}
