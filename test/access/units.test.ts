import { describe, expect, test } from "vitest";
import { roleOf } from "../../src/access/policy.js";
import { seededRandom } from "../../src/random.js";
import { BOSS, staff, startBot } from "../support/bot.js";
import { stateOf, teamOf } from "../support/teams.js";

const RED = staff("URED1", "red@lab.example");
const ZULU = staff("UZULU1", "zulu@lab.example");
// One is matched by email and one by account.
const ZED = staff("UZED1", "zed@lab.example");
const ZOE = staff("UZOE1", "zoe@lab.example");
const USERS = [BOSS, RED, ZULU, ZED, ZOE];
const REDS = ["Amy", "Ron", "Rita"];
const ZULUS = ["Zed", "Zoe", "Zara"];

async function startUnits(extra = {}) {
  const people = [...REDS.map((name) => ({ name, unit: "Red" })), ...ZULUS.map((name) => ({ name, unit: "Zulu" }))];
  const team = teamOf(people, ["phd"], [2018, 2025], (person, year) => {
    const held = (year + person) % 3;
    return [4 + person + held * 2 + ((year * 7 + person) % 3), held];
  });
  const managers = [
    { who: RED.id, unit: "Red" },
    { who: ZULU.id, unit: "Zulu" },
  ];
  const lab = startBot(stateOf({ ...team, ...extra }, { managers }), { confirms: false });
  for (const user of USERS) await lab.say("help", user);
  await lab.ok("person Zed link zed@lab.example", ZULU);
  await lab.ok("person Zoe link UZOE1", ZULU);
  return lab;
}

function someAct(random) {
  const pick = (items) => items[Math.floor(random.uniform() * items.length)];
  const own = () => pick(REDS);
  const anyone = () => pick([...REDS, ...ZULUS, "Newman", "zed"]);
  const period = () => pick(["2024", "2025", "2026", "2027", "2205", "1990", "2026-03", "Sprint 3"]);
  const amount = () => pick([0, 1, 0.5, 40, 1e9]);
  const contact = () => pick(USERS.flatMap(({ id, email }) => [id, email, `<@${id}>`]));
  const line = () => `${anyone()},${period()},${pick([3, -2, 1e12, ""])},${amount()}`;
  return pick([
    () => `record ${anyone()} ${period()} output ${pick([0, 5, -3, 1e12])} phd ${amount()}`,
    () => `record ${period()}: ${own()} 3 with ${amount()} phd, ${anyone()} 4`,
    () => `delete ${anyone()} ${period()}`,
    () => `trust ${pick([anyone(), period()])}`,
    () => `person add ${anyone()} ${pick(["", "unit Zulu", `start ${period()}`, `link ${contact()}`])}`,
    () => `person ${own()} link ${contact()}`,
    () => `person ${own()} rename ${anyone()}`,
    () => `person ${anyone()} ${pick(["leave", "return", "unlink", "unit Zulu", "unit none", "trait level 3"])}`,
    () => `spillover ${pick(["unit Red", "unit Zulu", `${own()} to ${anyone()}`])}`,
    () => pick(["undo", "resource phd cap 1", "set novice 2", "manager add URED1", "forget Zed confirm"]),
    () => `import\nKey,Assignee,Resolved\nK-1,${anyone()},2025-01-05\nK-2,${anyone()},${pick([2025, 2205])}-12-20`,
    () => `import as=phd\nStudent,Supervisor,Start,End\nSam,${anyone()},2023-09-01,2029-08-31`,
    () => `import\nperson,period,output,phd\n${line()}\n${line()}`,
    () => `import\nperson,period,output,phd\nAmy,2026,3,${amount()}\nRon,${period()},3,1`,
    () => `import\nperson,period,output,email,unit\n${anyone()},2025,3,${pick(USERS).email},${pick(["Red", "Zulu"])}`,
    () => `import\nperson,period,output\n${Array.from({ length: 31 }, (_, at) => `Extra ${at},2025,2`).join("\n")}`,
  ])();
}

