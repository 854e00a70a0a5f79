import { describe, expect, test } from "vitest";
import { DeliveryError } from "../../../src/reply/conversation.js";
import { amountsOf, startBot } from "../../support/bot.js";
import { exactLab, heldIn, TRUTH, truth } from "../../support/exact-lab.js";

const total = (amounts) => amounts.reduce((sum, amount, person) => sum + truth(person, amount), 0);
const IN_CHANNEL = { channel: { platform: "slack", id: "C1", name: "planning" } };

describe("allocate", () => {
  test("gives the plan and the three schemes that a hand calculation gives", async () => {
    const answer = await startBot(exactLab()).ok("allocate 4 phd max 3");
    const { schemes, gain, budget, unspent, period } = answer.data;
    expect(amountsOf(answer)).toEqual({ Ada: 3, Ben: 0, Cy: 1, Di: 0 });
    expect({ budget, unspent, period }).toEqual({ budget: 4, unspent: 0, period: "2027" });
    expect(answer.data.total).toBeCloseTo(total([3, 0, 1, 0]), 4);
    expect(gain).toBeCloseTo(total([3, 0, 1, 0]) - total([0, 0, 0, 0]), 4);
    expect(schemes.performance.total).toBeCloseTo(total([0, 3, 1, 0]), 4);
    expect(schemes.uniform.total).toBeCloseTo(total([1, 1, 1, 1]), 4);
    expect(schemes.current.total).toBeCloseTo(total(TRUTH.map((_, person) => heldIn(person, 2026))), 4);
    expect(schemes.uniform.price).toBeCloseTo(1 - total([1, 1, 1, 1]) / total([3, 0, 1, 0]), 4);
  });

  test("leaves unspent what would do harm, and says so", async () => {
    const answer = await startBot(exactLab()).ok("allocate 12 phd max 3");
    expect([amountsOf(answer).Di, answer.data.unspent]).toEqual([0, 3]);
    expect(answer.text).toMatch(/Unspent: 3 phd, because .*lower output/);
  });

  test.each([
    ["allocate 6 phd, at least 1 each, keep Ben at 2", { Ada: 2, Ben: 2, Cy: 1, Di: 1 }],
    ["allocate 4 phd without Ada, Cy at most 1", { Ada: 0, Ben: 3, Cy: 1, Di: 0 }],
    ["allocate 2 phd in unit South", { Cy: 2, Di: 0 }],
    ["allocate 7 phd, keep Ben at 5", { Ada: 2, Ben: 5, Cy: 0, Di: 0 }],
    ["allocate 2 phd for the worst-off person", { Ada: 1, Ben: 0, Cy: 1, Di: 0 }],
  ])("%s", async (text, amounts) => {
    expect(amountsOf(await startBot(exactLab()).ok(text))).toEqual(amounts);
  });

  test("prices the limits", async () => {
    const { data } = await startBot(exactLab()).ok("allocate 4 phd max 3, keep Di at 1");
    expect(data.limitsCost).toBeCloseTo(total([3, 0, 1, 0]) - total([3, 0, 0, 1]), 4);
  });

  test("names the limits that clash, and no others", async () => {
    const { error } = await startBot(exactLab()).say("allocate 3 phd, at least 1 each, Cy at most 2");
    expect(error.code).toBe("conflicting_limits");
    expect(error.message).toMatch(/at least 1 each.*budget of 3.*4 phd/);
    expect(error.message).not.toContain("Cy");
  });

  test("a horizon has one line for each period and person, and the lines add up", async () => {
    const { data } = await startBot(exactLab()).ok("allocate 10 phd over 3 years, max 3");
    const sum = (key) => data.allocation.reduce((all, line) => all + line[key], 0);
    expect([data.periods, data.allocation.length, sum("amount")]).toEqual([["2027", "2028", "2029"], 12, 10]);
    expect(sum("gain")).toBeCloseTo(data.gain, 9);
    expect(sum("expected")).toBeCloseTo(data.total, 9);
  });

  test("with a delay, the plan and the forecast speak of the period when it arrives", async () => {
    const { ok } = startBot();
    await ok("resource phd delay 2");
    const { data } = await ok("allocate 10 phd");
    expect([data.period, data.arrives]).toEqual(["2027", "2029"]);
    for (const { person, amount, expected } of data.allocation) {
      const forecast = (await ok(`forecast ${person} with ${amount} phd`)).data;
      expect([forecast.period, forecast.expected]).toEqual(["2029", expect.closeTo(expected, 6)]);
    }
  });

  test("warns of amounts never seen, and of people left out for a missing row", async () => {
    const { ok } = startBot(exactLab());
    expect((await ok("allocate 8 phd max 9")).text).toMatch(
      /^⚠ Ada would get more than anyone has held.*\n+8 phd in 2027/m,
    );
    await ok("record Ada 2027 output 3 phd 1");
    expect((await ok("allocate 3 phd in unit North")).text).toMatch(/no row for 2027: Ben\./);
  });

  test("plans for new hires and not for leavers", async () => {
    const { ok, say } = startBot(exactLab());
    await ok("person add Eli");
    await ok("person Ada leave");
    expect(Object.keys(amountsOf(await ok("allocate 3 phd")))).toEqual(["Ben", "Cy", "Di", "Eli"]);
    expect((await say("allocate 3 phd, keep Ada at 1")).error.message).toContain("last period is 2026");
  });
});

