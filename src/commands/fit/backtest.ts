import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { headline, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { counted, outputFigure, outputName, percent, spanOf } from "../../reply/figures.js";

const FEW_FORECASTS = 30;

const accuracySchema = z.object({
  forecasts: z.number(),
  error: z.number(),
  naiveError: z.number(),
  paperError: z.number(),
  coverage: z.number(),
});
type Accuracy = z.infer<typeof accuracySchema>;

const output = z.object({
  periods: z.array(z.string()),
  everyone: accuracySchema,
  novices: accuracySchema.nullable(),
  established: accuracySchema.nullable(),
});

function verdict({ error, naiveError }: Accuracy): string {
  if (naiveError === 0) return "“Same as last period” would have been exactly right, so no forecast could do better";
  const change = error / naiveError - 1;
  if (Math.abs(change) < 0.005) return "Past forecasts were no better than “same as last period”";
  return `Past forecasts missed by ${percent(Math.abs(change))} ${change < 0 ? "less" : "more"} than “same as last period”`;
}

async function run(_args: object, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { origins, everyone, novices, established } = await context.ask("backtest", null);
  if (!everyone)
    throw new AllotError(
      "no_data",
      "A backtest forecasts each period from the ones before, and there are too few. Import or record more periods first.",
    );
  const periods = origins.map((origin) => context.period(origin));
  const { team } = context;
  // One kind of person alone would only repeat the first column.
  const groups = Object.entries({ Everyone: everyone, ...(established && novices && { Novices: novices }) });
  const row = (title: string, cell: (group: Accuracy) => string): string[] => [
    title,
    ...groups.map(([, group]) => cell(group)),
  ];
  const rows = [
    row("Allot", ({ error }) => outputFigure(error, team)),
    row("Same as last period", ({ naiveError }) => outputFigure(naiveError, team)),
    row("The paper's method", ({ paperError }) => outputFigure(paperError, team)),
  ];
  return {
    data: { periods, everyone, novices, established },
    blocks: [
      headline(verdict(everyone)),
      table(["Typical miss", ...groups.map(([title]) => numeric(title))], rows),
      ...paragraph(
        `${percent(everyone.coverage)} of ${counted(everyone.forecasts, "result")} fell in Allot's likely range; about 80% should.`,
      ),
      ...note(
        `Each of ${spanOf(periods)} was forecast from earlier rows alone. A miss is the root mean square for one person's ${outputName(team)}.`,
        groups.length > 1 &&
          novices !== null &&
          `The novices' figures rest on ${counted(novices.forecasts, "forecast")}.`,
        everyone.forecasts < FEW_FORECASTS && "With so few forecasts, small differences are luck.",
      ),
    ],
  };
}

export const backtest = defineCommand({
  name: "backtest",
  aliases: ["back-test", "back_test", "accuracy"],
  access: "manager",
  aside: true,
  help: {
    summary: "How good the forecasts would have been on your own history",
    examples: () => [["backtest", "beside two simpler methods"]],
  },
  schema: z.object({}),
  output,
  read: () => ({}),
  format: () => "backtest",
  run,
});