/** All that is stored or decided for Zulu, and needs no fit. */
async function zuluFacts({ store, ok }) {
  const state = await store.read();
  const people = state.team.people.filter(({ unit }) => unit !== "Red");
  return {
    people,
    rows: state.team.rows.filter(({ person }) => people.some(({ id }) => id === person)),
    shared: [state.team.settings, state.team.resources, state.managers],
    roles: [BOSS, ZULU, ZED, ZOE].map((user) => roleOf(user, state, [BOSS.id])),
    replies: await Promise.all(["team", "missing", "trust"].map(async (text) => (await ok(text, ZULU)).data)),
    byName: (await ok("history Zed")).data,
  };
}

/** Estimates may move, since the fit learns from everyone. Periods, limits and who is planned for may not. */
async function zuluLimits({ ok }) {
  const forecasts = [await ok("forecast me", ZED), await ok("forecast Zara", ZULU), await ok("forecast Zoe")];
  const plans = [await ok("allocate 6 phd", ZULU), await ok("allocate 6 phd in unit Zulu")];
  return {
    forecasts: forecasts.map(({ data }) => [data.person, data.period, data.byAmount.map(({ amount }) => amount)]),
    plans: plans.map(({ data: { period, allocation } }) => ({
      period,
      people: allocation.map(({ person }) => person),
      withinLimits: allocation.every(({ amount }) => Number.isInteger(amount) && amount <= 2),
    })),
  };
}

test.each([1, 2, 3, 4, 5, 6])("nothing that Red's manager does changes Zulu (seed %i)", async (seed) => {
  const lab = await startUnits();
  await lab.ok("resource phd delay 0");
  const [facts, limits] = [await zuluFacts(lab), await zuluLimits(lab)];
  const random = seededRandom(seed);
  const done = [];
  for (let step = 0; step < 60; step++) {
    const text = someAct(random);
    const answer = await lab.say(text, RED, { mentions: USERS });
    expect(answer.error?.code, text).not.toBe("internal");
    if (!answer.ok) continue;
    done.push(text);
    expect(await zuluFacts(lab), done.join("\n")).toEqual(facts);
  }
  expect(done.length).toBeGreaterThan(8);
  expect(await zuluLimits(lab), done.join("\n")).toEqual(limits);
});

test.each([
  ["outputs in millions", (year) => [1e6 * (year % 7), year % 3]],
  ["outputs in thousandths", (year) => [(1 + (year % 3)) / 1000, year % 3]],
  ["money under the resource's name", (year) => [5, 50_000 * (year % 3)]],
  ["losses", (year) => [-50 * (year % 4), year % 3]],
])("Red's %s give Zulu the answers that it would get alone", async (_name, figures) => {
  async function answers({ ok }) {
    const [{ data: forecast }, { data: plan }] = [await ok("forecast me", ZED), await ok("allocate 3 phd", ZULU)];
    return [forecast.low, forecast.expected, forecast.high, plan.gain];
  }
  const lab = await startUnits();
  const { rows: all } = (await lab.store.read()).team;
  const alone = await answers(await startUnits({ rows: all.filter(({ person }) => person > REDS.length) }));
  expect(await answers(lab)).not.toEqual(alone);
  const rows = REDS.flatMap((name) => Array.from({ length: 8 }, (_, at) => [name, 2018 + at, ...figures(2018 + at)]));
  await lab.ok(`import\nperson,period,output,phd\n${rows.join("\n")}`, RED);
  expect(await answers(lab)).toEqual(alone.map((figure) => expect.closeTo(figure, 1)));
});

