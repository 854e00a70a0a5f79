import { describe, expect, test } from "vitest";
import { amountsOf } from "../../support/bot.js";
import { exactLab, truth } from "../../support/exact-lab.js";
import { stateOf, teamOf } from "../../support/teams.js";
import { figuresIn, headlineOf, labWithMember, monthlyTeam, startBot, total, twoResources } from "../scenes.js";

// Today the exact lab holds Ada 2, Ben 3, Cy 0 and Di 1.
const output = (amounts: number[]) => total(amounts.map((amount, person) => truth(person, amount)));

test.each([
  ["allocate", 6, { Ada: 3, Ben: 0, Cy: 3, Di: 0 }],
  ["allocate 2 more phd", 8, { Ada: 3, Ben: 3, Cy: 1, Di: 1 }],
  ["allocate 2 more phd without Ada", 8, { Ada: 2, Ben: 3, Cy: 2, Di: 1 }],
  ["allocate 4 phd among Ben, Cy", 4, { Ada: 0, Ben: 1, Cy: 3, Di: 0 }],
])("%s gives what a hand calculation gives", async (text, budget, amounts) => {
  const answer = await startBot(exactLab()).ok(text);
  expect([answer.data.budget, amountsOf(answer)]).toEqual([budget, amounts]);
  expect(answer.data.total).toBeCloseTo(output(Object.values(amounts)), 4);
});

test("a quarter's budget is shared out over its months", async () => {
  const answer = await startBot(monthlyTeam()).ok("allocate 45000 ad spend for next quarter");
  expect(answer.data.periods).toEqual(["2026-07", "2026-08", "2026-09"]);
  expect(total(answer.data.allocation.map(({ amount }) => amount))).toBeCloseTo(45_000, 6);
  expect(headlineOf(answer)).toContain("in 2026-Q3");
});

describe("two resources in one plan", () => {
  const BOTH = "allocate 6 leads and 900 funding";

  test("are each planned as they would be alone, and the total is the forecast with both", async () => {
    const { ok } = startBot(twoResources());
    const { data } = await ok(BOTH);
    const alone = [await ok("allocate 6 leads"), await ok("allocate 900 funding")];
    expect(data.plans.map((plan) => amountsOf({ data: plan }))).toEqual(alone.map(amountsOf));
    const forecasts = [];
    for (const [at, { person, amount }] of data.plans[0].allocation.entries()) {
      const funding = data.plans[1].allocation[at].amount;
      forecasts.push((await ok(`forecast ${person} with ${amount} leads and ${funding} funding`)).data.expected);
    }
    // Not exact, since a fit on a log or root scale lets effects multiply.
    expect(data.total / total(forecasts)).toBeCloseTo(1, 1);
    expect(data.gain).toBeCloseTo(total(data.plans.map(({ gain }) => gain)), 9);
  });

  test("take a limit on the resource that it names, and ask where it names none", async () => {
    const { ok, say } = startBot(twoResources());
    await ok(BOTH);
    expect((await say("adjust max 2")).error.code).toBe("ambiguous");
    expect((await ok("adjust max 2 leads")).data.understood).toBe(`${BOTH}, max 2 leads`);
  });

  test("take a limit in money on the one that is money", async () => {
    const { ok } = startBot(twoResources());
    await ok("resource funding currency $");
    await ok(BOTH);
    expect((await ok("adjust max $400")).data.understood).toBe(`${BOTH}, max 400 funding`);
  });

  test("promise one total, with an intake among them and with an override", async () => {
    const { ok } = startBot(twoResources());
    await ok("resource leads stay 3");
    const { total: advised } = (await ok("allocate 900 funding and 2 more leads")).data;
    const { total: accepted } = (await ok("accept but Cleo 0 funding")).data;
    expect(accepted).toBeLessThan(advised - 5);
    expect((await ok("plans")).data.plans.map(({ promised }) => promised)).toEqual(
      Array(2).fill(expect.closeTo(accepted, 6)),
    );
  });

  test("are accepted, and undone, together", async () => {
    const { ok, store } = startBot(twoResources());
    const { data } = await ok(BOTH);
    await ok("accept");
    const { plans } = (await ok("plans")).data;
    expect(plans.map(({ promised }) => promised)).toEqual([
      expect.closeTo(data.total, 6),
      expect.closeTo(data.total, 6),
    ]);
    await ok("undo");
    expect((await store.read()).plans).toEqual([]);
  });
});

describe("what if the team changes", () => {
  test("a leaver's amount goes to the rest, and nothing is stored", async () => {
    const { ok, store } = startBot(exactLab());
    const stored = await store.read();
    const answer = await ok("whatif Ada leaves");
    expect(amountsOf(answer)).toEqual({ Ben: 3, Cy: 3, Di: 0 });
    expect(answer.data.before).toBeCloseTo(output([3, 0, 3, 0]), 4);
    expect(answer.data.total).toBeCloseTo(output([0, 3, 3, 0]) - truth(0, 0), 4);
    expect((await store.read()).team).toEqual(stored.team);
  });

  test("hires are planned for as they would be once added", async () => {
    const { ok } = startBot(twoResources());
    const { data } = await ok("whatif 2 new hires");
    await ok("person add Yan");
    await ok("person add Zed");
    const real = await ok("allocate leads and funding");
    expect(data.total).toBeCloseTo(real.data.total, 6);
  });

  test("a team with nothing to share out gets its forecast with and without them", async () => {
    const { ok } = startBot(
      stateOf(teamOf(["Ann", "Bo"], [], [2023, 2026], (person, year) => [10 * person + (year % 3) + 9])),
    );
    const { data: team } = await ok("forecast");
    const { data } = await ok("whatif Bo leaves");
    expect([data.before, data.total]).toEqual([team.expected, expect.closeTo(team.forecasts[0].expected, 1)]);
    expect((await ok("whatif 1 new hire")).data.total).toBeGreaterThan(team.expected);
  });

  test.each(["whatif Ada leaves", "whatif 2 new hires"])("the figures of %s agree as written", async (text) => {
    const answer = await startBot(exactLab()).ok(text);
    const [then, , gap] = figuresIn(headlineOf(answer).split(":")[1]);
    const [now] = figuresIn(answer.text.split("Today's team")[1]);
    expect(Math.abs(then - now)).toBeCloseTo(gap, 9);
  });
});

test.each([
  "allocate",
  "allocate 1 more phd",
  "whatif Ada leaves",
  "whatif Cy leaves",
  "whatif 2 new hires",
  "everyone",
  "why Ada",
  "budget for 20 papers",
])("a member is refused %s, even after a manager's plan", async (text) => {
  const { ok, say, member } = await labWithMember();
  await ok("allocate 4 phd");
  expect((await say(text, member)).error.code).toBe("not_allowed");
});

describe("a unit's plan", () => {
  test("can be accepted after a change in another unit", async () => {
    const { ok, press } = startBot(exactLab());
    const plan = await ok("allocate 2 phd in unit South");
    await ok("record Ada 2026 output 5");
    expect((await press(plan, "Accept")).data.id).toBe(1);
  });

  test("is out of date after a change in its own, even one that moves nothing", async () => {
    const { ok, press } = startBot(exactLab());
    const plan = await ok("allocate 2 phd in unit South");
    await ok("record Di 2026 output 2.5");
    expect(amountsOf(await ok("allocate 2 phd in unit South"))).toEqual(amountsOf(plan));
    expect((await press(plan, "Accept")).error.code).toBe("out_of_date");
  });
});
