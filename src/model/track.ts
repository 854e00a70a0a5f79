import type { Learning } from "../planning/table.js";
import { skill } from "./curves.js";
import type { PanelPerson, Period } from "./panel.js";

/** What someone holds over time, as ascending changes. Before the first they hold nothing. */
export type Track = { from: Period; amount: number }[];

/** An unknown amount is taken to be the last known one, or else the first. */
export function recordedTrack(person: PanelPerson, resource: number, standIn = 0): Track {
  const track: Track = [];
  person.amounts[resource].forEach((amount, row) => {
    if (amount === null || amount === track.at(-1)?.amount) return;
    track.push({ from: track.length === 0 ? person.start : Math.max(person.start, person.periods[row]), amount });
  });
  return untilLeaving(track.length === 0 && standIn > 0 ? [{ from: person.start, amount: standIn }] : track, person);
}

export function heldFrom(track: Track, from: Period, amount: number): Track {
  return [...track.filter((change) => change.from < from), { from, amount }];
}

export function untilLeaving(track: Track, { left }: PanelPerson): Track {
  return left === null ? track : heldFrom(track, left + 1, 0);
}

export function amountsOn(track: Track, periods: readonly Period[]): number[] {
  return accumulate(track, periods, (_, amount) => amount);
}

/** Eq. 9's inner sum: every amount so far, each faded by exp(-rate × its age). */
export function rememberedOn(track: Track, periods: readonly Period[], rate: number): number[] {
  const lostEachPeriod = -Math.expm1(-rate);
  return accumulate(track, periods, (memory, amount, length) => {
    const lost = length === 1 ? lostEachPeriod : -Math.expm1(-rate * length);
    return memory * (1 - lost) + (amount * lost) / lostEachPeriod;
  });
}

/** Experience as the allocation table's `Learning` defines it. */
export function experienceOn(track: Track, periods: readonly Period[], threshold: number, fade: number): number[] {
  return accumulate(track, periods, (experience, amount, length) =>
    amount >= threshold ? experience + length : experience * (1 - fade) ** length,
  );
}

// Advances a whole stretch of equal amounts at once, so that a long tenure in days costs no more than a short one.
function accumulate(
  track: Track,
  ascending: readonly Period[],
  advance: (state: number, amount: number, length: number) => number,
): number[] {
  let state = 0;
  let change = 0;
  let pending = track[0]?.from ?? Infinity;
  return ascending.map((period) => {
    while (pending <= period) {
      while (change + 1 < track.length && track[change + 1].from <= pending) change++;
      const end = Math.min(period + 1, track[change + 1]?.from ?? Infinity);
      state = advance(state, track[change].amount, end - pending);
      pending = end;
    }
    return state;
  });
}

/** Personal learning as a plan's table takes it, from someone's experience before the period `next`. */
export function learningFrom(track: Track, next: Period, threshold: number, rate: number, fade: number): Learning {
  const [experience] = experienceOn(track, [next - 1], threshold, fade);
  return { experience, threshold, fade, skill: (gained) => skill(gained, rate) };
}
