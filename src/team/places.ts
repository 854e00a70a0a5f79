import { z } from "zod";
import { periodSchema } from "./period.js";
import { amountSchema, resourceIdSchema } from "./values.js";

/** An amount that a person holds for a time, both ends included. */
export const placeSchema = z.object({
  resource: resourceIdSchema,
  amount: amountSchema,
  from: periodSchema,
  until: periodSchema,
});
