import { describe, expect, test } from "vitest";
import { amountsOf } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";
import { stateOf, teamOf } from "../../support/teams.js";
import { blocksOf, eightPeople, headlineOf, monthlyTeam, startBot, tableOf, wordCount } from "../scenes.js";

const TEAMS = {
  "people differ": eightPeople((person, amount) => 5 + (person % 4) * amount),
  "people are alike": eightPeople((_, amount) => 5 + 3 * Math.sqrt(amount)),
  "nothing helps": eightPeople((person) => 5 + person),
  "amounts never varied": eightPeople(
    (person) => 5 + person,
    (person) => person % 4,
  ),
};
const REQUESTS = [
  "allocate",
  "allocate 1 students",
  "allocate 3 more students",
  "allocate 9 students among Ann, Bo, Cal",
  "allocate 16 students, keep Ann at 4",
  "allocate 16 then 12 students",
];

describe.each(Object.entries(TEAMS))("where %s", (_, state) => {
  test("a plan for eight takes about 120 words, and its headline names the largest move", async () => {
    const answer = await startBot(state).ok("allocate");
    const warnings = blocksOf(answer, "warning").map(({ text }) => wordCount(text));
    expect(warnings.reduce((left, count) => left - count, wordCount(answer.text))).toBeLessThanOrEqual(145);
    const sizes = answer.data.allocation.map(({ amount, current }) => Math.abs(amount - current));
    const largest = answer.data.allocation.filter((_, at) => sizes[at] === Math.max(...sizes));
    const moves = largest.map(({ person, amount, current }) =>
      amount === current ? "as today" : `${person} ${amount > current ? "+" : "−"}${Math.abs(amount - current)}`,
    );
    expect(moves.filter((move) => headlineOf(answer).includes(move))).not.toEqual([]);
    expect(answer.reply.buttons.map(({ label }) => label)).toEqual(["Accept", "Everyone", "Why", "Adjust", "Post"]);
  });

  test.each(REQUESTS)("%s calls nothing even that is not, and lists nobody twice", async (text) => {
    const { ok, courier } = startBot(state);
    const answer = await ok(text);
    await ok("post in #planning");
    const others = [await ok("everyone"), await ok("why"), await ok("why Bo"), courier.posts[0]];
    const first = answer.data.allocation.slice(0, 8).map(({ amount }) => amount);
    const spread = Math.max(...first) - Math.min(...first);
    for (const { text: said } of [answer, ...others]) {
      expect(said).not.toMatch(/same as an even|as good|about -|adds (?:about )?0(?:\.0+)? |NaN|undefined/);
      if (spread > 1 && !/more|keep|among/.test(text)) expect(said).not.toMatch(/as even as/);
    }
    const changed = answer.data.allocation.filter(({ amount, current }) => amount !== current);
    const tabled = tableOf(answer)?.rows.map(([name]) => name) ?? [];
    expect(tabled.toSorted()).toEqual([...new Set(changed.map(({ person }) => person))].sort());
  });
});

test("an even plan says so, and is not set against an even split", async () => {
  const answer = await startBot(TEAMS["people are alike"]).ok("allocate 16 students");
  expect(new Set(Object.values(amountsOf(answer)))).toEqual(new Set([2]));
  expect(answer.text).toMatch(/: 2 each.*The split is as even/s);
  expect(answer.text).not.toContain("than an even");
});

test("a budget that does not divide to the last unit still reads as one amount each", async () => {
  const state = eightPeople(
    (_, amount) => 5 + Math.sqrt(amount) / 10,
    (person, year) => 1000 * (1 + ((person * 2 + year * 3) % 5)),
  );
  const answer = await startBot(state).ok("allocate 70001 students over 3 years, in total");
  expect(headlineOf(answer)).toMatch(/: 2,91\d( to 2,91\d)? each$/);
  expect(answer.text).not.toContain(" / ");
});

test("after a deep cut, the headline says who still has any", async () => {
  const answer = await startBot(TEAMS["people differ"]).ok("allocate 1 students");
  const { person } = answer.data.allocation.find(({ amount }) => amount === 1);
  expect(headlineOf(answer)).toMatch(new RegExp(`: only ${person} 1$`));
});

