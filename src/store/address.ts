import { AllotError } from "../errors.js";

/** Two letters at least, since one is a Windows drive. */
const SCHEME = /^\s*["']?[a-z][a-z\d+.-]+:\//i;
/** A connection string in another form, which must not become a file's name. */
const MISTYPED = /(?:^|[\s;?&])password\s*=|^(?![a-z]:[\\/])(?:[a-z]*:?\/\/)?[^\s/\\:@]+:[^\s/\\]+@/i;
const POSTGRES = /^postgres(?:ql)?:\/\/(?:[^/?#]*@)?((?:\[[^\]]*\]|[^/?#@:]*)(?::\d+)?(?:\/[^?#@]*)?)(?:\?[^#@]*)?$/;

export function isAddress(data: string): boolean {
  return SCHEME.test(data) || MISTYPED.test(data);
}

/**
 * A PostgreSQL address as it may be shown: its host, port and database. Any other address is refused unquoted, since
 * a mistyped one holds a password too, and would else be taken for a path.
 */
export function shownAddress(address: string): string {
  const place = POSTGRES.exec(address)?.[1];
  if (place !== undefined) return `postgres://${place}`;
  throw new AllotError(
    "bad_settings",
    "The store must be a file's path, or an address such as postgres://USER:PASSWORD@HOST:5432/DATABASE. " +
      "In a password, write # as %23, / as %2F, ? as %3F and @ as %40.",
  );
}
