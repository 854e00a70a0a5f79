import { z } from "zod";
import { nameSchema } from "./names.js";
import { currencySchema } from "./values.js";

export const settingsSchema = z.object({
  /** The team's word for its output, such as "papers". */
  output: nameSchema,
  /** Set where the output is money. */
  currency: currencySchema.optional(),
  method: z.enum(["auto", "paper"]),
  curve: z.enum(["simple", "plateau", "aging", "auto"]),
  /** Someone with fewer observations than this is a novice. */
  novice: z.number().int().min(2).max(100),
  discount: z.union([z.number().min(0).max(10), z.literal("auto")]),
  spillover: z.enum(["auto", "linear", "log", "memory", "off"]),
  pride: z.enum(["auto", "on", "off"]),
  /** Whether output can be below zero; "auto" means only if some row is. */
  negative: z.enum(["auto", "yes", "no"]),
  /** The most that one output can be, such as 100 for a percentage. */
  ceiling: z.number().positive().optional(),
  timezone: z.string(),
});
export type Settings = z.infer<typeof settingsSchema>;
