import type { Context } from "../../../bot/context.js";
import {
  countedName,
  exact,
  inCurrency,
  listed,
  outputName,
  percent,
  singular,
  someOf,
  withOutputName,
} from "../../../reply/figures.js";
import type { Dimension, Measure, RecordQuery } from "../../../team/query.js";
import type { Compared } from "../../../team/run-query.js";
import { rangeWords } from "../../../team/times.js";

/** How the figures of one query are written. */
export interface Phrasing {
  /** "revenue", "revenue per lead", "average papers a year" */
  name: string;
  currency: string | undefined;
  /** "$1,200", "31%" */
  cell(value: number | null | undefined): string;
  /** "$1,200 in revenue per lead" */
  words(value: number): string;
}

export function dimensionName(dimension: Dimension, { overview }: Context): string {
  return dimension === overview.grain ? overview.span : dimension;
}

function measureName(measure: Measure, context: Context): string {
  return measure === "output" ? outputName(context.team) : countedName(context.resource(measure));
}

function currencyOf(measure: Measure, context: Context): string | undefined {
  return (measure === "output" ? context.team.settings : context.resource(measure)).currency;
}

/** A quotient, to the precision that a reader can use. */
export function quotient(value: number): number {
  return Number(Math.abs(value) < 100 ? value.toPrecision(3) : value.toFixed(0));
}

export function phrasingOf({ measure = "output", per, average = [], share }: RecordQuery, context: Context): Phrasing {
  const name = measureName(measure, context);
  const currency = share ? undefined : currencyOf(measure, context);
  const divisor =
    per &&
    (currencyOf(per, context)
      ? `${inCurrency("1", currencyOf(per, context))} of ${measureName(per, context)}`
      : singular(measureName(per, context)));
  const rate = (divisor ? [divisor] : average.map((one) => dimensionName(one, context)))
    .map((one) => ` per ${one}`)
    .join("");
  const number = (value: number): string => exact(rate ? quotient(value) : value);
  function named(written: string): string {
    if (measure === "output") return withOutputName(written, context.team);
    return currency
      ? `${inCurrency(written, currency)} of ${name}`
      : `${written} ${written === "1" ? singular(name) : name}`;
  }
  return {
    name: `${share ? "share of " : ""}${name}${rate}`,
    currency,
    cell: (value) => (typeof value !== "number" ? "?" : share ? percent(value) : inCurrency(number(value), currency)),
    words: (value) => (share ? `${percent(value)} of the ${name}` : `${named(number(value))}${rate}`),
  };
}

export function growthOf({ against, change }: Compared): number | null {
  return against?.value && against.value > 0 && typeof change === "number" ? change / against.value : null;
}

/** "up 8% from $1,000 in 2025" */
export function changeWords(figures: Compared, query: RecordQuery, { cell }: Phrasing): string {
  const { against, change } = figures;
  if (typeof change !== "number") return `with nothing recorded ${rangeWords(query.against)}`;
  if (change === 0) return `the same as ${rangeWords(query.against)}`;
  const growth = query.share ? null : growthOf(figures);
  const size = growth === null ? "" : ` ${percent(Math.abs(growth))}`;
  return `${change > 0 ? "up" : "down"}${size} from ${cell(against?.value)} ${rangeWords(query.against).replace(/^from/, "in")}`;
}

/** "Maria and Tom", "The team without Alice" */
export function subjectOf(query: RecordQuery, context: Context): string {
  const names = ({ people = [], units = [] }: NonNullable<RecordQuery["without"]>): string[] => [
    ...people.map((id) => context.person(id).name),
    ...units,
  ];
  const [named, without] = [names(query), names(query.without ?? {})];
  const everyone = context.role.organisation ? "The team" : listed(context.role.units);
  return `${named.length > 0 ? someOf(named) : everyone}${without.length > 0 ? ` without ${someOf(without)}` : ""}`;
}
