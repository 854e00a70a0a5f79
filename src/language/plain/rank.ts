import { type Classifier, classify } from "./classifier.js";
import type { IntentName } from "./examples/list.js";
import { featuresOf } from "./features.js";
import type { Term } from "./terms.js";
import { trainIntents } from "./training.js";

/** The build trains the classifier and puts it here, as JSON. Run from source, the first message trains it. */
declare const TRAINED_INTENTS: string | undefined;

let classifier: Classifier<IntentName> | undefined;

/** The intents of a message, likeliest first. */
export function rankIntents(terms: readonly Term[]): { label: IntentName; probability: number }[] {
  classifier ??=
    typeof TRAINED_INTENTS === "string" ? (JSON.parse(TRAINED_INTENTS) as Classifier<IntentName>) : trainIntents();
  return classify(classifier, featuresOf(terms));
}
