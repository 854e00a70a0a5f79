import { z } from "zod";
import { atLeastOnce, CallError, exchange, parseJson, statusError } from "../chat/faults.js";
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
const refusalSchema = z.object({ error: z.object({ code: z.string().regex(/^\w{1,60}$/) }) });

/** Every call to Teams goes through here. */
export interface TeamsHttp {
  /** Gives the answer's text. Unless the token is turned down it makes one attempt, and rejects with a `CallError`. */
  request(method: string, url: string, body?: string): Promise<string>;
  /** True where nothing but loopback is spoken to. */
  isLocal: boolean;
  mayCall(url: string): boolean;
  signIn(): Promise<unknown>;
  isSignedIn(): boolean;
}

/** The conversation or member is not there, or not for the bot. */
export class GoneError extends CallError {
  constructor(code: string) {
    super("permanent", code, GONE);
  }
}

export function createHttp(settings: TeamsSettings): TeamsHttp {
  const tokens = settings.development ? undefined : createTokens(settings);
  const isLocal = settings.development || isLoopback(settings.cloud.login);
  const mayCall = isLocal ? isLoopback : isEncrypted;
  const signIn = async (): Promise<string | undefined> => tokens && atLeastOnce(tokens.get);

  async function attempt(method: string, url: string, body?: string): ReturnType<typeof exchange> {
    const token = await signIn();
    const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
    const answer = await exchange("Teams", url, { method, headers, body });
    if (answer.status === 401) tokens?.discard();
    return answer;
  }

  return {
    isLocal,
    mayCall,
    signIn,
    isSignedIn: () => tokens?.accepted() ?? true,
    async request(method, url, body): Promise<string> {
      if (!mayCall(url)) throw new GoneError("bad_service_url");
      const first = await attempt(method, url, body);
      const { status, text, retryAfter } = first.status === 401 ? await attempt(method, url, body) : first;
      if (status >= 200 && status < 300) return text;
      if (status !== 403 && status !== 404) throw statusError("Teams", status, retryAfter);
      const code = refusalSchema.safeParse(parseJson(text)).data?.error.code ?? `http_${status}`;
      const barred = BARRED.get(code);
      throw barred ? new CallError("permanent", code, barred) : new GoneError(code);
    },
  };
}
