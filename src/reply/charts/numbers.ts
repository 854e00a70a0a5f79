import { inCurrency } from "../figures.js";

const PLAIN = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 2 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const COMPACT = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, notation: "compact" });
const SCIENTIFIC = new Intl.NumberFormat("en", { maximumSignificantDigits: 2, notation: "scientific" });

function formatFor(size: number): Intl.NumberFormat {
  if (size < 1e-4 || size >= 1e15) return SCIENTIFIC;
  if (size < 1) return SMALL;
  if (size < 1000) return PLAIN;
  return size < 10_000 ? WHOLE : COMPACT;
}

export function shortNumber(value: number, currency?: string): string {
  if (value === 0) return "0";
  const size = Math.abs(value);
  return `${value < 0 ? "−" : ""}${inCurrency(formatFor(size).format(size).replace("E", "e"), currency)}`;
}

/** Coarser than a recorded figure, so as to claim no precision that a forecast lacks. */
export function shortEstimate(value: number, currency?: string): string {
  return shortNumber(Math.abs(value) < 10 ? Number(value.toPrecision(2)) : value, currency);
}
