import { dot } from "../../../numbers.js";
import type { Grounds } from "../../team-fit.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import { teamResponseOf } from "../inference/model.js";

/** An effect is measured once the history has taken away this share of the prior's variance. */
const MEASURED = 0.5;

export function groundsOf({ families }: Ensemble, resource: number): Grounds {
  const { essential, varied } = families[0].model.data.resources[resource];
  const learnt = families.map(({ model }) => {
    const response = teamResponseOf(model, resource);
    return response ? 1 - response.variance / response.priorVariance : 0;
  });
  const weights = families.map(({ weight }) => weight);
  // Differences between people alone may be differences in skill.
  if (varied > 0 && dot(weights, learnt) >= MEASURED) return "measured";
  return essential && families.some(({ model }) => model.data.family === "product") ? "assumed" : "unknown";
}
