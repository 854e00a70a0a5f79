import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** A file that ships with Allot, found the same way from the source and from the bundle. */
export function shippedFile(path: string): URL {
  return new URL(path, pathToFileURL(createRequire(import.meta.url).resolve("allot-bot/package.json")));
}
