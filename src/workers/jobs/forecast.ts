import type { Period } from "../../model/panel.js";
import type { Forecast, Grounds, Holding, Prediction } from "../../model/team-fit.js";
import { sum } from "../../numbers.js";
import { type Estimate, responsesTo } from "./compare.js";
import type { Study } from "./study.js";

export interface ForecastQuery {
  people: number[];
  holdings: Holding[];
  /** Consecutive. Without them, the first period in which the amounts show. */
  periods: Period[] | undefined;
  /** The resource whose amount is varied, and the amounts to try. */
  varied: { resource: number; amounts: number[] } | undefined;
}

/** Its own figures are the sum over the periods. */
export interface Projection extends Prediction {
  byPeriod: Prediction[];
}

interface PersonProjection extends Projection {
  parts: Forecast["parts"];
  byAmount: number[];
}

export interface Forecasts {
  periods: Period[];
  delays: number[];
  /** What the effect of the resources asked about rests on. */
  basis: Grounds;
  people: PersonProjection[];
  together: Projection;
}

/** A past period gets its fitted values. */
function project({ fit }: Study, people: number[], periods: Period[], holdings: Holding[]): Projection {
  const byPeriod = periods.map((period) => fit.total(people, [period], holdings));
  return { ...(periods.length === 1 ? byPeriod[0] : fit.total(people, periods, holdings)), byPeriod };
}

export function isEmployed({ panel }: Study, person: number, period: Period): boolean {
  const { start, left } = panel.people[person];
  return period >= start && period <= (left ?? Infinity);
}

export function partsOver(study: Study, person: number, periods: Period[], holdings: Holding[]): Forecast["parts"] {
  const total = { personal: 0, resources: 0, colleagues: 0 };
  for (const period of periods.filter((one) => isEmployed(study, person, one))) {
    const { parts } = study.fit.forecast(person, period, holdings);
    total.personal += parts.personal;
    total.resources += parts.resources;
    total.colleagues += parts.colleagues;
  }
  return total;
}

/** The weakest grounds among the resources named. */
export function basisOf({ fit }: Study, named: readonly { resource: number }[]): Grounds {
  const grounds = named.map(({ resource }) => fit.grounds[resource]);
  return (["unknown", "assumed"] as const).find((weak) => grounds.includes(weak)) ?? "measured";
}

export function forecast(study: Study, { people, holdings, varied, periods: asked }: ForecastQuery): Forecasts {
  const { fit, panel } = study;
  const named = [...holdings, ...(varied ? [varied] : [])];
  const shown = named.map(({ resource }) => fit.delays[resource]);
  const from = people.reduce((latest, person) => Math.max(latest, panel.people[person].start), panel.next);
  const periods = asked ?? [from + Math.max(0, ...shown)];
  const projections = people.map((person): PersonProjection => {
    const others = holdings.filter(({ resource }) => resource !== varied?.resource);
    const byAmount = varied?.amounts.map((amount) =>
      sum(Object.values(partsOver(study, person, periods, [...others, { resource: varied.resource, amount }]))),
    );
    const parts = partsOver(study, person, periods, holdings);
    return { ...project(study, [person], periods, holdings), parts, byAmount: byAmount ?? [] };
  });
  const together = people.length === 1 ? projections[0] : project(study, people, periods, holdings);
  return { periods, delays: fit.delays, basis: basisOf(study, named), people: projections, together };
}

/** For a chart: these people's total in each of the periods. */
export function trace(
  { fit }: Study,
  { people, holdings, periods }: { people: number[]; holdings: Holding[]; periods: Period[] },
): Prediction[] {
  return periods.map((period) => fit.total(people, [period], holdings));
}

export interface MarginQuery {
  person: number;
  holdings: Holding[];
  periods: Period[];
  resource: number;
  from: number;
  step: number;
}

/** What `step` more adds to one person's forecast, and the 80% range of what it adds when it first shows. */
export function margin(study: Study, query: MarginQuery): { added: number; response: Estimate } {
  const { person, holdings, periods, resource, from, step } = query;
  const others = holdings.filter((holding) => holding.resource !== resource);
  const [before, after] = [from, from + step].map((amount) =>
    sum(Object.values(partsOver(study, person, periods, [...others, { resource, amount }]))),
  );
  return { added: after - before, response: responsesTo(study, resource, [person])(0, from, step) };
}
