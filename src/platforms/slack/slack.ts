import { App, HTTPReceiver, type Receiver } from "@slack/bolt";
import { AllotError } from "../../errors.js";
import { faultFields } from "../../log.js";
import { atLeastOnce } from "../chat/faults.js";
import { createWork } from "../chat/work.js";
import type { Platform, PlatformParts } from "../platform.js";
import { clientOptions, createApi, sdkLogger } from "./api.js";
import { createDirectory } from "./directory.js";
import { tokenAdvice } from "./doctor.js";
import { listen } from "./listeners.js";
import { createOutbox } from "./outbox.js";
import type { SlackSettings } from "./settings.js";
import { createSocket } from "./socket.js";

const PATH = "/slack/events";

async function checkingToken(setting: Parameters<typeof tokenAdvice>[0], step: Promise<unknown>): Promise<void> {
  await step.catch((error) => {
    throw new AllotError("bad_settings", tokenAdvice(setting, error));
  });
}

export function createSlack(settings: SlackSettings, parts: PlatformParts): Platform {
  const { botToken, transport } = settings;
  const { log } = parts;
  const api = createApi(settings, botToken, log);
  const directory = createDirectory(api);
  const outbox = createOutbox(api, directory, log);
  const work = createWork("slack", log);
  let isServing = false;

  function runApp(receiver: Receiver): void {
    const app = new App({
      receiver,
      authorize: async () => ({ botToken, ...(await directory.identity()) }),
      convoStore: false,
      logger: sdkLogger(log),
      clientOptions: clientOptions(settings, log),
    });
    app.error(async (error) => log.error({ platform: "slack", ...faultFields(error) }, "An event was not handled"));
    listen(app, { ...parts, api, botToken, directory, outbox, work });
  }

  function route(signingSecret: string): Platform["route"] {
    const receiver = new HTTPReceiver({ signingSecret, endpoints: PATH, logger: sdkLogger(log) });
    runApp(receiver);
    return {
      path: PATH,
      handle(request, response): void {
        try {
          if (isServing) receiver.requestListener(request, response);
          else response.writeHead(503).end();
        } catch {
          // The receiver throws for anything but a POST to its path.
          response.writeHead(405, { allow: "POST" }).end();
        }
      },
    };
  }

  const socket = transport.mode === "socket" ? createSocket(settings, transport.appToken, log) : undefined;
  if (socket) runApp(socket.receiver);

  return {
    courier: {
      findChannel: directory.findChannel,
      lookUp: directory.lookUp,
      audience: directory.audience,
      post: outbox.post,
      tell: outbox.tell,
    },
    route: transport.mode === "http" ? route(transport.signingSecret) : undefined,
    async start(): Promise<void> {
      await checkingToken("SLACK_BOT_TOKEN", directory.identity());
      if (socket) await checkingToken("SLACK_APP_TOKEN", atLeastOnce(socket.open));
      isServing = true;
    },
    async stop(): Promise<void> {
      isServing = false;
      await socket?.close();
      await work.finish();
    },
    healthy: () => isServing && api.tokenWorks() && (socket?.isOpen() ?? true),
  };
}
