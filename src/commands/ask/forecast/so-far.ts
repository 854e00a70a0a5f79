import type { Context } from "../../../bot/context.js";
import type { Holding, Prediction } from "../../../model/team-fit.js";
import { type Progress, progressOf } from "../../../team/progress.js";
import type { Forecasts } from "../../../workers/jobs/forecast.js";
import { project } from "../pace/projection.js";

function predictionOf({ expected, low, high }: Prediction): Prediction {
  return { expected, low, high };
}

/** For a time that has begun: every recorded figure counts as it stands, and only the rest is forecast, as in `pace`. */
export async function withRecord(
  found: Forecasts,
  progress: Progress[],
  holdings: Holding[],
  context: Context,
): Promise<Forecasts> {
  const people = progress.map(({ person }) => person);
  const whole = await project(progress, context, holdings);
  const steps = [];
  for (const index of found.periods) {
    const inPeriod = new Map(
      progressOf(people, [context.period(index)], context.overview).map((one) => [one.person, one]),
    );
    const everyone = people.map((person) => inPeriod.get(person) ?? { person, recorded: 0, open: [] });
    steps.push(await project(everyone, context, holdings));
  }
  const byPerson = steps.map((step) => step.people);
  return {
    ...found,
    together: { ...predictionOf(whole.together), byPeriod: steps.map(({ together }) => predictionOf(together)) },
    people: found.people.map(({ expected, parts, byAmount }, seat) => {
      const shift = whole.people[seat].expected - expected;
      return {
        ...predictionOf(whole.people[seat]),
        byPeriod: byPerson.map((totals) => predictionOf(totals[seat])),
        parts: { ...parts, personal: parts.personal + shift },
        byAmount: byAmount.map((value) => value + shift),
      };
    }),
  };
}
