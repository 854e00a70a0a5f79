import { z } from "zod";
import { badFile } from "../table.js";
import type { BibliographyEntry } from "./references.js";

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
    return {
      number: at + 1,
      authors,
      date,
      title: [item.title].flat().join(" "),
      type: item.type,
      doi: item.DOI ?? "",
    };
  });
}
