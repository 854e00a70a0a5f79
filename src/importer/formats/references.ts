import { z } from "zod";
import { yearIn } from "../cells/periods.js";
import { checkLimit, ROW_LIMIT } from "../limits.js";
import { badFile, type Sheet } from "../table.js";

/** One entry of a bibliography. */
export interface BibliographyEntry {
  /** The line on which it starts, or its place in a JSON list. */
  number: number;
  authors: string[];
  date: string;
  title: string;
  type: string;
  doi: string;
}

/** A bibliography as the table that a spreadsheet export of it would be. */
export function referenceSheet(references: BibliographyEntry[]): Sheet {
  checkLimit(references.length, ROW_LIMIT, "entries");
  const lines = references.map(({ number, authors, date, title, type, doi }) => ({
    number,
    cells: [authors.map((author) => `${author.replaceAll(";", "")};`).join(" "), yearIn(date), title, type, doi],
  }));
  return { lines: [{ number: 0, cells: ["Authors", "Year", "Title", "Type", "DOI"] }, ...lines] };
}

const text = z.string().nullish();
const part = z.union([z.string(), z.number()]).nullable();
const itemSchema = z.object({
  type: z.string(),
  DOI: text,
  title: z.union([z.string(), z.array(z.string())]).nullish(),
  author: z.array(z.object({ family: text, given: text, literal: text, "non-dropping-particle": text })).optional(),
  issued: z.object({ "date-parts": z.array(z.array(part)).optional(), raw: text }).optional(),
});
const crossrefSchema = z.object({ message: z.object({ items: z.array(z.unknown()) }) });

/** CSL JSON, which Zotero and Crossref write. Undefined for any other JSON. */
export function readCsl(json: unknown): BibliographyEntry[] | undefined {
  const items = crossrefSchema.safeParse(json).data?.message.items ?? json;
  const hasAuthors = (item: unknown): boolean =>
    itemSchema.safeParse(item).data?.author?.some(({ family }) => family) === true;
  if (!Array.isArray(items) || !items.some(hasAuthors)) return undefined;
  return items.map((entry, at) => {
    const item = itemSchema.safeParse(entry).data;
    if (!item) throw badFile(`Entry ${at + 1} of the JSON is not a reference like the others. Remove it.`);
    const authors = (item.author ?? []).flatMap(({ family, given, literal, "non-dropping-particle": particle }) =>
      family ? [`${particle ?? ""} ${family}${given ? `, ${given}` : ""}`.trim()] : (literal ?? []),
    );
    const date = String(item.issued?.["date-parts"]?.[0]?.[0] ?? item.issued?.raw ?? "");
    const title = [item.title].flat().join(" ");
    return { number: at + 1, authors, date, title, type: item.type, doi: item.DOI ?? "" };
  });
}

const workSchema = z.object({
  id: text,
  doi: text,
  title: text,
  display_name: text,
  type: text,
  publication_year: z.number().nullish(),
  publication_date: text,
  authorships: z.array(
    z.object({ author: z.object({ id: text, display_name: text }).nullish(), raw_author_name: text }),
  ),
});
const pageSchema = z.object({ results: z.array(z.unknown()) });

/** One page of OpenAlex's works, several pages, or the works alone. Undefined for any other JSON. */
export function readOpenAlex(json: unknown): BibliographyEntry[] | undefined {
  const itemsOf = (part: unknown): unknown[] => pageSchema.safeParse(part).data?.results ?? [part];
  const parts: unknown[] = [json].flat();
  if (!workSchema.safeParse(itemsOf(parts[0])[0]).success) return undefined;
  return parts.flatMap(itemsOf).map((item, at) => {
    const work = workSchema.safeParse(item).data;
    if (!work) throw badFile(`Entry ${at + 1} of the JSON is not an OpenAlex work with its authors. Remove it.`);
    const authors = work.authorships.flatMap(({ author, raw_author_name }) => {
      const name = author?.display_name ?? raw_author_name;
      const id = /\d+$/.exec(author?.id ?? "")?.[0];
      return name ? [id ? `${name} (${id})` : name] : [];
    });
    const date = String(work.publication_year ?? work.publication_date ?? "");
    const title = work.title ?? work.display_name ?? "";
    return { number: at + 1, authors, date, title, type: work.type ?? "", doi: work.doi ?? work.id ?? "" };
  });
}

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
