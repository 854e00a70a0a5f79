import { readFile } from "node:fs/promises";
import { zipSync } from "fflate";
import { z } from "zod";
import { AllotError } from "../../errors.js";
import { shippedFile } from "../../package-root.js";
import { type Environment, readEnvironment } from "../environment.js";

const APP_ID_ADVICE = "must be the bot's Microsoft App ID, a GUID.";
const APP_ID_PLACEHOLDER = "00000000-0000-0000-0000-000000000000";

const link = z.url({ protocol: /^https$/, error: "must be an https address." }).optional();
const settingsSchema = z.object({
  MicrosoftAppId: z.guid(APP_ID_ADVICE),
  ALLOT_WEBSITE_URL: link,
  ALLOT_PRIVACY_URL: link,
  ALLOT_TERMS_URL: link,
});

/** The zip that is uploaded to Teams. */
export async function teamsPackage(env: Environment): Promise<Uint8Array> {
  const settings = readEnvironment(settingsSchema, env);
  if (!settings) throw new AllotError("bad_settings", `MicrosoftAppId ${APP_ID_ADVICE}`);
  const read = (name: string): Promise<Buffer> => readFile(shippedFile(`manifest/teams/${name}`));
  const template = (await read("manifest.json")).toString().replaceAll(APP_ID_PLACEHOLDER, settings.MicrosoftAppId);
  const links: Record<string, string | undefined> = {
    websiteUrl: settings.ALLOT_WEBSITE_URL,
    privacyUrl: settings.ALLOT_PRIVACY_URL ?? settings.ALLOT_WEBSITE_URL,
    termsOfUseUrl: settings.ALLOT_TERMS_URL ?? settings.ALLOT_WEBSITE_URL,
  };
  const manifest: unknown = JSON.parse(template, (key, value: unknown) => links[key] ?? value);
  return zipSync({
    "manifest.json": Buffer.from(JSON.stringify(manifest, undefined, 2)),
    "color.png": await read("color.png"),
    "outline.png": await read("outline.png"),
  });
}
