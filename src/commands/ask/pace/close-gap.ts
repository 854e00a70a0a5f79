import { z } from "zod";
import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { amountOf, during, outputFigure, resourceName } from "../../../reply/figures.js";
import type { Button } from "../../../reply/reply.js";
import type { PlanRequest } from "../../../team/plan-request.js";
import { allocateRequest, freshRequests } from "../../plan/request/request.js";
import { setUp } from "../../plan/set-up.js";
import { project } from "./projection.js";
import type { Standing } from "./standing.js";

/** People times periods. A larger search would keep the answer waiting, so it is left to a button. */
const MOST_SEARCHED = 400;

/** The budget that is found gives about an even chance, so from here on it has nothing to add. */
const EVEN = 0.4;

export const remedySchema = z.object({
  resource: z.string(),
  periods: z.array(z.string()),
  /** What those periods have to bring, once all that no plan can change is counted. */
  needed: z.number(),
  reached: z.boolean(),
  budget: z.number(),
  today: z.number(),
  expected: z.number(),
});

export interface Remedy {
  words: string;
  data?: z.infer<typeof remedySchema>;
  buttons: Button[];
}

async function search(standing: Standing, target: number, context: Context): Promise<Remedy> {
  const { holder, periods, progress, basis } = standing;
  const [resource] = context.team.resources;
  const name = resourceName(resource);
  const [delay] = (await context.ask("describe", [])).delays;
  const arrivals = periods.filter((period) => context.index(period) >= context.index(context.next) + delay);
  if (arrivals.length === 0) return { words: `It is too late for a change in ${name} to count.`, buttons: [] };
  if (basis === "unknown")
    return { words: `The history cannot tell what more ${name} would do about it.`, buttons: [] };

  const start = context.period(context.index(arrivals[0]) - delay);
  const ask = {
    resource: resource.id,
    unit: holder.unit,
    horizon: arrivals.length,
    start: start === context.next ? undefined : start,
  };
  const setup = setUp(freshRequests([ask], context)[0], context);
  const planned = new Set(setup.people.map(({ id }) => id));
  const fixed = progress.map((one) => ({
    ...one,
    open: one.open.filter(({ period }) => !(planned.has(one.person.id) && arrivals.includes(period))),
  }));
  const settled = (await project(fixed, context)).together.expected;
  const needed = target - settled;
  if (planned.size * arrivals.length > MOST_SEARCHED)
    return {
      words: "",
      buttons: button("What would close the gap", { command: "budget", args: { target: needed, ask } }),
    };

  const answer = await setup.context.ask("budget", { query: setup.query, target: needed, hasMinimum: false });
  if ("conflict" in answer) return { words: "", buttons: [] };
  const { reached, budget } = answer;
  const { today } = setup;
  const expected = settled + (answer.reached ? answer.plan : answer.best).total;
  const amount = Math.max(budget, today);
  const request: PlanRequest = {
    ...setup.request,
    cap: setup.query.terms.limits.cap,
    budget: { kind: "each", amounts: setup.periods.map(() => amount) },
  };
  const spend = (size: number): string =>
    `${amountOf(size, resource)}${arrivals.length > 1 ? ` a ${context.overview.span}` : ""}`;
  const when = during(setup.periods);
  const words = !reached
    ? `No budget within the amounts seen would close the gap: ${spend(budget)} ${when} would bring the total to about ${outputFigure(expected, context.team)}.`
    : budget <= today
      ? `Today's ${spend(today)} would close the gap, if shared out differently ${when}.`
      : `To close the gap would take ${spend(budget)} ${when}, against ${amountOf(today, resource)} today. That gives about an even chance.`;
  return {
    words: basis === "assumed" ? `${words} It rests on an assumed effect of ${name}.` : words,
    data: { resource: resource.name, periods: setup.periods, needed, reached, budget, today, expected },
    buttons: button("Show the plan", allocateRequest(request), { primary: true }),
  };
}

/** The least budget of the team's first resource that is expected to reach the target, counting what is booked. */
export async function remedyFor(standing: Standing, context: Context): Promise<Remedy | undefined> {
  const { target, chance = 1, holder, progress, uncounted } = standing;
  const isOpen = progress.some(({ open }) => open.length > 0);
  // A plan covers a whole unit, and so cannot be aimed at a target that covers only some of it.
  const isPlannable = holder.person === undefined && uncounted.length === 0 && context.team.resources.length > 0;
  if (target === undefined || chance >= EVEN || !isOpen || !isPlannable) return undefined;
  try {
    return await search(standing, target, context);
  } catch (error) {
    // The pace stands, even where no plan can be made.
    if (error instanceof AllotError)
      return { words: `I could not look for a plan that closes the gap. ${error.message}`, buttons: [] };
    throw error;
  }
}
