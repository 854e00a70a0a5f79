import { describe, expect, test } from "vitest";
import { amountsOf, staff } from "../../support/bot.js";
import { stateOf, teamOf } from "../../support/teams.js";
import {
  blocksOf,
  eightPeople,
  figuresIn,
  headlineOf,
  monthlyTeam,
  startBot,
  tableOf,
  total,
  twoResources,
  wordCount,
} from "../scenes.js";

const DIFFER = eightPeople((person, amount) => 5 + (person % 4) * amount);
const ALIKE = eightPeople((_, amount) => 5 + 3 * Math.sqrt(amount));

test.each(["keep Dee at 0", "Dee at most 0"])("“%s” is the plan without Dee, even beside a minimum", async (limit) => {
  const { ok } = startBot(DIFFER);
  const plan = async (words: string) => ({ ...(await ok(`allocate 16 students, ${words}`)).data, understood: "" });
  for (const rest of ["", ", at least 1 each"])
    expect(await plan(limit + rest)).toEqual(await plan(`without Dee${rest}`));
});

test.each([8, 12, 16])("a cautious plan for %d is put down to caution, even where it is even", async (budget) => {
  const { text } = await startBot(ALIKE).ok(`allocate ${budget} students cautious`);
  expect(text).toContain("guards the low end");
  expect(text).not.toContain("so the split is");
});

test("a fraction of a whole unit is named first, with a way out that works", async () => {
  const { ok } = startBot(DIFFER);
  const answer = await ok("allocate 15.5 students");
  const [first] = answer.reply.blocks;
  expect([first.type, figuresIn(first.text), total(Object.values(amountsOf(answer)))]).toEqual([
    "warning",
    [15, 15.5],
    15,
  ]);
  await ok(first.text.split("type: ")[1]);
  expect((await ok("allocate 15.5 students")).data.unspent).toBeCloseTo(0);
});

test("a lead over today says when today's total is another", async () => {
  const { ok } = startBot(DIFFER);
  const { data, text } = await ok("allocate");
  expect(text).toContain("than today's split");
  expect((await ok(`allocate ${data.today + 1} students`)).text).toContain(`than today's ${data.today} students`);
});

test("one or two whole units more are never far from today's total", async () => {
  const { ok } = startBot(DIFFER);
  await ok("record 2027: Ann 5, Bo 5");
  for (const name of ["Ann", "Bo"]) await ok(`record ${name} 2027 students 1`);
  const isFar = async (budget: number) => (await ok(`allocate ${budget} students`)).text.includes("far ");
  expect([await isFar(1), await isFar(4), await isFar(5)]).toEqual([true, false, true]);
});

test("a post says how old its source's data is", async () => {
  const source = { name: "crm", lastRead: { at: "2028-01-12T12:00:00.000Z" } };
  const { ok, courier, store } = startBot(DIFFER);
  const read = store.read.bind(store);
  store.read = async () => ({ ...(await read()), sources: [source] });
  await ok("post 16 students in #planning");
  expect(courier.posts[0].text).toContain("last read from its source 3 days ago");
});

test("a slight drift over time reads as one amount, and a real change is spelled out", async () => {
  const { ok } = startBot(monthlyTeam());
  const [drift, change] = [
    await ok("allocate 15000 then 15100 ad spend"),
    await ok("allocate 15000 then 9000 ad spend"),
  ];
  expect(drift.text).toContain("≈");
  expect([drift, change].map(({ text }) => /at first.* \/ /s.test(text))).toEqual([false, true]);
});

describe("where everyone has always held 30 to 50", () => {
  const state = eightPeople(
    (person, amount) => 100 + (person * amount) / 10,
    (person, year) => 30 + ((person * 5 + year * 8) % 21),
  );

  test.each([10, 900])("the budget for %d cuts nobody below that, unless asked", async (target) => {
    const { ok } = startBot(state);
    const least = async (limit: string) =>
      Math.min(...Object.values<number>(amountsOf(await ok(`budget for ${target} papers${limit}`))));
    expect(await least("")).toBeGreaterThanOrEqual(30);
    expect(await least(", at least 5 each")).toBe(5);
    expect(await least(", Ann at most 10")).toBe(10);
  });
});

test("a cut that falls on everyone alike singles nobody out", async () => {
  const { ok } = startBot(
    eightPeople(
      (person) => 5 + person,
      (person) => 38 + (person % 3),
    ),
  );
  await ok("resource students optional");
  const { today } = (await ok("allocate")).data;
  expect(headlineOf(await ok(`allocate ${today - 16} students`))).toMatch(/: −2 for everyone$/);
});

test("after a deep cut in a large team, the table is of those who get any", async () => {
  const names = Array.from({ length: 20 }, (_, person) => `Agent ${String.fromCharCode(65 + person)}x`);
  const team = teamOf(names, ["days"], [2019, 2026], (person, year) => {
    const held = year === 2026 ? 2 : (person + year * 3) % 4;
    return [10 + (person % 5) * held + Math.sin(person * year), held];
  });
  const answer = await startBot(stateOf(team)).ok("allocate 6 days, max 1");
  const holders = answer.data.allocation.filter(({ amount }) => amount > 0).map(({ person }) => person);
  expect(
    tableOf(answer)
      .rows.map(([name]) => name)
      .sort(),
  ).toEqual(holders);
  expect(answer.text).toMatch(/only Agent.* and 2 others.*other 14 people get none/s);
});

describe("with several doubtful rows", () => {
  const state = eightPeople((person, amount, year) => (year === 2026 - person && person < 3 ? 10 : 1) * (20 + amount));

  test.each(["allocate", "forecast", "compare"])("%s names them in one short warning", async (text) => {
    const [only, ...others] = blocksOf(await startBot(state).ok(text), "warning").filter((one) =>
      /trust/.test(one.text),
    );
    expect(only.text).toMatch(/Ann.*Bo.*Cal/);
    expect([others, wordCount(only.text) < 35]).toEqual([[], true]);
  });

  test("a member is not told to type what only a manager may", async () => {
    const { ok } = startBot(state);
    await ok("person Ann link ann@lab.example");
    const [{ text }] = blocksOf(await ok("forecast", staff("UANN", "ann@lab.example")), "warning");
    expect(text).toMatch(/Ann's papers for 2026.*tell your manager/);
    expect(text).not.toMatch(/trust|Bo/);
  });
});

test.each(["looks good, go with it", "share this in #planning"])("“%s” names the plan before it acts", async (text) => {
  const { ok } = startBot(DIFFER);
  const { understood } = (await ok("allocate 14 students, max 3")).data;
  expect(await ok(text)).toMatchObject({ kind: "confirmation", text: expect.stringContaining(understood) });
});

test("a plan for two resources over two years lists each person, and its promise, once", async () => {
  const { ok } = startBot(twoResources());
  await ok("allocate 6 leads and 900 funding a year for 2 years");
  const why = await ok("why");
  const accepted = await ok("accept");
  const [list, detail] = [await ok("plans"), await ok("plans 1")];
  for (const answer of [why, detail]) expect(answer.text.match(/Ana|Ben|Cleo/g).sort()).toEqual(["Ana", "Ben", "Cleo"]);
  expect([list.text.match(/promised/g).length, list.data.plans.length]).toEqual([1, 2]);
  const promised = total(tableOf(detail).rows.map((row) => figuresIn(row.at(-1))[0]));
  expect(promised).toBeCloseTo(accepted.data.total, 0);
});
