import type { Panel } from "../../src/model/panel.js";
import { seededRandom } from "../../src/random.js";
import { simulateLab } from "./lab.js";
import { linearOutput, type Recipe, simulateTeam } from "./team.js";

/** A seeded path for each of 13 people: every step keeps `kept` of the last and adds normal noise. */
function paths(seed: number, kept: number, step: number): number[][] {
  const random = seededRandom(~seed);
  return Array.from({ length: 13 }, () => {
    let value = 0;
    return Array.from({ length: 60 }, () => {
      value = kept * value + step * random.normal();
      return value;
    });
  });
}

function kind(recipeOf: (seed: number) => Recipe): (seed: number) => Panel {
  return (seed) => simulateTeam(seed, recipeOf(seed)).panel;
}

const MONTHLY = [3, 12];
const skewed: Recipe["observe"] = (expected, { normal }) => expected * Math.exp(0.2 * normal() - 0.02);

/** Simulated histories unlike one another, most of them unlike the model too. */
export const KINDS: Record<string, (seed: number) => Panel> = {
  labs: (seed) => simulateLab(seed).panel(),
  "short histories": kind(() => ({ periods: 6, observe: (expected, { normal }) => expected + normal() })),
  "pure noise": kind(() => ({ expected: () => 10, observe: (expected, { normal }) => expected + normal() })),
  "random walks": kind((seed) => {
    const walks = paths(seed, 1, 1);
    return {
      resources: 0,
      expected: ({ person, period, talent }) => 30 * talent + walks[person][period],
      observe: (y) => y,
    };
  }),
  "personal trends": kind(() => ({
    resources: 0,
    expected: ({ period, talent, knack }) => 20 * talent + Math.log(knack) * period,
  })),
  "heavy tails": kind(() => ({
    observe: (expected, { normal }) =>
      expected + normal() / Math.sqrt((normal() ** 2 + normal() ** 2 + normal() ** 2) / 3),
  })),
  "rare counts": kind((seed) => {
    const spells = paths(seed, 0.85, 0.3);
    return {
      resources: 0,
      expected: ({ person, period, knack }) => 0.5 * knack ** 1.5 * Math.exp(spells[person][period]),
      observe: (expected, { poisson }) => poisson(expected),
    };
  }),
  "seasonal sales": kind((seed) => {
    const spells = paths(seed, 0.9, 0.05);
    const season = (period: number) => 1 + 0.2 * Math.sin((period * Math.PI) / 6) + (period % 12 === 11 ? 0.4 : 0);
    return {
      periods: 36,
      cycles: MONTHLY,
      expected: ({ person, period, talent, held }) =>
        1e4 * talent ** 2 * season(period) * Math.exp(spells[person][period]) * (1 + 0.1 * held()),
      observe: skewed,
    };
  }),
  "common shocks": kind((seed) => {
    const [[shocks], [economy]] = [paths(seed, 0, 0.7), paths(seed + 1e6, 0.95, 0.4)];
    return {
      periods: 24,
      cycles: MONTHLY,
      expected: (at) => 5 + linearOutput(at) + shocks[at.period] + economy[at.period],
    };
  }),
  "growing firms": kind((seed) => {
    const walks = paths(seed, 1, 0.08);
    return {
      periods: 14,
      expected: ({ person, period, knack, held }) =>
        50 * knack ** 3 * Math.exp(0.06 * period + walks[person][period]) * (1 + 0.05 * held()),
      observe: (expected, { normal }) => expected * Math.exp(0.07 * normal()),
    };
  }),
};
