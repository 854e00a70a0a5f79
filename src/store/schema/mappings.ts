import { z } from "zod";

export const mappingParts = {
  /** How files were read before, by a hash of their header. */
  importChoices: z.array(z.object({ header: z.string(), answers: z.record(z.string(), z.string()) })).default([]),
};
