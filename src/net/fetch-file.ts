import type { IncomingHttpHeaders } from "node:http";
import { checkServerIdentity } from "node:tls";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import got, { type BeforeRequestHook, MaxRedirectsError } from "got";
import { HttpsProxyAgent } from "https-proxy-agent";
import { CookieJar } from "tough-cookie";
import { readUpTo, systemCode } from "./bytes.js";
import { proxyFor, type Variables } from "./proxy.js";

export const REDIRECT_LIMIT = 10;
const GZIP_MARK = Buffer.from([0x1f, 0x8b]);

export type Fault = "redirected" | "redirects" | "status" | "page" | "large" | "network" | "proxy";

/** It quotes neither the address nor the server, since either may hold a secret. `detail` is a status or a code. */
export class DownloadError extends Error {
  readonly fault: Fault;
  readonly detail: string;

  constructor(fault: Fault, detail = "") {
    super(`${fault} ${detail}`);
    this.fault = fault;
    this.detail = detail;
  }
}

export interface Download {
  /** Asked of the address and of each redirect. */
  mayVisit(url: URL): boolean;
  /** Asked once for each request, in order. */
  headersFor(url: URL): Record<string, string>;
  /** Of the file once it is unpacked. */
  byteLimit: number;
  signal: AbortSignal;
  env?: Variables;
}

export interface Fetched {
  bytes: Buffer;
  /** After any redirects. */
  url: URL;
  headers: IncomingHttpHeaders;
}

/** A refusal often comes as a sign-in page with status 200, and a table as text/html, so the content decides. */
function isWebPage(bytes: Buffer, { "content-type": type = "" }: IncomingHttpHeaders): boolean {
  const start = bytes.toString("utf8", 0, 1024).trimStart();
  return /html/i.test(type) ? start.startsWith("<") : /^<(!doctype )?html/i.test(start);
}

async function unpacked(bytes: Buffer, byteLimit: number): Promise<Buffer | undefined> {
  if (!bytes.subarray(0, GZIP_MARK.length).equals(GZIP_MARK)) return bytes;
  return promisify(gunzip)(bytes, { maxOutputLength: byteLimit }).catch((error: unknown) => {
    if (systemCode(error) === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw error;
  });
}

/** One file, whole, or a `DownloadError`. Cookies last for its redirects. */
export async function fetchFile(address: URL, download: Download): Promise<Fetched> {
  const { mayVisit, headersFor, byteLimit, signal, env } = download;
  let url = address;
  let isProxyAtFault = false;

  const prepare: BeforeRequestHook = (options) => {
    url = new URL(String(options.url));
    if (!mayVisit(url) || url.username || url.password) throw new DownloadError("redirected");
    delete options.headers.authorization;
    Object.assign(options.headers, headersFor(url));
    const proxy = proxyFor(url, env);
    isProxyAtFault = proxy !== undefined;
    const agent = proxy === undefined ? undefined : new HttpsProxyAgent(proxy, { signal });
    agent?.on("proxyConnect", ({ statusCode }) => {
      isProxyAtFault = statusCode !== 200;
    });
    options.agent = { http: agent, https: agent };
    // Through a tunnel to an IP address, the agent would hold the certificate to "localhost".
    const host = url.hostname.replace(/^\[|\]$/g, "");
    options.https.checkServerIdentity = (_, certificate) => checkServerIdentity(host, certificate);
  };

  const stream = got.stream(address, {
    headers: { "user-agent": "allot", accept: "*/*" },
    cookieJar: new CookieJar(),
    ignoreInvalidCookies: true,
    maxRedirects: REDIRECT_LIMIT,
    throwHttpErrors: false,
    signal,
    hooks: { beforeRequest: [prepare] },
  });
  try {
    const { statusCode, headers } = await new Promise<{ statusCode: number; headers: IncomingHttpHeaders }>(
      (resolve, reject) => stream.on("response", resolve).on("error", reject),
    );
    if (statusCode !== 200) throw new DownloadError(isProxyAtFault ? "proxy" : "status", String(statusCode));
    const body = await readUpTo(stream, byteLimit);
    // A body without a stated length ends without an error when it is cut off.
    signal.throwIfAborted();
    const bytes = body && (await unpacked(body, byteLimit));
    if (!bytes) throw new DownloadError("large");
    if (isWebPage(bytes, headers)) throw new DownloadError("page");
    return { bytes, url, headers };
  } catch (error) {
    const own = [error, error instanceof Error && error.cause].find((one) => one instanceof DownloadError);
    if (own) throw own;
    if (error instanceof MaxRedirectsError) throw new DownloadError("redirects");
    throw new DownloadError(isProxyAtFault ? "proxy" : "network", systemCode(error));
  } finally {
    stream.destroy();
  }
}
