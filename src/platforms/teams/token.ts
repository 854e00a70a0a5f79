import { z } from "zod";
import { parseJson } from "../../json.js";
import { CallError, exchange, statusError } from "../chat/faults.js";
import type { TeamsCredentials } from "./settings.js";

export const BOT_FRAMEWORK = "https://api.botframework.com";
const RENEW_EARLY_SECONDS = 300;

const grantSchema = z.object({ access_token: z.string(), expires_in: z.coerce.number() });
const refusalSchema = z.object({ error_codes: z.array(z.number()).nonempty() });

/** By Entra's AADSTS code. */
const REMEDIES = new Map([
  [7000215, "MicrosoftAppPassword. Use the client secret's value, not its ID"],
  [7000222, "MicrosoftAppPassword, which has expired. Make a new client secret"],
  [700016, "MicrosoftAppId. Check it, and that MicrosoftAppTenantId and MicrosoftAppType match the registration"],
  [90002, "MicrosoftAppTenantId. Copy the directory (tenant) ID from the app registration"],
  [7000229, "the app, which has no service principal in this tenant. Run: az ad sp create --id APP_ID"],
  [53003, "the sign-in under a conditional access policy. Ask your Entra admin to exempt this app"],
]);
const GENERAL_REMEDY = "the credentials. Check MicrosoftAppId, MicrosoftAppPassword and MicrosoftAppTenantId";

export interface Tokens {
  get(): Promise<string>;
  /** Drops a token that Teams has turned down. */
  discard(): void;
  /** False from a refusal of the credentials until they are accepted again. */
  accepted(): boolean;
}

/** The SDK's own sign-in has no time limit, and its errors do not say which setting is wrong. */
export function createTokens({ appId, password, appType, tenantId, cloud }: TeamsCredentials): Tokens {
  const url = `${cloud.login}/${appType === "MultiTenant" ? "botframework.com" : tenantId}/oauth2/v2.0/token`;
  const form = { grant_type: "client_credentials", client_id: appId, client_secret: password };
  let current: { token: string; until: number } | undefined;
  let accepted = true;
  return {
    async get(): Promise<string> {
      if (current && current.until > Date.now()) return current.token;
      const body = new URLSearchParams({ ...form, scope: `${BOT_FRAMEWORK}/.default` });
      const { status, text, retryAfter } = await exchange("Microsoft", url, { method: "POST", body });
      const grant = grantSchema.safeParse(parseJson(text)).data;
      if (grant) {
        accepted = true;
        current = { token: grant.access_token, until: Date.now() + (grant.expires_in - RENEW_EARLY_SECONDS) * 1000 };
        return current.token;
      }
      if (![400, 401, 403].includes(status)) throw statusError("Microsoft", status, retryAfter);
      accepted = false;
      const code = refusalSchema.safeParse(parseJson(text)).data?.error_codes[0] ?? 0;
      throw new CallError(
        "permanent",
        `AADSTS${code}`,
        `Microsoft rejected ${REMEDIES.get(code) ?? GENERAL_REMEDY} (AADSTS${code}).`,
      );
    },
    discard(): void {
      current = undefined;
    },
    accepted: () => accepted,
  };
}
