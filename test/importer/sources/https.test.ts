import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { fetchSource, fileAddress } from "../../../src/importer/sources/https.js";
import { fakeServer } from "../../platforms/fakes/server.js";
import { scratchFolder } from "../../support/program.js";
import { httpsServer, proxyServer, redirect, TRUSTED } from "./server.js";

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
  ["a web page", (_, response) => response.writeHead(200, { "content-type": "text/html" }).end("\n<p>Sign in")],
  ["redirects more than 10", redirect("/again")],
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
  await expect(fetchSource(url, undefined, 99)).rejects.toThrow("took over 60 seconds");
});

it("sends nothing to a server whose certificate it does not trust", async () => {
  const server = await httpsServer("a,b", { trusted: false });
  await expect(fetchSource(server.url, "s3cret", 9)).rejects.toThrow("certificate is not trusted");
  expect(server.requests).toEqual([]);
});

const serve =
  (body, headers = {}) =>
  (_request, response) =>
    response.writeHead(200, headers).end(body);

it.each([
  ["as text/html", serve("a,b", { "content-type": "text/html; charset=utf-8" })],
  ["with gzip as its encoding", serve(gzipSync("a,b"), { "content-encoding": "gzip" })],
  ["as a .gz file", serve(gzipSync("a,b"), { "content-type": "application/gzip" })],
  [
    "only with the cookie that a redirect set",
    (request, response) => {
      if (request.url === "/")
        response.writeHead(302, { location: "/file", "set-cookie": ["=;", "guest=1; Secure"] }).end();
      else response.writeHead(request.headers.cookie === "guest=1" ? 200 : 403).end("a,b");
    },
  ],
])("reads a table that is served %s", async (_, answer) => {
  expect(await textOf((await httpsServer(answer)).url, undefined, 99)).toBe("a,b");
});

it.each([{ "content-encoding": "gzip" }, {}])(
  "holds packed bytes to the limit, and to being whole: %j",
  async (headers) => {
    const packed = gzipSync(Array.from({ length: 20_000 }, (_, at) => `a,${at}`).join("\n"));
    const server = await httpsServer(serve(packed, headers));
    await expect(fetchSource(server.url, undefined, 100_000)).rejects.toMatchObject({ code: "too_large" });
    server.answer = serve(packed.subarray(0, 9000), headers);
    await expect(fetchSource(server.url, undefined, 1e6)).rejects.toThrow("broke off");
  },
);

it.each([
  ["docs.google.com/spreadsheets/d/1a-B/edit?usp=sharing", "docs.google.com/spreadsheets/d/1a-B/export?format=csv"],
  ["docs.google.com/spreadsheets/d/1a/edit?gid=1#gid=42", "docs.google.com/spreadsheets/d/1a/export?format=csv&gid=42"],
  ["docs.google.com/spreadsheets/d/e/2P/pubhtml?gid=7", "docs.google.com/spreadsheets/d/e/2P/pub?output=csv&gid=7"],
  ["docs.google.com/spreadsheets/d/1a/export?format=xlsx", "docs.google.com/spreadsheets/d/1a/export?format=xlsx"],
  ["lab.sharepoint.com/:x:/g/Eab?e=1", "lab.sharepoint.com/:x:/g/Eab?e=1&download=1"],
])("finds the file behind %s", (link, file) => {
  expect(fileAddress(`https://${link}`).href).toBe(`https://${file}`);
});

describe("an answer in pages", () => {
  const paged =
    (bodyOf, last = 3) =>
    (request, response) => {
      const page = Number(request.url.slice(1) || 1);
      const link = `</1>; rel="first"${page < last ? `, </${page + 1}>; rel="next"` : ""}`;
      response.writeHead(200, { link }).end(bodyOf(page));
    };

  it.each([
    [paged((page) => `[${page}]`), "[1,2,3]"],
    [paged((page) => `{"total_count":3,"items":[${page}]}`), '{"items":[1,2,3]}'],
    [paged((page) => `a,b\n${page},0`), "a,b\n1,0\n2,0\n3,0\n"],
    [
      (request, response) => response.end(request.url === "/" ? '{"rows":[1],"next_page":"/2"}' : '{"rows":[2]}'),
      '{"rows":[1,2]}',
    ],
  ])("is read whole, with the token for each page, case %#", async (answer, whole) => {
    const { url, requests } = await httpsServer(answer);
    expect(await textOf(url, "s3cret", 999)).toBe(whole);
    expect(new Set(requests.map(({ authorization }) => authorization))).toEqual(new Set(["Bearer s3cret"]));
  });

  it.each([
    ["no link to the next", '{"startAt":0,"maxResults":1,"total":9,"issues":[1]}'],
    ["no link to the next", '{"nextPageToken":"x","issues":[1]}'],
    ["cannot join", paged((page) => `title ${page}\n1`)],
    ["larger than", paged(() => `[${"1,".repeat(200)}1]`, 999)],
  ])("is refused, and never cut short: %s", async (words, answer) => {
    await expect(fetchSource((await httpsServer(answer)).url, undefined, 999)).rejects.toThrow(words);
  });

  it("is not followed to another host", async () => {
    const other = await httpsServer("[2]");
    const { url } = await httpsServer(serve("[1]", { link: `<${other.url}>; rel=next` }));
    await expect(fetchSource(url, "s3cret", 99)).rejects.toThrow("another host");
    expect(other.requests).toEqual([]);
  });
});

describe("with HTTPS_PROXY", () => {
  it("goes through the proxy, which never sees the token, unless NO_PROXY names the host", async () => {
    const [proxy, server] = [await proxyServer(), await httpsServer("a,b", { trusted: false })];
    const env = { HTTPS_PROXY: proxy.url.replace("//", "//me:pass@") };
    // The tunnel is there, and the certificate is still checked.
    await expect(fetchSource(server.url, "s3cret", 9, env)).rejects.toThrow("certificate is not trusted");
    expect(proxy.tunnels).toMatchObject([
      { to: new URL(server.url).host, "proxy-authorization": `Basic ${btoa("me:pass")}` },
    ]);
    expect(JSON.stringify(proxy.tunnels)).not.toContain("s3cret");
    expect(await textOf((await httpsServer("a,b")).url, undefined, 9, { ...env, NO_PROXY: "127.0.0.1" })).toBe("a,b");
    expect(proxy.tunnels).toHaveLength(1);
  });

  it("blames a proxy that refuses, and not the token", async () => {
    const [proxy, server] = [await proxyServer(403), await httpsServer("a,b")];
    await expect(fetchSource(server.url, "s3cret", 9, { https_proxy: proxy.url })).rejects.toThrow(
      "proxy did not let it through (403)",
    );
  });
});

it("the built program adds a source through the proxy in its environment", async () => {
  const [proxy, server] = [await proxyServer(), await httpsServer("person,period,output\nAda,2025,3")];
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  writeFileSync(join(folder.path, "ca"), TRUSTED.cert);
  const words = [resolve("dist/cli.js"), "--data", "lab.json", "--json", "source", "add", "lab", server.url];
  const env = { NODE_EXTRA_CA_CERTS: "ca", HTTPS_PROXY: proxy.url };
  const { stdout } = await promisify(execFile)(process.execPath, words, { cwd: folder.path, env });
  expect([JSON.parse(stdout).data.added, proxy.tunnels.length]).toEqual([1, 1]);
});
