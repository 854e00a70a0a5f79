import { AllotError, type ErrorCode } from "../../errors.js";
import { type FileReader, type ParsedHistory, readHistory } from "../../importer/import.js";

/** An error loses its class and its own fields on the way between threads, so it travels as data. */
export type Outcome = { parsed: ParsedHistory } | { code: ErrorCode; message: string; fields: object };

export default async function read(job: Parameters<FileReader>): Promise<Outcome> {
  try {
    return { parsed: await readHistory(...job) };
  } catch (error) {
    if (error instanceof AllotError) return { code: error.code, message: error.message, fields: { ...error } };
    throw error;
  }
}
