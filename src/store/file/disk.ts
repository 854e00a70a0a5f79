import { chown, mkdir, open, readdir, rename, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { AllotError } from "../../errors.js";

export const OWNER_ONLY_FILE = 0o600;
const OWNER_ONLY_FOLDER = 0o700;

/** The code that the operating system gave, such as ENOSPC. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error && "code" in error ? String(error.code) : undefined;
}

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

/** For `.catch`: turns a system error into one that names the cause. */
export function explain(path: string, verb: string): (error: unknown) => never {
  return (error) => {
    const code = systemCode(error);
    if (!code) throw error;
    const advice = ADVICE.get(code) ?? `the system reported ${code}. Check the disk and try again`;
    throw new AllotError("store_unwritable", `The store ${path} could not be ${verb}: ${advice}.`, { cause: error });
  };
}

/** For `.catch`: lets these system errors pass as `undefined`. */
export function ignore(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!codes.includes(systemCode(error) ?? "")) throw error;
    return undefined;
  };
}

export async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(ignore("ENOENT", "ENOTDIR"))) ?? [];
}

/** A command run with sudo must not leave files that the server can no longer read. */
export async function giveToOwner(path: string, store: string): Promise<void> {
  if (process.getuid?.() !== 0) return;
  const owner = await stat(store).catch(ignore("ENOENT"));
  if (owner) await chown(path, owner.uid, owner.gid).catch(ignore("EPERM", "EINVAL"));
}

/** Not Node's `recursive`, which reports a read-only or full disk as a missing folder. */
export async function makeFolder(path: string, store: string): Promise<void> {
  const make = (): Promise<void> =>
    mkdir(path, OWNER_ONLY_FOLDER).then(() => giveToOwner(path, store), ignore("EEXIST"));
  await make().catch(async (error: unknown) => {
    if (systemCode(error) !== "ENOENT" || dirname(path) === path) throw error;
    await makeFolder(dirname(path), store);
    await make();
  });
}

export async function syncFolder(path: string): Promise<void> {
  // Windows and some network drives cannot sync a folder.
  const unsupported = ignore("EISDIR", "EPERM", "EINVAL", "ENOTSUP");
  const folder = await open(path, "r").catch(unsupported);
  try {
    await folder?.sync().catch(unsupported);
  } finally {
    await folder?.close();
  }
}

/** A write lock that is held. The folder `drafts` exists only for as long as it is. */
export interface Lock {
  store: string;
  drafts: string;
}

/** Whatever happens, `path` holds either all of its old bytes or all of the new ones. */
export async function replaceFile(path: string, pieces: Uint8Array[], { store, drafts }: Lock): Promise<void> {
  const draft = join(drafts, "draft");
  const file = await open(draft, "w", OWNER_ONLY_FILE);
  try {
    // Unlike a single `write`, this fails when a full disk takes only some of the bytes.
    await writeFile(file, pieces);
    await giveToOwner(draft, store);
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
  await syncFolder(dirname(path));
}
