import { z } from "zod";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import {
  absolutePath,
  isAddress,
  readSource,
  type SourceSettings,
  titlesToKeep,
} from "../../../importer/sources/read.js";
import { markedAsRead } from "../../../importer/sources/sync.js";
import { headline, list, note, paragraph } from "../../../reply/blocks.js";
import { capitalised } from "../../../reply/figures.js";
import type { Source } from "../../../store/state.js";
import { mergeFile } from "../../files/import/merge.js";
import { sourceNamed } from "./find.js";
import { type MergeData, mergeData, mergeWords } from "./wording.js";

/** They are all fetched at once, and each may hold a file of the largest size. */
const SOURCE_LIMIT = 10;
const NAME = /^[\p{L}\d][\p{L}\d_-]{0,39}$/u;

export const newSourceSchema = z.object({
  verb: z.literal("add"),
  name: z.string(),
  location: z.string(),
  words: z.record(z.string(), z.string()),
});
type NewSource = z.infer<typeof newSourceSchema>;

/** No message here quotes what was typed, which may be a token or a password. */
function settingsOf({ location, words: { token, ...words } }: NewSource, { services }: Context): SourceSettings {
  const refuse = (message: string): AllotError => new AllotError("bad_value", message);
  if (!isAddress(location)) {
    if (token !== undefined) throw refuse("A token goes with an https address, not with a path.");
    return { location: absolutePath(location), words };
  }
  if (!URL.canParse(location) || new URL(location).protocol !== "https:") {
    throw refuse("A source is a path, or an address that starts with https://.");
  }
  const { href, username, password } = new URL(location);
  if (username || password) {
    throw refuse(
      "That address holds a password, which I would have to store. Put user:password in an environment variable, and add: token=ITS_NAME",
    );
  }
  if (token === undefined) return { location: href, words };
  if (/^\w+$/.test(token) && Object.hasOwn(services.env ?? process.env, token))
    return { location: href, tokenVariable: token, words };
  throw refuse(
    "After token=, give the name of an environment variable that is set, such as token=JIRA_TOKEN, and never the token itself.",
  );
}

function checkRoom(name: string, sources: Source[]): void {
  if (!NAME.test(name))
    throw new AllotError("bad_value", "A source's name is one word of up to 40 letters or digits, such as: deals");
  if (sourceNamed(name, sources)) {
    throw new AllotError(
      "bad_value",
      `There is a source called ${name} already. Choose another name, or first type: source remove ${name}`,
    );
  }
  if (sources.length >= SOURCE_LIMIT)
    throw new AllotError("too_large", `There are ${SOURCE_LIMIT} sources already. Remove one first.`);
}

/** Reads the source at once, so that a wrong address or a misread column shows now, and not at a scheduled post. */
export async function addSource(args: NewSource, context: Context): Promise<Result<MergeData & { name: string }>> {
  const { name } = args;
  const { services } = context;
  checkRoom(name, context.state.sources);
  const settings = settingsOf(args, context);
  const parsed = await readSource(settings, context.state.team, services);
  const overlap = (["keep", "replace"] as const).find((word) => word === args.words.overlap?.toLowerCase());
  // Pinned, so that a later file cannot be guessed at differently. Only this reading may replace what others gave.
  const { overlap: _, ...pinned } = { ...settings.words, ...parsed.answers };
  const words = overlap === "keep" ? { ...pinned, overlap } : pinned;
  const merged = await context.change(`added the source ${name}`, (state) => {
    checkRoom(name, state.sources);
    const reading = { ...parsed, header: titlesToKeep(parsed.header, state.erased) };
    const result = mergeFile(state, reading, context, { source: name, overlap });
    if (result.question) throw new AllotError("bad_file", result.question);
    const source = markedAsRead({ name, ...settings, words }, result, services.now());
    return { state: { ...result.state, sources: [...state.sources, source] }, result };
  });
  return {
    data: { name, ...mergeData(merged) },
    blocks: [
      headline(`Added the source ${name}`),
      ...paragraph(capitalised(mergeWords(merged))),
      ...list([...parsed.reading, ...merged.warnings]),
      ...note(`I read it again on sync, and before each scheduled post. To stop that, type: source remove ${name}`),
    ],
  };
}
