import type { BibliographyEntry } from "./references.js";

/** RIS, EndNote, PubMed and Web of Science's plain text put a tag before each value. This one opens a record. */
const OPENING = /^(?:TY {1,2}- ?[A-Za-z]|PMID- \d|PT [A-Z]\s*$|%0 [A-Z])/m;
const TAGGED_LINE = /^([A-Z][A-Z0-9]{1,3}|%\S)(?: {0,2}-(?: |$)| |$)(.*)/;

/** In order of preference: full names before initials, and the year of issue before that of early access. */
const TAGS = {
  authors: ["FAU", "AF", "AU", "A1", "%A"],
  date: ["PY", "Y1", "EA", "DA", "DP", "%D"],
  title: ["TI", "T1", "%T"],
  type: ["TY", "DT", "PT", "%0"],
  doi: ["DO", "DI", "%R"],
};

export function isTagged(text: string): boolean {
  return OPENING.test(text) && /^(?:AU|A1|FAU|%A) {1,2}\S/m.test(text);
}

export function readTagged(text: string): BibliographyEntry[] {
  const records: { number: number; values: Map<string, string[]> }[] = [];
  let current: string[] = [];
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.replace(/^\ufeff/, "");
    if (OPENING.test(line)) records.push({ number: index + 1, values: new Map() });
    const [, tag, value = line] = TAGGED_LINE.exec(line) ?? [];
    if (tag) {
      current = records.at(-1)?.values.get(tag) ?? [];
      records.at(-1)?.values.set(tag, current);
    }
    // Web of Science gives each further author an indented line without a tag.
    if (value.trim() !== "") current.push(value.trim());
  }
  return records.map(({ number, values }) => {
    const first = (tags: string[]): string[] => tags.map((tag) => values.get(tag)).find((all) => all?.length) ?? [];
    const [date, title, type, doi] = [TAGS.date, TAGS.title, TAGS.type, TAGS.doi].map((tags) => first(tags).join(" "));
    return { number, authors: first(TAGS.authors), date, title, type, doi };
  });
}
