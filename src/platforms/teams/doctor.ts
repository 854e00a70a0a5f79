import { CallError, exchange } from "../chat/faults.js";
import type { Finding } from "../platform.js";
import type { TeamsCredentials, TeamsSettings } from "./settings.js";
import { createTokens } from "./token.js";

export function signInAdvice(error: unknown): string {
  if (error instanceof CallError && error.code.startsWith("AADSTS")) return error.message;
  const code = error instanceof CallError ? error.code : "no_answer";
  return `Microsoft could not be asked about MicrosoftAppId and MicrosoftAppPassword (${code}). Check the network.`;
}

async function checkCredentials(credentials: TeamsCredentials): Promise<Finding> {
  const check = "Teams credentials";
  try {
    await createTokens(credentials).get();
    return { check, ok: true, advice: "Microsoft accepts them." };
  } catch (error) {
    return { check, ok: false, advice: signInAdvice(error) };
  }
}

async function checkKeys({ cloud }: TeamsCredentials): Promise<Finding> {
  const ok = (await exchange("Microsoft", cloud.openId, {}).catch(() => undefined))?.status === 200;
  const advice = ok
    ? "Their list can be reached."
    : `Let this server reach ${new URL(cloud.openId).host}. Without its keys, every message from Teams is refused.`;
  return { check: "Teams signing keys", ok, advice };
}

export async function checkTeams(settings: TeamsSettings): Promise<Finding[]> {
  if (!settings.development) return Promise.all([checkCredentials(settings), checkKeys(settings)]);
  const advice =
    "Development mode: nobody is authenticated, so only this machine is served. Teams itself cannot connect.";
  return [{ check: "ALLOT_TEAMS_DEV", ok: true, advice }];
}
