import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import type { Match } from "../../../language/exact/slots.js";
import { asTyped } from "../../../language/text/tokens.js";
import { indexes } from "../../../numbers.js";

/** A bare number this close to the present is taken for a year. */
const YEARS_AROUND = 10;
/** One person's amount may plausibly be this many times the most that anyone has held. */
const PLAUSIBLE_LEAP = 3;

export function nearYears({ vocabulary }: Sentence): string[] {
  const years = [vocabulary.now.getUTCFullYear(), Number.parseInt(vocabulary.overview.latest ?? "", 10)];
  return years
    .filter((year) => year > 0)
    .flatMap((year) => indexes(2 * YEARS_AROUND + 1).map((step) => String(year - YEARS_AROUND + step)));
}

/** Whether a number with no unit after it reads as a year, as in "accept 2027". */
export function isYear(typed: string, sentence: Sentence): boolean {
  return nearYears(sentence).includes(typed);
}

/** Refuses "Eva 2027" as one person's amount, unless the team deals in amounts of that size. */
export function checkNotYear(match: Match, sentence: Sentence): void {
  const { overview } = sentence.vocabulary;
  const { resources } = overview.team;
  const last =
    sentence
      .typed(match)
      .split(/[\s:=]/)
      .at(-1) ?? "";
  if (!isYear(last, sentence) || resources.length === 0) return;
  if (resources.some((resource) => Number(last) <= PLAUSIBLE_LEAP * overview.mostHeld(resource))) return;
  throw new AllotError(
    "ambiguous",
    `Is ${last} a year or an amount? Write “for ${last}”, or “${last} ${asTyped(resources[0].name)}”.`,
  );
}
