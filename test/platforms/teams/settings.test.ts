import { expect, it } from "vitest";
import { readTeamsSettings } from "../../../src/platforms/teams/settings.js";
import { APP_ID, TENANT } from "../fakes/teams-api.js";

const FULL = { MicrosoftAppId: APP_ID, MicrosoftAppPassword: "hush", MicrosoftAppTenantId: TENANT.toUpperCase() };

it("reads nothing from empty settings or bare defaults", () => {
  expect(
    readTeamsSettings({ MicrosoftAppId: "", MicrosoftAppType: "SingleTenant", ALLOT_TEAMS_DEV: "0" }),
  ).toBeUndefined();
});

it("is single-tenant and authenticated unless told otherwise", () => {
  expect(readTeamsSettings(FULL)).toMatchObject({ development: false, appType: "SingleTenant", tenantId: TENANT });
  expect(readTeamsSettings({ ...FULL, MicrosoftAppType: "multitenant" })).toMatchObject({ appType: "MultiTenant" });
  expect(readTeamsSettings({ ALLOT_TEAMS_DEV: "1" })).toEqual({ development: true });
});

it.each([
  [{ MicrosoftAppId: "" }, "needs MicrosoftAppId"],
  [{ MicrosoftAppPassword: "" }, "needs MicrosoftAppPassword"],
  [{ MicrosoftAppTenantId: "", MicrosoftAppType: "MultiTenant" }, "needs MicrosoftAppTenantId"],
  [{ MicrosoftAppId: "hush" }, "MicrosoftAppId must"],
  [{ MicrosoftAppType: "UserAssignedMSI" }, "MicrosoftAppType must"],
  [{ ALLOT_TEAMS_DEV: "1" }, "ALLOT_TEAMS_DEV turns authentication off"],
  [{ ALLOT_TEAMS_DEV: "false" }, "ALLOT_TEAMS_DEV must"],
])("names the fault in %o without its value", (change, words) => {
  const message = expect.stringMatching(`^(?!.*hush).*${words}`);
  expect(() => readTeamsSettings({ ...FULL, ...change })).toThrow(
    expect.objectContaining({ code: "bad_settings", message }),
  );
});
