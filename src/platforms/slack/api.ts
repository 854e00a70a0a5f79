import { type Logger, LogLevel, webApi } from "@slack/bolt";
import type { Log } from "../../log.js";
import type { DeliveryFault } from "../../reply/conversation.js";
import { isOnDomain, isSameOrigin } from "../chat/download.js";
import { CallError, hasCode, networkError, REQUEST_TIMEOUT_MS, statusError } from "../chat/faults.js";
import type { SlackSettings } from "./settings.js";

const SLACK_DOMAINS = ["slack.com", "slack-gov.com"];
const TOKEN_CODES = ["invalid_auth", "not_authed", "token_revoked", "token_expired", "account_inactive"];
const NOT_INVITED = "I am not in that channel, or it is gone. Type /invite @Allot there, then try again.";
const ADVICE = new Map([
  ["channel_not_found", NOT_INVITED],
  ["not_in_channel", NOT_INVITED],
  ["is_archived", "That channel is archived. Choose another one."],
  ["restricted_action", "The workspace's settings keep me from posting there. Choose another channel."],
  ["missing_scope", "The Slack app lacks a permission. Ask Allot's admin to run allot doctor."],
  ...TOKEN_CODES.map(
    (code) => [code, "Slack no longer accepts Allot's token. Ask its admin to run allot doctor."] as const,
  ),
]);
const PASSING_FAULTS = new Map<string, DeliveryFault>([
  ["ratelimited", "temporary"],
  ["rate_limited", "temporary"],
  ["service_unavailable", "temporary"],
  ["request_timeout", "temporary"],
  ["internal_error", "unknown"],
  ["fatal_error", "unknown"],
]);

export interface SlackApi {
  /** One attempt, which rejects with a `CallError`. */
  call<Result>(request: (client: webApi.WebClient) => Promise<Result>): Promise<Result>;
  isSlackUrl(url: string): boolean;
  /** False from a refusal of the token until the next call that succeeds. */
  tokenWorks(): boolean;
}

export function isTokenFault(error: unknown): boolean {
  return hasCode(error, ...TOKEN_CODES, "not_allowed_token_type");
}

/** Slack has refused blocks under many codes, `internal_error` among them, so only known other causes are ruled out. */
export function mayBeAboutBlocks(error: unknown): boolean {
  if (!(error instanceof CallError)) return false;
  return error.code === "internal_error" || (error.fault === "permanent" && !ADVICE.has(error.code));
}

export function refusal(code: string): CallError {
  // The client passes off a body that is not JSON as an error code.
  if (!/^\w{1,60}$/.test(code)) return networkError("Slack", undefined);
  const passing = PASSING_FAULTS.get(code);
  if (passing) return new CallError(passing, code, "Slack is having trouble. Try again in a minute.");
  return new CallError("permanent", code, ADVICE.get(code) ?? `Slack refused (${code}). Tell Allot's admin.`);
}

export function slackError(error: unknown): CallError {
  if (error instanceof webApi.WebAPIPlatformError) return refusal(String(error.data.error));
  if (error instanceof webApi.WebAPIRateLimitedError) return statusError("Slack", 429, error.retryAfter);
  if (error instanceof webApi.WebAPIHTTPError) return statusError("Slack", error.statusCode);
  return networkError("Slack", error);
}

/** The SDK's lines go on to quote payloads, so only their opening words are kept. */
export function sdkLogger(log?: Log): Logger {
  const pass = (line: unknown): void => {
    const opening = typeof line === "string" ? /^[A-Za-z ]{0,80}/.exec(line)?.[0].trim() : undefined;
    log?.warn({ platform: "slack", opening }, "Slack's SDK reported a problem");
  };
  const drop = (): void => undefined;
  return {
    debug: drop,
    info: drop,
    warn: pass,
    error: pass,
    setLevel: drop,
    setName: drop,
    getLevel: () => LogLevel.WARN,
  };
}

/** Left to itself, the client would wait for ever and repeat a post for half an hour. */
export function clientOptions({ apiUrl }: SlackSettings, log?: Log): webApi.WebClientOptions {
  return {
    slackApiUrl: apiUrl,
    logger: sdkLogger(log),
    timeout: REQUEST_TIMEOUT_MS,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
  };
}

export function createApi(settings: SlackSettings, token: string, log?: Log): SlackApi {
  const client = new webApi.WebClient(token, clientOptions(settings, log));
  let tokenWorks = true;
  return {
    async call<Result>(request: (client: webApi.WebClient) => Promise<Result>): Promise<Result> {
      try {
        const result = await request(client);
        tokenWorks = true;
        return result;
      } catch (error) {
        const failure = slackError(error);
        if (isTokenFault(failure)) tokenWorks = false;
        throw failure;
      }
    },
    isSlackUrl: (url) => isOnDomain(url, SLACK_DOMAINS) || isSameOrigin(url, settings.apiUrl),
    tokenWorks: () => tokenWorks,
  };
}
