import { setTimeout as sleep } from "node:timers/promises";
import { SocketModeReceiver } from "@slack/bolt";
import type { Log } from "../../log.js";
import { failureFields, networkError, REQUEST_TIMEOUT_MS } from "../chat/faults.js";
import { within } from "../chat/work.js";
import { clientOptions, sdkLogger, slackError } from "./api.js";
import type { SlackSettings } from "./settings.js";

const FIRST_WAIT_MS = 100;
const WAIT_LIMIT_MS = 60_000;
const CLOSE_LIMIT_MS = 2000;

export interface Socket {
  receiver: SocketModeReceiver;
  /** One attempt. Once it has succeeded, the socket is kept open until `close`. */
  open(): Promise<void>;
  close(): Promise<void>;
  isOpen(): boolean;
}

/** The SDK's own reconnection ends the process with an unhandled rejection if it meets a 5xx or a network fault. */
export function createSocket(settings: SlackSettings, appToken: string, log: Log): Socket {
  const receiver = new SocketModeReceiver({
    appToken,
    logger: sdkLogger(log),
    autoReconnectEnabled: false,
    installerOptions: { clientOptions: clientOptions(settings, log) },
  });
  const { client } = receiver;
  const closing = new AbortController();
  let isOpen = false;
  let isKeptOpen = false;
  let isReopening = false;

  async function connect(): Promise<void> {
    const greeting = await within(2 * REQUEST_TIMEOUT_MS, client.start()).catch((error) => {
      throw slackError(error);
    });
    if (greeting) return;
    await within(CLOSE_LIMIT_MS, client.disconnect());
    throw networkError("Slack", undefined);
  }

  async function reopen(): Promise<void> {
    isReopening = true;
    for (let waitMs = FIRST_WAIT_MS; !isOpen && !closing.signal.aborted; waitMs = Math.min(2 * waitMs, WAIT_LIMIT_MS)) {
      try {
        await sleep(waitMs, undefined, { signal: closing.signal });
        await connect();
      } catch (error) {
        if (!closing.signal.aborted) log.warn({ platform: "slack", ...failureFields(error) }, "The socket is down");
      }
    }
    isReopening = false;
  }

  client.on("connected", () => {
    isOpen = true;
    isKeptOpen = true;
  });
  client.on("disconnected", () => {
    isOpen = false;
    if (isKeptOpen && !isReopening) void reopen();
  });

  return {
    receiver,
    open: connect,
    isOpen: () => isOpen,
    async close(): Promise<void> {
      closing.abort();
      await within(CLOSE_LIMIT_MS, client.disconnect());
    },
  };
}
