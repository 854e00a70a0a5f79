import { z } from "zod";

/** What every message, button, form, schedule and tool call becomes. The command's own schema checks `args`. */
export const requestSchema = z.object({ command: z.string(), args: z.unknown() });
export type Request = z.infer<typeof requestSchema>;
