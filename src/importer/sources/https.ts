import type { IncomingMessage } from "node:http";
import { get } from "node:https";
import { AllotError } from "../../errors.js";
import { readUpTo, systemCode, tooLarge } from "./bytes.js";

/** For the whole download, redirects included. */
const TIMEOUT_SECONDS = 30;
const REDIRECT_LIMIT = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const NETWORK_CAUSES: [RegExp, string][] = [
  [/^(ENOTFOUND|EAI_AGAIN)$/, "its host name is unknown here. Check the address and the network"],
  [/^ECONNREFUSED$/, "its host refused the connection. Check the address and the network"],
  [/CERT|UNABLE_TO_VERIFY/, "its certificate is not trusted. For a private authority, set NODE_EXTRA_CA_CERTS"],
];

/** Messages never quote the address or what the server said: either may hold a secret. */
function failure(cause: string): AllotError {
  return new AllotError("bad_file", `I could not fetch it: ${cause}.`);
}

/** A token as it stands, if it names its scheme. `user:token`, as Jira wants it, becomes Basic. */
function authorization(token: string): string {
  if (/^[a-z]+ \S/i.test(token)) return token;
  return token.includes(":") ? `Basic ${Buffer.from(token).toString("base64")}` : `Bearer ${token}`;
}

function request(url: URL, token: string | undefined, signal: AbortSignal): Promise<IncomingMessage> {
  const headers = { "user-agent": "allot", accept: "*/*", ...(token && { authorization: authorization(token) }) };
  return new Promise((resolve, reject) => get(url, { headers, signal }, resolve).on("error", reject));
}

async function follow(address: string, token: string | undefined, signal: AbortSignal): Promise<IncomingMessage> {
  let url = new URL(address);
  for (let hop = 0; hop <= REDIRECT_LIMIT; hop++) {
    if (url.protocol !== "https:")
      throw failure("it leads to an address that is not https. Give one that stays on https");
    const response = await request(url, token, signal);
    const { location } = response.headers;
    if (!location || !REDIRECTS.includes(response.statusCode ?? 0)) return response;
    response.destroy();
    const next = new URL(location, url);
    // For good: another host must not be able to aim the token at a page of its choice on the first.
    if (next.origin !== url.origin) token = undefined;
    url = next;
  }
  throw failure(`it redirects more than ${REDIRECT_LIMIT} times. Give the address of the file itself`);
}

function refusal({ statusCode, headers }: IncomingMessage): string | undefined {
  if (statusCode === 401 || statusCode === 403)
    return `its server refused access (${statusCode}). Check the token, or publish the file`;
  if (statusCode !== 200) return `its server answered ${statusCode}. Check the address, or try again later`;
  return headers["content-type"]?.toLowerCase().startsWith("text/html")
    ? "it is a web page, perhaps one for signing in. Give the address of a CSV, Excel or JSON export"
    : undefined;
}

/** The token goes to the address's own host and port, and nowhere else. */
export async function fetchSource(address: string, token: string | undefined, byteLimit: number): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  let response: IncomingMessage | undefined;
  try {
    response = await follow(address, token, signal);
    const refused = refusal(response);
    if (refused) throw failure(refused);
    const bytes = await readUpTo(response, byteLimit);
    // A body without a stated length ends without an error when it is cut off.
    signal.throwIfAborted();
    if (bytes) return bytes;
    throw tooLarge("It", byteLimit);
  } catch (error) {
    if (error instanceof AllotError) throw error;
    if (signal.aborted) throw failure(`it took over ${TIMEOUT_SECONDS} seconds. Try again later`);
    const code = systemCode(error);
    throw failure(
      NETWORK_CAUSES.find(([codes]) => codes.test(code))?.[1] ?? `the download broke off (${code}). Try again later`,
    );
  } finally {
    response?.destroy();
  }
}
