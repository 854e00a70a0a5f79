import { z } from "zod";
import { parseJson } from "../../json.js";
import type { Log } from "../../log.js";
import { atLeastOnce, CallError, exchange, statusError } from "../chat/faults.js";
import { isEncrypted, isLoopback } from "../environment.js";
import type { TeamsSettings } from "./settings.js";
import { createTokens } from "./token.js";

const GONE = "Allot cannot write there: it was removed or blocked, or the channel is gone. Add Allot again.";
/** These are about the bot itself, and must not read as every user having left. */
const BARRED = new Map([
  ["BotDisabledByAdmin", "A Teams admin has blocked Allot."],
  ["NotEnoughPermissions", "Teams does not permit Allot to do that. Tell Allot's admin."],
  ["InvalidBotApiHost", "This tenant is in a government cloud, which Allot does not support."],
]);
/** Calls in a row that Teams may answer with 401, each with a fresh token, before the bot counts as locked out. */
const REFUSAL_LIMIT = 2;
const RECHECK_MS = 30_000;
const LOCKED_OUT =
  "Teams keeps refusing a token that Microsoft granted (401). Check that MicrosoftAppType and MicrosoftAppTenantId match the Azure Bot's type and tenant, that its Microsoft Teams channel is on, and that the app has a service principal in that tenant";
const refusalSchema = z.object({ error: z.object({ code: z.string().regex(/^\w{1,60}$/) }) });

/** Every call to Teams goes through here. */
export interface TeamsHttp {
  /** Gives the answer's text. Unless the token is turned down it makes one attempt, and rejects with a `CallError`. */
  request(method: string, url: string, body?: string): Promise<string>;
  /** True where nothing but loopback is spoken to. */
  isLocal: boolean;
  mayCall(url: string): boolean;
  signIn(): Promise<unknown>;
  /** False while Microsoft refuses the credentials, or Teams the tokens made from them. */
  isAccepted(): boolean;
}

/** The conversation or member is not there, or not for the bot. */
export class GoneError extends CallError {
  readonly status: number | undefined;

  constructor(code: string, status?: number) {
    super("permanent", code, GONE);
    this.status = status;
  }
}

export function createHttp(settings: TeamsSettings, log: Log): TeamsHttp {
  const tokens = settings.development ? undefined : createTokens(settings);
  const isLocal = settings.development || isLoopback(settings.cloud.login);
  const mayCall = isLocal ? isLoopback : isEncrypted;
  const signIn = async (): Promise<string | undefined> => tokens && atLeastOnce(tokens.get);
  let refusals = 0;
  let lastLookUp: string | undefined;
  let recheckedAt = Number.NEGATIVE_INFINITY;

  async function attempt(method: string, url: string, body?: string): ReturnType<typeof exchange> {
    const token = await signIn();
    const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
    const answer = await exchange("Teams", url, { method, headers, body });
    if (answer.status === 401) tokens?.discard();
    return answer;
  }

  async function request(method: string, url: string, body?: string): Promise<string> {
    if (!mayCall(url)) throw new GoneError("bad_service_url");
    if (method === "GET") lastLookUp = url;
    const first = await attempt(method, url, body);
    const { status, text, retryAfter } = first.status === 401 ? await attempt(method, url, body) : first;
    if (status === 401 && ++refusals === REFUSAL_LIMIT) log.error({ platform: "teams" }, LOCKED_OUT);
    if (status < 300 || status === 404) refusals = 0;
    if (status < 300) return text;
    if (status !== 403 && status !== 404) throw statusError("Teams", status, retryAfter);
    const code = refusalSchema.safeParse(parseJson(text)).data?.error.code ?? `http_${status}`;
    const barred = BARRED.get(code);
    throw barred ? new CallError("permanent", code, barred) : new GoneError(code, status);
  }

  function isAccepted(): boolean {
    if (refusals < REFUSAL_LIMIT && (tokens?.accepted() ?? true)) return true;
    // A load balancer sends nothing to an unhealthy server, so no user's call could show that all is well again.
    if (performance.now() - recheckedAt >= RECHECK_MS) {
      recheckedAt = performance.now();
      (lastLookUp ? request("GET", lastLookUp) : signIn()).catch(() => undefined);
    }
    return false;
  }

  return { isLocal, mayCall, signIn, isAccepted, request };
}
