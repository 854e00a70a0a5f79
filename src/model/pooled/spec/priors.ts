import type { ProductForm } from "./shapes.js";

/** Values, each with its prior probability. */
export type Weighted<Value> = [value: Value, prior: number][];

/** The log Bayes factor over the plainest option that a term needs before Allot says that it has found it. */
export const CLEAR = {
  plateau: 2,
  aging: 3,
  shape: 2,
  lag: 3.5,
  practice: 3.5,
  link: 3,
  linkForm: 5,
  traits: 2.5,
  term: 3,
};
/** Time scales of learning and tenures at the peak, as shares of the longest tenure. */
export const LEARNING_TIMES = { additive: [0.11, 0.06, 0.18, 0.3, 0.5], product: [0.06, 0.03, 0.12, 0.3] };
/** The gap is a multiple of the rate of decline: with a wide one, output rises fast and falls slowly. */
export const AGING_SHAPES = [
  { gap: 0, peaks: [0.12, 0.18, 0.25, 0.33, 0.43, 0.56] },
  { gap: 7, peaks: [0.12, 0.22, 0.36] },
];
/** Where a response may peak, in the resource's `unit`. */
export const PEAKS = [1, 1.4];
/** A peak is tried only if someone has held this multiple of it. */
export const BEYOND_PEAK = 1.2;
/**
 * For an optional resource that hardly anyone went without, a sharp bend would credit the first unit with a large effect
 * that nobody has seen, and no plan would ever test it.
 */
export const SHAPE_PRIORS = {
  usual: { linear: 0.12, slight: 0.14, medium: 0.32, sharp: 0.16, saturating: 0.12, peak: 0.12, slowStart: 0.02 },
  untested: { linear: 0.5, slight: 0.42, medium: 0.04, sharp: 0.01, saturating: 0.01, peak: 0.02, slowStart: 0 },
};
/** This many rows, or this share of them, have tested going without. */
export const ENOUGH_WITHOUT = { rows: 12, share: 0.15 };
/** The product family's responses, with their prior probabilities where the resource seems essential and where not. */
export const PRODUCT_FORMS: [form: ProductForm, essential: number, optional: number][] = [
  [{ far: Infinity, elasticity: 0.55 }, 0.5, 0],
  [{ far: 1, elasticity: 0.45 }, 0.17, 0],
  [{ far: 0.2, elasticity: 0.3 }, 0.15, 0],
  [{ near: 0.5, far: Infinity, elasticity: 0.3 }, 0.07, 0.45],
  [{ near: 0.15, far: 0.6, elasticity: 0.15 }, 0.08, 0.3],
  [{ near: 2, far: Infinity, elasticity: 0.25 }, 0.03, 0.25],
];
/**
 * Of the product family: where some resource seems essential; where it also never varied, so that the additive family
 * would give it no effect; where none seems essential; and where there is no resource.
 */
export const PRODUCT_PRIOR = { essential: 0.6, unvaried: 0.95, optional: 0.25, none: 0.5 };
export const CURVE_PRIORS = { plateau: 0.45, flat: 0.35, aging: 0.2 };
export const LAG_PRIORS = { none: 0.72, carryover: 0.08, delay: 0.2 };
export const PERIOD_EFFECTS_PRIOR = { additive: 0.25, product: 0.5 };
export const PERSONAL_TRENDS_PRIOR = 0.1;
export const DAYS_PRIOR = 0.2;
export const OWN_SEASONS_PRIOR = 0.02;
/** Enough for any pattern over twelve months. */
export const MOST_HARMONICS = 6;
export const JOINT_PRIOR = 0.15;
/** With more resources, no pair is tried for a joint effect. */
export const MOST_PAIRED = 4;
export const NO_EFFECT_PRIOR = { optional: 0.2, essential: 0.02 };
/** The two widest spreads are for a resource that helps some and harms others. */
export const SPREADS: Weighted<number> = [
  [0.5, 0.45],
  [0, 0.15],
  [0.3, 0.23],
  [0.85, 0.14],
  [2.5, 0.025],
  [7, 0.005],
];
export const PRODUCT_SPREADS: Weighted<number> = [
  [0.08, 0.8],
  [0.35, 0.17],
  [0.8, 0.03],
];
/** Between people's levels and their responses. */
export const CORRELATIONS: Weighted<number> = [
  [0.5, 0.4],
  [0, 0.15],
  [0.85, 0.45],
];
/** The share of an effect, or of a spillover, that is left a period later. */
export const CARRYOVERS = [0.35, 0.6, 0.8];
export const MEMORIES = [0.4, 0.6, 0.8];
/** Personal learning: its rate, and the share of experience lost in a period without the resource. */
export const PRACTICES = [0.15, 0.4].flatMap((rate) => [0, 0.2, 0.5].map((fade) => ({ rate, fade })));
/** Each delay tried costs a pass over the rows. A longer one can be set. */
export const LONGEST_DELAY = 8;
/** Each further period of delay is this much less likely beforehand. */
export const DELAY_DECAY = 0.6;
/** With fewer rows than this, no term is said to be found. */
export const FEWEST_ROWS = 20;
