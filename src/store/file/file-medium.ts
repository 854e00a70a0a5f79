import { readFile, readlink, realpath } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { Low } from "lowdb";
import { parseJson } from "../../json.js";
import { type Contents, emptyContents } from "../format.js";
import type { Medium, Transaction } from "../medium.js";
import { createQueue } from "../queue.js";
import { addBackup, addDamagedCopy, readBackups, rewriteBackups } from "./backup-files.js";
import { explain, ignore, type Lock, systemCode } from "./disk.js";
import { expiringFiles } from "./expiring-files.js";
import { FileAdapter } from "./file-adapter.js";
import { withLock } from "./lock.js";
import { probeDisk } from "./probe.js";

/** Through a link, the store, its lock and its backups belong where the link points, even before the first change. */
async function fileBehind(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    const target = systemCode(error) === "ENOENT" && (await readlink(path).catch(() => undefined));
    return target ? fileBehind(resolve(await realpath(dirname(path)), target)) : resolve(path);
  }
}

export async function fileMedium(given: string, now: () => Date): Promise<Medium> {
  const path = await fileBehind(given);
  const adapter = new FileAdapter(path);
  const database = new Low(adapter, emptyContents());
  // A read waits for a write under way, so that it never sees what may yet fail to reach the disk.
  const queue = createQueue();

  const read = (): Promise<Contents> =>
    queue(async () => {
      await database.read().catch(explain(path, "read"));
      return database.data;
    });

  async function* backups(): AsyncGenerator<Contents> {
    try {
      yield* readBackups(path);
    } catch (error) {
      explain(path, "searched for backups")(error);
    }
  }

  const transactionFor = (lock: Lock): Transaction => ({
    read,
    backups,
    save: (contents) =>
      queue(() => {
        adapter.lock = lock;
        database.data = contents;
        return database.write();
      }),
    // The change itself is safe by now.
    backUp: (contents) => addBackup(contents, lock).catch(() => {}),
    rewriteBackups: (rewrite) => rewriteBackups(rewrite, lock),
    setAside: async () => {
      const bytes = await readFile(path).catch(ignore("ENOENT"));
      if (bytes) await addDamagedCopy(bytes, lock);
      return bytes && parseJson(bytes);
    },
  });

  return {
    name: path,
    read,
    backups,
    transact: (work) => withLock(path, (lock) => work(transactionFor(lock))).catch(explain(path, "saved")),
    expiring: expiringFiles(path, now),
    probe: () => probeDisk(path).catch(explain(path, "saved")),
    close: async () => {},
  };
}
