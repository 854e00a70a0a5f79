import { seededRandom } from "../../random.js";
import { type Classifier, train } from "./classifier.js";
import { EXAMPLES, type IntentName, listOf } from "./examples/list.js";
import { CLOSERS, OPENERS } from "./examples/talk.js";
import { featuresOf, sketch } from "./features.js";

const SMALL_TALK: IntentName[] = ["greeting", "thanks", "cancel"];
const SHARE_WITH_TALK = 0.6;
const SHARE_OF_OPENERS = 2 / 3;

/** Trains on each example as it stands, and on many of them again with talk around them. */
export function trainIntents(): Classifier<IntentName> {
  const { uniform } = seededRandom(1);
  const [openers, closers] = [listOf(OPENERS), listOf(CLOSERS)];
  const any = (list: string[]): string => list[Math.floor(uniform() * list.length)];
  const withTalk = (text: string): string =>
    uniform() < SHARE_OF_OPENERS ? `${any(openers)} ${text}` : `${text} ${any(closers)}`;
  return train(
    (Object.keys(EXAMPLES) as IntentName[]).flatMap((label) =>
      listOf(EXAMPLES[label])
        .flatMap((text) => (SMALL_TALK.includes(label) || uniform() > SHARE_WITH_TALK ? text : [text, withTalk(text)]))
        .map((text) => ({ label, features: featuresOf(sketch(text)) })),
    ),
  );
}
