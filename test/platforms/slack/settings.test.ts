import { expect, it } from "vitest";
import { readSlackSettings } from "../../../src/platforms/slack/settings.js";

const SLACK_BOT_TOKEN = "xoxb-hush";

it("reads nothing from absent or empty settings", () => {
  expect(readSlackSettings({ PORT: "3000", SLACK_BOT_TOKEN: "", SLACK_APP_TOKEN: " " })).toBeUndefined();
});

it("prefers Socket Mode, and ends the API's address in a slash", () => {
  const env = {
    SLACK_BOT_TOKEN,
    SLACK_APP_TOKEN: "xapp-1",
    SLACK_SIGNING_SECRET: "s",
    SLACK_API_URL: "https://slack-gov.com/api",
  };
  expect(readSlackSettings(env)).toEqual({
    botToken: SLACK_BOT_TOKEN,
    apiUrl: "https://slack-gov.com/api/",
    transport: { mode: "socket", appToken: "xapp-1" },
  });
});

it.each([
  [{ SLACK_APP_TOKEN: "xapp-hush" }, "SLACK_BOT_TOKEN is missing"],
  [{ SLACK_BOT_TOKEN }, "SLACK_APP_TOKEN is missing"],
  [{ SLACK_BOT_TOKEN: "xoxp-hush", SLACK_SIGNING_SECRET: "hush" }, "SLACK_BOT_TOKEN must"],
  [{ SLACK_BOT_TOKEN, SLACK_APP_TOKEN: "xoxb-hush" }, "SLACK_APP_TOKEN must"],
  [{ SLACK_BOT_TOKEN, SLACK_SIGNING_SECRET: "hush", SLACK_API_URL: "http://hush.example/" }, "SLACK_API_URL must"],
])("names the fault in %o without its value", (env, opening) => {
  const message = expect.stringMatching(`^${opening}(?!.*hush)`);
  expect(() => readSlackSettings(env)).toThrow(expect.objectContaining({ code: "bad_settings", message }));
});
