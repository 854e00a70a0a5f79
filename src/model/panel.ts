import { mean, quantile } from "../numbers.js";

/** Where people hold fewer whole units, none is only a step away, and it may be chance that nobody went without. */
const FEW_UNITS = 2;
/** A share of someone's mean output that may trickle in without the resource, as from last month's leads. */
const TRICKLE = 0.25;
/** So many rows with none of the resource and next to no output are no chance. */
const IDLE_ROWS = 5;

/** A calendar period, counted so that the next is this one plus 1. */
export type Period = number;

/** Periods of employment, 1 in the first. Its own type, so that no curve is handed a calendar period. */
export type Tenure = number & { readonly counted: "from the start of employment" };

export interface PanelPerson {
  start: Period;
  /** Their last period with the team; they hold nothing after it. */
  left: Period | null;
  unit: number | null;
  /** One entry for each of the team's traits. Text values are categories. */
  traits: (number | string | null)[];
  /** Ascending, with gaps where a row is missing. Empty for a new hire. */
  periods: Period[];
  /** One for each period. Null is unknown. */
  outputs: (number | null)[];
  /** By resource, then one for each period. Null is unknown. */
  amounts: (number | null)[][];
}

export interface PanelResource {
  whole: boolean;
  delay: number | "auto";
  response: "linear" | "log" | "auto";
  learning: "common" | "personal" | "auto";
  /** Whether there is no output without it. If absent, see `isEssential`. */
  essential?: boolean;
}

/** A value that is named here is used; "auto" admits a term only where the data can carry it. */
export interface ModelSettings {
  method: "auto" | "paper";
  curve: "simple" | "plateau" | "aging" | "auto";
  /** Q: someone with fewer observations is a novice. */
  novice: number;
  /** δ of Eq. 13. */
  discount: number | "auto";
  spillover: "auto" | "linear" | "log" | "memory" | "off";
  pride: "auto" | "on" | "off";
  /** Whether output can be below zero; "auto" means only if some row is. */
  negative: "auto" | "yes" | "no";
}

/** What the calendar says of each period from `first` on. */
export interface Dates {
  first: Period;
  /** Ways to give each period its place, from 0, in a cycle of uneven length: its week of the year, its day of the month. */
  places: number[][];
  /** Ways to count each period's days, as a share of the usual number. */
  days: number[][];
}

/** A team's history as plain numbers. People, resources and units are known by their position. */
export interface Panel {
  people: PanelPerson[];
  resources: PanelResource[];
  /** What `from` holds may change the output of `to`. */
  spillovers: { from: number; to: number }[];
  /** The period after the latest one recorded. */
  next: Period;
  /** The lengths that a seasonal cycle may have, in periods, ascending. */
  cycles?: number[];
  dates?: Dates;
  /** What no output can exceed, as 100 for a percentage. */
  ceiling?: number;
  settings: ModelSettings;
}

/** Zero or less before employment began. */
export function tenureAt(person: PanelPerson, period: Period): Tenure {
  return (period - person.start + 1) as Tenure;
}

export function observationCount(person: PanelPerson): number {
  return person.outputs.reduce<number>((count, output) => (output === null ? count : count + 1), 0);
}

/** The amount that a forecast holds unless told otherwise. */
export function latestAmount(person: PanelPerson, resource: number): number {
  return person.amounts[resource].findLast((amount) => amount !== null) ?? 0;
}

/** What someone held: nothing outside their employment, their latest amount after their last row, else maybe unknown. */
export function amountAt(person: PanelPerson, resource: number, period: Period): number | null {
  if (period < person.start || (person.left !== null && period > person.left)) return 0;
  const { periods } = person;
  if (periods.length === 0 || period > periods[periods.length - 1]) return latestAmount(person, resource);
  const row = positionAtOrBefore(periods, period);
  return periods[row] === period ? person.amounts[resource][row] : null;
}

/** The position of the latest of some ascending periods that is not after `period`, or else 0. */
export function positionAtOrBefore(periods: readonly Period[], period: Period): number {
  let low = 0;
  let high = periods.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (periods[middle] <= period) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** As set; or else, whether the history has some of it, and next to no output without it. */
export function isEssential({ resources, people }: Panel, resource: number): boolean {
  const { essential, whole } = resources[resource];
  if (essential !== undefined) return essential;
  const meanOf = (values: (number | null)[]): number => mean(values.filter((value) => value !== null));
  let idle = 0;
  for (const { amounts, outputs } of people) {
    const without = outputs.filter((output, row) => output !== null && amounts[resource][row] === 0);
    if (Math.abs(meanOf(without)) > TRICKLE * Math.abs(meanOf(outputs))) return false;
    idle += without.length;
  }
  const held = people.map(({ amounts }) => meanOf(amounts[resource])).filter(Boolean);
  return held.length > 0 && (!whole || idle >= IDLE_ROWS || mean(held) >= FEW_UNITS);
}

/** The median of the amounts above zero, or 1 if there are none. */
export function usualAmount({ people }: Panel, resource: number): number {
  const held = people.flatMap(({ amounts }) => amounts[resource]).filter((amount): amount is number => Boolean(amount));
  return quantile(held, 0.5) || 1;
}

/** Where effects count from. For an essential resource that is the usual amount, since all of the output would be its. */
export function originOf(panel: Panel, resource: number): number {
  if (panel.settings.method === "paper" || !isEssential(panel, resource)) return 0;
  const usual = usualAmount(panel, resource);
  return panel.resources[resource].whole ? Math.round(usual) : usual;
}

export function canBeNegative({ settings, people }: Panel): boolean {
  if (settings.negative !== "auto") return settings.negative === "yes";
  return people.some(({ outputs }) => outputs.some((output) => output !== null && output < 0));
}
