import { memoise } from "../memoise.js";
import { greatest, indexes, sum } from "../numbers.js";
import type { Overview } from "../team/overview.js";
import type { Resource, Team } from "../team/team.js";

/** An estimate below this is rounding error. */
const NEGLIGIBLE = 1e-6;
/** The largest amount held is at least this many steps, so that one step is a modest change. */
const FEWEST_STEPS = 5;
/** From here on, "12.3K" is shorter than the number. */
const COMPACT_FROM = 10_000;
const WHOLE_MONEY = 10;

// Making a format costs about 25 times as much as using one.
const formatWith = memoise((options: string) => new Intl.NumberFormat("en-US", JSON.parse(options)));

function withDecimals(value: number, maximumFractionDigits: number, minimumFractionDigits = 0): string {
  const options = { maximumFractionDigits, minimumFractionDigits, signDisplay: "negative" };
  return formatWith(JSON.stringify(options)).format(value);
}

/** The least of 1, 2 or 5 times a power of ten that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

/** How many steps it takes to reach `end`. Rounding error does not add one. */
export function stepsTo(end: number, step: number): number {
  return Math.ceil(end / step - 1e-9);
}

/** An estimate, to about as many digits as it deserves. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size < NEGLIGIBLE) return "0";
  if (size >= 99.95) return withDecimals(Number(value.toPrecision(3)), 0);
  const decimals = size >= 0.995 ? 1 : 1 - Math.floor(Math.log10(size));
  return withDecimals(value, decimals, decimals);
}

/** The power of ten of the last digit that is written of an estimate this large. */
function lastDigit(size: number): number {
  return Math.floor(Math.log10(Math.max(size, NEGLIGIBLE))) - (size < 10 ? 1 : 2);
}

function inSteps(count: number, power: number): string {
  const decimals = Math.max(0, -power);
  return withDecimals(count * 10 ** power, decimals, decimals);
}

/** Whole numbers that add up to the rounded sum, by the largest remainder method. */
export function apportioned(values: readonly number[]): number[] {
  const steps = values.map(Math.floor);
  const order = indexes(values.length).sort((a, b) => values[b] - steps[b] - (values[a] - steps[a]));
  for (const at of order.slice(0, Math.round(sum(values)) - sum(steps))) steps[at]++;
  return steps;
}

/** Estimates and their sum, all to the same decimal place, rounded so that they add up as written. */
export function addingUp(values: readonly number[]): { terms: string[]; total: string } {
  const power = lastDigit(Math.max(Math.abs(sum(values)), ...values.map((value) => Math.abs(value) / 10)));
  const steps = apportioned(values.map((value) => value / 10 ** power));
  return { terms: steps.map((count) => inSteps(count, power)), total: inSteps(sum(steps), power) };
}

/**
 * Estimates to the same decimal place, and the change from each to the next as a reader would work it out. Up to two
 * more digits are shown where the largest change would otherwise round to nothing.
 */
export function inSequence(values: readonly number[]): { levels: string[]; changes: string[] } {
  const usual = lastDigit(Math.max(...values.map(Math.abs)));
  const largest = Math.max(NEGLIGIBLE, ...values.slice(1).map((value, at) => Math.abs(value - values[at])));
  const needed = Math.floor(Math.log10(largest));
  const power = needed < usual - 2 ? usual : Math.min(usual, needed);
  const steps = values.map((value) => Math.round(value / 10 ** power));
  return {
    levels: steps.map((count) => inSteps(count, power)),
    changes: steps.slice(1).map((count, at) => `${count > steps[at] ? "+" : ""}${inSteps(count - steps[at], power)}`),
  };
}

/** A recorded or planned number, which is not rounded beyond what anyone could act on. */
export function exact(value: number): string {
  return withDecimals(Number(value.toPrecision(12)), Math.abs(value) >= 0.01 ? 4 : 10);
}

/** Both ends to one precision, since "0.052 to 5.0" would claim too much of the first. */
export function range(low: number, high: number, currency?: string): string {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const decimals = size >= 99.95 ? 0 : figure(size).split(".")[1]?.length;
  const end = (value: number): string =>
    Math.abs(value) >= 99.95 ? figure(value) : withDecimals(value, decimals ?? 0, decimals).replace(/^0\.0+$/, "0");
  return `${inCurrency(end(low), currency)} to ${inCurrency(end(high), currency)}`;
}

/** Puts the currency before a written number's first digit: "-$300", "CHF 12.50". */
export function inCurrency(number: string, currency: string | undefined): string {
  if (!currency) return number;
  return number
    .replace(/\.\d$/, "$&0")
    .replace(/(?=\d)/, () => (/\p{L}$/u.test(currency) ? `${currency}\u00a0` : currency));
}

/** A recorded figure, or a mark for an unknown one. */
export function recorded(value: number | null | undefined, currency?: string): string {
  return value === null || value === undefined ? "?" : inCurrency(exact(value), currency);
}

export function percent(share: number): string {
  return `${withDecimals(share * 100, Math.abs(share) < 0.1 ? 1 : 0)}%`;
}

/** A chance in tenths, rounded down, which never claims certainty. */
export function chance(share: number): string {
  if (share > 0.95) return "nearly all likely cases";
  return share < 0.05
    ? "hardly any likely cases"
    : `${Math.min(9, Math.max(1, Math.floor(share * 10)))} of 10 likely cases`;
}

