import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import { DEMO_LABEL } from "../../demo/lab.js";
import { headline } from "../../reply/blocks.js";
import { demoButton } from "./buttons.js";

const TOUR: [label: string, question: string][] = [
  ["A plan", "allocate 10 phd"],
  ["A forecast", "forecast Alice"],
  ["A newcomer", "similar Hana"],
  ["The team", "team"],
];

export const demo = defineCommand({
  name: "demo",
  access: "staff",
  chatOnly: true,
  help: {
    summary: "Try a question on a simulated lab",
    examples: () => [
      ["demo", "a sample plan"],
      ["demo forecast Alice", "any question that changes nothing"],
    ],
  },
  schema: z.object({ question: z.string() }),
  read: (sentence) => ({
    question: sentence
      .pass((question) => ({ question, rest: "" }))
      .question.replace(/^lab\b/i, "")
      .trim(),
  }),
  format: ({ question }) => `demo ${question}`.trim(),
  output: z.looseObject({ simulated: z.literal(true) }),
  run: async (args, context) => {
    const question = args.question || TOUR[0][1];
    const { data, blocks, file } = await context.services.preview(question, context);
    // Its own buttons would act on the real team.
    const buttons = TOUR.filter(([, other]) => other !== question).flatMap(([label, other]) =>
      demoButton(label, other),
    );
    return {
      data: { ...data, simulated: true as const },
      blocks: [headline(DEMO_LABEL.slice(0, -1)), ...blocks],
      buttons,
      file,
    };
  },
});
