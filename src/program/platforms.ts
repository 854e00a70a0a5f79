import type { Environment } from "../platforms/environment.js";
import type { Finding, Platform, PlatformParts } from "../platforms/platform.js";
import { readSlackSettings } from "../platforms/slack/settings.js";
import { readTeamsSettings } from "../platforms/teams/settings.js";
import type { PlatformName } from "../team/values.js";

export const NO_PLATFORM =
  "No platform is set up. For Slack, set SLACK_BOT_TOKEN with SLACK_APP_TOKEN or SLACK_SIGNING_SECRET. For Teams, set MicrosoftAppId, MicrosoftAppPassword and MicrosoftAppTenantId. See .env.example.";

/** Its SDK is loaded only by `create` and `check`. */
interface Configured {
  name: PlatformName;
  unauthenticated?: boolean;
  create(parts: PlatformParts): Promise<Platform>;
  check(): Promise<Finding[]>;
}

/** Each gives nothing if its platform is not set up, and throws if it is set up wrongly. */
export const PLATFORMS: Record<string, (env: Environment) => Configured | undefined> = {
  Slack: (env) => {
    const settings = readSlackSettings(env);
    return (
      settings && {
        name: "slack",
        create: async (parts) => (await import("../platforms/slack/slack.js")).createSlack(settings, parts),
        check: async () => (await import("../platforms/slack/doctor.js")).checkSlack(settings),
      }
    );
  },
  Teams: (env) => {
    const settings = readTeamsSettings(env);
    return (
      settings && {
        name: "teams",
        unauthenticated: settings.development,
        create: async (parts) => (await import("../platforms/teams/teams.js")).createTeams(settings, parts),
        check: async () => (await import("../platforms/teams/doctor.js")).checkTeams(settings),
      }
    );
  },
};

export function configuredPlatforms(env: Environment): Configured[] {
  return Object.values(PLATFORMS).flatMap((read) => read(env) ?? []);
}
