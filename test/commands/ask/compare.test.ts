import { describe, expect, test } from "vitest";
import { exactLab, heldIn, TRUTH, truth } from "../../support/exact-lab.js";
import { stateOf, teamOf } from "../../support/teams.js";
import { eightPeople, headlineOf, labWithMember, monthlyTeam, startBot } from "../scenes.js";

const highestFirst = (truthOf) =>
  TRUTH.map(({ name }, person) => ({ person: name, value: truthOf(person) }))
    .sort((a, b) => b.value - a.value)
    .map(({ person, value }) => ({ person, value: expect.closeTo(value, 3) }));

describe("compare", () => {
  test("by output is next period's forecast", async () => {
    const { data } = await startBot(exactLab()).ok("compare");
    expect(data).toMatchObject({ by: "output", people: highestFirst((person) => truth(person, heldIn(person, 2026))) });
  });

  test("by response is what one more unit adds", async () => {
    const { data } = await startBot(exactLab()).ok("compare by response");
    expect(data.people).toMatchObject(highestFirst((person) => truth(person, 1) - truth(person, 0)));
  });

  test("by response speaks of a round step, while its data stays per unit", async () => {
    const answer = await startBot(monthlyTeam()).ok("compare by response");
    expect(headlineOf(answer)).toMatch(/^Ana gains most.*\$1,000 more ad spend/);
    const [{ value, low, high }] = answer.data.people;
    expect([low < value, value < high, Math.abs(value - 9) < 3]).toEqual([true, true, true]);
  });

  test("by trend is the least-squares slope of the latest rows, with Student's 80% range", async () => {
    const recent = [1, 3, 2, 5, 4, 6];
    const team = teamOf(["Up", "Flat", "Fresh"], [], [2015, 2026], (person, year) =>
      person === 2 && year < 2026 ? undefined : [person === 0 ? (recent[year - 2021] ?? 9) : 4],
    );
    const { data, text } = await startBot(stateOf(team)).ok("compare by trend");
    // By hand: Sxy = 15.5 and Sxx = Syy = 17.5; t(0.9, 4) = 1.5332.
    const [slope, error] = [15.5 / 17.5, Math.sqrt((17.5 - 15.5 ** 2 / 17.5) / 4 / 17.5)];
    expect(data.people).toEqual([
      {
        person: "Up",
        value: expect.closeTo(slope, 6),
        low: expect.closeTo(slope - 1.5332 * error, 3),
        high: expect.closeTo(slope + 1.5332 * error, 3),
      },
      { person: "Flat", value: 0, low: 0, high: 0 },
      { person: "Fresh", value: null, low: null, high: null },
    ]);
    expect(text).toContain("Too new to tell: Fresh");
  });

  test("gives the same data in any order or spelling", async () => {
    const { ok } = startBot(exactLab());
    const { data } = await ok("compare Ada, Di");
    expect(data.people).toHaveLength(2);
    for (const text of ["compare Di and Ada", "compare Ada, Di, Ada by output", "compare by output Di, Ada"])
      expect((await ok(text)).data).toEqual(data);
  });

  test("three rows that happen to lie on a line are no clear trend", async () => {
    const team = teamOf(["Old", "Older", "Fresh"], [], [2015, 2026], (person, year) =>
      person < 2 ? [10 + 4 * Math.sin(year * year + person)] : year < 2024 ? undefined : [2036 - year],
    );
    const answer = await startBot(stateOf(team)).ok("compare Fresh by trend");
    expect([answer.data.people[0].value, headlineOf(answer)]).toEqual([-1, "Fresh: no clear rise or fall"]);
  });

  test("names no winner where nobody clearly gains", async () => {
    const answer = await startBot(eightPeople((person) => 5 + person)).ok("compare by response");
    expect(headlineOf(answer)).toBe("Nobody clearly gains from one more student");
  });

  test("admits a near-tie", async () => {
    const team = teamOf(["Ann", "Bo", "Cal"], [], [2015, 2026], (person, year) => [
      [20, 20.1, 8][person] + (year % 2) * 4,
    ]);
    const { ok } = startBot(stateOf(team));
    expect(headlineOf(await ok("compare"))).toMatch(/^(Ann and Bo|Bo and Ann) have .*too close to call/);
    expect(headlineOf(await ok("compare Ann, Cal"))).toMatch(/^Ann has the higher/);
  });

  test.each([
    ["compare Ada, Zebedee", "unknown_person"],
    ["compare by height", "bad_value"],
    ["compare by response to laptops", "unknown_resource"],
  ])("refuses %s", async (text, code) => {
    expect((await startBot(exactLab()).say(text)).error.code).toBe(code);
  });
});

describe("a member", () => {
  test.each(["forecast", "forecast for 2 years", "forecast in unit South", "why forecast", "history", "help"])(
    "hears of nobody else from %s",
    async (text) => {
      const { ok, member } = await labWithMember();
      const { data, reply } = await ok(text, member);
      const shown = JSON.stringify([data, reply.blocks, reply.buttons.map(({ label, typed }) => [label, typed])]);
      expect(shown).not.toMatch(/\b(Ada|Ben|Di)\b/);
    },
  );

  test.each(["compare", "similar", "compare Cy, Ada", "why forecast Ada", "forecast Ada for 2 years"])(
    "is refused %s",
    async (text) => {
      const { say, member } = await labWithMember();
      expect((await say(text, member)).error.code).toBe("not_allowed");
    },
  );
});

test("a measure is not taken for someone's name", async () => {
  const { ok } = startBot();
  await ok('person Alice rename "Alice By"');
  await ok('person Bob rename "Bob Trend"');
  expect((await ok("compare by trend")).data).toMatchObject({ by: "trend", people: { length: 8 } });
  expect((await ok("compare Trend, By")).data).toMatchObject({ by: "output", people: { length: 2 } });
});
