import { readFile, readlink, realpath } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { Low } from "lowdb";
import { AllotError } from "../../errors.js";
import { createStore } from "../create-store.js";
import { type Contents, emptyContents, salvage } from "../format.js";
import type { Medium, Transaction } from "../medium.js";
import { createQueue } from "../queue.js";
import type { Store } from "../store.js";
import { addBackup, addDamagedCopy, readBackups, rewriteBackups } from "./backup-files.js";
import { type Lock, systemCode } from "./disk.js";
import { FileAdapter } from "./file-adapter.js";
import { withLock } from "./lock.js";

const ADVICE = new Map([
  ["ENOSPC", "the disk is full. Free some space and try again"],
  ["EDQUOT", "the disk quota is used up. Free some space and try again"],
  ["EFBIG", "the file would be larger than the system allows. Raise that limit and try again"],
  ["EACCES", "permission was denied. Run Allot as the user who owns the file and its folder"],
  ["EROFS", "the disk is read-only. Keep the store where Allot can write"],
  ["EISDIR", "it is a folder. Name a file, such as allot.json"],
  ["ENOTDIR", "part of its path is a file, not a folder. Choose another path"],
  ["EBUSY", "the file cannot be replaced. In a container, mount its folder rather than the file"],
]);

function explain(path: string, verb: string): (error: unknown) => never {
  return (error) => {
    const code = systemCode(error);
    if (!code) throw error;
    const advice = ADVICE.get(code) ?? `the system reported ${code}. Check the disk and try again`;
    throw new AllotError("store_unwritable", `The store ${path} could not be ${verb}: ${advice}.`, { cause: error });
  };
}

function fileMedium(path: string): Medium {
  const adapter = new FileAdapter(path);
  const database = new Low(adapter, emptyContents());
  // A read waits for a write under way, so that it never sees what may yet fail to reach the disk.
  const queue = createQueue();

  const transactionFor = (lock: Lock): Transaction => ({
    save: (contents) =>
      queue(() => {
        adapter.lock = lock;
        database.data = contents;
        return database.write();
      }),
    backUp: (contents) => addBackup(contents, lock).catch(() => {}),
    rewriteBackups: (rewrite) => rewriteBackups(rewrite, lock),
    setAside: async (fallback) => {
      const bytes = await readFile(path);
      await addDamagedCopy(bytes, lock);
      return salvage(bytes, fallback);
    },
  });

  return {
    read: () =>
      queue(async () => {
        await database.read().catch(explain(path, "read"));
        return database.data;
      }),
    async *backups(): AsyncGenerator<Contents> {
      try {
        yield* readBackups(path);
      } catch (error) {
        explain(path, "searched for backups")(error);
      }
    },
    transact: (work) => withLock(path, (lock) => work(transactionFor(lock))).catch(explain(path, "saved")),
  };
}

/** Through a link, the store, its lock and its backups belong where the link points, even before the first change. */
async function fileBehind(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    const target = systemCode(error) === "ENOENT" && (await readlink(path).catch(() => undefined));
    return target ? fileBehind(resolve(await realpath(dirname(path)), target)) : resolve(path);
  }
}

/** Reads nothing yet, so a damaged store opens too, and can be restored. */
export async function openStore(path: string, now: () => Date = () => new Date()): Promise<Store> {
  return createStore(fileMedium(await fileBehind(path)), now);
}
