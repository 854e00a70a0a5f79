import { randomUUID } from "node:crypto";
import { z } from "zod";
import { AllotError } from "../errors.js";
import { contradiction, placeOfFault } from "./check.js";
import { emptyState, type State, stateSchema } from "./state.js";
import { undoStepSchema } from "./undo.js";

/** The first takes a file from version 1 to 2, and so on. A change to any stored schema adds one, and a fixture. */
const MIGRATIONS: ((older: unknown) => unknown)[] = [];
const FORMAT_VERSION = MIGRATIONS.length + 1;

const versionSchema = z.object({ version: z.number().int().min(1) });

const contentsSchema = z.object({ savedAt: z.iso.datetime(), state: stateSchema, undo: z.array(undoStepSchema) });

/** All that a store file holds. A backup is the same, with nothing to undo. */
export type Contents = z.infer<typeof contentsSchema>;

export function emptyContents(): Contents {
  return { savedAt: new Date(0).toISOString(), state: emptyState(), undo: [] };
}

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

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

function damaged(path: string, cause: string): AllotError {
  const file = /^[\w./:\\-]+$/.test(path) ? path : `"${path}"`;
  return new AllotError(
    "store_damaged",
    `The store ${path} is damaged: ${cause}. It has been left as it is. To go back to the newest backup, run ` +
      `\`allot --data ${file} restore 1\`. To start afresh, move the file away.`,
  );
}

export function decode(bytes: Uint8Array, path: string): Contents {
  const json = parseJson(bytes);
  if (json === undefined) throw damaged(path, "it is not whole JSON");
  const version = versionSchema.safeParse(json).data?.version;
  if (version === undefined) throw damaged(path, "it has no format version, so it may not be Allot's at all");
  if (version > FORMAT_VERSION) {
    throw new AllotError(
      "store_too_new",
      `The store ${path} was written by a newer Allot (format ${version}; this one reads up to ${FORMAT_VERSION}). ` +
        "It has been left as it is. Upgrade Allot to open it.",
    );
  }
  const current = MIGRATIONS.slice(version - 1).reduce<unknown>((older, migrate) => migrate(older), json);
  const { data, error } = contentsSchema.safeParse(current);
  if (error) throw damaged(path, placeOfFault(error));
  const fault = contradiction(data.state.team);
  if (fault) throw damaged(path, fault);
  return data;
}

/** The parts that a restore must not roll back. */
export type Bookkeeping = Pick<State, "runs" | "pressed" | "audit" | "addresses"> & { lastPersonId: number };

export function bookkeepingOf({ runs, pressed, audit, addresses, team }: State): Bookkeeping {
  return { runs, pressed, audit, addresses, lastPersonId: team.lastPersonId };
}

/** Each part from a damaged file where it is still readable, and otherwise from `fallback`. */
export function salvage(bytes: Uint8Array, fallback: Bookkeeping): Bookkeeping {
  const { runs, pressed, audit, addresses, team } = stateSchema.shape;
  const { lastPersonId } = fallback;
  const partsSchema = z.object({
    runs: runs.catch(fallback.runs),
    pressed: pressed.catch(fallback.pressed),
    audit: audit.catch(fallback.audit),
    addresses: addresses.catch(fallback.addresses),
    team: team.pick({ lastPersonId: true }).catch({ lastPersonId }),
  });
  const found = z.object({ state: partsSchema }).safeParse(parseJson(bytes)).data;
  if (!found) return fallback;
  const { team: counter, ...parts } = found.state;
  return { ...parts, ...counter };
}
