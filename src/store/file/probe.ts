import { randomUUID } from "node:crypto";
import { open, rm, stat, statfs } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { ignore, OWNER_ONLY_FILE } from "./disk.js";

/** For the lock's folders and for rounding up to whole blocks. */
const SPARE_BYTES = 32 * 1024;

/** The first change makes the store's folder, so until then the one above it counts. */
async function nearestFolder(path: string): Promise<string> {
  const folder = dirname(path);
  return folder === path || (await stat(folder).catch(ignore("ENOENT"))) ? folder : nearestFolder(folder);
}

/** Fails with the system's error where a draft of the store would, but writes only that draft's last byte. */
export async function probeDisk(store: string): Promise<void> {
  const size = (await stat(store).catch(ignore("ENOENT")))?.size ?? 0;
  const folder = await nearestFolder(store);
  const path = join(folder, `${basename(store)}.probe-${randomUUID()}`);
  const file = await open(path, "wx", OWNER_ONLY_FILE);
  try {
    await rm(path);
    await file.write(" ", size);
    await file.sync();
  } finally {
    await file.close();
  }
  const { blocks, bavail, bfree, bsize } = await statfs(folder);
  const free = (process.getuid?.() === 0 ? bfree : bavail) * bsize;
  // Some network drives report no sizes at all.
  if (blocks > 0 && free < size + SPARE_BYTES) throw Object.assign(new Error(), { code: "ENOSPC", syscall: "statfs" });
}
