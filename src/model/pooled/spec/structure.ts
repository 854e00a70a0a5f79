import type { PeriodEffects } from "../data/period-effects.js";
import type { Season } from "../data/seasons.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import type { Columns } from "../inference/columns.js";
import type { Shape } from "./shapes.js";

/** The shape over tenure that the team shares. Each person has their own height and their own drift around it. */
export type TenureCurve =
  { kind: "flat" } | { kind: "simple" | "plateau"; rate: number } | { kind: "aging"; decline: number; gap: number };

/** How the holdings of colleagues reach someone. At most one of the two is above zero. */
interface SpilloverForm {
  bend: number;
  /** The share of a holding that is still felt one period later. */
  memory: number;
}

export interface ResourceForm {
  /** False where a person's own amount does nothing for them. */
  effect: boolean;
  shape: Shape;
  delay: number;
  /** The share of an effect that is left one period later (a geometric distributed lag). */
  carryover: number;
  /** The size of the team's mean response. The priors of the terms that modify it are in proportion. */
  scale: number;
  /** The standard deviation of people's responses, over `scale`. */
  spread: number;
  /** Between people's responses and their levels. */
  correlation: number;
  practice: { rate: number; fade: number } | null;
  spillover: SpilloverForm | null;
  pride: boolean;
}

/** Which terms a model has, and every parameter in which it is not linear. */
export interface Structure {
  curve: TenureCurve;
  resources: ResourceForm[];
  /** Two resources whose responses also multiply each other. */
  joint: [number, number] | null;
  traits: boolean;
  personalTrends: boolean;
  seasons: Season[];
  /** A Fourier series of each person's own. */
  ownSeasons: { cycle: number; harmonics: number } | null;
  /** One of `Dates.days`, which output follows. */
  days: number[] | null;
  periodEffects: PeriodEffects | null;
}

/** A team, and the form of the model that is fitted to it. */
export interface Specification {
  data: StandardisedPanel;
  structure: Structure;
  /** The resources that have terms. Backfitting leaves the others out, and subtracts their part of the output. */
  modelled: readonly number[];
  /** By resource: the delay that replies state. A new amount shows after it under every structure. */
  statedDelays?: readonly number[];
  /** While many structures are fitted to the same rows. */
  columns?: Columns;
}

export function withForm(structure: Structure, resource: number, change: Partial<ResourceForm>): Structure {
  return {
    ...structure,
    resources: structure.resources.with(resource, { ...structure.resources[resource], ...change }),
  };
}