export function listed(items: readonly string[], joiner: "and" | "or" = "and"): string {
  return items.length <= 1 ? items.join("") : `${items.slice(0, -1).join(", ")} ${joiner} ${items.at(-1)}`;
}

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], most = 4): string {
  return listed(names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} others`] : names);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${exact(count)} ${count === 1 ? one : many}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function resourceName({ label, name }: Resource): string {
  return label ?? name;
}

/** Fit to follow a number: "hours of coaching". */
export function countedName(resource: Resource): string {
  const [name, { unit, currency }] = [resourceName(resource), resource];
  return unit && !currency && !name.toLowerCase().includes(singular(unit.toLowerCase())) ? `${unit} of ${name}` : name;
}

export function singular(name: string): string {
  return name.replace(/(?<=[^siu])s(?= of |$)/, "");
}

/** For a name that is given in the plural. */
export function countOf(count: number, name: string): string {
  return counted(count, singular(name), name);
}

export function amountFigure(amount: number, { currency }: Resource): string {
  return inCurrency(exact(amount), currency);
}

export function amountOf(amount: number, resource: Resource): string {
  const name = countedName(resource);
  return resource.currency ? `${amountFigure(amount, resource)} of ${name}` : countOf(amount, name);
}

/** The round amount whose effect is worth stating: one student, but 1,000 dollars. */
export function marginalStep(resource: Resource, overview: Overview): number {
  const most = overview.mostHeld(resource);
  const step = most > 0 ? Number(`1e${Math.floor(Math.log10(most / FEWEST_STEPS))}`) : 1;
  return overview.isWhole(resource) ? Math.max(1, step) : step;
}

/** "one more student", "10 more leads" or "$1,000 more ad spend". */
export function moreOf(step: number, resource: Resource): string {
  const name = countedName(resource);
  if (step === 1 && !resource.currency) return `one more ${singular(name)}`;
  return `${amountFigure(step, resource)} more ${name}`;
}

/** The team's word for its output, fit to follow a number. */
export function outputName({ settings }: Team): string {
  return settings.output === "output" ? "units of output" : settings.output;
}

/** An estimate of $98.60 would claim to know the cents. */
function estimate(value: number, { settings }: Team): string {
  return settings.currency && Math.abs(value) >= WHOLE_MONEY && Math.abs(value) < 100
    ? withDecimals(value, 0)
    : figure(value);
}

export function outputFigure(value: number, team: Team): string {
  return inCurrency(estimate(value, team), team.settings.currency);
}

export function outputChange(value: number, team: Team): string {
  return `${value > 0 && figure(value) !== "0" ? "+" : ""}${outputFigure(value, team)}`;
}

export function outputRange(low: number, high: number, { settings }: Team): string {
  return range(low, high, settings.currency);
}

/** One format for a table that has to fit a phone, set by its largest figure: "$965K" and "$1,111K". */
export function compactAmong(values: readonly number[], currency: string | undefined): (value: number) => string {
  const largest = greatest([0, ...values.map(Math.abs)]);
  const [scale, suffix] = largest >= 1e7 ? [1e6, "M"] : largest >= COMPACT_FROM ? [1e3, "K"] : [1, ""];
  const decimals = largest / scale >= 100 || values.every((value) => Number.isInteger(value / scale)) ? 0 : 1;
  return (value) => inCurrency(withDecimals(value / scale, decimals, decimals) + suffix, currency);
}

/** For a table's cell, where "$883,000 to $1,080,000" would not fit a phone. */
export function shortRange(low: number, high: number, team: Team, mayBeNegative = low < 0): string {
  const format = formatWith(JSON.stringify({ notation: "compact", maximumSignificantDigits: 3 }));
  const short = [low, high].map((end) => inCurrency(format.format(end), team.settings.currency)).join(" to ");
  const written = Math.max(Math.abs(low), Math.abs(high)) < COMPACT_FROM ? outputRange(low, high, team) : short;
  // Beside a minus sign, a dash would be misread.
  return mayBeNegative ? written : written.replace(" to ", "–");
}

/** "27 papers", but "$86,000 in revenue": money, and a name with no plural in it, are not counted. */
export function withOutputName(number: string, team: Team): string {
  const { currency, output } = team.settings;
  const name = number === "1" ? singular(outputName(team)) : outputName(team);
  return !currency && /s\b/i.test(outputName(team))
    ? `${number} ${name}`
    : `${inCurrency(number, currency)} in ${output}`;
}

export function outputOf(value: number, team: Team): string {
  return withOutputName(estimate(value, team), team);
}

export function recordedOutput(value: number, team: Team): string {
  return withOutputName(exact(value), team);
}

/** Consecutive periods. Those that fill a quarter or a year go by its name. */
export function spanOf(periods: readonly string[]): string {
  const [first, last] = [periods[0], periods[periods.length - 1]];
  const [, year, quarter, month] = /^(\d{4})-(?:Q(\d)|(\d\d))$/.exec(first) ?? [];
  if ((quarter === "1" && periods.length === 4) || (month === "01" && periods.length === 12)) return year;
  if (Number(month) % 3 === 1 && periods.length === 3) return `${year}-Q${(Number(month) + 2) / 3}`;
  return periods.length === 1 ? first : `${first} to ${last}`;
}

/** "in 2027", "over 2027 to 2029". */
export function during(periods: readonly string[]): string {
  const span = spanOf(periods);
  return `${span.includes(" to ") ? "over" : "in"} ${span}`;
}

/** An ISO time, to the minute. */
export function moment(time: string): string {
  return time.slice(0, 16).replace("T", " ");
}
