import { AllotError } from "../../errors.js";
import { systemCode, tooLarge } from "../../net/bytes.js";
import { DownloadError, type Fault, fetchFile, REDIRECT_LIMIT } from "../../net/fetch-file.js";
import type { Variables } from "../../net/proxy.js";
import { hasMore, joined, type Page, pageOf } from "./pages.js";

/** For the whole download, with its redirects and pages. */
const TIMEOUT_SECONDS = 60;
const PAGE_LIMIT = 200;
const WHOLE_EXPORT = "Give the address of a whole export";

const NETWORK_CAUSES: [RegExp, string][] = [
  [/^(ENOTFOUND|EAI_AGAIN)$/, "its host name is unknown here. Check the address, or set HTTPS_PROXY"],
  [/^ECONNREFUSED$/, "its host refused the connection. Check the address, or set HTTPS_PROXY"],
  [/CERT|UNABLE_TO_VERIFY/, "its certificate is not trusted. For a private authority, set NODE_EXTRA_CA_CERTS"],
];
const CAUSES: Record<Exclude<Fault, "large">, (detail: string) => string> = {
  redirected: () => "it leads to an address that is not https, or that holds a password. Give one that stays on https",
  redirects: () => `it redirects more than ${REDIRECT_LIMIT} times. Give the address of the file itself`,
  status: (status) =>
    status === "401" || status === "403"
      ? `its server refused access (${status}). Check the token, or publish the file`
      : `its server answered ${status}. Check the address, or try again later`,
  page: () =>
    "it is a web page, perhaps one for signing in. Share it by link, or give the address of a CSV, Excel or JSON export",
  proxy: (detail) => `the proxy did not let it through (${detail}). Check HTTPS_PROXY and NO_PROXY`,
  network: (code) =>
    NETWORK_CAUSES.find(([codes]) => codes.test(code))?.[1] ?? `the download broke off (${code}). Try again later`,
};

function failure(cause: string): AllotError {
  return new AllotError("bad_file", `I could not fetch it: ${cause}.`);
}

/** A token as it stands, if it names its scheme. `user:token`, as Jira wants it, becomes Basic. */
function authorization(token: string): string {
  if (/^[a-z]+ \S/i.test(token)) return token;
  return token.includes(":") ? `Basic ${Buffer.from(token).toString("base64")}` : `Bearer ${token}`;
}

/** The link that people copy from Google Sheets or SharePoint opens an editor. This is the file behind it. */
export function fileAddress(address: string): URL {
  const url = new URL(address);
  const [, sheet, view] =
    /^(\/spreadsheets\/(?:u\/\d+\/)?d\/(?:e\/)?[\w-]+)(?:\/(edit|view|pubhtml)?)?$/.exec(url.pathname) ?? [];
  if (sheet) {
    const tab = /\bgid=\d+/.exec(url.hash + url.search)?.[0];
    const file = view === "pubhtml" ? "pub?output=csv" : "export?format=csv";
    return new URL(`${sheet}/${file}${tab ? `&${tab}` : ""}`, url);
  }
  if (url.hostname.endsWith(".sharepoint.com") && /^\/:[a-z]:\//.test(url.pathname))
    url.searchParams.set("download", "1");
  return url;
}

async function fetchPages(first: URL, fetchPage: (url: URL, bytesRead: number) => Promise<Page>): Promise<Buffer> {
  const pages = [await fetchPage(first, 0)];
  for (let { next } = pages[0]; next; next = pages.at(-1)?.next) {
    if (next.origin !== first.origin) throw failure(`its next page is on another host. ${WHOLE_EXPORT}`);
    if (pages.length >= PAGE_LIMIT)
      throw failure(`it has more than ${PAGE_LIMIT} pages. ${WHOLE_EXPORT}, or ask for larger pages`);
    pages.push(
      await fetchPage(
        next,
        pages.reduce((sum, { bytes }) => sum + bytes.length, 0),
      ),
    );
  }
  if (hasMore(pages)) throw failure(`it is one page of several, with no link to the next. ${WHOLE_EXPORT}`);
  return joined(pages) ?? Promise.reject(failure(`it comes in pages that I cannot join. ${WHOLE_EXPORT}`));
}

/** The token goes to the address's own host and port, and nowhere else. */
export async function fetchSource(
  address: string,
  token: string | undefined,
  byteLimit: number,
  env?: Variables,
): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const first = fileAddress(address);
  let hasLeft = false;
  function headersFor({ origin }: URL): Record<string, string> {
    // For good: another host must not be able to aim the token at a page of its choice on the first.
    hasLeft ||= origin !== first.origin;
    return token && !hasLeft ? { authorization: authorization(token) } : {};
  }
  const download = { mayVisit: ({ protocol }: URL) => protocol === "https:", headersFor, signal, env };
  try {
    return await fetchPages(first, async (url, bytesRead) =>
      pageOf(await fetchFile(url, { ...download, byteLimit: byteLimit - bytesRead })),
    );
  } catch (error) {
    if (error instanceof AllotError) throw error;
    if (signal.aborted) throw failure(`it took over ${TIMEOUT_SECONDS} seconds. Try again later`);
    const { fault, detail } = error instanceof DownloadError ? error : new DownloadError("network", systemCode(error));
    throw fault === "large" ? tooLarge("It", byteLimit) : failure(CAUSES[fault](detail));
  }
}
