import { z } from "zod";
import { AllotError } from "../errors.js";
import { contradiction, placeOfFault } from "./check.js";
import { fromFormat1 } from "./migrations/from-format-1.js";
import { fromFormat2 } from "./migrations/from-format-2.js";
import { emptyState, stateSchema } from "./state.js";
import { undoStepSchema } from "./undo.js";

/** The first takes a store from format 1 to 2, and so on. A change to any stored schema adds one, and a fixture. */
const MIGRATIONS = [fromFormat1, fromFormat2];
export const FORMAT_VERSION = MIGRATIONS.length + 1;

const versionSchema = z.object({ version: z.number().int().min(1) });

const contentsSchema = z.object({ savedAt: z.iso.datetime(), state: stateSchema, undo: z.array(undoStepSchema) });

/** All that a store holds. A backup is the same, with nothing to undo. */
export type Contents = z.infer<typeof contentsSchema>;

export function emptyContents(): Contents {
  return { savedAt: new Date(0).toISOString(), state: emptyState(), undo: [] };
}

/** Makes the error for a store that does not load, which says how to recover it. */
export type Damaged = (cause: string) => AllotError;

export function formatOf(json: unknown, store: string, damaged: Damaged): number {
  if (json === undefined) throw damaged("it is not whole JSON");
  const version = versionSchema.safeParse(json).data?.version;
  if (version === undefined) throw damaged("it has no format version, so it may not be Allot's at all");
  if (version <= FORMAT_VERSION) return version;
  throw new AllotError(
    "store_too_new",
    `The store ${store} was written by a newer Allot (format ${version}; this one reads up to ${FORMAT_VERSION}). ` +
      "It has been left as it is. Upgrade Allot to open it.",
  );
}

/** Migrates, and checks each value on its own. */
export function parseContents(json: unknown, format: number, damaged: Damaged): Contents {
  const current = MIGRATIONS.slice(format - 1).reduce((older, migrate) => migrate(older), json);
  const { data, error } = contentsSchema.safeParse(current);
  if (error) throw damaged(placeOfFault(error));
  return data;
}

export function checkConsistent({ state }: Contents, damaged: Damaged): void {
  const fault = contradiction(state.team);
  if (fault) throw damaged(fault);
}
