import { WebSocket } from "undici";
import { CallError, hasCode, REQUEST_TIMEOUT_MS } from "../chat/faults.js";
import { outbound } from "../chat/proxy.js";
import { within } from "../chat/work.js";
import type { Finding } from "../platform.js";
import { createApi, isTokenFault } from "./api.js";
import { SCOPES } from "./manifest.js";
import type { SlackSettings } from "./settings.js";

const REMEDIES = {
  SLACK_BOT_TOKEN: "Copy the Bot User OAuth Token from OAuth & Permissions, after reinstalling the app if need be.",
  SLACK_APP_TOKEN: "Under Basic Information, generate an app-level token with the connections:write scope.",
};

export function tokenAdvice(setting: keyof typeof REMEDIES, error: unknown): string {
  const code = error instanceof CallError ? error.code : "no_answer";
  return isTokenFault(error) || hasCode(error, "missing_scope")
    ? `Slack rejected ${setting} (${code}). ${REMEDIES[setting]}`
    : `Slack could not be asked about ${setting} (${code}). Check the network, and SLACK_API_URL if it is set.`;
}

function checkScopes(granted: string[] = []): Finding {
  const missing = Object.entries(SCOPES).filter(([scope]) => !granted.includes(scope));
  const list = missing.map(([scope, purpose]) => `${scope} (to ${purpose})`).join(", ");
  return {
    check: "Slack scopes",
    ok: missing.length === 0,
    advice: list ? `Add ${list} under OAuth & Permissions, then reinstall the app.` : "All are granted.",
  };
}

async function checkBotToken(settings: SlackSettings): Promise<Finding[]> {
  const check = "SLACK_BOT_TOKEN";
  try {
    const { team, response_metadata } = await createApi(settings, settings.botToken).call(({ auth }) => auth.test());
    return [{ check, ok: true, advice: `Accepted for the workspace ${team}.` }, checkScopes(response_metadata?.scopes)];
  } catch (error) {
    return [{ check, ok: false, advice: tokenAdvice(check, error) }];
  }
}

/** It is closed as soon as it opens, since Slack shares events out among an app's sockets. */
async function socketOpens(url: string): Promise<boolean> {
  const socket = new WebSocket(url, { dispatcher: outbound() });
  const opens = new Promise<boolean>((resolve) => {
    socket.onopen = () => resolve(true);
    socket.onerror = () => resolve(false);
  });
  return (await within(REQUEST_TIMEOUT_MS, opens).finally(() => socket.close())) ?? false;
}

async function checkTransport(settings: SlackSettings): Promise<Finding> {
  const { transport } = settings;
  if (transport.mode === "http") {
    const ok = /^[0-9a-f]{32}$/.test(transport.signingSecret);
    const advice = ok
      ? "It has the right form. Only a request from Slack can prove it: verify the Request URL in the app's settings."
      : "It is not 32 hexadecimal digits. Copy the Signing Secret from Basic Information.";
    return { check: "SLACK_SIGNING_SECRET", ok, advice };
  }
  const check = "SLACK_APP_TOKEN";
  try {
    const { url = "" } = await createApi(settings, transport.appToken).call(({ apps }) => apps.connections.open());
    if (await socketOpens(url)) return { check, ok: true, advice: "Accepted for Socket Mode, and a socket opens." };
    const advice = `The token is accepted, but no socket opens. Let this server make WebSocket connections to ${new URL(url).host}, or set HTTPS_PROXY.`;
    return { check: "Slack socket", ok: false, advice };
  } catch (error) {
    return { check, ok: false, advice: tokenAdvice(check, error) };
  }
}

export async function checkSlack(settings: SlackSettings): Promise<Finding[]> {
  return [...(await checkBotToken(settings)), await checkTransport(settings)];
}
