import { AllotError } from "../../errors.js";
import { tooLarge } from "../../net/bytes.js";
import { isEncrypted } from "../environment.js";

const DOWNLOAD_TIMEOUT_MS = 60_000;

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

export async function download(source: FileSource, byteLimit: number): Promise<Uint8Array> {
  const { url, isTrusted, headers = {}, advice } = source;
  const withheld = new AllotError("bad_file", `I was not given that file. ${advice}`);
  const elsewhere = new AllotError(
    "bad_file",
    "I read only files that are uploaded to this chat, not links. Attach the file itself.",
  );
  if (!url) throw withheld;
  if (!isTrusted(url)) throw elsewhere;
  const { DownloadError, fetchFile } = await import("../../net/fetch-file.js");
  const signal = AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS);
  try {
    const mayVisit = ({ href }: URL): boolean => isTrusted(href);
    return (await fetchFile(new URL(url), { mayVisit, headersFor: () => headers, byteLimit, signal })).bytes;
  } catch (error) {
    const fault = error instanceof DownloadError ? error.fault : "network";
    if (fault === "large") throw tooLarge("That file", byteLimit);
    if (fault === "status" || fault === "page") throw withheld;
    if (fault === "redirected" || fault === "redirects") throw elsewhere;
    const cause =
      fault === "proxy"
        ? "The server's proxy did not let that file through. Ask whoever runs Allot to check HTTPS_PROXY."
        : "The download of that file broke off. Send it again.";
    throw new AllotError("bad_file", cause, { cause: error });
  }
}