describe("grants", () => {
  test.each([
    [["person Amy link me"]],
    [["person Amy link red@lab.example"]],
    [["import\nperson,period,output,email\nAmy,2025,3,red@lab.example"]],
    [["person Amy rename Old", "person add Amy link me"]],
  ])("none goes by name to an account that Red's manager chose with %j", async (texts) => {
    const { ok, say } = await startUnits();
    for (const text of texts) await ok(text, RED);
    expect((await say("manager add Amy")).error.code).toBe("not_allowed");
    expect((await ok("manager add URED1 for unit Zulu")).text).not.toContain("Amy");
  });

  test("nor to one that they put under another name", async () => {
    const { ok, say } = await startUnits();
    await ok("person Ron link URED1");
    for (const text of ["person Amy rename Old", "person Ron rename Amy"]) await ok(text, RED);
    expect((await say("manager add Amy")).error.code).toBe("not_allowed");
  });

  test("the organisation's own link replaces theirs, and the reply shows the account that gets the grant", async () => {
    const { ok } = await startUnits();
    await ok("person Amy link me", RED);
    await ok("person Amy link amy@lab.example");
    const { text, data } = await ok("manager add Amy");
    expect(text).toContain("Added a manager: Amy (amy@lab.example)");
    expect(data.managers.filter(({ unit }) => unit === null).map(({ who }) => who)).toEqual([
      "UBOSS",
      "amy@lab.example",
    ]);
  });
});

describe("links", () => {
  test.each(["UZED1", "zoe@lab.example", "<@UZULU1>", "<@UBOSS>"])("Red's manager cannot link %s", async (contact) => {
    const { say } = await startUnits();
    expect((await say(`person Amy link ${contact}`, RED)).error.message).toContain("linked to someone else");
  });

  test("nor the email of someone who is linked by id alone, once the store has seen the two together", async () => {
    const { ok, say, store } = await startUnits();
    await ok("person Zara link UZARA1");
    const account = { platform: "slack", id: "UZARA1", email: "zara@lab.example" };
    await store.note((state) => ({ ...state, addresses: [{ key: "slack:welcomed:UZARA1", value: "x", account }] }));
    expect((await say("person Amy link zara@lab.example", RED)).error.message).toContain("linked to someone else");
  });

  test("nor an account that cannot be looked up", async () => {
    const { say } = await startUnits();
    const answer = await say("person Amy link 01234567-89ab-cdef-0123-456789abcdef", RED);
    expect(answer.error.message).toContain("could not look that account up");
  });

  test.each([BOSS, staff("UBOTH1")])(
    "a link that Red's manager chose ends when $id moves the person",
    async (mover) => {
      const { ok, say } = await startUnits();
      for (const unit of ["Red", "Zulu"]) await ok(`manager add UBOTH1 for unit ${unit}`);
      await ok("person Amy link me", RED);
      expect((await ok("person Amy unit Zulu", mover)).text).toContain("needs linking again");
      expect((await say("history Amy", RED)).ok).toBe(false);
    },
  );
});

test.each([
  "person add NAME",
  "person Amy rename NAME",
  "record NAME 2025 output 3",
  "record 2025: NAME 3",
  "import\nperson,period,output\nNAME,2025,3",
])("%j answers alike whether or not another unit has the name", async (text) => {
  const [taken, free] = await Promise.all(
    ["Zara", "Zuzu"].map(async (name) => {
      const { ok } = await startUnits();
      const answers = [
        await ok(text.replace("NAME", name), RED),
        await ok(`about ${name}`, RED),
        await ok("team", RED),
      ];
      return JSON.stringify(answers.map((answer) => [answer.text, answer.data])).replaceAll(name, "NAME");
    }),
  );
  expect(taken).toBe(free);
});

