import { randomUUID } from "node:crypto";
import { AllotError } from "../../errors.js";
import { parseJson } from "../../json.js";
import { type Contents, checkConsistent, FORMAT_VERSION, formatOf, parseContents } from "../format.js";
import type { State } from "../state.js";

/** The first bytes of a file hold its `revision`, which differs after every write. */
export const HEAD_BYTES = 80;

const latestEncoded = new WeakMap<State, Buffer>();

/** In pieces, so that the state, which is nearly all of it, is encoded once for both the store and its backup. */
export function encode({ savedAt, state, undo }: Contents): Buffer[] {
  const body = latestEncoded.get(state) ?? Buffer.from(JSON.stringify(state));
  latestEncoded.set(state, body);
  const head = `{"version":${FORMAT_VERSION},"revision":"${randomUUID()}","savedAt":"${savedAt}",\n"state":`;
  return [Buffer.from(head), body, Buffer.from(`,\n"undo":${JSON.stringify(undo)}}\n`)];
}

function howToRestore(path: string): string {
  const file = /^[\w./:\\-]+$/.test(path) ? path : `"${path}"`;
  return `To go back to the newest backup, run \`allot --data ${file} restore 1\`.`;
}

export function missing(path: string): AllotError {
  return new AllotError(
    "store_damaged",
    `The store ${path} is missing, though it once held data. If it was moved or its disk is not mounted, put it back. ` +
      `${howToRestore(path)} To start afresh, move ${path}.backups away and restart Allot.`,
  );
}

export function decode(bytes: Uint8Array, path: string): Contents {
  const damaged = (cause: string): AllotError =>
    new AllotError(
      "store_damaged",
      `The store ${path} is damaged: ${cause}. It has been left as it is. ${howToRestore(path)} ` +
        "To start afresh, move the file and its backups away.",
    );
  const json = parseJson(bytes);
  const contents = parseContents(json, formatOf(json, path, damaged), damaged);
  checkConsistent(contents, damaged);
  return contents;
}
