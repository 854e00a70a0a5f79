import { quantile } from "../../numbers.js";
import { isEssential, type Panel } from "../panel.js";
import { type CheckOf, verdictOf } from "./checks.js";

/** An amount within this share of a person's median is their usual one: 38 to 40 hours is no experiment. */
const USUAL_WITHIN = 0.1;
/** In a longer history than this, a single unusual amount may be a slip or a holiday. */
const SHORT_HISTORY = 8;
/** Below this share of the people, a response rests on too few of them. */
const VARIED_SHARE = 0.3;
/** With fewer people than both of these, the history says next to nothing of other amounts. */
const INFORMATIVE = { share: 0.2, people: 5 };
/** Shares of the rows with an output whose amount is unknown. */
const BLANK = { review: 0.5, fail: 0.9 };
/** This share of the amounts at either end, such as a holiday's hours, is too few to learn from. */
const RARE_SHARE = 0.02;
/** Amounts that span less than this ratio, as 30 to 50 hours do, say nothing of lower ones. */
const NARROW_RATIO = 2;
const FEW_UNITS = 3;
/** Of the lowest amount seen. */
const LEAST_OF_LOWEST = 0.25;

interface Variation {
  /** Those with rows, those whose amount ever changed, and those for whom it changed by much. */
  people: number;
  changed: number;
  varied: number;
  /** Whether the history says anything of amounts other than people's usual ones. */
  informative: boolean;
}

function hasVaried(amounts: number[]): boolean {
  const usual = quantile(amounts, 0.5);
  const unusual = amounts.filter((amount) => Math.abs(amount - usual) > USUAL_WITHIN * usual).length;
  return unusual > (amounts.length > SHORT_HISTORY ? 1 : 0);
}

/** Only change within a person counts: a difference between people cannot be told from their own levels. */
function variationOf(panel: Panel, resource: number): Variation {
  const held = panel.people
    .filter(({ periods }) => periods.length > 0)
    .map(({ amounts }) => amounts[resource].filter((amount) => amount !== null));
  const varied = held.filter(hasVaried).length;
  return {
    people: held.length,
    changed: held.filter((amounts) => amounts.some((amount) => amount !== amounts[0])).length,
    varied,
    informative: varied > 0 && varied >= Math.min(INFORMATIVE.share * held.length, INFORMATIVE.people),
  };
}

/** The amount below which nobody is cut: the lowest seen if the range is narrow, and never none of what is essential. */
export function floorOf(panel: Panel, resource: number): number {
  const { people, resources } = panel;
  const { whole, essential } = resources[resource];
  const seen = people.flatMap(({ outputs, amounts }) =>
    amounts[resource].filter((amount, row): amount is number => amount !== null && outputs[row] !== null),
  );
  const sorted = Float64Array.from(seen).sort();
  const rare = Math.floor(RARE_SHARE * sorted.length);
  const [low = 0, high = 0] = [sorted[rare], sorted[sorted.length - 1 - rare]];
  // That everyone always had a student or two does not show that nobody can do without.
  if (whole && low <= 1 && high <= FEW_UNITS) return essential ? 1 : 0;
  if (high < NARROW_RATIO * low) return low;
  const least = isEssential(panel, resource) ? LEAST_OF_LOWEST * (low || (sorted.find(Boolean) ?? 0)) : 0;
  return whole ? Math.ceil(least) : least;
}

export function checkVariation(panel: Panel, resource: number): CheckOf<"variation"> {
  const { people, changed, varied, informative } = variationOf(panel, resource);
  const verdict = verdictOf(!informative, varied < VARIED_SHARE * people);
  return { check: "variation", verdict, resource, varied, changed, people };
}

export function checkBlanks({ people }: Panel, resource: number): CheckOf<"blanks"> {
  let [rows, blanks] = [0, 0];
  for (const { outputs, amounts } of people) {
    for (let row = 0; row < outputs.length; row++) {
      if (outputs[row] === null) continue;
      rows++;
      if (amounts[resource][row] === null) blanks++;
    }
  }
  const blank = blanks / rows || 0;
  return { check: "blanks", verdict: verdictOf(blank > BLANK.fail, blank > BLANK.review), resource, blank };
}
