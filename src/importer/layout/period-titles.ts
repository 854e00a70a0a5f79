import { isRecentPeriod } from "../cells/dates.js";
import { readPeriod } from "../cells/periods.js";
import type { Cell } from "../table.js";

const TITLE_WORD_LIMIT = 8;

/** A title that is a period, or a figure's name and a period, such as "Papers 2019". */
export function splitTitle(title: Cell): { period: string; measure: string } | undefined {
  const words = String(title)
    .replace(/^((?:sprint|iteration) ?\d+) ?\(.*\d.*\)$/i, "$1")
    // R puts an X before a title that is a number.
    .replace(/^[xy](?=(19|20)\d\d$)/i, "")
    .replace(/^(\p{L}{4,})(?=(19|20)\d\d$)/u, "$1 ")
    .split(/[\s_()]+/)
    .filter(Boolean);
  if (
    words.length > TITLE_WORD_LIMIT ||
    !/\d\d|(sprint|iteration)\W*\d/i.test(String(title)) ||
    /^\w+ ?:\D/.test(String(title))
  )
    return undefined;
  for (let size = words.length; size > 0; size--) {
    for (const from of [words.length - size, 0]) {
      const period = words.slice(from, from + size).join(" ");
      // "Points Sprint 3" is a figure's name and a sprint, not one board's sprint.
      if (isRecentPeriod(period) && !/^s ?\d|. (sprint|iteration)/i.test(period))
        return { period, measure: words.toSpliced(from, size).join(" ") };
    }
  }
  return undefined;
}

/** A title such as Jan or Qtr1. */
export function isPartOfYear(title: Cell): boolean {
  return (
    /\p{L}/u.test(String(title)) &&
    !/\d\d[-/ ]\p{L}/u.test(String(title)) &&
    readPeriod(`${title} 2001`)?.includes("-") === true
  );
}
