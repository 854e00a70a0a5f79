import { expect, test } from "vitest";
import { mean } from "../../src/numbers.js";
import { seeds } from "../model/pooled/cases.js";
import { LAB_KINDS, simulateLab } from "./lab.js";
import { evenGain, planLab } from "./plans.js";
import { simulateWorkplace, WORKPLACE_KINDS } from "./workplace.js";
import { planWorkplace } from "./workplace-plans.js";

// Each margin is several standard errors wide, so that the seeds do not matter. `npm run study` measures close calls.
async function overEven(kind, settings = {}) {
  const labs = seeds(12).map((seed) => simulateLab(seed, { ...kind, years: 20 }));
  return mean(await Promise.all(labs.map(async (lab) => (await planLab(lab, settings)).delivered / evenGain(lab))));
}

test("where people differ much, plans beat an even split", async () => {
  expect(await overEven({ ...LAB_KINDS.linear, spread: 1 })).toBeGreaterThan(1.25);
});

test("where people are alike and returns peak, plans stay near an even split, unlike the worked example's", async () => {
  const kind = { ...LAB_KINDS.peaks, spread: 0 };
  expect(await overEven(kind)).toBeGreaterThan(0.88);
  expect(await overEven(kind, { method: "paper", curve: "simple" })).toBeLessThan(0.7);
});

test("where output is skill times amount, plans take most of what can be gained and leave nobody without", async () => {
  const kinds = [WORKPLACE_KINDS["calls and deals"], WORKPLACE_KINDS["settled crews"]];
  const plans = await Promise.all(seeds(8).map((seed) => planWorkplace(simulateWorkplace(seed, kinds[seed % 2]))));
  const average = (key) => mean(plans.map((plan) => plan[key]));
  expect(average("delivered")).toBeGreaterThan(0.7 * average("best"));
  expect(average("starves")).toBe(0);
});
