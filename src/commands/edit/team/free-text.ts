import { asTyped } from "../../../language/text/tokens.js";

/** Text as it must be typed where any of `stops` would end it. */
export function freeText(text: string, stops: readonly string[]): string {
  const endsEarly = text.split(" ").some((word) => stops.includes(word.toLowerCase()));
  return endsEarly ? `"${text}"` : asTyped(text);
}
