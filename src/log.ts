/** Fields hold ids, codes and counts only: never a token, a message's text or anybody's figures. */
export type LogFields = Record<string, string | number | boolean | undefined>;

export interface Log {
  info(fields: LogFields, message: string): void;
  warn(fields: LogFields, message: string): void;
  error(fields: LogFields, message: string): void;
}

/** What may be logged of an unexpected error. Its message is left out, since it can quote user input. */
export function faultFields(error: unknown): LogFields {
  if (!(error instanceof Error)) return { fault: typeof error };
  const frames = error.stack?.split("\n").filter((line) => /^\s+at /.test(line)) ?? [];
  const code = "code" in error ? String(error.code) : undefined;
  return { fault: error.name, code, where: frames.slice(0, 4).join("").trim() };
}
