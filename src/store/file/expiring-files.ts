import { createHash, randomUUID } from "node:crypto";
import { open, readFile, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { EXPIRY_MS, type Expiring } from "../store.js";
import { explain, giveToOwner, ignore, makeFolder, namesIn, OWNER_ONLY_FILE, systemCode } from "./disk.js";

/**
 * One file a value, beside the store, so that a question never rewrites the history. They take no lock and are not
 * synced: they outlast a restart, and a power cut costs at most a conversation.
 */
export function expiringFiles(store: string, now: () => Date): Expiring {
  const folder = `${store}.recent`;
  const pathOf = (key: string): string => join(folder, createHash("sha256").update(key).digest("hex"));
  const remove = (path: string): Promise<void> => rm(path, { force: true });

  async function inspect(path: string): Promise<{ size: number; expired: boolean } | undefined> {
    const found = await stat(path).catch(ignore("ENOENT", "ENOTDIR"));
    return found && { size: found.size, expired: now().getTime() - found.mtimeMs >= EXPIRY_MS };
  }

  async function create(path: string, value: Uint8Array): Promise<void> {
    const file = await open(path, "wx", OWNER_ONLY_FILE).catch(async (error) => {
      if (systemCode(error) !== "ENOENT") throw error;
      await makeFolder(folder, store);
      return open(path, "wx", OWNER_ONLY_FILE);
    });
    try {
      await file.writeFile(value);
      await Promise.all([file.utimes(now(), now()), giveToOwner(path, store)]);
    } finally {
      await file.close();
    }
  }

  async function get(path: string): Promise<Uint8Array | undefined> {
    const found = await inspect(path);
    return found && !found.expired ? readFile(path).catch(ignore("ENOENT")) : undefined;
  }

  async function set(path: string, value: Uint8Array): Promise<void> {
    const draft = `${path}.${randomUUID()}`;
    try {
      await create(draft, value);
      await rename(draft, path);
    } catch (error) {
      await remove(draft);
      throw error;
    }
  }

  async function mark(path: string): Promise<boolean> {
    if ((await inspect(path))?.expired) await remove(path);
    const made = create(path, new Uint8Array()).then(() => true);
    return (await made.catch(ignore("EEXIST"))) ?? false;
  }

  async function removeWhere(test: (file: { size: number; expired: boolean }) => boolean): Promise<void> {
    for (const name of await namesIn(folder)) {
      const found = await inspect(join(folder, name));
      if (found && test(found)) await remove(join(folder, name));
    }
  }

  const failed = explain(store, "saved");
  return {
    get: (key) => get(pathOf(key)).catch(explain(store, "read")),
    set: (key, value) => set(pathOf(key), value).catch(failed),
    delete: (key) => remove(pathOf(key)).catch(failed),
    mark: (key) => mark(pathOf(key)).catch(failed),
    sweep: () => removeWhere(({ expired }) => expired).catch(failed),
    clear: () => removeWhere(({ size }) => size > 0).catch(failed),
  };
}
