import { z } from "zod";
import { accountSchema, platformSchema } from "../../team/values.js";

export const timeSchema = z.iso.datetime();

/** Who did something. Names are looked up when shown, so that erasing a person leaves none behind. */
export const authorSchema = accountSchema.extend({ email: z.string().optional() });
export type Author = z.infer<typeof authorSchema>;

export const channelSchema = z.object({ platform: platformSchema, id: z.string(), name: z.string() });
export type Channel = z.infer<typeof channelSchema>;

/** Who can read a channel and could not ask for the same figures. A manager confirms it before they are posted. */
export const exposureSchema = z.object({
  /** All staff can open the channel, so only guests are listed. */
  isPublic: z.boolean(),
  /** A short hash of each account. */
  readers: z.array(z.string()),
  guests: z.number().int().min(0),
});
export type Exposure = z.infer<typeof exposureSchema>;
