import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { samplesFor } from "../../bot/samples.js";
import { AllotError } from "../../errors.js";
import { nearMatches } from "../../language/text/spelling.js";
import { headline, list, note, paragraph } from "../../reply/blocks.js";
import { capitalised, listed } from "../../reply/figures.js";
import { NAME_LIMIT } from "../../team/names.js";
import { findTopic, TOPIC_GROUPS, TOPICS } from "./explain/topics.js";

const output = z.object({ topic: z.string().nullable(), topics: z.array(z.string()).optional() });
type Data = z.infer<typeof output>;

function glossary(): Result<Data> {
  return {
    data: { topic: null, topics: Object.keys(TOPICS) },
    blocks: [
      headline("Words that I can explain"),
      ...list(Object.entries(TOPIC_GROUPS).map(([group, topics]) => `${group}: ${Object.keys(topics).join(", ")}`)),
      ...note("For example: explain even split"),
    ],
  };
}

export function explanation(topic: string, context: Context): Result<Data> {
  const text = TOPICS[topic].text(samplesFor(context));
  return { data: { topic }, blocks: [headline(capitalised(topic)), ...paragraph(text)] };
}

function topicOf(words: string): string {
  const topic = findTopic(words);
  if (topic) return topic;
  const near = nearMatches(words, Object.keys(TOPICS));
  const hint = near.length > 0 ? `Did you mean ${listed(near, "or")}?` : "For the words that I know, type: explain";
  throw new AllotError("not_found", `I have no explanation of “${words.slice(0, NAME_LIMIT)}”. ${hint}`);
}

export const explain = defineCommand({
  name: "explain",
  access: "staff",
  aside: true,
  help: {
    summary: "What a word in my replies means",
    examples: () => [
      ["explain range", "in two or three sentences"],
      ["explain", "all the words"],
    ],
  },
  schema: z.object({ topic: z.string().optional() }),
  // The topic is checked here, so that "explain Bob" can still be read as a question about Bob.
  read: (sentence) => {
    const { words } = sentence.pass((text) => ({ words: text.replace(/[?.!\s]+$/, ""), rest: "" }));
    return { topic: words ? topicOf(words) : undefined };
  },
  format: ({ topic = "" }) => `explain ${topic}`.trim(),
  output,
  run: ({ topic }, context) => (topic === undefined ? glossary() : explanation(topicOf(topic), context)),
});
