import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../src/random.js";
import { heldIn, runningPlaces } from "../../../src/team/commitments.js";
import { overviewOf } from "../../../src/team/overview.js";
import { amountsOf, startBot } from "../../support/bot.js";
import { exactLab, truth } from "../../support/exact-lab.js";
import { stateOf, teamOf } from "../../support/teams.js";
import { headlineOf, monthlyTeam, tableOf, total } from "../scenes.js";

/** Today the exact lab holds Ada 2, Ben 3, Cy 0 and Di 1. One of Ada's, one of Ben's and Di's only student graduate. */
function rosterLab() {
  const state = exactLab();
  state.team.people[0].commitments = [{ resource: "r1", amount: 1, from: "2024", until: "2027" }];
  state.team.people[1].commitments = [{ resource: "r1", amount: 2, from: "2026", until: "2029" }];
  state.team.people[2].unit = state.team.people[3].unit = "North";
  return state;
}

const column = ({ data }, field: string, period = data.period) =>
  data.allocation.filter((line) => line.period === period).map((line) => line[field]);

test.each([
  [[0, 1, 1, 2], 3, [1, 1, 0]],
  [[2, 2, 2, 2], 3, [2, 2, 0]],
  [[0, 1, 2, 1], 4, [1, 1, 0]],
  [[1, 1, 1, 0], 4, [0, 0, 0]],
])("amounts %j with a stay of %i leave %j running", (held, stay, running) => {
  const team = teamOf(["Ada"], ["phd"], [2023, 2026], (_, year) => [1, held[year - 2023]]);
  const overview = overviewOf(team);
  const [runs] = runningPlaces(team.people, { resource: team.resources[0], stay, placements: [] }, overview);
  expect(["2027", "2028", "2029"].map((year) => heldIn(runs, overview.calendar.index(year)))).toEqual(running);
});

test("the places of any cohorts are recovered from the head counts alone", () => {
  const random = seededRandom(21);
  for (let trial = 0; trial < 50; trial++) {
    const stay = 2 + (trial % 4);
    const cohorts = Array.from({ length: 12 }, () => Math.floor(random.uniform() * 3));
    const held = (year: number) => total(cohorts.filter((_, at) => 2015 + at <= year && year < 2015 + at + stay));
    const team = teamOf(["Ada"], ["phd"], [2015, 2026], (_, year) => [1, held(year)]);
    const overview = overviewOf({ ...team, settings: { ...team.settings, method: "paper" } });
    const [runs] = runningPlaces(team.people, { resource: team.resources[0], stay, placements: [] }, overview);
    for (const year of [2027, 2028, 2029, 2030])
      expect(heldIn(runs, overview.calendar.index(`${year}`))).toBe(held(year));
  }
});

describe("an intake", () => {
  test("goes on top of the places still running, and is valued over its whole stay", async () => {
    const answer = await startBot(rosterLab()).ok("allocate 3 more phd");
    expect(["continuing", "new", "amount"].map((field) => column(answer, field))).toEqual([
      [1, 2, 0, 0],
      [2, 0, 1, 0],
      [3, 2, 1, 0],
    ]);
    const adds = (year: number) => truth(0, 2, year) - truth(0, 0, year) + truth(2, 1, year) - truth(2, 0, year);
    expect(answer.data.gain).toBeCloseTo(total([2027, 2028, 2029, 2030].map(adds)), 3);
    expect(answer.data.total).toBeCloseTo(total([3, 2, 1, 0].map((amount, person) => truth(person, amount))), 3);
    expect([answer.data.budget, answer.data.stay]).toEqual([6, 4]);
  });

  test("shows Continuing and New, and calls no graduation a cut", async () => {
    const { ok, courier } = startBot(rosterLab());
    const answer = await ok("allocate 3 new phd");
    const others = [await ok("everyone"), await ok("why Ben"), await ok("why Di"), await ok("allocate 6 phd")];
    await ok("post in #planning");
    expect(headlineOf(answer)).toBe("3 new phd in 2027: Ada 2, Cy 1");
    for (const shown of [answer, others[0], others[3], courier.posts[0]])
      expect(
        tableOf(shown)
          .columns.slice(1, 3)
          .map(({ title }) => title),
      ).toEqual(["Continuing", "New"]);
    for (const { text } of [answer, ...others, courier.posts[0]])
      expect(text).not.toMatch(/\bcut|−|→|far (above|below)/);
  });

  test.each(["allocate 3 more phd, stay 4 years", "allocate 6 phd a year for 2 years, stay 5 years"])(
    "%s revives no graduate",
    async (text) => {
      expect(column(await startBot(rosterLab()).ok(text), "continuing")).toEqual([1, 2, 0, 0]);
    },
  );

  test.each([
    ["max 1 new", [1, 1, 1, 0]],
    ["no one gets more than one new phd", [1, 1, 1, 0]],
    ["max 2", [1, 0, 2, 0]],
    ["Ada at most 1 new", [1, 0, 2, 0]],
    ["without Ada", [0, 0, 3, 0]],
    ["keep Ben at 3", [2, 1, 0, 0]],
    ["at least 1 each", [1, 0, 1, 1]],
    ["max 1 new, Ada at most 2 new", [2, 0, 1, 0]],
  ])("keeps to “%s”", async (limit, fresh) => {
    expect(column(await startBot(rosterLab()).ok(`allocate 3 more phd, ${limit}`), "new")).toEqual(fresh);
  });

  test("goes to nobody who leaves before it would end", async () => {
    const { ok } = startBot(rosterLab());
    await ok("person Ada leave 2028");
    expect(column(await ok("allocate 3 more phd"), "new")).toEqual([0, 0, 3, 0]);
  });

  test("in each of several years rests on the earlier ones", async () => {
    const answer = await startBot(rosterLab()).ok("allocate 2 more phd a year for 2 years");
    expect(["continuing", "new"].map((field) => column(answer, field, "2028"))).toEqual([
      [2, 2, 0, 0],
      [1, 0, 1, 0],
    ]);
  });

  test.each(["Ada 1, Cy 2", "Ada 1 new, Cy 2 new", "Ada 2, Cy 2"])("is overridden by “%s”", async (override) => {
    const { ok } = startBot(rosterLab());
    await ok("allocate 3 more phd");
    await ok(`accept but ${override}`);
    expect((await ok("plans 1")).data.lines.map((line) => line.new)).toEqual([1, 0, 2, 0]);
  });

  test("cannot be overridden by taking a continuing student away", async () => {
    const { ok, say } = startBot(rosterLab());
    await ok("allocate 3 more phd");
    expect((await say("accept but Ben 1, Cy 2")).error.message).toContain("already promised");
  });
});

