import { createRequire } from "node:module";
import ajv from "ajv-draft-04";
import { decode } from "fast-png";
import { strFromU8, unzipSync } from "fflate";
import { expect, it } from "vitest";
import { teamsPackage } from "../../../src/platforms/teams/package.js";
import { APP_ID } from "../fakes/teams-api.js";

const zip = unzipSync(await teamsPackage({ MicrosoftAppId: APP_ID }));
const manifest = JSON.parse(strFromU8(zip["manifest.json"]));

it("holds a manifest for the given app that meets Microsoft's schema", () => {
  const path = `@microsoft/app-manifest/build/json-schemas/teams/v${manifest.manifestVersion}/MicrosoftTeams.schema.json`;
  const validate = new ajv.default({ strict: false, validateFormats: false }).compile(
    createRequire(import.meta.url)(path),
  );
  validate(manifest);
  expect(validate.errors).toBeNull();
  expect(validate({ ...manifest, id: "allot" })).toBe(false);
  expect([manifest.id, manifest.bots[0].botId]).toEqual([APP_ID, APP_ID]);
});

it("asks for files and no permission besides", () => {
  expect(Object.keys(manifest.bots[0])).toEqual([
    "botId",
    "scopes",
    "supportsFiles",
    "isNotificationOnly",
    "commandLists",
  ]);
  expect(manifest.bots[0].supportsFiles).toBe(true);
  expect([manifest.permissions, manifest.authorization, manifest.validDomains]).toEqual([undefined, undefined, []]);
});

it("holds a colour icon, and an outline that is white on transparent", () => {
  expect(decode(zip[manifest.icons.color])).toMatchObject({ width: 192, height: 192 });
  const { width, height, channels, data } = decode(zip[manifest.icons.outline]);
  expect([width, height, channels, data[3]]).toEqual([32, 32, 4, 0]);
  const visible = data.filter((_, index) => index % 4 < 3 && data[index - (index % 4) + 3] > 0);
  expect(new Set(visible)).toEqual(new Set([255]));
});

it("refuses an id that is not a GUID", async () => {
  await expect(teamsPackage({ MicrosoftAppId: 'x", "id": "y' })).rejects.toMatchObject({ code: "bad_settings" });
});

it("takes the organisation's own links from the settings", async () => {
  const env = {
    MicrosoftAppId: APP_ID,
    ALLOT_WEBSITE_URL: "https://lab.example/a",
    ALLOT_TERMS_URL: "https://lab.example/t",
  };
  expect(JSON.parse(strFromU8(unzipSync(await teamsPackage(env))["manifest.json"])).developer).toMatchObject({
    websiteUrl: "https://lab.example/a",
    privacyUrl: "https://lab.example/a",
    termsOfUseUrl: "https://lab.example/t",
  });
  await expect(teamsPackage({ ...env, ALLOT_TERMS_URL: "lab" })).rejects.toThrow("ALLOT_TERMS_URL must be an https");
});
