import { expect, test } from "vitest";
import { fitPaper } from "../../../src/model/paper/fit-paper.js";
import { simulatedTeam } from "./simulated-terms.js";
import { team } from "./teams.js";

// Each figure is the least error that SciPy 1.17's least_squares reached from twelve random starts on that seed's rows.
test.each([
  ["aging", "Eq. 2", [0.763381, 12.5518, 0.240057, 12.6752, 0.621576, 22.1033, 0.63306, 29.3129]],
  ["plateau", "Eq. 4", [17.534, 45.584, 16.5494, 24.5365, 17.5199, 22.0866, 28.0076, 45.9389]],
  ["aging", "Eq. 14", [0.709241, 12.0001, 0.279853, 14.447, 0.673217, 21.5693, 0.713619, 33.6259]],
] as const)("two %s curves on rows from %s fit as well as a multi-start search", (curve, truth, errors) => {
  for (const [seed, error] of errors.entries()) {
    const [subject] = simulatedTeam(truth, seed, 25, seed % 2 ? 1 : 0.1).people;
    expect(fitPaper(team([subject], { curve })).describe(0).sse, `seed ${seed}`).toBeLessThan(error * 1.001);
  }
});
