import type { IncomingMessage } from "node:http";
import { AllotError } from "../../errors.js";
import { parseJson } from "../../json.js";
import { faultFields } from "../../log.js";
import { readUpTo } from "../../net/bytes.js";
import { createWork } from "../chat/work.js";
import type { Platform, PlatformParts } from "../platform.js";
import { type Activity, activitySchema, eventOf, referenceOf } from "./activity.js";
import { createAddressBook } from "./address-book.js";
import { createConnector } from "./connector.js";
import { createDirectory } from "./directory.js";
import { signInAdvice } from "./doctor.js";
import { createFiles } from "./files.js";
import { createHttp } from "./http.js";
import { createOutbox } from "./outbox.js";
import type { TeamsSettings } from "./settings.js";
import { takeTurn } from "./turns.js";

/** Ten times the largest message that Teams takes. */
const BODY_LIMIT = 1_000_000;

export function createTeams(settings: TeamsSettings, parts: PlatformParts): Platform {
  const { log, store } = parts;
  const http = createHttp(settings, log);
  const connector = createConnector(settings, http);
  const book = createAddressBook(store, log);
  const directory = createDirectory(connector, http, book);
  const files = createFiles(store, http.isLocal);
  const outbox = createOutbox(connector, directory, files, log);
  const work = createWork("teams", log);
  let isServing = false;

  function take(activity: Activity): void {
    if (settings.tenantId && referenceOf(activity).tenantId !== settings.tenantId) {
      log.warn({ platform: "teams" }, "Ignored an activity from another tenant");
      return;
    }
    work.start(`${activity.type} ${eventOf(activity).eventId}`, () =>
      takeTurn({ ...parts, book, connector, directory, files, outbox }, activity),
    );
  }

  /** Gives the status at once and works afterwards, since Teams sends again what takes over 15 seconds. */
  async function receive(request: IncomingMessage): Promise<number> {
    if (request.method !== "POST") return 405;
    // A web page can post other types to a development server without the browser asking first.
    if (!request.headers["content-type"]?.startsWith("application/json")) return 415;
    const body = await readUpTo(request.iterator({ destroyOnReturn: false }), BODY_LIMIT);
    if (!body) return 413;
    const activity = activitySchema.safeParse(parseJson(body.toString())).data;
    if (!activity) return 400;
    if (!http.mayCall(activity.serviceUrl)) return 403;
    if (!isServing) return 503;
    if (await connector.receive(request.headers.authorization ?? "", activity, () => take(activity))) return 200;
    log.warn(
      { platform: "teams" },
      "Refused a request without a valid token. If it came from Teams, check MicrosoftAppId and run allot doctor",
    );
    return 401;
  }

  return {
    courier: {
      findChannel: directory.findChannel,
      lookUp: directory.lookUp,
      audience: directory.audience,
      post: outbox.post,
      tell: outbox.tell,
    },
    route: {
      path: "/api/messages",
      handle(request, response): void {
        void receive(request)
          .catch((error) => {
            log.error({ platform: "teams", ...faultFields(error) }, "A request failed");
            return 500;
          })
          .then((status) => response.writeHead(status, request.complete ? {} : { connection: "close" }).end());
      },
    },
    async start(): Promise<void> {
      await http.signIn().catch((error) => {
        throw new AllotError("bad_settings", signInAdvice(error));
      });
      // Read now, so that the addresses are at hand if the store goes down before the first message.
      await book.teams().catch(() => undefined);
      isServing = true;
    },
    async stop(): Promise<void> {
      isServing = false;
      await work.finish();
    },
    healthy: () => isServing && http.isAccepted(),
  };
}
