import { AllotError } from "../../errors.js";
import { NUMBER_LIMIT } from "../../team/values.js";

export interface Figure {
  value: number;
  /** Written with a currency, so that it can only be money. */
  money: boolean;
}

const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
export const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const SCALES = new Map(
  Object.entries({
    ...{ dozen: 12, hundred: 100, k: 1e3, grand: 1e3, thousand: 1e3, lakh: 1e5 },
    ...{ m: 1e6, mil: 1e6, million: 1e6, bn: 1e9, billion: 1e9 },
  }),
);
const CURRENCY = /^(?:[€$£¥]|euros?|eur|dollars?|usd|gbp|pounds?|bucks)$/;
const DIGITS = /^(-?)([€$£¥]?)((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?|\.\d+)(e-?\d+)?(k|m|bn)?([€$£¥]?)$/;

interface Stretch {
  value: number;
  /** In words. */
  length: number;
}

function belowHundred([word = "", next]: string[]): Stretch | undefined {
  const [first, hyphenated, ...more] = word.split("-");
  if (SMALL.includes(word)) return { value: SMALL.indexOf(word), length: 1 };
  if (!TENS.includes(first) || more.length > 0) return undefined;
  const tens = (TENS.indexOf(first) + 2) * 10;
  const ones = SMALL.indexOf(hyphenated ?? next);
  if (ones >= 1 && ones <= 9) return { value: tens + ones, length: hyphenated ? 1 : 2 };
  return hyphenated ? undefined : { value: tens, length: 1 };
}

function spelled(words: string[]): Stretch | undefined {
  if (words[0] === "none") return { value: 0, length: 1 };
  if (words[0] === "a" && SCALES.has(words[1])) return { value: 1, length: 1 };
  if (words[0] === "half" && words[1] === "a" && SCALES.has(words[2])) return { value: 0.5, length: 2 };
  return belowHundred(words);
}

/** Carries a number on through its scales and the smaller parts after them: one | hundred and twenty thousand. */
function withScales(start: Stretch, words: string[]): Stretch {
  let { value: group, length } = start;
  let [total, lastScale] = [0, Number.POSITIVE_INFINITY];
  if (words.slice(length, length + 3).join(" ") === "and a half") [group, length] = [group + 0.5, length + 3];
  for (let scale = SCALES.get(words[length]); scale; scale = SCALES.get(words[length])) {
    group = scaled(group || total, words[length++]);
    if (scale >= 1000) [total, group, lastScale] = [scale < lastScale ? total + group : group, 0, scale];
    const joined = Number(words[length] === "and");
    const part = belowHundred(words.slice(length + joined));
    if (!part) continue;
    // "One hundred and two hundred" are two numbers.
    const following = SCALES.get(words[length + joined + part.length]);
    if (following && (following === scale || following >= lastScale)) break;
    group += part.value;
    length += joined + part.length;
  }
  return { value: total + group, length };
}

function written(word: string): (Figure & Stretch) | undefined {
  const match = DIGITS.exec(word);
  if (!match) return undefined;
  const [, sign, before, digits, exponent = "", suffix, after] = match;
  const value = Number(sign + digits.replaceAll(",", "") + exponent);
  return { value: suffix ? scaled(value, suffix) : value, money: before !== "" || after !== "", length: 1 };
}

// Rounded, since 1.1 × 1000 is not 1100 in floating point.
function scaled(value: number, scale: string): number {
  return Number((value * (SCALES.get(scale) ?? 1)).toPrecision(15));
}

/** Reads 3, 2.5, 1,000, €50k, 2 million, a dozen or one hundred and twenty from the first of `words`. */
export function readFigure(words: string[]): (Figure & Stretch) | undefined {
  const lead = words.length > 1 && /^[€$£¥]$/.test(words[0]) ? 1 : 0;
  if (words.length === 0) return undefined;
  const found = written(words[lead]) ?? spelled(words.slice(lead));
  if (!found) return undefined;
  const { value, length } = withScales({ value: found.value, length: lead + found.length }, words);
  const named = CURRENCY.test(words[length] ?? "");
  if (Math.abs(value) > NUMBER_LIMIT) {
    throw new AllotError(
      "bad_value",
      `${words[lead]} is too large. Count in thousands or millions, so that figures stay under 1e15.`,
    );
  }
  return {
    value: value + 0,
    money: lead > 0 || named || ("money" in found && found.money === true),
    length: length + Number(named),
  };
}

/** Reads "third" or "3rd" as 3. */
export function readOrdinal(word = ""): number | undefined {
  const digits = /^(\d+)(?:st|nd|rd|th)$/i.exec(word)?.[1];
  return (digits ? Number(digits) : ORDINALS.indexOf(word.toLowerCase()) + 1) || undefined;
}

/** Refuses what cannot be an amount or a count, with an example of what can. */
export function checked(
  value: number,
  rule: { what: string; example: string; least?: number; most?: number; whole?: boolean },
): number {
  const { what, example, least = 0, most = NUMBER_LIMIT, whole = false } = rule;
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  const range = most === NUMBER_LIMIT ? `of ${least} or more` : `from ${least} to ${most}`;
  throw new AllotError(
    "bad_value",
    `${what} must be a ${whole ? "whole " : ""}number ${range}, not ${value}. For example: ${example}`,
  );
}
