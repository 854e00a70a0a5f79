import { describe, expect, test } from "vitest";
import { emptyState } from "../../../src/store/state.js";
import { exactLab, TRUTH, truth } from "../../support/exact-lab.js";
import { startBot } from "../scenes.js";

describe("forecasts", () => {
  test("follow the known truth for every amount up to the cap", async () => {
    const { ok } = startBot(exactLab());
    await ok("resource phd cap 4");
    const { data } = await ok("forecast Ada with 2 phd in 2030");
    expect(data).toMatchObject({
      person: "Ada",
      period: "2030",
      novice: false,
      expected: expect.closeTo(truth(0, 2, 2030), 4),
    });
    expect(data.byAmount).toEqual(
      [0, 1, 2, 3, 4].map((amount) => ({ amount, expected: expect.closeTo(truth(0, amount, 2030), 4) })),
    );
  });

  test("for a hire who starts later are for their first period", async () => {
    const { ok } = startBot();
    await ok("person add Eli start 2030");
    expect((await ok("forecast Eli")).data).toMatchObject({
      period: "2030",
      expected: expect.toSatisfy((value) => value > 0),
    });
  });

  test("reach past the last year that can be recorded", async () => {
    const { ok, say } = startBot(emptyState());
    await ok("person add Zed");
    await ok("record Zed 2999 output 1 phd 1");
    expect([(await ok("forecast Zed")).data.period, (await ok("allocate 1 phd")).data.period]).toEqual([
      "3000",
      "3000",
    ]);
    expect((await say("record Zed next year output 1")).error.code).toBe("bad_value");
  });

  test("model gives back Eq. 14's parameters", async () => {
    const { parameters, observations } = (await startBot(exactLab()).ok("model Cy")).data;
    const values = Object.fromEntries(
      Object.entries(parameters).map(([name, { value }]) => [name, Number(value.toFixed(3))]),
    );
    expect([observations, values]).toEqual([12, { alpha: TRUTH[2].alone, beta1: TRUTH[2].slope, beta2: 0.5 }]);
  });

  test("a hire weighs all colleagues alike, until a row tells them apart", async () => {
    const { ok } = startBot(exactLab());
    await ok("person add Eli");
    expect((await ok("similar Eli")).data.prototypes.map(({ weight }) => weight)).toEqual([0.25, 0.25, 0.25, 0.25]);
    await ok("record Eli 2027 output 5 phd 0");
    const { prototypes } = (await ok("similar Eli")).data;
    const inverse = [1, 1 / 2, 1 / 3, 1 / 4];
    const sum = inverse.reduce((all, one) => all + one);
    expect(prototypes).toMatchObject(
      ["Ben", "Di", "Cy", "Ada"].map((person, rank) => ({ person, weight: expect.closeTo(inverse[rank] / sum, 4) })),
    );
  });

  test.each(["auto", "paper"])("with one row and method %s, every question still gets numbers", async (method) => {
    const { ok } = startBot(emptyState());
    await ok(`set method ${method}`);
    await ok("person add Zed");
    await ok("record Zed 2026-03 output 2 phd 1");
    await ok("person add Amy");
    expect((await ok("forecast Zed")).text).toContain("Nobody has 9 months of history yet");
    for (const text of [
      "forecast",
      "forecast Amy",
      "similar Amy",
      "similar Zed",
      "model",
      "model Amy",
      "allocate 3 phd",
      "why Amy",
      "why",
      "whatif Amy 1",
      "budget for 5",
      "health",
      "team",
    ]) {
      const answer = await ok(text);
      const numbers = [];
      JSON.stringify(answer.data, (_, value) => (typeof value === "number" ? numbers.push(value) : value));
      expect([text, numbers.every(Number.isFinite), /NaN|Infinity|undefined|∞/.test(answer.text)]).toEqual([
        text,
        true,
        false,
      ]);
    }
  });
});

test.each(["/allocate help", "help allocate", "help me with /allocate"])(
  "%s opens the command's page",
  async (text) => {
    expect((await startBot().ok(text)).data.command).toBe("allocate");
  },
);
