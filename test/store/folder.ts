import { copyFileSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const FIXTURE = new URL("format-1.json", import.meta.url);

/** A path for a store, in a folder that goes when the test ends. */
export function storePath(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "allot-store-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "allot.json");
}

export function fixturePath(): string {
  const path = storePath();
  copyFileSync(FIXTURE, path);
  return path;
}

export function filesBeside(path: string): string[] {
  const names = readdirSync(dirname(path), { recursive: true, encoding: "utf8" });
  return names.map((name) => join(dirname(path), name)).filter((file) => statSync(file).isFile());
}

export function everythingOnDisk(path: string): string {
  return filesBeside(path)
    .map((file) => readFileSync(file, "utf8"))
    .join("\n");
}
