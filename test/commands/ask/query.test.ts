import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Calendar } from "../../../src/team/calendar.js";
import { overviewOf } from "../../../src/team/overview.js";
import { runQuery } from "../../../src/team/run-query.js";
import { BOSS, staff, startBot } from "../../support/bot.js";
import { stateOf, teamOf } from "../../support/teams.js";
import { headlineOf, tableOf } from "../scenes.js";
import { months, sum, support } from "./workplaces.js";

const { state, rows, names, periods, made } = support;

test("any query gives what a plain loop over the rows gives", () => {
  const KEYS = {
    person: (row) => row.name,
    unit: (row) => row.unit,
    year: (row) => row.period.slice(0, 4),
    quarter: (row) => `${row.period.slice(0, 4)}-Q${Math.ceil(Number(row.period.slice(5)) / 3)}`,
  };
  const dimension = fc.constantFrom(...Object.keys(KEYS));
  const ids = fc.subarray([1, 2, 3, 4, 5, 6, 7]);
  const asked = fc.record({
    people: ids,
    without: ids,
    ends: fc.subarray(periods, { minLength: 2, maxLength: 2 }),
    by: dimension,
    over: fc.option(dimension),
    isRatio: fc.boolean(),
    bar: fc.nat(300),
  });
  const property = fc.property(asked, ({ people, without, ends: [from, to], by, over, isRatio, bar }) => {
    const id = (row) => names.indexOf(row.name) + 1;
    const chosen = rows.filter(
      (row) =>
        (people.length === 0 || people.includes(id(row))) &&
        !without.includes(id(row)) &&
        from <= row.period &&
        row.period <= to,
    );
    const expected = [...new Set(chosen.map(KEYS[by]))].map((label) => {
      const own = chosen.filter((row) => KEYS[by](row) === label);
      const divisor = isRatio ? sum(own.map((row) => row.amount)) : over ? new Set(own.map(KEYS[over])).size : 1;
      return [label, sum(own.map((row) => row.output)) / divisor];
    });
    const query = {
      people,
      without: { people: without },
      during: { from, to },
      by: [by],
      per: isRatio ? "r1" : undefined,
      average: over ? [over] : undefined,
      threshold: { is: "above", value: bar },
      order: "highest",
    };
    const { lines } = runQuery(query, state.team.people, overviewOf(state.team));
    const kept = expected.filter(([, value]) => value > bar).map(([label, value]) => [label, expect.closeTo(value, 8)]);
    expect(Object.fromEntries(lines.map(({ labels, value }) => [labels[0], value]))).toEqual(Object.fromEntries(kept));
    expect(lines.map(({ value }) => value)).toEqual(lines.map(({ value }) => value).sort((one, other) => other - one));
  });
  fc.assert(property, { seed: 22, numRuns: 200 });
});

test("a year has the weeks whose Thursdays it holds", () => {
  const parts = new Calendar("week").partsOf("2026");
  expect([parts[0], parts.at(-1), parts.length]).toEqual(["2026-W01", "2026-W53", 53]);
  expect(months(2026).flatMap((month) => new Calendar("week").partsOf(month))).toEqual(parts);
});

