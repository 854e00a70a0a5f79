import { isDeepStrictEqual } from "node:util";
import { AllotError } from "../errors.js";
import type { Contents } from "./format.js";
import type { Medium } from "./medium.js";
import { openMedium } from "./open.js";
import { emptyState } from "./state.js";

export interface Copied {
  from: string;
  to: string;
  people: number;
  rows: number;
  backups: number;
}

async function listed(backups: ReturnType<Medium["backups"]>): Promise<Contents[]> {
  const list: Contents[] = [];
  for await (const backup of backups) list.push(backup);
  return list;
}

/** As they are stored, where a field that is undefined is none. */
function isSame(one: unknown, other: unknown): boolean {
  const stored = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
  return isDeepStrictEqual(stored(one), stored(other));
}

async function copy(source: Medium, target: Medium): Promise<Copied> {
  const contents = await source.read();
  if (isSame(contents.state, emptyState())) {
    throw new AllotError("not_found", `There is nothing to copy: the store ${source.name} is empty or does not exist.`);
  }
  const backups = await listed(source.backups());
  await target.transact(async (transaction) => {
    const [found, copied] = [await transaction.read(), await listed(transaction.backups())];
    // A copy that was killed has left this very store, with the oldest of its backups. It goes on from there.
    const isBegun =
      copied.length < backups.length &&
      isSame(found, contents) &&
      copied.every((one, at) => isSame(one, backups.at(at - copied.length)));
    if (!isBegun && (!isSame(found.state, emptyState()) || copied.length > 0)) {
      throw new AllotError(
        "not_allowed",
        `The store ${target.name} holds data or backups already, so nothing was copied. Name a new file or an empty database.`,
      );
    }
    await transaction.save(contents);
    for (const backup of backups.toReversed().slice(copied.length)) await transaction.backUp(backup);
  });
  const { people, rows } = contents.state.team;
  // Counted afresh, since a file store passes over a backup that it cannot write.
  const copied = (await listed(target.backups())).length;
  return { from: source.name, to: target.name, people: people.length, rows: rows.length, backups: copied };
}

/** Copies the state, the undo steps and the backups. The source is only read. */
export async function copyStore(from: string, to: string): Promise<Copied> {
  const [source, target] = [await openMedium(from), await openMedium(to)];
  return copy(source, target).finally(() => Promise.all([source.close(), target.close()]));
}
