import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { AllotError } from "../../errors.js";
import type { Contents } from "../format.js";
import { backupsToKeep } from "../medium.js";
import { ignore, type Lock, makeFolder, namesIn, replaceFile, syncFolder } from "./disk.js";
import { decode, encode } from "./encoding.js";

const BACKUP_NAME = /^(\d+)-(\d{4}-\d\d-\d\d)\.json$/;
const DAMAGED_PREFIX = "damaged-";

interface BackupFile {
  path: string;
  /** Counts up, so that the order survives a clock that is set back. */
  serial: number;
  day: string;
}

function folderOf(store: string): string {
  return `${store}.backups`;
}

/** Newest first. */
export async function backupFiles(store: string): Promise<BackupFile[]> {
  const folder = folderOf(store);
  const matches = (await namesIn(folder)).map((name) => BACKUP_NAME.exec(name)).filter((match) => match !== null);
  return matches
    .map(([name, serial, day]) => ({ path: join(folder, name), serial: Number(serial), day }))
    .sort((first, second) => second.serial - first.serial);
}

async function load(path: string): Promise<Contents | undefined> {
  const bytes = await readFile(path).catch(ignore("ENOENT"));
  try {
    return bytes && decode(bytes, path);
  } catch (error) {
    if (error instanceof AllotError) return undefined;
    throw error;
  }
}

export async function* readBackups(store: string): AsyncGenerator<Contents> {
  for (const { path } of await backupFiles(store)) {
    const contents = await load(path);
    if (contents) yield contents;
  }
}

async function addFile(name: string, pieces: Uint8Array[], lock: Lock): Promise<void> {
  await makeFolder(folderOf(lock.store), lock.store);
  await replaceFile(join(folderOf(lock.store), name), pieces, lock);
}

export async function addBackup(contents: Contents, lock: Lock): Promise<void> {
  const [newest] = await backupFiles(lock.store);
  const serial = String((newest?.serial ?? 0) + 1).padStart(6, "0");
  await addFile(`${serial}-${contents.savedAt.slice(0, 10)}.json`, encode(contents), lock);
  const files = await backupFiles(lock.store);
  const kept = backupsToKeep(files, ({ day }) => day);
  for (const file of files) if (!kept.includes(file)) await rm(file.path, { force: true });
}

export function addDamagedCopy(bytes: Uint8Array, lock: Lock): Promise<void> {
  return addFile(`${DAMAGED_PREFIX}${Date.now()}.json`, [bytes], lock);
}

export async function rewriteBackups(rewrite: (backup: Contents) => Contents, lock: Lock): Promise<void> {
  const folder = folderOf(lock.store);
  for (const { path } of await backupFiles(lock.store)) {
    const contents = await load(path);
    if (contents) await replaceFile(path, encode(rewrite(contents)), lock);
    else await rm(path, { force: true });
  }
  const names = await namesIn(folder);
  for (const name of names) if (name.startsWith(DAMAGED_PREFIX)) await rm(join(folder, name), { force: true });
  if (names.length > 0) await syncFolder(folder);
}
