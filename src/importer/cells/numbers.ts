import type { Cell } from "../table.js";

export type DecimalMark = "point" | "comma";

/** What a cell is worth under each decimal mark that its spelling allows. */
export interface NumberReading {
  point?: number;
  comma?: number;
  /** A currency or a percent sign. */
  sign?: string;
}

const UNKNOWN =
  /^(|[-‐‑‒–—−?.]+|n\/a|n\.a\.?|na|nan|null|none|unknown|missing|tb[acd]|n\.?d\.?|k\.a\.|\\n|<na>|#[a-z/0]+[!?]?|\p{Sc} ?-|- ?\p{Sc})$/iu;
const CURRENCY =
  /(?:us|[acr]|nz|hk)?\p{Sc}|usd|eur|gbp|chf|jpy|cad|aud|inr|cny|[sdn][eko]k|pln|kr\.?|zł|kč|[円元원]|руб\.?|tl|r[ps]\.?/iu;
const NUMBER_LENGTH_LIMIT = 60;

// Thousands come in groups of three, or in India in groups of two before the last three.
const WITH_POINT = /^([1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const WITH_COMMA = /^([1-9]\d{0,2}(?:[. ']\d{3})+|\d*)(?:,(\d*))?(?:e([+-]?\d{1,3}))?$/i;

export function isUnknown(cell: Cell): boolean {
  return typeof cell === "string" && UNKNOWN.test(cell);
}

function worth(digits: string, pattern: RegExp, minus: string, power: number): number | undefined {
  const [, whole, fraction = "", exponent = "0"] = pattern.exec(digits) ?? [];
  if (!whole && !fraction) return undefined;
  // Built as text, so that 7% is exactly 0.07. Adding 0 turns -0 into 0.
  return Number(`${minus}${whole.replace(/\D/g, "")}.${fraction}e${Number(exponent) + power}`) + 0;
}

export function readNumber(cell: Cell): NumberReading | undefined {
  if (typeof cell === "number") return { point: cell, comma: cell };
  if (/^\d{1,15}$/.test(cell)) return { point: Number(cell), comma: Number(cell) };
  // Most figures are this plain. With three decimals, the mark might separate thousands.
  if (/^\d{1,15}\.(?:\d\d?|\d{4,20})$/.test(cell)) return { point: Number(cell) };
  if (/^\d{1,15},(?:\d\d?|\d{4,20})$/.test(cell)) return { comma: Number(cell.replace(",", ".")) };
  if (cell.length > NUMBER_LENGTH_LIMIT || /[²³¹⁰-₟]/.test(cell)) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/’/g, "'")
    // Shift-JIS has the yen sign where ASCII has the backslash.
    .replace(/^(-?)\\/, "$1¥");
  const currency = CURRENCY.exec(text)?.[0];
  const bare = text.replace(CURRENCY, "").trim();
  const signed = bare.replace(/^\((.*)\)$|^([^-]*[^-.,])-$/, "-$1$2").replace(/[.,]-$/, "");
  const [, minus = "", digits, suffix] = /^(?:(-)|\+|')? *(.*?) *([kKM%])?$/.exec(signed) ?? [];
  if (!digits) return undefined;
  const power = { k: 3, K: 3, M: 6, "%": -2 }[suffix] ?? 0;
  const point = worth(digits, WITH_POINT, minus, power);
  const comma = worth(digits, WITH_COMMA, minus, power);
  if (point === undefined && comma === undefined) return undefined;
  return { point, comma, sign: suffix === "%" ? "%" : currency };
}

export function isNumber(cell: Cell): boolean {
  return readNumber(cell) !== undefined;
}

/** To the 15 digits that a spreadsheet shows, so that 0.1 and 0.2 make 0.3. */
export function rounded(figure: number): number {
  return Number.isInteger(figure) ? figure : Number(figure.toPrecision(15));
}

const CLOCK = /^(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
/** The hours must be there, since "5m" may be millions. */
const HOURS_AND_MINUTES = /^(\d{1,6}(?:\.\d+)?) ?h(?:rs?|ours?)?(?: ?(\d\d?) ?m(?:in)?)?(?: ?(\d\d?) ?s)?$/;

/** Hours, from h:mm:ss, h:mm or "1h 30m". */
export function readDuration(cell: Cell): number | undefined {
  const [, hours, minutes = 0, seconds = 0] = CLOCK.exec(String(cell)) ?? HOURS_AND_MINUTES.exec(String(cell)) ?? [];
  return hours ? Number(hours) + Number(minutes) / 60 + Number(seconds) / 3600 : undefined;
}

export const isDuration = (cell: Cell): boolean => readDuration(cell) !== undefined;
