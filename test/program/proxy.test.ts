import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { createConnector } from "../../src/platforms/teams/connector.js";
import { httpsServer, proxyServer, TRUSTED } from "../importer/sources/server.js";
import { fakeSlack } from "../platforms/fakes/slack.js";
import { APP_ID, signToken } from "../platforms/fakes/teams-api.js";
import { scratchFolder } from "../support/program.js";

function doctor(settings: Record<string, string>) {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  writeFileSync(
    join(folder.path, ".env"),
    Object.entries(settings)
      .map((pair) => pair.join("="))
      .join("\n"),
  );
  writeFileSync(join(folder.path, "ca.pem"), TRUSTED.cert);
  const options = { cwd: folder.path, env: { NODE_EXTRA_CA_CERTS: "ca.pem" } };
  return new Promise<string>((done) =>
    execFile(process.execPath, [resolve("dist/cli.js"), "doctor"], options, (_, out) => done(out)),
  );
}

test("Slack's API is reached through HTTPS_PROXY, unless NO_PROXY names it", async () => {
  const [proxy, slack] = await Promise.all([proxyServer(), httpsServer('{"ok":true,"team":"Lab"}')]);
  const settings = {
    SLACK_BOT_TOKEN: "xoxb-1",
    SLACK_SIGNING_SECRET: "1",
    SLACK_API_URL: slack.url,
    HTTPS_PROXY: proxy.url,
  };
  expect(await doctor({ ...settings, NO_PROXY: "127.0.0.1" })).toContain("Accepted for the workspace Lab");
  expect(proxy.tunnels).toEqual([]);
  expect(await doctor(settings)).toContain("Accepted for the workspace Lab");
  expect(proxy.tunnels).toMatchObject([{ to: new URL(slack.url).host }]);
});

test("Slack's socket goes through the proxy too", async () => {
  const [proxy, slack] = await Promise.all([proxyServer(), fakeSlack("socket")]);
  onTestFinished(slack.close);
  expect(await doctor({ ...slack.env, HTTP_PROXY: proxy.url })).toContain("a socket opens");
  expect(proxy.tunnels.length).toBeGreaterThan(1);
});

test("Teams' signing keys are fetched through the proxy, with its password", async () => {
  const [proxy, keys] = await Promise.all([proxyServer(403), httpsServer("{}")]);
  for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "");
  vi.stubEnv("https_proxy", proxy.url.replace("//", "//me:secret@"));
  onTestFinished(() => void vi.unstubAllEnvs());
  const connector = createConnector({ development: false, appId: APP_ID, cloud: { openId: keys.url } }, {});
  await connector.receive(signToken({}), { channelId: "msteams", serviceUrl: keys.url }, () => {});
  expect(proxy.tunnels[0]).toMatchObject({
    to: new URL(keys.url).host,
    "proxy-authorization": `Basic ${btoa("me:secret")}`,
  });
});