describe("accepted places", () => {
  async function placed() {
    const bot = startBot(rosterLab());
    await bot.ok("accept 3 more phd");
    return { ...bot, continuing: async () => column(await bot.ok("allocate 1 more phd for 2028"), "continuing") };
  }

  test("run on, and count once when the rows or a roster show them too", async () => {
    const { ok, store, continuing } = await placed();
    expect(await continuing()).toEqual([2, 2, 1, 0]);
    const listed = (person, amount) => [
      ...(person.commitments ?? []),
      { resource: "r1", amount, from: "2027", until: "2030" },
    ];
    const before = await store.read();
    const people = before.team.people.map((person, at) =>
      at % 2 ? person : { ...person, commitments: listed(person, 2 - at / 2) },
    );
    const rostered = startBot({ ...before, team: { ...before.team, people } });
    expect(column(await rostered.ok("allocate 1 more phd for 2028"), "continuing")).toEqual([2, 2, 1, 0]);
    for (const [name, held] of Object.entries({ Ada: 3, Ben: 2, Cy: 1, Di: 0 }))
      await ok(`record ${name} 2027 output 5 phd ${held}`);
    expect(await continuing()).toEqual([2, 2, 1, 0]);
  });

  test("give way to a row that says that nobody came", async () => {
    const { ok, continuing } = await placed();
    for (const [name, held] of Object.entries({ Ada: 3, Ben: 2, Cy: 0, Di: 0 }))
      await ok(`record ${name} 2027 output 5 phd ${held}`);
    expect(await continuing()).toEqual([2, 2, 0, 0]);
  });

  test.each(["plans cancel 1", "undo"])("go with “%s”", async (text) => {
    const { ok, continuing } = await placed();
    await ok(text);
    expect(await continuing()).toEqual([0, 2, 0, 0]);
  });

  test("are replaced by a second intake for that year, unless it is put on top", async () => {
    const { ok, press } = await placed();
    const second = await ok("allocate 1 more phd");
    expect(second.text).toContain("replaces plan 1");
    expect(column(await press(second, "On top of plan 1"), "new")).toEqual([2, 0, 2, 0]);
  });

  test("are counted among those who finish", async () => {
    const { ok } = await placed();
    expect((await ok("places")).data).toMatchObject({
      period: "2027",
      ending: 1,
      ended: 3,
      people: [{ person: "Ada", ending: 1 }],
    });
    expect((await ok("places in 2030")).data.ending).toBe(3);
    expect((await ok("places in 2026")).data.ending).toBe(3);
  });

  test("are kept by a later plan even where no place is known to end", async () => {
    const { ok } = startBot(exactLab());
    const first = amountsOf(await ok("allocate 2 more phd"));
    await ok("accept");
    expect(column(await ok("allocate 1 more phd for 2028"), "continuing")).toEqual(Object.values(first));
    expect((await ok("places")).data.ending).toBeNull();
  });
});

