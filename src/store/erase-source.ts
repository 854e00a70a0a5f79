import { passingOver } from "./source-digests.js";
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

/** A source without a person's names in its words or its header, which passes over their rows from now on. */
export function sourceWithout(source: Source, traces: Traces): Source {
  const isTheirs = (text: string): boolean => mentions(text, traces);
  // A word has a line for each time that it was given. One of `match` is a spelling of a name, then = and the person.
  const spellings = source.words.match?.split("\n").filter(isTheirs) ?? [];
  const words = Object.entries(source.words).flatMap(([key, value]) => {
    const lines = value.split("\n").filter((line) => !spellings.includes(line));
    return isTheirs(key) || lines.length === 0
      ? []
      : [[key, lines.map((line) => listWithout(line, traces)).join("\n")]];
  });
  // A sheet may have a column for each person.
  const { header } = source.lastRead;
  const lastRead = { ...source.lastRead, header: header.filter((title) => !isTheirs(title)) };
  return passingOver({ ...source, words: Object.fromEntries(words), lastRead }, [
    ...traces.names,
    ...traces.contacts,
    ...header.filter(isTheirs),
    ...spellings.map((line) => line.split("=")[0]),
  ]);
}
