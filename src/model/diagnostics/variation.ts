import { quantile } from "../../numbers.js";
import type { Panel } from "../panel.js";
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
/** As a share of the range of the amounts seen: from 100 to 300 leads, none is a fair guess. */
const SHORT_EXTRAPOLATION = 0.5;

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
export function variationOf(panel: Panel, resource: number): Variation {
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

/** The amount below which the history shows nothing. It is 0 if going down to none is only a short extrapolation. */
export function floorOf({ people, resources }: Panel, resource: number): number {
  const seen = people.flatMap(({ outputs, amounts }) =>
    amounts[resource].filter((amount, row): amount is number => amount !== null && outputs[row] !== null),
  );
  const sorted = Float64Array.from(seen).sort();
  const rare = Math.floor(RARE_SHARE * sorted.length);
  const [low, high] = [sorted[rare], sorted[sorted.length - 1 - rare]];
  const isOneUnit = resources[resource].whole && low === 1;
  return !isOneUnit && low > SHORT_EXTRAPOLATION * (high - low) ? low : 0;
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
