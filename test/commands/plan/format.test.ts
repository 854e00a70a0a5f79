import { expect, test } from "vitest";
import { seededRandom } from "../../../src/random.js";
import { startBot } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";

const BUDGETS = ["6 phd", "2 more phd", "6 phd a year for 2 years", "6 then 5 phd", "12 phd over 2 years"];
const CLAUSES = [
  ["max 3", "max 3 new"],
  ["at least 1 each", "at least 0 new each"],
  ["Ada at most 3", "Ada at most 2 new", "Ada at least 1", "keep Ada at 2"],
  ["without Di", "keep Di unchanged"],
  ["at most 9 for each team", "South at least 1", "unit North at most 9"],
  ["from 2028", "starting in September"],
  ["cautious", "at most 4 changes"],
];

test("what a plan was understood as gives the same plan when typed back", async () => {
  const random = seededRandom(18);
  const pick = (options: string[]) => options[Math.floor(random.uniform() * options.length)];
  const { say, clock } = startBot(exactLab());
  let planned = 0;
  for (let trial = 0; trial < 40; trial++) {
    clock.now = new Date(clock.now.getTime() + 60_000);
    const text = [`allocate ${pick(BUDGETS)}`, ...CLAUSES.filter(() => random.uniform() < 0.35).map(pick)].join(", ");
    const first = await say(text);
    expect(first.error?.code ?? "conflicting_limits", text).toBe("conflicting_limits");
    if (!first.ok) continue;
    planned++;
    expect((await say(first.data.understood)).data, text).toEqual(first.data);
  }
  expect(planned).toBeGreaterThan(25);
});
