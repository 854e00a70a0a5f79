import { z } from "zod";
import { AllotError } from "../../errors.js";
import { type Environment, readEnvironment } from "../environment.js";

export interface TeamsCredentials {
  appId: string;
  password: string;
  appType: "SingleTenant" | "MultiTenant";
  /** The one organisation that is served, whatever the app's type. */
  tenantId: string;
  /** Where the bot signs in, and where the keys that sign incoming requests are listed. */
  cloud: { login: string; openId: string };
}

const PUBLIC_CLOUD = {
  login: "https://login.microsoftonline.com",
  openId: "https://login.botframework.com/v1/.well-known/openidconfiguration",
};

/** In development nobody is authenticated, so the server must listen on loopback only. */
export type TeamsSettings = { development: true; tenantId?: string } | ({ development: false } & TeamsCredentials);

const schema = z.object({
  ALLOT_TEAMS_DEV: z.enum(["0", "1"], "must be 1, or be left out.").optional(),
  MicrosoftAppId: z.guid("must be the bot's Microsoft App ID, a GUID.").optional(),
  MicrosoftAppPassword: z.string().optional(),
  MicrosoftAppTenantId: z.guid("must be your directory (tenant) ID, a GUID.").toLowerCase().optional(),
  MicrosoftAppType: z
    .string()
    .regex(/^(single|multi)tenant$/i, "must be SingleTenant or MultiTenant.")
    .optional(),
});

export function readTeamsSettings(env: Environment): TeamsSettings | undefined {
  const read = readEnvironment(schema, env);
  if (!read) return undefined;
  const { MicrosoftAppId: appId, MicrosoftAppPassword: password, MicrosoftAppTenantId: tenantId } = read;
  if (read.ALLOT_TEAMS_DEV === "1") {
    if (!appId && !password) return { development: true, tenantId };
    throw new AllotError(
      "bad_settings",
      "ALLOT_TEAMS_DEV turns authentication off. Remove it, or remove MicrosoftAppId and MicrosoftAppPassword.",
    );
  }
  // A template that fills in only the defaults does not ask for Teams.
  if (!appId && !password && !tenantId) return undefined;
  if (!appId || !password || !tenantId) {
    const needed = { MicrosoftAppId: appId, MicrosoftAppPassword: password, MicrosoftAppTenantId: tenantId };
    const missing = Object.entries(needed).flatMap(([name, value]) => (value ? [] : [name]));
    throw new AllotError("bad_settings", `Teams also needs ${missing.join(" and ")}. See docs/teams.md.`);
  }
  const appType = read.MicrosoftAppType?.toLowerCase() === "multitenant" ? "MultiTenant" : "SingleTenant";
  return { development: false, appId, password, appType, tenantId, cloud: PUBLIC_CLOUD };
}