test("someone who is yet to leave is in the plans that end by then, and named where they are not", async () => {
  const { ok } = startBot(exactLab());
  await ok("person Ada leave 2028");
  expect(amountsOf(await ok("allocate 3 phd a year for 2 years")).Ada).toBe(3);
  expect((await ok("allocate 3 phd a year for 3 years")).text).toContain("leaving before the plan ends: Ada");
});

test.each([
  ["allocate 8 phd over 4 years", "adjust 9 phd", "allocate 9 phd over 4 years"],
  ["allocate 8 phd over 4 years", "adjust over 2 years", "allocate 8 phd over 2 years"],
  ["allocate 3 phd a year for 2 years", "adjust 4 phd", "allocate 4 phd a year for 2 years"],
  ["allocate 3 phd a year for 2 years", "adjust 4 phd for 1 year", "allocate 4 phd"],
])("after %s, %s", async (first, change, understood) => {
  const { ok } = startBot(exactLab());
  await ok(first);
  expect((await ok(change)).data.understood).toBe(understood);
});

describe("questions about a plan", () => {
  test("why gives the next unit's worth, who took it and the margin", async () => {
    const { ok } = startBot(exactLab());
    await ok("allocate 4 phd max 3");
    const { data } = await ok("why didn't Ben get any?");
    const [ben, cy] = [truth(1, 1) - truth(1, 0), truth(2, 1) - truth(2, 0)];
    expect(data).toMatchObject({
      amount: 0,
      nextAdds: expect.closeTo(ben, 4),
      rival: { person: "Cy", margin: expect.closeTo(cy - ben, 4) },
    });
  });

  test("whatif scores a split against the best use of the same total", async () => {
    const { data } = await startBot(exactLab()).ok("whatif Ben 3, Di 1, others 0");
    expect(data.total).toBeCloseTo(total([0, 3, 0, 1]), 4);
    expect(data.optimal.total).toBeCloseTo(total([3, 0, 1, 0]), 4);
  });

  test("budget finds the least that reaches a total, or says that none does", async () => {
    const { ok } = startBot(exactLab());
    expect((await ok("budget for 18.5 papers")).data).toMatchObject({ reached: true, budget: 4 });
    expect((await ok("budget for 100 papers")).data).toMatchObject({
      reached: false,
      total: expect.closeTo(total([3, 3, 3, 0]), 4),
    });
  });

  test("adjust keeps what it is not told to change, typed or by form", async () => {
    const { ok, press } = startBot(exactLab());
    const plan = await ok("allocate 4 phd max 2, without Cy");
    expect((await ok("adjust keep Di at 1")).data.understood).toBe("allocate 4 phd, max 2, without Cy, keep Di at 1");
    const form = await press(plan, "Adjust");
    const values = { ...Object.fromEntries(form.reply.fields.map(({ id, initial }) => [id, initial ?? ""])), cap: "3" };
    expect((await press(form, "Plan again", undefined, { values })).data.understood).toBe(
      "allocate 4 phd, max 3, without Cy",
    );
  });
});

