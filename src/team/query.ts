import { z } from "zod";
import { nameSchema } from "./names.js";
import { type Grain, grainSchema, rangeSchema } from "./period.js";
import { figureSchema, personIdSchema, resourceIdSchema } from "./values.js";

const measureSchema = z.union([z.literal("output"), resourceIdSchema]);
export type Measure = z.infer<typeof measureSchema>;

const dimensionSchema = z.enum(["person", "unit", ...grainSchema.options]);
export type Dimension = z.infer<typeof dimensionSchema>;

const groupSchema = z.object({ people: z.array(personIdSchema).optional(), units: z.array(nameSchema).optional() });

/** A question on what is recorded. With nothing set, it is the total output of everyone, over the whole history. */
export const querySchema = z.object({
  measure: measureSchema.optional(),
  /** Divides the measure's sum by this one's, over the rows that have both. */
  per: measureSchema.optional(),
  /** These people and these units' people. With neither, everyone. */
  ...groupSchema.shape,
  without: groupSchema.optional(),
  during: rangeSchema.optional(),
  /** A second time, to set beside `during`. */
  against: rangeSchema.optional(),
  by: z.array(dimensionSchema).max(2).optional(),
  /** Divides the sum by the number of these: ["month"] is a monthly average, ["person", "year"] one per person and year. */
  average: z.array(dimensionSchema).max(2).optional(),
  /** As a share of everyone's. */
  share: z.boolean().optional(),
  /** "rise" and "fall" order by the change from `against`, and keep only those who changed that way. */
  order: z.enum(["highest", "lowest", "rise", "fall"]).optional(),
  limit: z.number().int().min(1).optional(),
  /** The limit holds within each of the first dimension's groups: the best month of each person. */
  limitEach: z.boolean().optional(),
  threshold: z
    .object({
      is: z.enum(["above", "below", "at least", "at most", "exactly"]),
      value: z.union([figureSchema, z.literal("average")]),
    })
    .optional(),
});
export type RecordQuery = z.infer<typeof querySchema>;

export function isTime(dimension: Dimension): dimension is Grain {
  return dimension !== "person" && dimension !== "unit";
}
