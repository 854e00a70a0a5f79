import type { Resource, Team } from "../history/team.js";
import { memoise } from "../memoise.js";

/** An estimate below this is rounding error. */
const NEGLIGIBLE = 1e-6;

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
  if (size >= 99.95) return withDecimals(Number(value.toPrecision(size >= 1000 ? 4 : 3)), 0);
  const decimals = size >= 0.995 ? 1 : 1 - Math.floor(Math.log10(size));
  return withDecimals(value, decimals, decimals);
}

/** A recorded or planned number, which is not rounded beyond what anyone could act on. */
export function exact(value: number): string {
  return withDecimals(Number(value.toPrecision(12)), Math.abs(value) >= 0.01 ? 4 : 10);
}

/** Both ends to one precision, since "0.052 to 5.0" would claim too much of the first. */
export function range(low: number, high: number): string {
  const coarse = Math.max(Math.abs(low), Math.abs(high)) >= 1;
  const end = (value: number): string => (coarse && Math.abs(value) < 1 ? withDecimals(value, 1) : figure(value));
  return `${end(low)} to ${end(high)}`;
}

/** A recorded figure, or a mark for an unknown one. */
export function recorded(value: number | null | undefined): string {
  return value === null || value === undefined ? "?" : exact(value);
}

export function signed(value: number): string {
  const text = figure(value);
  return value > 0 && text !== "0" ? `+${text}` : text;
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

/** For a name that is given in the plural. */
export function countOf(count: number, name: string): string {
  return counted(count, name.replace(/(?<=[^siu])s(?= of |$)/, ""), name);
}

export function amountOf(amount: number, resource: Resource): string {
  return countOf(amount, resourceName(resource));
}

/** The team's word for its output, fit to follow a number. */
export function outputName({ settings }: Team): string {
  return settings.output === "output" ? "units of output" : settings.output;
}

export function outputOf(value: number, team: Team): string {
  return `${figure(value)} ${outputName(team)}`;
}

/** An ISO time, to the minute. */
export function moment(time: string): string {
  return time.slice(0, 16).replace("T", " ");
}
