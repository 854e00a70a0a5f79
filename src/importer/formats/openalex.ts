import { z } from "zod";
import { badFile } from "../table.js";
import type { BibliographyEntry } from "./references.js";

const text = z.string().nullish();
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
