import { z } from "zod";
import { AllotError } from "../../errors.js";
import { type Environment, isEncrypted, isLoopback, readEnvironment } from "../environment.js";

export interface SlackSettings {
  botToken: string;
  /** Ends in a slash. */
  apiUrl: string;
  transport: { mode: "socket"; appToken: string } | { mode: "http"; signingSecret: string };
}

const BOT_TOKEN_ADVICE = "must be the Bot User OAuth Token, which starts with xoxb- (see OAuth & Permissions).";

const schema = z.object({
  SLACK_BOT_TOKEN: z.string(`is missing. It ${BOT_TOKEN_ADVICE}`).regex(/^xoxb-[\w.-]+$/, BOT_TOKEN_ADVICE),
  SLACK_APP_TOKEN: z
    .string()
    .regex(/^xapp-[\w.-]+$/, "must be an app-level token, which starts with xapp- (see Basic Information).")
    .optional(),
  SLACK_SIGNING_SECRET: z.string().optional(),
  SLACK_API_URL: z
    .string()
    .refine(
      (url) => isEncrypted(url) || (isLoopback(url) && url.startsWith("http:")),
      "must be an https address, such as https://slack-gov.com/api/.",
    )
    .default("https://slack.com/api/"),
});

/** With both an app token and a signing secret, Socket Mode wins. */
export function readSlackSettings(env: Environment): SlackSettings | undefined {
  const read = readEnvironment(schema, env);
  if (!read) return undefined;
  const { SLACK_APP_TOKEN: appToken, SLACK_SIGNING_SECRET: signingSecret } = read;
  const common = { botToken: read.SLACK_BOT_TOKEN, apiUrl: read.SLACK_API_URL.replace(/\/*$/, "/") };
  if (appToken) return { ...common, transport: { mode: "socket", appToken } };
  if (signingSecret) return { ...common, transport: { mode: "http", signingSecret } };
  throw new AllotError(
    "bad_settings",
    "SLACK_APP_TOKEN is missing. Set it for Socket Mode, or set SLACK_SIGNING_SECRET for HTTP.",
  );
}
