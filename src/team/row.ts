import { z } from "zod";
import { periodSchema } from "./period.js";
import { amountSchema, figureSchema, personIdSchema, resourceIdSchema } from "./values.js";

const figuresSchema = z.object({
  /** Null is unknown, never zero. */
  output: figureSchema.nullable(),
  /** By resource id. One that is missing is unknown. */
  amounts: z.record(resourceIdSchema, amountSchema),
});

export const rowSchema = z.object({
  person: personIdSchema,
  period: periodSchema,
  ...figuresSchema.shape,
  /** The file that it came from covers only part of the period. */
  partial: z.boolean().optional(),
  /** In the first and last period of a list of events, so that an overlapping list can be joined day by day. */
  byDay: z
    .object({ from: periodSchema, to: periodSchema, days: z.array(figuresSchema.extend({ day: periodSchema })) })
    .optional(),
  /** Digests of the events that the output adds up, so that lists with other events can be joined. */
  events: z.object({ list: z.string(), joined: z.boolean().optional() }).optional(),
  /** They were away. No reason is stored. */
  away: z.boolean().optional(),
  /** A manager has said that these figures are right, however they look. */
  trusted: z.boolean().optional(),
});
export type Row = z.infer<typeof rowSchema>;
