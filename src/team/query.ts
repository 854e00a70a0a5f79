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
  per: measureSchema.optional().describe("Divides the measure’s sum by this one’s, over the rows that have both"),
  // These people and these units' people. With neither, everyone.
  ...groupSchema.shape,
  without: groupSchema.optional(),
  during: rangeSchema.optional().describe("Periods of any length, such as 2026, 2026-Q3 or 2026-07. Both ends count."),
  against: rangeSchema.optional().describe("A second time, to set beside `during`"),
  by: z.array(dimensionSchema).max(2).optional(),
  average: z
    .array(dimensionSchema)
    .max(2)
    .optional()
    .describe(
      'Divides the sum by the number of these: ["month"] is a monthly average, ["person", "year"] one per person and year',
    ),
  share: z.boolean().optional().describe("As a share of everyone’s"),
  order: z
    .enum(["highest", "lowest", "rise", "fall"])
    .optional()
    .describe('"rise" and "fall" order by the change from `against`, and keep only those who changed that way'),
  limit: z.number().int().min(1).optional(),
  limitEach: z
    .boolean()
    .optional()
    .describe("The limit holds within each of the first dimension’s groups: the best month of each person"),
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
