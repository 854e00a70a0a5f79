import { AllotError } from "../errors.js";

/** Two letters at least, since one is a Windows drive. */
const SCHEME = /^\s*["']?[a-z][a-z\d+.-]+:\//i;
const KEYWORDS = /^\s*(?:host|hostaddr|port|dbname|user|service|sslmode)\s*=/;
/** A connection string in another form, which must not become a file's name. */
const MISTYPED = /(?:^|[\s;?&])password\s*=|^jdbc:|^(?![a-z]:[\\/])(?:[a-z]*:?\/\/)?[^\s/\\:@]+:[^\s/\\]+@/i;
/** As in libpq, only a slash ends the user and password. An @ after a parameter's = is that parameter's. */
const URI = /^postgres(?:ql)?:\/\/(?:((?:(?!\?\w+=)[^/])*)@)?([^/?@]*)(?:\/([^?@]*))?(?:\?(.*))?$/;
const HOST = /^(?:\[([^\]]+)\]|([^:]*))(?::(\d*))?$/;
const PAIR = /\s*(\w+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|((?:[^\s\\']|\\.)*))\s*/gy;

/** By libpq's names, such as `host`, `dbname` and `sslmode`. Several hosts or ports stand between commas. */
export type Parameters = Partial<Record<string, string>>;

export function isAddress(data: string): boolean {
  return SCHEME.test(data) || KEYWORDS.test(data) || MISTYPED.test(data);
}

/** A stray % stands for itself. */
function decoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

function atFirst(sign: string, text: string): [string, string] {
  const [head, ...rest] = text.split(sign);
  return [decoded(head), decoded(rest.join(sign))];
}

function fromUri(address: string): [string, string][] | undefined {
  const [isUri, credentials = "", places = "", database = "", query = ""] = URI.exec(address) ?? [];
  const hosts = places.split(",").map((place) => HOST.exec(place));
  const options = query === "" ? [] : query.split("&");
  if (!isUri || hosts.includes(null) || options.some((option) => !/^\w+=|^$/.test(option))) return undefined;
  const [user, password] = atFirst(":", credentials);
  const host = hosts.map((found) => decoded(found?.[1] ?? found?.[2] ?? "")).join();
  const port = hosts.map((found) => found?.[3] ?? "").join();
  const parts = Object.entries({ user, password, host, port, dbname: decoded(database) });
  return [...parts, ...options.map((option) => atFirst("=", option))];
}

function fromKeywords(address: string): [string, string][] | undefined {
  const pairs = [...address.matchAll(PAIR)];
  if (pairs.map(([text]) => text).join("") !== address || !pairs.some(([text]) => KEYWORDS.test(text)))
    return undefined;
  return pairs.map(([, key, quoted, plain]) => [key, (quoted ?? plain).replace(/\\(.)/g, "$1")]);
}

/** Reads either form that psql takes. Any other is refused unquoted, since a mistyped address holds a password too. */
export function parseAddress(address: string): Parameters {
  const pairs = fromUri(address) ?? fromKeywords(address);
  const parameters: Parameters = Object.fromEntries(pairs?.filter(([, value]) => value !== "") ?? []);
  const hasPorts = (parameters.port ?? "").split(",").every((port) => /^\d*$/.test(port) && Number(port) < 2 ** 16);
  if (pairs && hasPorts && !/[=;]/.test(`${parameters.host} ${parameters.dbname}`)) return parameters;
  throw new AllotError(
    "bad_settings",
    "The store must be a file's path, or an address such as postgres://USER:PASSWORD@HOST:5432/DATABASE. " +
      "In a password, write / as %2F, ? as %3F, @ as %40 and % as %25.",
  );
}

export function hostsOf({ host = "", hostaddr, port = "" }: Parameters): { host: string; port: string }[] {
  const ports = port.split(",");
  return (host || (hostaddr ?? "")).split(",").map((one, at) => ({ host: one, port: ports[at] ?? ports[0] }));
}

/** Its hosts, ports and database, which may be shown. */
export function shownAddress(parameters: Parameters): string {
  const places = hostsOf(parameters).map(
    ({ host, port }) => (host.includes(":") ? `[${host}]` : host) + (port && `:${port}`),
  );
  return `postgres://${places.join()}${parameters.dbname ? `/${parameters.dbname}` : ""}`;
}
