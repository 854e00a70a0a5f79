import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { Verdict } from "../../model/diagnostics/checks.js";
import { headline, list, note, warning } from "../../reply/blocks.js";
import { capitalised } from "../../reply/figures.js";
import { suspectWarnings } from "../edit/team/warnings.js";
import { type Advice, adviceSchema, wordHealth } from "./health-wording.js";

/** All of them for a team with one resource. */
const PASSES_SHOWN = 8;

const output = z.object({ checks: z.array(adviceSchema) });

/** In a short history nothing can stand out, so that is no pass. */
function unusualRows({ overview, team }: Context, hasHistory: boolean): Advice[] {
  const check = "Unusual rows";
  const rows = suspectWarnings(overview.suspects, team);
  if (rows.length > 0) return [{ check, verdict: "review", advice: rows.join("\n") }];
  return hasHistory
    ? [{ check, verdict: "pass", advice: "No row stands out as a slip, leave or an unfinished period." }]
    : [];
}

async function run(_args: object, context: Context): Promise<Result<z.infer<typeof output>>> {
  const found = await context.ask(
    "health",
    context.managed.map(({ id }) => context.overview.position(id)),
  );
  const hasHistory = found.some(({ check, verdict }) => check === "history" && verdict === "pass");
  const checks = [...wordHealth(found, context), ...unusualRows(context, hasHistory)];
  const having = (wanted: Verdict): Advice[] => checks.filter(({ verdict }) => verdict === wanted);
  const passed = having("pass");
  const lines = [...having("fail"), ...having("review")].flatMap(({ verdict, advice }) =>
    advice.split("\n").map((line) => `${capitalised(verdict)}: ${line}`),
  );
  return {
    data: { checks },
    blocks: [
      headline(`${passed.length} of ${checks.length} checks on the history pass`),
      ...warning(...lines),
      ...list(passed.slice(0, PASSES_SHOWN).map(({ advice }) => `Pass: ${advice}`)),
      ...note(
        passed.length > PASSES_SHOWN && `${passed.length - PASSES_SHOWN} more pass.`,
        context.team.resources.length > 0 && "Each plan is also checked for amounts that the history has never shown.",
      ),
    ],
  };
}

export const health = defineCommand({
  name: "health",
  aliases: ["checks", "check"],
  access: "manager",
  aside: true,
  help: { summary: "Whether the history can carry a plan", examples: () => [["health", "each check, with advice"]] },
  schema: z.object({}),
  output,
  format: () => "health",
  read: (sentence) => {
    sentence.ignore("check checks health data");
    return {};
  },
  run,
});
