import { type FileHandle, open } from "node:fs/promises";
import type { Adapter } from "lowdb";
import { type Contents, emptyContents } from "../format.js";
import { backupFiles } from "./backup-files.js";
import { ignore, type Lock, replaceFile } from "./disk.js";
import { decode, encode, HEAD_BYTES, missing } from "./encoding.js";

/** Times and sizes can repeat between two quick writes, but the revision in the file's head cannot. */
async function stampOf(file: FileHandle): Promise<string> {
  const { size, mtimeNs } = await file.stat({ bigint: true });
  const { buffer } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
  return `${size} ${mtimeNs} ${buffer.toString("latin1")}`;
}

/** lowdb's own file adapter does not sync, check what it reads or notice another writer. */
export class FileAdapter implements Adapter<Contents> {
  /** Set by whoever holds the lock, before writing. */
  lock: Lock | undefined;
  readonly #path: string;
  readonly #empty = emptyContents();
  #known: { stamp: string; contents: Contents } | undefined;

  /** A whole folder can go while a server runs, as when its disk is unmounted. */
  #hasExisted = false;

  constructor(path: string) {
    this.#path = path;
  }

  async read(): Promise<Contents> {
    const load = (): Promise<Contents | undefined> => this.#withFile((file) => this.#load(file));
    const contents = await load();
    if (contents) return contents;
    if (!this.#hasExisted && (await backupFiles(this.#path)).length === 0) return this.#empty;
    // Another process may have made the first change, and its backup, since the first look.
    return (await load()) ?? Promise.reject(missing(this.#path));
  }

  async write(contents: Contents): Promise<void> {
    if (!this.lock) throw new Error("The store was written without its lock.");
    const pieces = encode(contents);
    await replaceFile(this.#path, pieces, this.lock);
    this.#hasExisted = true;
    // Without a stamp the next read loads the file, which is slower but as true.
    const stamp = await this.#withFile(stampOf).catch(() => undefined);
    const isOurs = stamp?.includes(pieces[0].toString("latin1", 0, HEAD_BYTES));
    this.#known = stamp && isOurs ? { stamp, contents } : undefined;
  }

  async #load(file: FileHandle): Promise<Contents> {
    const stamp = await stampOf(file);
    if (this.#known?.stamp === stamp) return this.#known.contents;
    const bytes = await file.readFile();
    // An empty file is somebody's `touch`, unless backups show that it once held something.
    if (bytes.length === 0 && (await backupFiles(this.#path)).length === 0) return this.#empty;
    this.#hasExisted = true;
    this.#known = { stamp, contents: decode(bytes, this.#path) };
    return this.#known.contents;
  }

  async #withFile<Result>(use: (file: FileHandle) => Promise<Result>): Promise<Result | undefined> {
    const file = await open(this.#path, "r").catch(ignore("ENOENT"));
    try {
      return file && (await use(file));
    } finally {
      await file?.close();
    }
  }
}
