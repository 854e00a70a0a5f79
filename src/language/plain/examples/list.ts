import { ABOUT_ALLOT } from "./about-allot.js";
import { COMPARISONS } from "./comparisons.js";
import { FORECASTS } from "./forecasts.js";
import { PLANS } from "./plans.js";
import { TALK } from "./talk.js";
import { UPDATES } from "./updates.js";
import { WHAT_IFS } from "./what-ifs.js";

/**
 * The classifier's training set, by intent: model-written messages, parted by bars. Capitals are the symbols of
 * `ENTITIES`. A is a number that is only implied ("a student"), 0 an implied none, and +N a change or a multiple.
 */
export const EXAMPLES = { ...FORECASTS, ...COMPARISONS, ...PLANS, ...WHAT_IFS, ...UPDATES, ...ABOUT_ALLOT, ...TALK };

export type IntentName = keyof typeof EXAMPLES;

export function listOf(examples: string): string[] {
  return examples.split(/\s*[|\n]\s*/);
}
