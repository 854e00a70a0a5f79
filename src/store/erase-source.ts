import type { Source } from "./state.js";
import { FORGOTTEN_ID, mentions, type Traces } from "./traces.js";

/** A list that is left empty gets a value that matches nobody: without one, a filter would let everyone in. */
function listWithout(line: string, traces: Traces): string {
  if (!mentions(line, traces)) return line;
  const start = line.indexOf("=") + 1;
  const others = line
    .slice(start)
    .split(",")
    .filter((value) => !mentions(value, traces));
  const rest = line.slice(0, start) + (others.join() || FORGOTTEN_ID);
  return mentions(rest, traces) ? FORGOTTEN_ID : rest;
}

/** A word has a line for each time that it was given. One of `match` is a spelling of a name, then = and the person. */
function matchesOf({ words }: Source, traces: Traces): string[] {
  return words.match?.split("\n").filter((line) => mentions(line, traces)) ?? [];
}

/** How a source calls a person beside their names. A sheet may have a column for each. */
export function spellingsIn(source: Source, traces: Traces): string[] {
  const titles = source.lastRead.header.filter((title) => mentions(title, traces));
  return [...titles, ...matchesOf(source, traces).map((line) => line.split("=")[0])];
}

/** A source without a person's names in its words or its header. */
export function sourceWithout(source: Source, traces: Traces): Source {
  const matches = matchesOf(source, traces);
  const words = Object.entries(source.words).flatMap(([key, value]) => {
    const lines = value.split("\n").filter((line) => !matches.includes(line));
    return mentions(key, traces) || lines.length === 0
      ? []
      : [[key, lines.map((line) => listWithout(line, traces)).join("\n")]];
  });
  const header = source.lastRead.header.filter((title) => !mentions(title, traces));
  return { ...source, words: Object.fromEntries(words), lastRead: { ...source.lastRead, header } };
}
