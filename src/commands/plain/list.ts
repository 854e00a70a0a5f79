import type { Wording } from "../../language/plain/wording.js";

/** Loaded with the first message that is no exact command. */
export const WORDINGS: readonly Wording[] = [];
