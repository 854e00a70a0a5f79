import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Accuracy } from "../../model/diagnostics/checks.js";
import { headline, note, numeric, table } from "../../reply/blocks.js";
import { figure, outputName, percent, spanOf } from "../../reply/figures.js";

const FEW_FORECASTS = 30;

function verdict({ error, naiveError }: Accuracy): string {
  if (naiveError === 0) return "“Same as last period” would have been exactly right, so no forecast could do better";
  const change = error / naiveError - 1;
  if (Math.abs(change) < 0.005) return "Past forecasts were no better than “same as last period”";
  return `Past forecasts missed by ${percent(Math.abs(change))} ${change < 0 ? "less" : "more"} than “same as last period”`;
}

async function run(_args: object, context: Context): Promise<Result> {
  const { origins, everyone, novices, established } = await context.ask("backtest", null);
  if (!everyone)
    throw new AllotError(
      "no_data",
      "A backtest forecasts each period from the ones before, and there are too few. Import or record more periods first.",
    );
  const periods = origins.map((origin) => context.period(origin));
  const groups = Object.entries({ Everyone: everyone, Established: established, Novices: novices });
  const rows = groups.flatMap(([name, group]) =>
    group
      ? [
          [
            `${name} (${group.forecasts})`,
            figure(group.error),
            figure(group.naiveError),
            figure(group.paperError),
            percent(group.coverage),
          ],
        ]
      : [],
  );
  return {
    data: { periods, everyone, novices, established },
    blocks: [
      headline(verdict(everyone)),
      table(
        ["Forecasts", numeric("Allot"), numeric("Same as last"), numeric("Paper's method"), numeric("In range")],
        rows,
      ),
      ...note(
        `Each figure is the typical miss in ${outputName(context.team)} (root mean square) over ${spanOf(periods)}, with each period forecast from earlier rows alone.`,
        "About 80% should be in range.",
        everyone.forecasts < FEW_FORECASTS && "With so few forecasts, small differences are luck.",
      ),
    ],
  };
}

export const backtest = defineCommand({
  name: "backtest",
  aliases: ["back-test", "back_test", "accuracy"],
  access: "manager",
  help: {
    summary: "How good the forecasts would have been on your own history",
    examples: () => [["backtest", "beside two simpler methods"]],
  },
  schema: z.object({}),
  read: () => ({}),
  run,
});
