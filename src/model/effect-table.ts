import { AllotError } from "../errors.js";
import { groupBy } from "../group-by.js";
import type { Effect, UnitEffect } from "../planning/table.js";
import type { Panel } from "./panel.js";

/** A plan takes about a kilobyte for each effect, and an effect that lingers has one for every pair of periods. */
const MOST_EFFECTS = 500_000;

export type Visit = (position: number, multiple: number) => void;

/**
 * The effects of a table in the making, each once however many models have it. A position counts through `effects`,
 * then `unitEffects`, as a draw does, so that of a unit effect holds only until another effect is added.
 * People are known by their seats: their positions in the table.
 */
export class EffectTable {
  readonly effects: Effect[] = [];
  readonly unitEffects: UnitEffect[] = [];
  /** By person in the panel. */
  readonly seats: Map<number, number>;
  /** Each unit's seats. */
  readonly units: number[][];
  readonly #seated: Panel["people"];
  readonly #next: number;
  readonly #periods: number;
  /** For each holder, receiver and bend: positions by lag, then period of arrival. */
  readonly #positions = new Map<string, number[]>();
  /** By receiver, then period. */
  readonly #unitPositions: number[][] = [];

  constructor(panel: Panel, people: readonly number[], periods: number) {
    this.seats = new Map(people.map((person, seat) => [person, seat]));
    this.#seated = people.map((person) => panel.people[person]);
    const united = [...people.keys()].filter((seat) => this.#seated[seat].unit !== null);
    this.units = [...groupBy(united, (seat) => this.#seated[seat].unit).values()];
    this.#next = panel.next;
    this.#periods = periods;
  }

  get size(): number {
    return this.effects.length + this.unitEffects.length;
  }

  canHold(seat: number, period: number): boolean {
    const { start, left } = this.#seated[seat];
    return this.#next + period >= start && this.#next + period <= (left ?? Infinity);
  }

  at(position: number): Effect | UnitEffect {
    return this.effects[position] ?? this.unitEffects[position - this.effects.length];
  }

  /** Finds the position of an effect of this holder on this receiver, which is added if it is new. */
  between(holder: number, receiver: number, bend: number): (period: number, arrives: number) => number {
    const key = `${holder} ${receiver} ${bend}`;
    const positions = this.#positions.get(key) ?? [];
    this.#positions.set(key, positions);
    return (period, arrives) => {
      const slot = (arrives - period) * this.#periods + arrives;
      positions[slot] ??= this.#add({ holder, period, receiver, arrives, scale: 0, bend });
      return positions[slot];
    };
  }

  /** The effect of all that the receiver's unit is given. The share of a member who is away then is cancelled. */
  visitUnit(receiver: number, period: number, multiple: number, visit: Visit): void {
    const unit = this.units.findIndex(([first]) => this.#seated[first].unit === this.#seated[receiver].unit);
    this.#unitPositions[receiver] ??= [];
    const positions = this.#unitPositions[receiver];
    positions[period] ??= this.unitEffects.push({ unit, period, receiver, scale: 0 }) - 1;
    visit(this.effects.length + positions[period], multiple);
    for (const seat of this.units[unit]) {
      if (!this.canHold(seat, period)) visit(this.between(seat, receiver, 0)(period, period), -multiple);
    }
  }

  #add(effect: Effect): number {
    if (this.effects.length === MOST_EFFECTS) {
      throw new AllotError(
        "too_large",
        "That is too many people over too many periods for one plan. Plan fewer periods, or one unit at a time.",
      );
    }
    return this.effects.push(effect) - 1;
  }
}
