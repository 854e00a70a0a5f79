import { z } from "zod";
import { sayButton } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import { DEMO_LABEL } from "../../demo/lab.js";
import { headline } from "../../reply/blocks.js";

const TOUR: [label: string, question: string][] = [
  ["A plan", "allocate 10 phd"],
  ["A forecast", "forecast Alice"],
  ["A newcomer", "similar Hana"],
  ["The team", "team"],
];

export const demo = defineCommand({
  name: "demo",
  access: "staff",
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
  run: async (args, context) => {
    const question = args.question || TOUR[0][1];
    const { data, blocks, file } = await context.services.preview(question, context);
    // Its own buttons would act on the real team.
    const buttons = TOUR.filter(([, other]) => other !== question).flatMap(([label, other]) =>
      sayButton(label, `demo ${other}`),
    );
    return {
      data: { ...data, simulated: true },
      blocks: [headline(DEMO_LABEL.slice(0, -1)), ...blocks],
      buttons,
      file,
    };
  },
});
