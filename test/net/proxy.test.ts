import { expect, test } from "vitest";
import { proxyFor } from "../../src/net/proxy.js";

const PROXY = "http://proxy.test:3128";

test.each([
  ["https://files.lab.test/a", "", true],
  ["wss://files.lab.test/a", "other.test", true],
  ["https://files.lab.test/a", "*", false],
  ["https://files.lab.test/a", "other.test, LAB.test", false],
  ["https://files.lab.test/a", ".lab.test", false],
  ["https://files.lab.test/a", "*.lab.test:443", false],
  ["https://files.lab.test/a", "lab.test:8443", true],
  ["https://biolab.test/a", "lab.test", true],
  ["https://[::1]:8443/a", "::1", false],
  ["https://10.1.2.3/a", "10.0.0.0/8", false],
  ["https://11.1.2.3/a", "10.0.0.0/8", true],
  ["http://files.lab.test/a", "", false],
])("%s, with NO_PROXY=%j, goes through the proxy: %s", (url, NO_PROXY, isProxied) => {
  expect(proxyFor(url, { HTTPS_PROXY: PROXY, NO_PROXY })).toBe(isProxied ? PROXY : undefined);
});

test("the variable may be in lower case, and its scheme left out", () => {
  expect(proxyFor("https://lab.test", { https_proxy: "proxy.test:3128", HTTPS_PROXY: "other" })).toBe(PROXY);
});
