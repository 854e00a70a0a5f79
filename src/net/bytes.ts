import { createReadStream } from "node:fs";
import { homedir } from "node:os";
import { AllotError } from "../errors.js";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
  ENOSPC: "the disk is full",
  EEXIST: "a file of that name is there already",
};
/** Larger than the default, which makes a file of 25 MB slow to read. */
const CHUNK_BYTES = 2 ** 20;

export function systemCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function fileError(verb: string, shownAs: string, error: unknown): AllotError {
  const code = systemCode(error);
  const cause = CAUSES[code] ?? `the system said ${code}`;
  return new AllotError("bad_file", `I could not ${verb} ${shownAs}: ${cause}. Check the path, or choose another.`);
}

export function tooLarge(shownAs: string, byteLimit: number): AllotError {
  const megabytes = Number((byteLimit / 1e6).toPrecision(2));
  return new AllotError(
    "too_large",
    `${shownAs} is larger than ${megabytes} MB. Split it, and give me the parts one by one.`,
  );
}

/** A path as a shell would have read it: one that is dragged into a terminal comes with its spaces escaped. */
export function expandedPath(path: string): string {
  return path.replaceAll("\\ ", " ").replace(/^~(?=[\\/])/, () => homedir());
}

/** Undefined once the limit is passed; the rest is never read. */
export async function readUpTo(chunks: AsyncIterable<Uint8Array>, byteLimit: number): Promise<Buffer | undefined> {
  const read: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > byteLimit) return undefined;
    read.push(chunk);
  }
  return Buffer.concat(read);
}

export async function readLocalFile(path: string, byteLimit: number, shownAs: string): Promise<Uint8Array> {
  const bytes = await readUpTo(createReadStream(path, { highWaterMark: CHUNK_BYTES }), byteLimit).catch((error) => {
    throw fileError("read", shownAs, error);
  });
  if (bytes) return bytes;
  throw tooLarge(shownAs, byteLimit);
}
