import { expect, test } from "vitest";
import { sum } from "../../src/numbers.js";
import { seeds } from "../model/pooled/cases.js";
import { planLab, yardsticks } from "./plans.js";

test("on simulated labs, plans beat an even split and the worked example, and keep their promise", async () => {
  const labs = seeds(48);
  const pooled = await Promise.all(labs.map((seed) => planLab(seed, {})));
  const paper = await Promise.all(labs.map((seed) => planLab(seed, { method: "paper", curve: "simple" })));
  const delivered = sum(pooled.map((plan) => plan.delivered));
  expect(delivered).toBeGreaterThan(sum(paper.map((plan) => plan.delivered)));
  expect(delivered).toBeGreaterThan(sum(labs.map((seed) => yardsticks(seed).even)));
  const promisedOverDelivered = sum(pooled.map((plan) => plan.promised)) / delivered;
  expect(promisedOverDelivered).toBeGreaterThan(0.9);
  expect(promisedOverDelivered).toBeLessThan(1.15);
});
