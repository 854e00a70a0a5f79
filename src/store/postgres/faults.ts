import { AllotError, type ErrorCode } from "../../errors.js";

export const DISK_FULL = "53100";
export const READ_ONLY = "25006";
export const NO_SUCH_TABLE = "42P01";

/** By SQLSTATE or its class, or by Node's code. The first that fits is taken. */
const ADVICE: [code: RegExp, ErrorCode, advice: string][] = [
  [/^53100$/, "store_unwritable", "the database's disk is full. Free some space and try again"],
  [/^25006$/, "store_unwritable", "the database is read-only. Use the primary server, or make it writable"],
  [/^(42501|3F000)$/, "store_unwritable", "its user lacks a privilege. Let it create and write tables in its schema"],
  [/^22P05$/, "store_unwritable", "the database's encoding lacks a character. Create the database with ENCODING UTF8"],
  [/^(55P03|57014)$/, "store_busy", "another process has held it for too long. Try again in a moment"],
  [
    /^HBA$/,
    "store_unreachable",
    "the server does not admit this host, user and database. Allow them in its pg_hba.conf",
  ],
  [
    /^PLAIN_REFUSED$/,
    "store_unreachable",
    "the server admits no connection from here without TLS. Use sslmode=require, or check its pg_hba.conf",
  ],
  [/^CLIENT_KEY$/, "store_unreachable", "the server wants a valid client certificate. Give it with sslcert and sslkey"],
  [
    /^PEER$/,
    "store_unreachable",
    "over its socket the server admits only the system's user of that name. Connect to localhost with a password",
  ],
  [
    /^28...$/,
    "store_unreachable",
    "the server refused the user or the password. Check both, and write any % in them as %25",
  ],
  [
    /^STARTUP$/,
    "bad_settings",
    "its connection pooler refuses options= in the address. Take that out, and for another schema run: ALTER ROLE name SET search_path = schema",
  ],
  [
    /^STATEMENT_POOLING$/,
    "bad_settings",
    "its connection pooler allows no transactions. Set pool_mode to transaction or session",
  ],
  [
    /^POOLER_LOGIN$/,
    "store_unreachable",
    "its connection pooler cannot sign in to the database. The pooler's log has the cause",
  ],
  [/^(22023|42704)$/, "bad_settings", "the server refuses the options= in the address. Correct them, or take them out"],
  [/^3D000$/, "store_unreachable", "there is no such database. Create it, or correct the address"],
  [/^53300$/, "store_unreachable", "the server has no connection to spare. Try again, or raise max_connections"],
  [/^(ENOTFOUND|EAI_AGAIN)$/, "store_unreachable", "its host was not found. Check the address"],
  [/^NO_SSL$/, "store_unreachable", "the server offers no TLS. Turn it on there, or take sslmode out of the address"],
  [/^(ENOENT|EACCES)$/, "store_unreachable", "its socket cannot be opened. Check the path, and that the server runs"],
  [/ALTNAME/, "store_unreachable", "its certificate is for another host. Use that name, or sslmode=verify-ca"],
  [/^ERR_(OSSL|SSL)_/, "store_unreachable", "TLS could not be set up. Check sslcert and sslkey, and the server's log"],
  [
    /CERT|TLS|SSL|SIGNATURE/,
    "store_unreachable",
    "its certificate is not trusted. Name its authority with sslrootcert=PATH",
  ],
  [/^42P01$/, "store_unwritable", "its tables have been dropped. Restore the database, or try again to start afresh"],
];

/** PostgreSQL gives 28000 for many causes, PgBouncer 08P01 for all, and the driver no code. Their words tell them apart. */
const VAGUE = /^(28000|08P01|XX000|)$/;
const WORDS: [message: RegExp, code: string][] = [
  [/no encryption|SSL off|(SSL|TLS)( connection)? (is )?required|connection is insecure/i, "PLAIN_REFUSED"],
  [/pg_hba|login rejected/, "HBA"],
  [/client certificate|certificate authentication/, "CLIENT_KEY"],
  [/^Peer authentication/, "PEER"],
  [/does not support SSL/, "NO_SSL"],
  [/unsupported startup parameter/, "STARTUP"],
  [/statement pooling/, "STATEMENT_POOLING"],
  [/server login|bouncer config/, "POOLER_LOGIN"],
  [/no such database|database ".*" does not exist/, "3D000"],
  [/no more connections/, "53300"],
  [/^SASL|password|authentication failed|no such user|no PostgreSQL user name/i, "28P01"],
];

/** Classes 08 and 57 are lost connections and shutdowns, and 25P03 a session that stalled in its transaction. */
const REFUSED_STATEMENT = /^(?!08|57|25P03|E)[\dA-Z]{5}$/;

export function codeOf(error: unknown): string {
  if (!(error instanceof Error)) return "";
  const code = "code" in error ? String(error.code ?? "") : "";
  return (VAGUE.test(code) && WORDS.find(([words]) => words.test(error.message))?.[1]) || code;
}

/** Whether the same host may yet take a connection with TLS if this one had none, or the other way round. */
export function isAboutTransport(error: unknown): boolean {
  return /^(PLAIN_REFUSED|HBA|NO_SSL|CLIENT_KEY|ERR_SSL_.*|EPROTO|ECONNRESET)$/.test(codeOf(error));
}

/** Never quotes the driver, whose errors can hold the address or a stored value. */
export function explain(error: unknown, store: string, committing: boolean): AllotError {
  if (error instanceof AllotError) return error;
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