describe("accepting", () => {
  test("stores who accepted, the override and the basis, then shows promised against actual", async () => {
    const { ok, store } = startBot(exactLab());
    await ok("allocate 4 phd max 3");
    await ok("accept but Cy 0, Ben 1");
    const [plan] = (await store.read()).plans;
    expect(plan).toMatchObject({
      acceptedBy: { id: "UBOSS" },
      basis: { rows: 48, latest: "2026", settings: { method: "paper" } },
    });
    expect(plan.lines.map(({ amount, recommended }) => [amount, recommended])).toEqual([
      [3, 3],
      [1, 0],
      [0, 1],
      [0, 0],
    ]);
    await ok("record Ada 2027 output 5 phd 3");
    const [review] = (await ok("plans")).data.plans;
    expect(review).toMatchObject({
      actual: 5,
      promisedSoFar: expect.closeTo(truth(0, 3), 4),
      promised: expect.closeTo(total([3, 1, 0, 0]), 4),
    });
  });

  test("refuses an override that breaks the budget", async () => {
    const { ok, say, store } = startBot(exactLab());
    await ok("allocate 4 phd max 3");
    expect((await say("accept but Ben 1")).error.message).toContain("budget of 4");
    expect((await store.read()).plans).toEqual([]);
  });

  test.each(["Accept", "Post"])("%s acts once on a double click", async (label) => {
    const { ok, press, store, courier } = startBot(exactLab());
    const plan = await ok("allocate 4 phd");
    const answers = await Promise.all([1, 2, 3].map(() => press(plan, label, undefined, IN_CHANNEL)));
    expect(answers.filter((answer) => answer.ok)).toHaveLength(1);
    expect([(await store.read()).plans.length, courier.posts.length]).toEqual([1, label === "Post" ? 1 : 0]);
  });

  test.each(["Accept", "Post", "Why"])("%s notices that the data has changed", async (label) => {
    const { ok, press } = startBot(exactLab());
    const plan = await ok("allocate 4 phd");
    await ok("record Ada 2026 output 9");
    expect((await press(plan, label, undefined, IN_CHANNEL)).error).toMatchObject({
      code: "out_of_date",
      message: expect.stringContaining("allocate 4 phd"),
    });
  });

  test("stores nothing if the data changes while the plan is being accepted", async () => {
    const other = startBot(exactLab());
    let interruption = () => {};
    const change = async (...args) => {
      await interruption();
      return other.store.change(...args);
    };
    const store = { ...other.store, change, once: () => store };
    const { ok, say } = startBot(undefined, { store });
    await ok("allocate 4 phd");
    interruption = () => other.ok("record Ada 2026 output 9");
    expect((await say("accept")).error?.code).toBe("out_of_date");
    expect((await other.store.read()).plans).toEqual([]);
  });

  test("a button works after a restart", async () => {
    const before = startBot(exactLab());
    const plan = await before.ok("allocate 4 phd");
    expect((await startBot(undefined, { store: before.store }).press(plan, "Accept")).data.id).toBe(1);
  });
});

describe("posting", () => {
  test("shows no one's forecast unless the manager opts in", async () => {
    const { ok, courier } = startBot(exactLab());
    await ok("allocate 4 phd max 3");
    await ok("post in #planning");
    await ok("post 4 phd max 3 in #planning with forecasts");
    const full = courier.posts[1].reply.blocks.find(({ type }) => type === "table").rows;
    expect(courier.posts[0].text).not.toMatch(/\d\.\d/);
    expect(full.map(([, , expected]) => expected)).toEqual([3, 0, 1, 0].map((held, at) => truth(at, held).toFixed(1)));
  });

  test("asks for a channel in a direct message, and can be tried again after a sure failure", async () => {
    const { ok, press, courier } = startBot(exactLab());
    const form = await press(await ok("allocate 4 phd"), "Post");
    const values = { values: { channel: "#planning", forecasts: "no" } };
    courier.fault = new DeliveryError("temporary", "Slack is busy.");
    expect((await press(form, "Post", undefined, values)).error.code).toBe("cannot_post");
    courier.fault = undefined;
    await press(form, "Post", undefined, values);
    expect(courier.posts).toHaveLength(1);
  });
});
