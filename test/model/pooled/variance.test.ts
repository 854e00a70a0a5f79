import { expect, test } from "vitest";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { variancesOf } from "../../../src/model/pooled/inference/series.js";
import { priorModes } from "../../../src/model/pooled/spec/hyperparameters.js";
import { simulateTeam } from "../../simulation/team.js";
import { seeds } from "./cases.js";

test("a range of counts starts at zero or reaches past it, never just above", () => {
  const lows = seeds(5).flatMap((seed) => {
    const observe = (_, random, { person }) => Math.max(0, Math.round(0.3 * person + random.normal()));
    const fit = fitPooled(simulateTeam(seed, { observe }).panel);
    return seeds(11).map((person) => fit.forecast(person, 20, []).low);
  });
  expect(lows.filter((low) => low > 0 && low < 0.5)).toEqual([]);
  expect([lows.includes(0), lows.some((low) => low > 1)]).toEqual([true, true]);
});

test("the process variance grows with a power of the person's output", () => {
  const theta = { ...priorModes("additive"), driftBySize: 2, leastSize: 0 };
  expect([1, 3, 7].map((size) => variancesOf(theta, { stepVariance: 1, size, guessed: 0 }).processScale)).toEqual(
    [1, 4, 16].map((scale) => expect.closeTo(scale, 9)),
  );
});
