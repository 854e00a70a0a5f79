import { setTimeout as sleep } from "node:timers/promises";
import { SocketModeReceiver } from "@slack/bolt";
import { z } from "zod";
import { parseJson } from "../../json.js";
import type { Log } from "../../log.js";
import { failureFields, networkError, REQUEST_TIMEOUT_MS } from "../chat/faults.js";
import { outbound } from "../chat/proxy.js";
import { within } from "../chat/work.js";
import { clientOptions, sdkLogger, slackError } from "./api.js";
import type { SlackSettings } from "./settings.js";

const FIRST_WAIT_MS = 100;
const WAIT_LIMIT_MS = 60_000;
const CLOSE_LIMIT_MS = 2000;
/** A socket that is dropped sooner has failed, though Slack greeted it. */
const STEADY_MS = 30_000;

const farewellSchema = z.object({ type: z.literal("disconnect"), reason: z.string().regex(/^\w{1,60}$/) });
const ADVICE: Record<string, string> = {
  too_many_websockets: "Slack allows an app 10 sockets. Stop other servers that use this SLACK_APP_TOKEN",
  link_disabled: "Socket Mode is turned off in the app's settings",
};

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
    dispatcher: outbound(),
    logger: sdkLogger(log),
    autoReconnectEnabled: false,
    installerOptions: { clientOptions: clientOptions(settings, log) },
  });
  const { client } = receiver;
  const closing = new AbortController();
  let isOpen = false;
  let isKeptOpen = false;
  let isReopening = false;
  let waitMs = FIRST_WAIT_MS;
  let openedAt = 0;
  let reason: string | undefined;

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
    for (; !isOpen && !closing.signal.aborted; waitMs = Math.min(2 * waitMs, WAIT_LIMIT_MS)) {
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
    openedAt = performance.now();
    reason = undefined;
  });
  client.on("ws_message", (data: unknown) => {
    reason ??= farewellSchema.safeParse(parseJson(String(data))).data?.reason;
  });
  client.on("disconnected", () => {
    const isRenewal = reason === "refresh_requested" || reason === "warning";
    if (isOpen && performance.now() - openedAt >= STEADY_MS) waitMs = FIRST_WAIT_MS;
    if (isOpen && !isRenewal && !closing.signal.aborted) {
      log.warn({ platform: "slack", reason, advice: ADVICE[reason ?? ""], waitMs }, "The socket was dropped");
    }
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
