import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions } from "node:tls";
import type { ClientConfig } from "pg";
import { AllotError } from "../../errors.js";
import { hostsOf, type Parameters } from "../address.js";

// The driver neither tries TLS unasked nor reads `sslmode` as psql does, so its settings are worked out here.

/** Whether each try uses TLS, in order. `no-verify` is the driver's word for `require`. */
const TRIES: Partial<Record<string, boolean[]>> = {
  disable: [false],
  allow: [false, true],
  prefer: [true, false],
  require: [true],
  "no-verify": [true],
  "verify-ca": [true],
  "verify-full": [true],
};
const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];
const CONNECT_SECONDS = 5;
/** The driver reads those for the user, the password and the database itself. */
const VARIABLES = {
  host: "PGHOST",
  port: "PGPORT",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
};

function refusal(cause: string): AllotError {
  return new AllotError("bad_settings", `The store's address cannot be used: ${cause}.`);
}

/** The file that a parameter names, or else psql's own if it is there. */
function fileOf(parameters: Parameters, name: string, usual: string): Buffer | undefined {
  const given = parameters[name];
  const path = given ?? join(homedir(), ".postgresql", usual);
  try {
    return readFileSync(path);
  } catch {
    if (given === undefined) return undefined;
    throw refusal(`the file in ${name} cannot be read. Check its path, and that Allot's user may read it`);
  }
}

function modeOf({ sslmode, ssl, sslrootcert }: Parameters): string {
  if (sslmode !== undefined) return sslmode;
  if (ssl === undefined) return sslrootcert === undefined ? "prefer" : "verify-full";
  return /^(0|false)$/.test(ssl) ? "disable" : ssl === "no-verify" ? ssl : "verify-full";
}

/** As in psql, a certificate is checked if the mode says so or an authority is given, and its host only by verify-full. */
function tlsOf(parameters: Parameters, mode: string): ConnectionOptions {
  const isSystem = parameters.sslrootcert === "system";
  const ca = isSystem || mode === "no-verify" ? undefined : fileOf(parameters, "sslrootcert", "root.crt");
  if (mode === "verify-ca" && !ca) throw refusal("sslmode=verify-ca needs sslrootcert=PATH. Or use verify-full");
  const checksHost = mode === "verify-full" || isSystem;
  return {
    ca,
    cert: fileOf(parameters, "sslcert", "postgresql.crt"),
    key: fileOf(parameters, "sslkey", "postgresql.key"),
    crl: fileOf(parameters, "sslcrl", "root.crl"),
    passphrase: parameters.sslpassword,
    rejectUnauthorized: checksHost || ca !== undefined,
    ...(!checksHost && { checkServerIdentity: () => undefined }),
  };
}

/** Without a host, psql takes the local socket. */
function localHosts(port: string): string[] {
  return [...SOCKET_FOLDERS.filter((folder) => existsSync(join(folder, `.s.PGSQL.${port || 5432}`))), "localhost"];
}

/** For each host in turn, the ways to try it. */
export function routesOf(given: Parameters): ClientConfig[][] {
  const inherited = Object.entries(VARIABLES).map(([name, variable]) => [name, process.env[variable] || undefined]);
  const parameters: Parameters = { ...Object.fromEntries(inherited), ...given };
  const { user, password, dbname, options, application_name, hostaddr, connect_timeout } = parameters;
  if (parameters.service) throw refusal("Allot reads no service file. Give the host, user and database themselves");
  if (parameters.passfile) throw refusal("Allot does not take passfile. Set PGPASSFILE instead");
  if (parameters.gssencmode === "require")
    throw refusal("Allot has no GSSAPI. Use a password, or a client certificate");
  const mode = modeOf(parameters);
  const tries = Object.hasOwn(TRIES, mode) ? TRIES[mode] : undefined;
  if (!tries) throw refusal("sslmode must be disable, allow, prefer, require, verify-ca or verify-full");
  const common: ClientConfig = {
    user,
    password,
    database: dbname,
    options,
    application_name,
    fallback_application_name: "allot",
    connectionTimeoutMillis: 1000 * (Number(connect_timeout) || CONNECT_SECONDS),
    enableChannelBinding: parameters.channel_binding === "require",
  };
  return hostsOf(parameters).flatMap(({ host: name, port }, at) =>
    (name === "" ? localHosts(port) : [name]).map((host) => {
      const place = { ...common, host: hostaddr?.split(",")[at] || host, port: Number(port) || undefined };
      // With hostaddr, the certificate is still that of the host's name.
      const tls = (): ConnectionOptions => ({ ...tlsOf(parameters, mode), host });
      return (place.host.startsWith("/") ? [false] : tries).map((isTls) => ({ ...place, ssl: isTls && tls() }));
    }),
  );
}
