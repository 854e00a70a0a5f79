import { groupBy } from "../group-by.js";
import { memoise } from "../memoise.js";
import { sum } from "../numbers.js";
import type { Panel, Period } from "./panel.js";
import type { Holding } from "./team-fit.js";
import { amountsOn, heldFrom, recordedTrack, type Track, untilLeaving } from "./track.js";

/** Who holds what, in the past and to come. */
export interface Scenario {
  track(person: number, resource: number): Track;
  unitTotal(unit: number | null, resource: number, period: Period): number;
}

/** The history as recorded, with everyone keeping their latest amounts. `standIns` go to those with none on record. */
export function recordedScenario(panel: Panel, standIns: readonly number[] = []): Scenario {
  const tracksOf = memoise((person: number) =>
    panel.resources.map((_, at) => recordedTrack(panel.people[person], at, standIns[at])),
  );
  const track = (person: number, resource: number): Track => tracksOf(person)[resource];
  return { track, unitTotal: unitTotals(panel, [...panel.people.keys()], track) };
}

// A plan's holdings come with the forecast of each of its people, so they are sorted once.
const grouped = new WeakMap<readonly Holding[], Map<number | undefined, Holding[]>>();

/** The same, but with each of `people` given `holdings` from the next period on. */
export function withHoldings(
  panel: Panel,
  recorded: Scenario,
  people: readonly number[],
  holdings: readonly Holding[],
): Scenario {
  const changed = new Set(people);
  const byPerson = grouped.get(holdings) ?? groupBy(holdings, ({ person }) => person);
  grouped.set(holdings, byPerson);
  function track(person: number, resource: number): Track {
    const named = (holder?: number): Holding | undefined =>
      byPerson.get(holder)?.findLast((candidate) => candidate.resource === resource);
    const holding = named(person) ?? named();
    const before = recorded.track(person, resource);
    if (!holding || !changed.has(person)) return before;
    const holder = panel.people[person];
    return untilLeaving(heldFrom(before, Math.max(holding.from ?? panel.next, holder.start), holding.amount), holder);
  }
  const [before, after] = [unitTotals(panel, people, recorded.track), unitTotals(panel, people, track)];
  return { track, unitTotal: (...where) => recorded.unitTotal(...where) - before(...where) + after(...where) };
}

function unitTotals(panel: Panel, people: readonly number[], track: Scenario["track"]): Scenario["unitTotal"] {
  const totals = memoise((unit: number | null) => {
    const members = people.filter((person) => panel.people[person].unit === unit);
    return panel.resources.map((_, resource) =>
      memoise((period: Period) => sum(members.map((member) => amountsOn(track(member, resource), [period])[0]))),
    );
  });
  return (unit, resource, period) => totals(unit)[resource](period);
}
