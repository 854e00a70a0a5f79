import { hash } from "node:crypto";

/** SHA-256 of a value's JSON, or its first `length` characters. Some are stored, so this is part of the store's format. */
export function digestOf(value: unknown, length?: number): string {
  return hash("sha256", JSON.stringify(value), "base64url").slice(0, length);
}
