import { AllotError } from "../../errors.js";
import { readUpTo, tooLarge } from "../../importer/sources/bytes.js";
import { isEncrypted } from "../environment.js";

const DOWNLOAD_TIMEOUT_MS = 60_000;
const REDIRECT_LIMIT = 3;

export interface FileSource {
  url: string | undefined;
  /** Asked of every redirect too, so neither the request nor its headers can be led elsewhere. */
  isTrusted(url: string): boolean;
  headers?: Record<string, string>;
  /** What to do when the platform will not hand the file over. */
  advice: string;
}

export function isOnDomain(url: string, domains: string[]): boolean {
  return isEncrypted(url) && domains.some((domain) => `.${new URL(url).host}`.endsWith(`.${domain}`));
}

export function isSameOrigin(url: string, other: string): boolean {
  return URL.canParse(url) && new URL(url).origin === new URL(other).origin;
}

function withheld({ advice }: FileSource): AllotError {
  return new AllotError("bad_file", `I was not given that file. ${advice}`);
}

async function open(url: string, { isTrusted, headers }: FileSource): Promise<Response> {
  const signal = AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS);
  for (let hop = 0; hop <= REDIRECT_LIMIT && isTrusted(url); hop++) {
    const response: Response = await fetch(url, { headers, signal, redirect: "manual" });
    const location = response.headers.get("location");
    if (!location) return response;
    await response.body?.cancel();
    url = new URL(location, url).href;
  }
  throw new AllotError(
    "bad_file",
    "I read only files that are uploaded to this chat, not links. Attach the file itself.",
  );
}

export async function download(source: FileSource, byteLimit: number): Promise<Uint8Array> {
  if (!source.url) throw withheld(source);
  try {
    const { ok, headers, body } = await open(source.url, source);
    // A refused download can come back as a sign-in page with status 200.
    if (!ok || !body || headers.get("content-type")?.startsWith("text/html")) {
      await body?.cancel();
      throw withheld(source);
    }
    const bytes = await readUpTo(body, byteLimit);
    if (bytes) return bytes;
    throw tooLarge("That file", byteLimit);
  } catch (error) {
    if (error instanceof AllotError) throw error;
    throw new AllotError("bad_file", "The download of that file broke off. Send it again.", { cause: error });
  }
}
