/** Scripts match on these codes, so one that has been released keeps its spelling. */
export type ErrorCode =
  | "not_understood"
  | "unknown_person"
  | "unknown_resource"
  | "ambiguous"
  | "bad_value"
  | "bad_file"
  | "too_large"
  | "too_fast"
  | "no_data"
  | "not_found"
  | "not_allowed"
  | "declined"
  | "conflicting_limits"
  | "out_of_date"
  | "repeated"
  | "cannot_post"
  | "bad_settings"
  | "store_busy"
  | "store_damaged"
  | "store_too_new"
  | "store_unreachable"
  | "store_unwritable"
  | "internal";

/** A failure that the user can mend. The message is shown as it is: it names the cause and the way out. */
export class AllotError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = "AllotError";
    this.code = code;
  }
}
