import { z } from "zod";
import { accountSchema, platformSchema } from "../../team/values.js";

export const timeSchema = z.iso.datetime();

/** Who did something. Names are looked up when shown, so that erasing a person leaves none behind. */
export const authorSchema = accountSchema.extend({ email: z.string().optional() });
export type Author = z.infer<typeof authorSchema>;

export const channelSchema = z.object({ platform: platformSchema, id: z.string(), name: z.string() });
export type Channel = z.infer<typeof channelSchema>;
