import { readFile } from "node:fs/promises";
import { zipSync } from "fflate";
import { z } from "zod";
import { AllotError } from "../../errors.js";
import { shippedFile } from "../../package-root.js";

const APP_ID_PLACEHOLDER = "00000000-0000-0000-0000-000000000000";

/** The zip that is uploaded to Teams. */
export async function teamsPackage(appId: string): Promise<Uint8Array> {
  if (!z.guid().safeParse(appId).success) {
    throw new AllotError("bad_settings", "MicrosoftAppId must be the bot's Microsoft App ID, a GUID.");
  }
  const read = (name: string): Promise<Buffer> => readFile(shippedFile(`manifest/teams/${name}`));
  const manifest = (await read("manifest.json")).toString().replaceAll(APP_ID_PLACEHOLDER, appId);
  return zipSync({
    "manifest.json": Buffer.from(manifest),
    "color.png": await read("color.png"),
    "outline.png": await read("outline.png"),
  });
}