test.each([
  ["years", rosterLab, "starting in September", "2027"],
  ["years", rosterLab, "starting in September 2028", "2028"],
  ["months", monthlyTeam, "starting in March", "2027-03"],
  ["months", monthlyTeam, "from December", "2026-12"],
])("a team that counts in %s reads a start in a month", async (_, team, words, period) => {
  expect((await startBot(team()).ok(`allocate 2 more, ${words}`)).data.period).toBe(period);
});

test("a plan from store format 2, which added to all that was held, leaves only its new places running", async () => {
  const { ok, store } = startBot(exactLab());
  const added = column(await ok("allocate 2 more phd"), "new");
  await ok("accept");
  const [{ lines, ...plan }] = (await store.read()).plans;
  const old = { ...plan, lines: lines.map(({ new: _, ...line }) => line) };
  const answer = await startBot({ ...rosterLab(), plans: [old] }).ok("allocate 1 more phd for 2028");
  expect(column(answer, "continuing")).toEqual([0, 2, 0, 0].map((running, person) => running + added[person]));
});

describe("limits by unit", () => {
  test.each([
    ["allocate 2 for each team", [2, 2]],
    ["allocate phd, 3 for each unit, unit South gets 1", [3, 1]],
    ["allocate phd, North gets 1, South gets 4", [1, 4]],
    ["allocate 4 phd, unit North at most 1", [1, 3]],
    ["allocate 4 phd, South at least 2", [2, 2]],
    ["allocate 4 phd, at most 2 per team", [2, 2]],
    ["allocate 2 more phd, 1 for each team", [6, 2]],
  ])("%s", async (text, [north, south]) => {
    expect((await startBot(exactLab()).ok(text)).data.units).toEqual([
      { unit: "North", amount: north },
      { unit: "South", amount: south },
    ]);
  });

  test("are named when they clash, and a cap after “in unit” stays one on each person", async () => {
    const { ok, say } = startBot(exactLab());
    expect((await say("allocate 3 phd, 2 for each team")).error.message).toMatch(/limit for North.*budget of 3/);
    expect(amountsOf(await ok("allocate 4 phd in unit North max 2"))).toEqual({ Ada: 2, Ben: 2 });
  });
});

test.each(["stay 2 years", "stay 6 years"])("%s dates the new places, and not those who are there", async (clause) => {
  const { ok } = startBot(undefined, { confirms: false });
  await ok("resource phd stay 4");
  const continuing = async (text) => column(await ok(text), "continuing");
  expect(await continuing(`allocate 2 new phd for 2028, ${clause}`)).toEqual(
    await continuing("allocate 2 new phd for 2028"),
  );
});

test.each([
  ["2027-01-10", "2027"],
  ["2027-10-01", "2028"],
])("on %s, with rows to 2026, next year is %s", async (day, year) => {
  const { ok, clock } = startBot(rosterLab());
  clock.now = new Date(day);
  for (const text of ["I have 2 new PhD students starting next year", "how many graduate next year?"]) {
    expect((await ok(text)).data.period, text).toBe(year);
  }
});

test.each(["starting in September", "they start in September", "from 2028"])("“%s” moves an intake", async (text) => {
  const { ok } = startBot(rosterLab());
  await ok("I have 2 new PhD students");
  const { data } = await ok(text);
  expect([data.period, total(data.allocation.map((line) => line.new))]).toEqual([
    text.includes("2028") ? "2028" : "2027",
    2,
  ]);
});

test("a forecast says when its amounts are about to change, and a plan when one of its people leaves", async () => {
  const { ok } = startBot(rosterLab(), { confirms: false });
  expect((await ok("forecast Cy")).text).not.toContain("changes the amounts");
  expect((await ok("forecast Di")).text).toContain("changes the amounts in 2027");
  await ok("accept 3 more phd");
  expect((await ok("forecast Cy")).text).toContain("changes the amounts in 2027");
  await ok("person Cy leave");
  expect((await ok("plans 1")).text).toContain("a share for Cy, who will have left");
});

test.each([
  [1, true],
  [0, false],
])(
  "where the fewest students ever held is %i, an intake on top of none is called a guess: %s",
  async (fewest, isGuess) => {
    const team = teamOf(["Ada", "Ben", "Cy"], ["phd"], [2015, 2026], (person, year) => {
      const held = fewest + ((year + person) % 3);
      return [3 + held + (year % 2), held];
    });
    const { ok } = startBot(stateOf(team), { confirms: false });
    await ok("resource phd stay 2");
    const { checks } = (await ok("allocate 3 more phd")).data;
    expect(JSON.stringify(checks).includes("The gain is counted from")).toBe(isGuess);
  },
);
