import { seededRandom } from "../../random.js";
import { Classifier } from "./classifier.js";
import { CLOSERS, OPENERS } from "./examples/others.js";
import { featuresOf, sketch } from "./features.js";
import { INTENTS, type IntentName } from "./intents.js";
import type { Term } from "./terms.js";

const SMALL_TALK: IntentName[] = ["greeting", "thanks", "cancel"];
const SHARE_WITH_TALK = 0.5;

function listOf(examples: string): string[] {
  return examples.split(/\s*[|\n]\s*/);
}

function train(): Classifier<IntentName> {
  const { uniform } = seededRandom(1);
  const [openers, closers] = [listOf(OPENERS), listOf(CLOSERS)];
  const any = (list: string[]): string => list[Math.floor(uniform() * list.length)];
  const examples = (Object.keys(INTENTS) as IntentName[]).flatMap((label) =>
    listOf(INTENTS[label].examples)
      .flatMap((text) => {
        if (SMALL_TALK.includes(label) || uniform() > SHARE_WITH_TALK) return [text];
        return [text, uniform() < 2 / 3 ? `${any(openers)} ${text}` : `${text} ${any(closers)}`];
      })
      .map((text) => ({ label, features: featuresOf(sketch(text)) })),
  );
  return new Classifier(examples);
}

let classifier: Classifier<IntentName> | undefined;

/** The intents of a message, likeliest first. The first call trains the classifier, so no weights can go stale. */
export function rankIntents(terms: readonly Term[]): { label: IntentName; probability: number }[] {
  classifier ??= train();
  return classifier.rank(featuresOf(terms));
}
