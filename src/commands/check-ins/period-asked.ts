import type { Context } from "../../bot/context.js";
import { Question } from "../../language/dialogue/question.js";
import { capitalised } from "../../reply/figures.js";
import type { Request } from "../../request.js";
import { nextRuns } from "../../schedule/calendar.js";
import type { Timing } from "../../store/schema/schedules.js";
import { DAY_MS, type Grain, grainSchema, PERIODS_A_YEAR } from "../../team/period.js";
import { duePeriod, firstPeriod } from "./due.js";

const GAPS_COMPARED = 6;

/** The length of period that is nearest to the time between runs. */
function grainOf(timing: Timing, now: Date): Grain {
  const runs = nextRuns(timing, now, GAPS_COMPARED + 1);
  const runsAYear = (PERIODS_A_YEAR.day * DAY_MS * (runs.length - 1)) / (Number(runs.at(-1)) - Number(runs[0]));
  const misfit = (grain: Grain): number => Math.abs(Math.log(PERIODS_A_YEAR[grain] / runsAYear));
  return grainSchema.options.toSorted((one, other) => misfit(one) - misfit(other))[0];
}

/** The period that is ending. Before a team's first row, its check-ins' timing says how long a period is. */
export function periodAsked({ overview, state, team, services }: Context): string | undefined {
  const now = services.now();
  const timing = state.schedules.find(({ task }) => task.kind === "checkin" || task.kind === "reminder")?.timing;
  return duePeriod(overview, now) ?? (timing && firstPeriod(grainOf(timing, now), team.settings.timezone, now));
}

/** The same, or a question with `request` for each length of period. */
export function requirePeriod(context: Context, request: (period: string) => Request): string {
  const period = periodAsked(context);
  if (period) return period;
  const grains: Grain[] = ["week", "sprint", "month", "quarter", "year"];
  throw new Question(
    "How long is one period for your team?",
    grains.map((grain) => ({
      label: capitalised(grain),
      request: request(firstPeriod(grain, context.team.settings.timezone, context.services.now())),
    })),
  );
}
