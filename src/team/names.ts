import { z } from "zod";

export const NAME_LIMIT = 100;

export const nameSchema = z.string().min(1).max(NAME_LIMIT);

/** A name as it is stored: composed accents, single spaces, and none of the marks that nobody can see. */
export function tidyName(text: string): string {
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .normalize("NFC")
    .trim();
}

/** Equal for two spellings of one name that differ in case, spacing, apostrophe or Unicode form. Accents count. */
export function nameKey(text: string): string {
  return tidyName(text.replace(/[‘’ʼ´]/g, "'"))
    .normalize("NFKC")
    .toLowerCase();
}

/** Today's name first. */
export function namesOf({ name, formerNames = [] }: { name: string; formerNames?: string[] }): string[] {
  return [name, ...formerNames];
}

/** Equal for two spellings of one unit, and empty for none. */
export function unitKey(unit: string | undefined): string {
  return unit === undefined ? "" : nameKey(unit);
}

export function isInUnit(person: { unit?: string }, unit: string | undefined): boolean {
  return unit === undefined || unitKey(person.unit) === unitKey(unit);
}
