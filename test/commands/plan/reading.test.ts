import { describe, expect, test } from "vitest";
import { amountsOf } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";
import { blocksOf, startBot, twoResources } from "../scenes.js";

// Today the exact lab holds 6, and its next year is 2027.
const understood = async (...messages: string[]) => {
  const { ok } = startBot(exactLab());
  for (const message of messages.slice(0, -1)) await ok(message);
  return (await ok(messages.at(-1))).data.understood;
};

describe("a year is no amount", () => {
  test.each([
    ["plan 2027", "allocate 6 phd"],
    ["allocate 2028", "allocate 6 phd, from 2028"],
    ["allocate 4 phd 2027", "allocate 4 phd"],
    ["allocate 2027 phd", "allocate 2027 phd"],
  ])("%s", async (text, meant) => {
    expect(await understood(text)).toBe(meant);
  });

  test("accept 2027 takes the last plan if that is its year, and nothing otherwise", async () => {
    const { ok, say, store } = startBot(exactLab());
    expect((await say("accept 2027")).error.code).toBe("not_found");
    await ok("allocate 4 phd");
    expect((await say("accept 2028")).error.code).toBe("not_found");
    await ok("accept 2027");
    expect((await store.read()).plans.map(({ request }) => request.budget.amounts)).toEqual([[4]]);
  });

  test.each(["whatif Ada 2027", "accept but Ada 2027", "adjust Ada 2027", "allocate 4 phd, Ada 2027"])(
    "%s asks which is meant",
    async (text) => {
      const { ok, say } = startBot(exactLab());
      await ok("allocate 4 phd");
      expect((await say(text)).error).toMatchObject({ code: "ambiguous", message: expect.stringContaining("a year") });
    },
  );
});

test.each([
  ["allocate one hundred and twenty phd", "allocate 120 phd"],
  ["allocate two thousand and five phd", "allocate 2005 phd"],
  ["allocate twenty-one phd", "allocate 21 phd"],
  ["need a plan for 7", "allocate 7 phd"],
])("%s is one budget", async (text, meant) => {
  expect(await understood(text)).toBe(meant);
});

test.each([
  ["allocate 4 phd, Ada at most 2", "adjust Ada at least 1", "allocate 4 phd, Ada at most 2, Ada at least 1"],
  ["allocate 4 phd, Ada at least 1", "adjust Ada at most 2", "allocate 4 phd, Ada at least 1, Ada at most 2"],
  ["allocate 4 phd, Ada at most 2", "adjust Ada at most 1", "allocate 4 phd, Ada at most 1"],
  ["allocate 4 phd, Ada at most 2", "adjust keep Ada at 3", "allocate 4 phd, keep Ada at 3"],
  ["allocate 4 phd, max 2", "adjust at least 1 each", "allocate 4 phd, max 2, at least 1 each"],
  ["allocate 4 phd among Ada, Ben", "adjust Ada at most 1", "allocate 4 phd, among Ada and Ben, Ada at most 1"],
  ["allocate 6 then 5 then 4 phd", "adjust for 2 years", "allocate 6 then 5 phd"],
  ["allocate 6 then 5 then 4 phd", "adjust 1 more", "allocate 7 then 6 then 5 phd"],
  ["allocate 2 more phd", "adjust max 3", "allocate 2 more phd, max 3"],
])("after %s, %s keeps the rest", async (first, change, meant) => {
  expect(await understood(first, change)).toBe(meant);
});

test.each(["without Ben next year", "without Ben in 2027", "Ben at most 1 next year"])(
  "a limit for one period of a longer plan is refused: %s",
  async (limit) => {
    expect((await startBot(exactLab()).say(`allocate 6 phd a year for 3 years, ${limit}`)).error.code).toBe(
      "ambiguous",
    );
  },
);

test("lengthening a plan with different budgets asks for the rest", async () => {
  const { ok, say } = startBot(exactLab());
  await ok("allocate 6 then 5 phd");
  expect((await say("adjust for 3 years")).error.code).toBe("ambiguous");
});

describe("a budget far from today's total", () => {
  test.each([
    ["allocate 1 phd", "below"],
    ["allocate 12 phd", "above"],
    ["allocate 6 phd over 3 years", "below"],
    ["everyone 1 phd", "below"],
    ["accept 1 phd", "below"],
  ])("is the first thing said: %s", async (text, way) => {
    const [first] = (await startBot(exactLab()).ok(text)).reply.blocks;
    expect(first).toEqual({ type: "warning", text: expect.stringContaining(`far ${way} today's 6`) });
  });

  test("is not claimed of one that is near it", async () => {
    expect(JSON.stringify(blocksOf(await startBot(exactLab()).ok("allocate 7 phd"), "warning"))).not.toContain("far");
  });

  test.each([
    ["allocate 1 phd", "On top of today", "allocate 1 more phd"],
    ["allocate 6 phd over 3 years", "Each year", "allocate 6 phd a year for 3 years"],
  ])("%s offers its other meaning", async (text, label, meant) => {
    const { ok, press } = startBot(exactLab());
    expect((await press(await ok(text), label)).data.understood).toBe(meant);
  });

  test("is asked about when plain words spread it over years", async () => {
    const { ok, say, press } = startBot(exactLab());
    await ok("resource phd alias students");
    const question = await say("6 students over 3 years");
    expect(question.error.code).toBe("ambiguous");
    expect((await press(question, "Each year")).data.budget).toBe(18);
  });
});

test("accept, undo, accept stores the plan", async () => {
  const { ok, store } = startBot(exactLab());
  const shown = amountsOf(await ok("allocate 4 phd"));
  for (const message of ["accept", "undo", "accept"]) await ok(message);
  const { plans } = await store.read();
  expect(plans.map(({ lines }) => lines.map(({ amount }) => amount))).toEqual([Object.values(shown)]);
});

test.each(["adjust max 1", "why", "accept", "everyone"])(
  "%s never passes from a removed resource to another",
  async (text) => {
    const { ok, say } = startBot(twoResources());
    await ok("allocate 600 funding");
    await ok("resource funding remove");
    await ok("resource add desks");
    expect((await say(text)).error.code).toBe("out_of_date");
  },
);
