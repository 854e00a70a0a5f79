import { z } from "zod";

/** Keeps squares and sums of figures far from overflow. */
export const NUMBER_LIMIT = 1e15;
export const DELAY_LIMIT = 24;
export const STAY_LIMIT = 60;

export const figureSchema = z.number().min(-NUMBER_LIMIT).max(NUMBER_LIMIT);
export const amountSchema = z.number().min(0).max(NUMBER_LIMIT);

// Ids never change and never show, so renaming is safe and no name becomes an object's key.
export const personIdSchema = z.number().int().positive();
export const resourceIdSchema = z.string().regex(/^r\d+$/);

export const platformSchema = z.enum(["slack", "teams", "terminal"]);
export type PlatformName = z.infer<typeof platformSchema>;

/** A Slack user id or an Entra object id. */
export const accountSchema = z.object({ platform: platformSchema, id: z.string().min(1) });
export type Account = z.infer<typeof accountSchema>;

/** Such as $ or CHF. */
export const currencySchema = z.string().min(1).max(4);
