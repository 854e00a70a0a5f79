import { AllotError } from "../errors.js";
import type { Contents } from "./format.js";
import type { Transaction } from "./medium.js";
import { partsOf, salvage, withBookkeeping } from "./parts.js";
import type { State } from "./state.js";

async function readUnlessDamaged(transaction: Transaction): Promise<Contents | undefined> {
  try {
    return await transaction.read();
  } catch (error) {
    if (error instanceof AllotError && error.code === "store_damaged") return undefined;
    throw error;
  }
}

async function findBackup(transaction: Transaction, number: number): Promise<{ newest: Contents; chosen: Contents }> {
  let newest: Contents | undefined;
  let count = 0;
  for await (const chosen of transaction.backups()) {
    newest ??= chosen;
    if (++count === number) return { newest, chosen };
  }
  const message =
    count === 0
      ? "There is no backup to restore. One is made with every change."
      : `There is no backup ${number}: they run from 1, the newest, to ${count}. Send \`backups\` to list them.`;
  throw new AllotError("not_found", message);
}

/** A backup does not know what was posted since, so all that was due by now counts as posted. */
function runsUpTo(now: Date, { schedules, runs }: State): State["runs"] {
  return schedules.map(({ id }) => {
    const { pending: _, ...run } = runs.find(({ schedule }) => schedule === id) ?? { schedule: id };
    return { ...run, coveredUntil: now.toISOString() };
  });
}

/** A backup with today's bookkeeping, and the contents that it is to replace unless those are damaged. */
export async function prepareRestore(
  transaction: Transaction,
  number: number,
  now: Date,
): Promise<{ before: Contents | undefined; backup: Contents }> {
  const before = await readUnlessDamaged(transaction);
  const { newest, chosen } = await findBackup(transaction, number);
  const later = before
    ? partsOf(before.state)
    : { ...partsOf(newest.state), runs: runsUpTo(now, newest.state), ...salvage(await transaction.setAside()) };
  return { before, backup: { ...chosen, state: withBookkeeping(chosen.state, later) } };
}
