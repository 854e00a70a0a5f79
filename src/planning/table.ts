/** What `holder` has in `period` adds `scale × shape(amount, bend)` to the output of `receiver` in `arrives`. */
export interface Effect {
  holder: number;
  period: number;
  receiver: number;
  /** Later than `period` only for memory. The resource's delay is already taken off. */
  arrives: number;
  scale: number;
  /** 0 for a linear effect, else the rate inside ln(1 + bend × amount). */
  bend: number;
}

/** Pride or snobbery: adds `scale ×` all that the unit's members hold in `period` to the receiver's output then. */
export interface UnitEffect {
  unit: number;
  period: number;
  receiver: number;
  scale: number;
}

/**
 * Personal learning. In a period when someone holds at least `threshold`, their experience grows by 1 and the effects
 * of their amount on their own output are multiplied by `skill` of the grown experience. In any other period, their
 * experience shrinks by the share `fade`, and `skill` is taken of what is left.
 */
export interface Learning {
  experience: number;
  threshold: number;
  fade: number;
  /** Never negative, and never falling. */
  skill(experience: number): number;
}

/** How output depends on one resource. People and periods are positions, from 0. */
export interface ResponseTable {
  /** By person, then period: the output expected if nobody in the table is given anything. */
  base: number[][];
  /** Several may join the same holder and receiver; they add up. */
  effects: Effect[];
  /** Each unit's members. */
  units: number[][];
  unitEffects: UnitEffect[];
  /** By person; null where skill does not depend on holding the resource. */
  learning: (Learning | null)[];
}

/** Equally likely truths. Each holds a scale for every one of `effects`, then for every one of `unitEffects`. */
export type Draws = readonly Float64Array[];

export interface DrawnTable {
  table: ResponseTable;
  draws: Draws;
}

export function shape(amount: number, bend: number): number {
  return bend === 0 ? amount : Math.log1p(bend * amount);
}
