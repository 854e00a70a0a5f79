const ANSWER = /(?<!\S)`?([a-z]+)=(?:["“]([^"“”]*)["”]|([^\s`]+))`?/gi;
/** As Allot's own advice shows one, and as it is then pasted. */
const QUOTED_ANSWER = /(?<!\S)["“]([a-z]+=(?:[^"“”]|"[^"]*")*?)["”](?!\S)/gi;
/** Repeats of these are joined by line breaks; of any other key, the last counts. */
const REPEATABLE = ["where", "match"];
const FENCE = /^\s*```/m;
/** A greeting or a sentence, which the first lines of a table are not. */
const PROSE = /^[^,;|]*[,:]\s*$|\?\s*$|^(?:[^,;|\s]+,? ){6}/;
const SEPARATORS = ["\t", ",", ";", "|", "  "];

/** Splits off the `key=value` words that say how a file is to be read. */
export function readAnswers(message: string): { answers: Record<string, string>; rest: string } {
  const text = message.replace(QUOTED_ANSWER, "$1");
  const answers = new Map<string, string>();
  for (const [, typed, quoted, plain] of text.matchAll(ANSWER)) {
    const key = typed.toLowerCase();
    const earlier = REPEATABLE.includes(key) ? answers.get(key) : undefined;
    answers.set(key, (earlier === undefined ? "" : `${earlier}\n`) + (quoted ?? plain));
  }
  return { answers: Object.fromEntries(answers), rest: text.replace(ANSWER, " ").trim() };
}

/** A table pasted into a message, and the words on the line above it, if any. */
export function findPastedTable(text: string): { words: string; table: string } | undefined {
  const lead = /^\/?(?:allot )?import\b[^\n`]*/i.exec(text.trimStart())?.[0] ?? "";
  const table = text
    .trimStart()
    .slice(lead.length)
    .replace(/^[ \r]*\n/, "");
  const lines = table.split(/\r?\n|\r/, 50).filter((line) => line.trim() !== "");
  const parted = (separator: string): boolean =>
    lines.filter((line) => line.trim().includes(separator)).length > Math.max(1, lines.length / 2);
  const isProse = lines.every((line) => !line.includes("\t")) && lines.slice(0, 2).some((line) => PROSE.test(line));
  const isTable = lines.length > 1 && (lead !== "" || FENCE.test(table) || (SEPARATORS.some(parted) && !isProse));
  return isTable ? { words: lead.replace(/^.*?import/i, ""), table: lead === "" ? text : table } : undefined;
}
