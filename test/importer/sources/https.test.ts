import { expect, it, onTestFinished, vi } from "vitest";
import { fetchSource } from "../../../src/importer/sources/https.js";
import { fakeServer } from "../../platforms/fakes/server.js";
import { httpsServer, redirect } from "./server.js";

const textOf = async (...args) => Buffer.from(await fetchSource(...args)).toString();

it.each([
  ["s3cret", "Bearer s3cret"],
  ["me@lab.example:s3cret", `Basic ${btoa("me@lab.example:s3cret")}`],
  ["Token token=s3cret", "Token token=s3cret"],
  [undefined, undefined],
])("sends the token %s as %s", async (token, authorization) => {
  const server = await httpsServer("a,b");
  expect(await textOf(`${server.url}/x?format=csv`, token, 3)).toBe("a,b");
  expect(server.requests).toEqual([{ path: "/x?format=csv", authorization }]);
});

it("keeps the token through a redirect on its own host, and drops it for good at another", async () => {
  const [own, other] = [await httpsServer(), await httpsServer()];
  const hops = { "/a": redirect("/b"), "/b": redirect(`${other.url}/c`), "/d": (_, response) => response.end("done") };
  own.answer = (request, response) => hops[request.url](request, response);
  other.answer = redirect(`${own.url}/d`);
  expect(await textOf(`${own.url}/a`, "s3cret", 9)).toBe("done");
  const sent = [...own.requests, ...other.requests].map(({ path, authorization }) => [path, authorization]);
  expect(Object.fromEntries(sent)).toEqual({
    "/a": "Bearer s3cret",
    "/b": "Bearer s3cret",
    "/c": undefined,
    "/d": undefined,
  });
});

it("follows no redirect away from https", async () => {
  const plain = await fakeServer(() => ({ body: "a,b" }));
  onTestFinished(plain.close);
  const { url } = await httpsServer(redirect(plain.url));
  await expect(fetchSource(url, "s3cret", 9)).rejects.toThrow("not https");
  expect(plain.requests).toEqual([]);
});

function endless(_request, response) {
  const more = () => response.destroyed || response.write("x".repeat(10_000), more);
  more();
}

it.each([
  ["refused access (401)", (request, response) => response.writeHead(401).end(request.headers.authorization)],
  ["answered 500", (_, response) => response.writeHead(500).end("a,b")],
  ["answered 206", (_, response) => response.writeHead(206).end("a,b")],
  ["a web page", (_, response) => response.writeHead(200, { "content-type": "text/html" }).end("Sign in")],
  ["redirects more than 5", redirect("/again")],
  ["broke off", redirect("https://[")],
  [
    "broke off",
    (_, response) => response.writeHead(200, { "content-length": 99 }).write("a,b", () => response.destroy()),
  ],
  ["larger than 0.1 MB", endless],
])("says %s, and quotes neither the token nor the address", async (words, answer) => {
  const { url } = await httpsServer(answer);
  const error = await fetchSource(`${url}/s3cret-sheet`, "s3cret", 100_000).catch((caught) => caught);
  expect([error.name, error.message]).toEqual(["AllotError", expect.stringContaining(words)]);
  expect(error.message).not.toContain("s3cret");
});

it.each(["before the headers", "in the body"])("gives up on a server that stalls %s", async (where) => {
  const limit = new AbortController();
  const timeout = vi.spyOn(AbortSignal, "timeout").mockReturnValue(limit.signal);
  onTestFinished(() => timeout.mockRestore());
  const { url } = await httpsServer((_, response) => {
    if (where === "in the body") response.write("a,b");
    setTimeout(() => limit.abort(), 20);
  });
  await expect(fetchSource(url, undefined, 99)).rejects.toThrow("took over 30 seconds");
});

it("sends nothing to a server whose certificate it does not trust", async () => {
  const server = await httpsServer("a,b", { trusted: false });
  await expect(fetchSource(server.url, "s3cret", 9)).rejects.toThrow("certificate is not trusted");
  expect(server.requests).toEqual([]);
});
