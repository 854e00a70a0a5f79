import { z } from "zod";
import { jsonAnswer } from "./platforms/terminal/session.js";
import { openLocal } from "./program/local.js";

/** The same answer as `allot --json` gives. The fields of `data` are listed in docs/commands.md. */
export type Answer =
  | { ok: true; kind: string; data: Record<string, unknown>; text: string }
  | { ok: false; error: { code: string; message: string } };

export interface Allot {
  /** Runs one command as a manager. A bad command gives `ok: false`; it does not throw. */
  ask(command: string): Promise<Answer>;
  close(): Promise<void>;
}

const optionsSchema = z.strictObject({ data: z.string().min(1).optional() });

/** Opens the store at `data`, which is created by the first change. Without `data`, opens the simulated demo lab. */
export async function openAllot(options: { data?: string } = {}): Promise<Allot> {
  const { session, close } = await openLocal(optionsSchema.parse(options).data, { confirms: false, lasting: false });
  return { ask: async (command) => jsonAnswer(await session.ask(z.string().parse(command))), close };
}
