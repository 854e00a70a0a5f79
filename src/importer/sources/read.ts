import { stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { AllotError } from "../../errors.js";
import { expandedPath, readLocalFile } from "../../net/bytes.js";
import { erasedTest } from "../../store/erased.js";
import type { Source, State } from "../../store/state.js";
import type { Team } from "../../team/team.js";
import { FILE_BYTE_LIMIT, type FileReader, headerOf, type ParsedHistory, readHistory } from "../import.js";
import { checkAgainstLast, withWayOut } from "./changes.js";

export interface SourceParts {
  env?: Record<string, string | undefined>;
  readFile?: FileReader;
  now(): Date;
}

export type SourceSettings = Pick<Source, "location" | "tokenVariable" | "words">;

export function isAddress(location: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(location);
}

/** So that the server finds it from any folder. */
export function absolutePath(typed: string): string {
  return resolve(expandedPath(typed));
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
    return (await import("./https.js")).fetchSource(location, tokenOf(source, parts), FILE_BYTE_LIMIT, parts.env);
  const found = await stat(location).catch(() => undefined);
  // A pipe or a device could keep a scheduled post waiting for ever.
  if (found && !found.isFile())
    throw new AllotError("bad_file", `${basename(location)} is not a file. Give the path of one.`);
  return readLocalFile(location, FILE_BYTE_LIMIT, basename(location));
}

async function fileOf(source: SourceSettings, parts: SourceParts): Promise<{ name: string; bytes: Uint8Array }> {
  return { name: shortLocation(source.location), bytes: await bytesOf(source, parts) };
}

export async function readSource(source: SourceSettings, team: Team, parts: SourceParts): Promise<ParsedHistory> {
  return (parts.readFile ?? readHistory)(await fileOf(source, parts), source.words, team, parts.now());
}

/** With `anyway`, changed columns and lost rows are accepted. */
export async function readAgain(
  source: Source,
  { team, erased }: State,
  parts: SourceParts,
  anyway: boolean,
): Promise<ParsedHistory> {
  const file = await fileOf(source, parts);
  const read = parts.readFile ?? readHistory;
  const parsed = await read(file, source.words, team, parts.now(), { pinned: true }).catch((error: unknown) => {
    throw withWayOut(error, source, titlesToKeep(headerOf(error) ?? source.lastRead.header, erased));
  });
  const reading = { ...parsed, header: titlesToKeep(parsed.header, erased) };
  if (!anyway) checkAgainstLast(source, reading);
  return reading;
}

/** In a sheet with a column for each person, a title may name somebody who was erased. */
export function titlesToKeep(header: string[], erased: State["erased"]): string[] {
  const isErased = erasedTest(erased);
  return header.filter((title) => !isErased(title));
}
