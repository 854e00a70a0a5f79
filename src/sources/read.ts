import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { AllotError } from "../errors.js";
import type { Team } from "../history/team.js";
import { FILE_BYTE_LIMIT, type ParsedHistory, readHistory } from "../importer/import.js";
import type { Source } from "../store/state.js";
import { readLocalFile } from "./bytes.js";

/** An export that has lost more than this share of its rows was more likely cut off or filtered than corrected. */
const LOSS_LIMIT = 0.25;
const COLUMNS_NAMED = 5;

export interface SourceParts {
  env?: Record<string, string | undefined>;
  now(): Date;
}

export type SourceSettings = Pick<Source, "location" | "tokenVariable" | "words">;

export function isAddress(location: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(location);
}

/** The host or the file's name. The rest stays out of chat, since a published sheet's address is its only secret. */
export function shortLocation(location: string): string {
  return isAddress(location) ? new URL(location).host : basename(location);
}

function tokenOf({ tokenVariable: name }: SourceSettings, { env = process.env }: SourceParts): string | undefined {
  if (name === undefined) return undefined;
  const token = env[name]?.trim();
  if (token && /^[ -~]+$/.test(token)) return token;
  const fault = token ? "holds characters that no token has" : "is not set";
  throw new AllotError(
    "bad_settings",
    `${name} ${fault}. Put the token in the environment or .env, and restart Allot.`,
  );
}

async function bytesOf(source: SourceSettings, parts: SourceParts): Promise<Uint8Array> {
  const { location } = source;
  if (isAddress(location))
    return (await import("./https.js")).fetchSource(location, tokenOf(source, parts), FILE_BYTE_LIMIT);
  const found = await stat(location).catch(() => undefined);
  // A pipe or a device could keep a scheduled post waiting for ever.
  if (found && !found.isFile())
    throw new AllotError("bad_file", `${basename(location)} is not a file. Give the path of one.`);
  return readLocalFile(location, FILE_BYTE_LIMIT, basename(location));
}

export async function readSource(source: SourceSettings, team: Team, parts: SourceParts): Promise<ParsedHistory> {
  const file = { name: shortLocation(source.location), bytes: await bytesOf(source, parts) };
  return readHistory(file, source.words, team, parts.now());
}

function columnsNotIn(header: string[], other: string[], state: string): string[] {
  const known = new Set(other.map((title) => title.toLowerCase()));
  const titles = header.filter((title) => !known.has(title.toLowerCase()));
  return titles.length > 0 ? [`${state}: ${titles.slice(0, COLUMNS_NAMED).join(", ")}`] : [];
}

/** Refuses a file that is no longer the same kind of export as last time. The order of its columns may change. */
export function checkAgainstLast({ name, lastRead: last }: Source, { header, lines }: ParsedHistory): void {
  const refuse = (cause: string): AllotError =>
    new AllotError("bad_file", `${cause} If that is as it should be, type: sync ${name} anyway`);
  const changes = [...columnsNotIn(last.header, header, "gone"), ...columnsNotIn(header, last.header, "new")];
  if (changes.length > 0) throw refuse(`Its columns have changed (${changes.join("; ")}).`);
  if (last.lines - lines > Math.max(1, LOSS_LIMIT * last.lines)) {
    throw refuse(`It is down from ${last.lines.toLocaleString("en")} rows to ${lines.toLocaleString("en")}.`);
  }
}
