import { groupBy } from "../group-by.js";
import { clamp, least, quantile } from "../numbers.js";
import { unitKey } from "./names.js";
import type { Overview } from "./overview.js";
import { sumOfAmounts } from "./plan-request.js";
import type { Person, Resource } from "./team.js";

/** An amount that is held between two indexes of the team's calendar, both included. */
export interface Run {
  amount: number;
  from: number;
  until: number;
}

/** What an accepted plan gives one person in one period. */
export interface Placement {
  person: number;
  period: string;
  amount: number;
  new?: number;
  stay?: number;
}

export function heldIn(runs: readonly Run[], period: number): number {
  return sumOfAmounts(runs.map(({ amount, from, until }) => (from <= period && period <= until ? amount : 0)));
}

function rosterOf({ commitments = [] }: Person, { id }: Resource, { calendar }: Overview): Run[] {
  if (!calendar) return [];
  return commitments
    .filter(({ resource }) => resource === id)
    .map(({ amount, from, until }) => ({ amount, from: calendar.index(from), until: calendar.index(until) }));
}

/** The median length of the places on the roster, if there is one. */
export function usualStay(resource: Resource, overview: Overview): number | undefined {
  const runs = overview.team.people.flatMap((person) => rosterOf(person, resource, overview));
  const lengths = runs.map(({ from, until }) => until - from + 1);
  return runs.length > 0 ? Math.round(quantile(lengths, 0.5)) : undefined;
}

/** Those that would end soonest go first. */
function release(runs: Run[], period: number, surplus: number): void {
  let left = surplus;
  for (const run of runs.filter((one) => heldIn([one], period) > 0).sort((a, b) => a.until - b.until)) {
    const gone = Math.min(left, run.amount);
    run.amount -= gone;
    left -= gone;
  }
}

/**
 * Each person's places from the next period on. A roster lists some. Rows record amounts and not who came when, so a
 * rise counts as an intake and a fall as someone leaving early. A placement counts until a row says what happened.
 */
export function runningPlaces(
  people: readonly Person[],
  { resource, stay, placements }: { resource: Resource; stay: number; placements: Placement[] },
  overview: Overview,
): Run[][] {
  const index = (period: string): number => overview.calendar?.index(period) ?? 0;
  const placed = groupBy(placements, ({ person }) => person);
  // A roster keeps only places that run on, so rows from before the first of them ends still count its graduates.
  const firstEnds = new Map(
    [...groupBy(overview.team.people, ({ unit }) => unitKey(unit))].map(([unit, members]) => {
      const ends = members.flatMap((member) => rosterOf(member, resource, overview).map(({ until }) => until));
      return [unit, ends.length > 0 ? least(ends) : -Infinity];
    }),
  );

  return people.map((person) => {
    const runs = rosterOf(person, resource, overview);
    const listed = new Set(runs.map(({ from }) => from));
    const steps = new Map<number, Placement | number>(placed.get(person.id)?.map((one) => [index(one.period), one]));
    for (const row of overview.rowsOf(person)) {
      const [period, amount] = [index(row.period), overview.amountIn(row, resource)];
      if (amount === undefined || period >= index(overview.next ?? row.period)) continue;
      if (steps.has(period) || period >= (firstEnds.get(unitKey(person.unit)) ?? 0)) steps.set(period, amount);
    }
    for (const [period, step] of [...steps].sort(([a], [b]) => a - b)) {
      const held = heldIn(runs, period);
      if (typeof step === "number") {
        if (step > held) runs.push({ amount: step - held, from: period, until: period + stay - 1 });
        else release(runs, period, held - step);
        continue;
      }
      // A later roster lists the very people that the plan placed.
      const rise = clamp(step.amount - held, 0, step.new ?? Infinity);
      const amount = listed.has(period) ? rise : (step.new ?? rise);
      runs.push({ amount, from: period, until: period + (step.stay ?? stay) - 1 });
    }
    return runs;
  });
}
