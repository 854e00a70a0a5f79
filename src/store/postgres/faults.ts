import { AllotError, type ErrorCode } from "../../errors.js";

export const DISK_FULL = "53100";
export const NO_SUCH_TABLE = "42P01";

/** By SQLSTATE or its class, or by Node's code. The first that fits is taken. */
const ADVICE: [code: RegExp, ErrorCode, advice: string][] = [
  [/^53100$/, "store_unwritable", "the database's disk is full. Free some space and try again"],
  [/^25006$/, "store_unwritable", "the database is read-only. Use the primary server, or make it writable"],
  [/^(42501|3F000)$/, "store_unwritable", "its user lacks a privilege. Let it create and write tables in its schema"],
  [/^22P05$/, "store_unwritable", "the database's encoding lacks a character. Create the database with ENCODING UTF8"],
  [/^(55P03|57014)$/, "store_busy", "another process has held it for too long. Try again in a moment"],
  [/^28...$/, "store_unreachable", "the server refused the user or the password. Check both in the address"],
  [/^3D000$/, "store_unreachable", "there is no such database. Create it, or correct the address"],
  [/^53300$/, "store_unreachable", "the server has no connection to spare. Try again, or raise max_connections"],
  [/^(ENOTFOUND|EAI_AGAIN)$/, "store_unreachable", "its host was not found. Check the address"],
  [/^NO_SSL$/, "store_unreachable", "the server offers no TLS. Turn it on there, or take sslmode out of the address"],
  [/^(ENOENT|EACCES)$/, "store_unreachable", "a certificate or socket in its address cannot be opened. Check the path"],
  [/CERT|TLS|SSL|SIGNATURE/, "store_unreachable", "its certificate is not trusted. Check sslmode and sslrootcert"],
  [/^ERR_INVALID_URL$/, "bad_settings", "its address cannot be read. Percent-encode the signs in the password"],
  [/^42P01$/, "store_unwritable", "its tables have been dropped. Restore the database, or try again to start afresh"],
];

/** The driver gives these no code. */
const DRIVER_CODES: [message: RegExp, code: string][] = [
  [/^SASL|password/i, "28P01"],
  [/does not support SSL/, "NO_SSL"],
];

/** Classes 08 and 57 are lost connections and shutdowns, and 25P03 a session that stalled in its transaction. */
const REFUSED_STATEMENT = /^(?!08|57|25P03|E)[\dA-Z]{5}$/;

export function codeOf(error: unknown): string {
  if (!(error instanceof Error)) return "";
  return "code" in error ? String(error.code) : (DRIVER_CODES.find(([text]) => text.test(error.message))?.[1] ?? "");
}

/** Never quotes the driver, whose errors can hold the address or a stored value. */
export function explain(error: unknown, store: string, committing: boolean): AllotError {
  const code = codeOf(error);
  const [, kind, advice] = ADVICE.find(([pattern]) => pattern.test(code)) ?? [];
  if (kind) return new AllotError(kind, `The store ${store} cannot be used: ${advice}.`);
  if (REFUSED_STATEMENT.test(code)) {
    return new AllotError(
      "store_unwritable",
      `The store ${store} cannot be used: PostgreSQL reported ${code}. Its log has the cause.`,
    );
  }
  const outcome = committing
    ? "The change may have been saved: once it is back, look before you send it again"
    : "I connect again by myself, so try again in a moment";
  return new AllotError(
    "store_unreachable",
    `The database ${store} is not answering${code && ` (${code})`}. ${outcome}.`,
  );
}
