import { z } from "zod";
import { periodSchema } from "./period.js";
import { amountSchema, figureSchema, personIdSchema, resourceIdSchema } from "./values.js";

export const rowSchema = z.object({
  person: personIdSchema,
  period: periodSchema,
  /** Null is unknown, never zero. */
  output: figureSchema.nullable(),
  /** By resource id. One that is missing is unknown. */
  amounts: z.record(resourceIdSchema, amountSchema),
  /** The file that it came from covers only part of the period. */
  partial: z.boolean().optional(),
  /** What files said of this row, as `ledger.ts` packs it. An edit by hand leaves it as it is. */
  ledger: z.string().optional(),
  /** They were away. No reason is stored. */
  away: z.boolean().optional(),
  /** A manager has said that these figures are right, however they look. */
  trusted: z.boolean().optional(),
});
export type Row = z.infer<typeof rowSchema>;
