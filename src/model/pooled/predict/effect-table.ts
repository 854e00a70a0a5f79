import { AllotError } from "../../../errors.js";
import type { Effect, UnitEffect } from "../../../planning/table.js";

/** A plan takes about a kilobyte for each effect, and an effect that lingers has one for every pair of periods. */
const MOST_EFFECTS = 500_000;

/**
 * The effects of a table in the making, each once however many models have it. A position counts through `effects`,
 * then `unitEffects`, as a draw does, so that of a unit effect holds only until another effect is added.
 */
export class EffectTable {
  readonly effects: Effect[] = [];
  readonly unitEffects: UnitEffect[] = [];
  readonly #periods: number;
  /** For each holder, receiver and bend: positions by lag, then period of arrival. */
  readonly #positions = new Map<string, number[]>();
  /** By receiver, then period. */
  readonly #unitPositions: number[][] = [];

  constructor(periods: number) {
    this.#periods = periods;
  }

  get size(): number {
    return this.effects.length + this.unitEffects.length;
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

  ofUnit(unit: number, receiver: number, period: number): number {
    this.#unitPositions[receiver] ??= [];
    const positions = this.#unitPositions[receiver];
    positions[period] ??= this.unitEffects.push({ unit, period, receiver, scale: 0 }) - 1;
    return this.effects.length + positions[period];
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