test("a failed check stands before a reply, and is one plain caution in a post", async () => {
  const { ok, courier } = startBot(TEAMS["amounts never varied"]);
  const answer = await ok("allocate");
  await ok("post in #planning");
  expect(answer.data.checks.some(({ verdict }) => verdict === "fail")).toBe(true);
  expect([answer.reply.blocks[0].type, blocksOf(answer, "warning").length]).toEqual(["warning", 1]);
  expect(blocksOf(courier.posts[0], "warning")).toEqual([
    { type: "warning", text: expect.stringContaining("history") },
  ]);
});

test("a longer plan charts every period, in its currency", async () => {
  const answer = await startBot(monthlyTeam()).ok("allocate 15000 ad spend a month for 4 months");
  const [{ chart }] = blocksOf(answer, "chart");
  expect([chart.labels, chart.currency]).toEqual([["Now", ...answer.data.periods], "$"]);
  expect(new Set(tableOf(answer).rows.flatMap(([, now, plan]) => [now[0], plan[0]]))).toEqual(new Set("$"));
});

test.each(["allocate", "why", "why Bo", "compare by response", "forecast Bo by amount"])(
  "%s speaks of a round step where one unit adds next to nothing",
  async (text) => {
    const { text: said } = await startBot(
      eightPeople(
        (person, amount) => 5 + ((1 + person) * amount) / 50_000,
        (person, year) => 10_000 * (1 + ((person * 2 + year * 3) % 7)),
      ),
    ).ok(text);
    expect(said).toMatch(/\b10?,000\b/);
    expect(said).not.toMatch(/(?:adds?|about) 0(?:\.000\d*)? |nothing|little gain/);
  },
);

test("inside a delay, an amount is said to count later, not to do nothing", async () => {
  const { ok } = startBot(TEAMS["people differ"]);
  await ok("resource students delay 2");
  for (const text of ["forecast Dee with 4 students in 2027", "forecast Dee in 2028 by amount"]) {
    const { text: said } = await ok(text);
    expect(said).toContain("first counts in 2029");
    expect(said).not.toMatch(/no effect|does not show|higher|lower/);
  }
});

describe("nothing drops out unnamed", () => {
  const rows = (person: number, year: number): [number, number] | undefined =>
    person === 3 && year === 2026
      ? undefined
      : [(person === 0 && year === 2026 ? 10 : 1) * (20 + (year % 3)), year % 4];
  const state = stateOf(teamOf(["Ann", "Bo", "Cal", "Dee"], ["phd"], [2011, 2026], rows));

  test.each(["allocate", "everyone 6 phd", "whatif Bo 1", "whatif Bo leaves", "budget for 50 papers"])(
    "%s names who has no row, and a figure that was set aside",
    async (request) => {
      const { text } = await startBot(state).ok(request);
      expect(text).toMatch(/no row for 2026: Dee/);
      expect(text).toMatch(/Ann's papers for 2026: 210/);
    },
  );

  test("a post names who is not in the plan, but not the figure", async () => {
    const { ok, courier } = startBot(state);
    await ok("post 6 phd in #planning");
    expect(courier.posts[0].text).toContain("Not in this plan: Dee");
    expect(courier.posts[0].text).not.toContain("210");
  });

  test("a period that is still running is named", async () => {
    const { ok, clock } = startBot(exactLab());
    clock.now = new Date("2026-05-01T12:00:00Z");
    expect((await ok("allocate")).text).toContain("2026 is still running");
  });
});

// Today the exact lab holds Ada 2, Ben 3, Cy 0 and Di 1.
test.each([
  ["two hold anything", "3 phd, Ada 0, Ben 2, Cy 1, Di 0", false],
  ["three or more hold something", "8 phd, Ada 3, Ben 1, Cy 3, Di 1", true],
])("a post's totals, where %s", async (_, plan, shown) => {
  const { ok, courier } = startBot(exactLab());
  await ok(`post ${plan} in #planning`);
  expect(/papers/.test(courier.posts[0].text)).toBe(shown);
});