describe("a query", () => {
  test.each([
    "query tickets resolved per coaching hours for Will, Dev in 2025 by person top 1",
    "query coaching hours average per person per quarter for Billing without Ben since 2025-03",
    "query share in 2026-Q1 vs 2025-Q1 by unit rise",
    "query up to 2025 by month at least 900 bottom 2",
    "query for each person by quarter top 1",
  ])("is read back from its buttons' words: %s", async (text) => {
    const { ok, press } = startBot(state);
    const answer = await ok(text, { ...BOSS, platform: "terminal" });
    for (const { label, typed } of answer.reply.buttons)
      expect((await ok(typed)).data, typed).toEqual((await press(answer, label)).data);
  });

  test("says what is unknown, partial or missing, and compares like with like", async () => {
    const { ok, clock } = startBot(state);
    await ok("record Ava 2026-02 output unknown");
    clock.now = new Date("2026-11-10T12:00:00Z");
    const { data, text } = await ok("query 2026 vs 2025");
    expect(data).toMatchObject({ value: made("", "2026") - made("Ava", "2026-02"), unknown: 1, partial: 7 });
    for (const words of [
      "Only 11 of the 12 months",
      "1 row where the figure is unknown",
      "7 rows that cover only part",
      made("", ...months(2025, 1, 10)).toLocaleString("en"),
    ])
      expect(text).toContain(words);
  });

  test("does not call a period that is partly in the worst", async () => {
    const answer = await startBot(state).ok("query in 2026 by quarter bottom");
    expect([headlineOf(answer).includes("2026-Q4"), tableOf(answer).rows.at(-1)[0]]).toEqual([false, "2026-Q4*"]);
  });

  test("says that it adds up what may be held, and averages what is known to be", async () => {
    const withSpent = (spent) => ({
      ...state,
      team: { ...state.team, resources: [{ ...state.team.resources[0], spent }] },
    });
    const [unsaid, spent, held] = await Promise.all(
      [undefined, true, false].map((one) => startBot(withSpent(one)).ok("query coaching hours in 2025")),
    );
    expect([unsaid, spent].map(({ text }) => text.includes("count again"))).toEqual([true, false]);
    expect(held.data.value).toBeCloseTo(spent.data.value / 12, 8);
  });

  test("keeps those who tie with the last of the top few", async () => {
    const team = teamOf(["Ann", "Bo", "Cal"], [], [2024, 2025], (person) => [[3, 3, 1][person]]);
    expect(headlineOf(await startBot(stateOf(team)).ok("query top 1"))).toBe("Ann and Bo had the most papers: 6 each");
  });

  test("downloads as a spreadsheet in which names stay text", async () => {
    const { ok, press } = startBot(stateOf(teamOf(["=1+1", "Bo, B"], [], [2024, 2025], (person) => [person + 1])));
    const { content } = (await press(await ok("query by person"), "Download")).reply.file;
    expect(content).toBe(`person,Papers,unknown rows,complete\n"Bo, B",4,0,yes\n'=1+1,2,0,yes\n`);
  });

  test.each(["query by week", "query 2026 to 2024", "query by product", "query for unit Sales", "query median"])(
    "refuses %j",
    async (text) => {
      expect((await startBot(state).say(text)).ok).toBe(false);
    },
  );

  test("covers only the asker's unit", async () => {
    const { ok } = startBot(state);
    await ok("manager add <@ULEAD> for unit Billing");
    expect((await ok("query in 2025", staff("ULEAD"))).data.value).toBe(made("Billing", "2025"));
  });
});

test("a ramp is set beside those whose own start is on record", async () => {
  const { data } = await startBot(state).ok("ramp Kate");
  const own = (name) =>
    rows
      .filter((row) => row.name.startsWith(name))
      .slice(0, 4)
      .map((row) => row.output);
  expect(data.people[0].stages.map(({ output, typical, colleagues }) => [output, typical, colleagues])).toEqual(
    own("Kate").map((output, at) => [output, own("Cara")[at], 1]),
  );
});

describe.each(["auto", "paper"])("under method %s, a newcomer's answers", (method) => {
  const ASKED = ["forecast me", "forecast me with 2 phd", "forecast me by amount", "why forecast me", "pace in 2027"];

  /** What the newcomer is told, where their closest colleague's output is `level`. */
  async function told(level: number, others: number, ownRows: number) {
    const people = [
      { name: "New", unit: "A", email: "new@lab.example" },
      { name: "Old", unit: "A" },
      ...["Pia", "Quin", "Rex"].slice(0, others).map((name) => ({ name, unit: "B" })),
    ];
    const team = teamOf(people, ["phd"], [2015, 2026], (person, year) =>
      person === 0 && year <= 2026 - ownRows
        ? undefined
        : [(person === 1 ? level : 10 + person) + (year % 3), year % 2],
    );
    const { say } = startBot(stateOf({ ...team, settings: { ...team.settings, method } }));
    const answers = [];
    for (const text of ASKED) answers.push(await say(text, staff("UNEW", "new@lab.example")));
    return answers.map(({ data, text, error }) => [data, text, error?.code]);
  }

  test.each([
    [0, 0],
    [0, 2],
    [1, 0],
    [3, 0],
    [3, 1],
  ])("do not move with their one colleague's output, beside %d others and with %d rows", async (others, ownRows) => {
    const answers = await told(8, others, ownRows);
    expect(await told(14, others, ownRows)).toEqual(answers);
    expect(answers[0][2]).toBe(others < 3 && ownRows === 0 ? "no_data" : undefined);
  });
});