describe("undo", () => {
  test.each([
    "record Zara 2026 output 4",
    "person add Zack",
    "accept 6 phd",
    "import\nperson,period,output\nZack,2025,3",
  ])("takes back Zulu's %j, whatever Red has done since", async (text) => {
    const lab = await startUnits();
    const facts = await zuluFacts(lab);
    await lab.ok(text, ZULU);
    for (const since of ["record Amy 2026 output 9", "person add Rolf", "accept 3 phd"]) await lab.ok(since, RED);
    await lab.ok("undo", ZULU);
    expect(await zuluFacts(lab)).toEqual(facts);
    expect((await lab.store.read()).plans.map(({ request }) => request.unit)).toEqual(["Red"]);
    expect((await lab.ok("history Amy", RED)).data.rows.at(-1).output).toBe(9);
    expect((await lab.ok("undo", RED)).data.action).toContain("accepted");
  });

  test("never brings back a link that another unit has taken since", async () => {
    const { ok, say } = await startUnits();
    for (const text of ["person Amy link new@lab.example", "person Amy unlink"]) await ok(text, RED);
    await ok("person Zara link new@lab.example", ZULU);
    expect((await say("undo", RED)).error.code).toBe("not_allowed");
  });

  test("goes 20 steps back in each unit, however busy another is", async () => {
    const lab = await startUnits();
    await lab.ok("person Zara leave", ZULU);
    for (let output = 100; output < 125; output++) await lab.ok(`record Amy 2025 output ${output}`, RED);
    await lab.ok("person Amy rename Amelia", RED);
    await lab.ok("undo", ZULU);
    expect((await lab.ok("person Zara", ZULU)).data.left).toBeNull();
    for (let step = 0; step < 20; step++) await lab.ok("undo", RED);
    expect((await lab.ok("history Amy", RED)).data.rows.at(-1).output).toBe(105);
    expect((await lab.say("undo", RED)).error.code).toBe("not_found");
  });

  test("never passes a change by the organisation that is too old to undo", async () => {
    const { ok, say } = await startUnits();
    await ok("record Zara 2025 output 50", ZULU);
    await ok("record Zara 2025 output 60");
    for (let output = 100; output < 120; output++) await ok(`record Amy 2025 output ${output}`, RED);
    expect((await say("undo", ZULU)).error.code).toBe("not_found");
  });

  test("gives no former manager of the organisation its rights back", async () => {
    const { ok, say } = await startUnits();
    await ok("manager add red@lab.example");
    await ok("manager remove red@lab.example", RED);
    expect((await say("undo", RED)).error.code).toBe("not_allowed");
  });

  test("stops at a change by the organisation", async () => {
    const { ok, say } = await startUnits();
    await ok("record Amy 2026 output 9", RED);
    await ok("person Amy unit Zulu");
    expect((await say("undo", RED)).error.code).toBe("not_allowed");
  });
});

test("the organisation tells namesakes apart by their unit", async () => {
  const { ok } = await startUnits();
  await ok("record Zara 2025 output 77", RED);
  expect((await ok('history "Zara (Red)"')).data.rows).toMatchObject([{ output: 77 }]);
  expect((await ok("history Zara")).data.rows).toHaveLength(8);
});

test("a plan for everyone moves on once most have reported, and keeps the unit that has not", async () => {
  const { ok } = await startUnits();
  const planned = async () => {
    const { next, people } = (await ok("team")).data;
    return [next, people.filter(({ plannedFor }) => plannedFor).length];
  };
  await ok("record Amy 2205 output 3");
  expect(await planned()).toEqual(["2026", 6]);
  await ok("delete Amy 2205");
  await ok("record 2026: Amy 7, Ron 8, Rita 9", RED);
  expect(await planned()).toEqual(["2027", 6]);
  expect((await ok("team", ZULU)).data.next).toBe("2026");
});

test("a unit that outgrows its spillover is told so, and still gets answers", async () => {
  const { ok } = await startUnits({ spillovers: [{ unit: "Red" }] });
  for (let hire = 4; hire <= 30; hire++) await ok(`person add Hire${hire}`, RED);
  expect((await ok("person add Hire31", RED)).text).toContain("its spillover is not fitted");
  expect((await ok("forecast Amy", RED)).data.period).toBe("2026");
});
