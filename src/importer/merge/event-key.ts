import { hash } from "node:crypto";

/** 48 bits, so that two of a million events are unlikely to share one. */
const KEY_LENGTH = 8;
const NO_ID = "~";

/**
 * Recognises an event in a later file. `text` is its id, or else its whole line, and `place` counts the file's lines
 * with that text from 1. Keys are stored, so their spelling is part of the store's format.
 */
export function eventKey(text: string, place: number, isId: boolean): string {
  return (isId ? "" : NO_ID) + hash("sha1", `${place} ${text}`, "base64url").slice(0, KEY_LENGTH);
}

export function isId(key: string): boolean {
  return key !== "" && !key.startsWith(NO_ID);
}
