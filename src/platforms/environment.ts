import type { z } from "zod";
import { AllotError } from "../errors.js";

export type Environment = Record<string, string | undefined>;

/** Undefined if none of the schema's settings is present. An error names the setting, never its value. */
export function readEnvironment<Schema extends z.ZodObject>(
  schema: Schema,
  env: Environment,
): z.output<Schema> | undefined {
  const present = Object.keys(schema.shape).flatMap((name) => {
    const value = env[name]?.trim();
    return value ? [[name, value]] : [];
  });
  if (present.length === 0) return undefined;
  const parsed = schema.safeParse(Object.fromEntries(present));
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message }) => `${path.join(".")} ${message}`);
  throw new AllotError("bad_settings", faults.join(" "));
}

export function isLoopback(url: string): boolean {
  return URL.canParse(url) && ["127.0.0.1", "localhost", "[::1]"].includes(new URL(url).hostname);
}

export function isEncrypted(url: string): boolean {
  return URL.canParse(url) && new URL(url).protocol === "https:";
}
