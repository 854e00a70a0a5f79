import { describe, expect, test } from "vitest";
import { amountsOf, BOSS, staff, startBot } from "../../support/bot.js";
import { exactLab, truth } from "../../support/exact-lab.js";
import { stateOf, teamOf } from "../../support/teams.js";
import { eightPeople, monthlyTeam } from "../scenes.js";

const [NORA, SAM, DEAN, CY] = [
  staff("UNORA1", "nora@lab.example"),
  staff("USAM1"),
  staff("UDEAN1", "dean@lab.example"),
  staff("UCY1"),
];

/** Nora leads North (Ada and Ben) and Sam South (Cy and Di). The dean is on no team, and Cy is a member. */
async function lab() {
  const state = exactLab();
  state.managers = [
    { who: NORA.id, unit: "North" },
    { who: SAM.id, unit: "South" },
  ];
  state.team.people[2].accounts = [{ platform: "slack", id: CY.id }];
  const bot = startBot(state);
  for (const user of [NORA, SAM, DEAN, CY]) await bot.say("help", user);
  const statuses = async (user = BOSS) => (await bot.ok("plans", user)).data.plans.map(({ status }) => status);
  const amounts = async (id = 1, user = BOSS) =>
    (await bot.ok(`plans ${id}`, user)).data.lines.map(({ amount }) => amount);
  const toldTo = (user) => bot.courier.told.filter((message) => message.user === user.id);
  return { ...bot, statuses, amounts, toldTo };
}

describe("one current plan", () => {
  test("a second for the period asks first, replaces the first, and does not bring it back when cancelled", async () => {
    const { ok, press, statuses } = await lab();
    await ok("accept 4 phd");
    const question = await ok("accept 5 phd");
    expect([question.kind, question.text, await statuses()]).toEqual([
      "confirmation",
      expect.stringContaining("replaces plan 1"),
      ["current"],
    ]);
    await press(await ok("accept 5 phd"), "Yes");
    expect(await statuses()).toEqual(["replaced", "current"]);
    expect((await ok("plans cancel 2")).data).toMatchObject({ id: 2, status: "cancelled" });
    expect(await statuses()).toEqual(["replaced", "cancelled"]);
    await ok("undo");
    expect(await statuses()).toEqual(["replaced", "current"]);
  });

  test("plans for other periods or other units stand side by side", async () => {
    const { ok, statuses } = await lab();
    await ok("accept 2 phd", NORA);
    await ok("accept 2 phd", SAM);
    await ok("accept 4 phd for 2028");
    expect([await statuses(), await statuses(SAM)]).toEqual([Array(3).fill("current"), Array(2).fill("current")]);
  });

  test("the organisation's replaces a unit's, whose owner hears of it", async () => {
    const { ok, press, statuses, toldTo } = await lab();
    await ok("accept 2 phd", NORA);
    await press(await ok("accept 4 phd"), "Yes");
    expect([await statuses(), toldTo(NORA)[0].text]).toEqual([
      ["replaced", "current"],
      expect.stringContaining("replaces your plan 1"),
    ]);
  });

  test("is past once its period has ended, and can then not be cancelled", async () => {
    const { ok, say, clock, statuses } = await lab();
    await ok("accept 4 phd");
    clock.now = new Date("2027-12-31T12:00:00Z");
    expect(await statuses()).toEqual(["current"]);
    clock.now = new Date("2028-01-01T12:00:00Z");
    expect([await statuses(), (await say("plans cancel 1")).error.code]).toEqual([["past"], "out_of_date"]);
  });

  test("a button for a plan that was undone does not reach the one that took its number", async () => {
    const { ok, press } = await lab();
    const first = await ok("accept 4 phd");
    await ok("undo");
    await ok("accept 5 phd");
    expect((await press(first, "Tell each person")).error.code).toBe("not_found");
  });
});

describe("a unit's share", () => {
  async function shared() {
    const bot = await lab();
    await bot.ok("accept 4 phd max 3");
    return bot;
  }

  test("is all that its manager sees of the plan, and what a bare allocate divides", async () => {
    const { ok, amounts } = await shared();
    for (const text of ["plans", "plans 1"])
      expect(JSON.stringify(await ok(text, NORA))).not.toMatch(/Cy|Di\b|South|4 phd/);
    expect([await amounts(1, NORA), (await ok("allocate", NORA)).data.budget]).toEqual([[3, 0], 3]);
  });

  test("is divided afresh in the same plan, once, and the owner hears", async () => {
    const { ok, press, statuses, amounts, toldTo } = await shared();
    const plan = await ok("allocate 3 phd, Ben at least 1", NORA);
    expect([(await press(plan, "Accept", NORA)).data.id, (await press(plan, "Accept", NORA)).ok]).toEqual([1, false]);
    expect([await statuses(), await amounts()]).toEqual([["current"], [2, 1, 1, 0]]);
    expect(toldTo(BOSS).map(({ text }) => text)).toEqual([expect.stringMatching(/North.*Ada 2 and Ben 1/s)]);
    await ok("undo", NORA);
    expect(await amounts()).toEqual([3, 0, 1, 0]);
  });

  test("cannot be exceeded by its manager, and does not shrink when some is left unspent", async () => {
    const { ok, say, amounts } = await shared();
    expect((await say("accept 4 phd", NORA)).error.message).toContain("gives North 3 phd");
    expect((await say("accept 3 phd a year for 2 years", NORA)).error.message).toContain("2027 only");
    await ok("accept 1 phd", NORA);
    await ok("accept 3 phd", NORA);
    await ok("accept 5 phd in unit North");
    expect(await amounts()).toEqual([3, 2, 1, 0]);
  });

  test("gives no right to cancel the plan, or to post another unit's part", async () => {
    const { ok, say, courier } = await shared();
    expect((await say("plans cancel 1", NORA)).error.code).toBe("not_allowed");
    await ok("post plan 1 in #planning", NORA);
    expect(courier.posts[0].text).toMatch(/North, 2027: 3 phd/);
    expect(courier.posts[0].text).not.toMatch(/Cy|Di\b|South/);
  });
});

describe("approval", () => {
  async function proposed() {
    const bot = await lab();
    await bot.ok("allocate 4 phd max 3");
    await bot.ok(`propose to <@${DEAN.id}> and Cy`);
    return bot;
  }

  test("shows the approver that plan and nothing else", async () => {
    const { ok, say, statuses, toldTo } = await proposed();
    await ok("accept 4 phd for 2028");
    expect(await statuses()).toEqual(["proposed", "current"]);
    expect(toldTo(DEAN)[0].text).toMatch(/Ada 2 → 3/);
    expect(toldTo(DEAN)[0].text).not.toMatch(/adds|costs/);
    expect((await ok("review", DEAN)).data.id).toBe(1);
    for (const text of ["review 2", "approve plan 2", "plans", "plans 1", "accept plan 1", "forecast Ada"])
      expect((await say(text, DEAN)).ok, text).toBe(false);
    for (const text of ["review 1", "approve plan 1", "plans 1"])
      expect((await say(text, NORA)).error.code).toBe("not_found");
    expect((await ok("my share", CY)).data.period).toBe("2028");
  });

  test("takes an objection only with a note, which the owner reads before accepting", async () => {
    const { ok, press, statuses, toldTo } = await proposed();
    const [form] = toldTo(DEAN);
    expect((await press(form, "Object", DEAN)).error.code).toBe("bad_value");
    await press(form, "Object", DEAN, { values: { note: "Ben needs one" } });
    expect(toldTo(BOSS)[0].text).toMatch(/objected: “Ben needs one”.*Waiting for Cy/);
    const question = await ok("accept");
    expect([question.kind, question.text]).toEqual(["confirmation", expect.stringContaining("Ben needs one")]);
    await press(question, "Yes");
    expect([await statuses(), (await press(form, "Approve", DEAN)).error.code]).toEqual([["current"], "out_of_date"]);
  });

  test("by all leaves the decision to the owner, and each answer counts once", async () => {
    const { ok, press, statuses, toldTo } = await proposed();
    await Promise.all([1, 2].map(() => press(toldTo(DEAN)[0], "Approve", DEAN)));
    await ok("approve plan 1", CY);
    expect([toldTo(BOSS).length, await statuses()]).toEqual([2, ["proposed"]]);
    expect((await press(toldTo(BOSS)[1], "Accept")).data.id).toBe(1);
    expect((await ok("plans 1")).data).toMatchObject({
      status: "current",
      approvals: [{ verdict: "approved" }, { verdict: "approved" }],
    });
  });

  test("is never asked of a guest", async () => {
    const { ok, say, courier, store } = await lab();
    await say("help", { ...staff("UGUEST1"), standing: "guest" });
    await ok("allocate 4 phd");
    expect((await say("propose to <@UGUEST1>")).error.code).toBe("not_allowed");
    expect([courier.told, (await store.read()).plans]).toEqual([[], []]);
  });

  test("keeps no trace of someone who is forgotten", async () => {
    const { ok, press, store } = await proposed();
    await ok("object to plan 1: Cy has enough", DEAN);
    await ok("approve plan 1: fine by me", CY);
    await press(await ok("forget Cy"), "Erase");
    expect(JSON.stringify((await store.read()).plans)).not.toMatch(/Cy|UCY1|fine by me|"person":3/);
  });
});

describe("telling people", () => {
  test("gives each their own share once, as the manager's decision, and names who was not reached", async () => {
    const { ok, press, toldTo } = await lab();
    const accepted = await ok("accept 4 phd max 3");
    const answers = await Promise.all([1, 2].map(() => press(accepted, "Tell each person")));
    expect(answers.find((answer) => answer.ok).data).toMatchObject({ told: ["Cy"], unreached: ["Ada", "Ben", "Di"] });
    await ok("tell everyone");
    expect(toldTo(CY).map(({ text }) => text)).toEqual([
      expect.stringMatching(/2027: 1 phd.*boss@lab.example decided/s),
    ]);
    expect(toldTo(CY)[0].text).not.toMatch(/Ada|Ben|Di\b/);
  });

  test("tells again only of a changed share, or of a cancellation", async () => {
    const { ok, press, toldTo } = await lab();
    await ok("accept 4 phd max 3");
    await ok("tell everyone");
    await ok("accept 1 phd, keep Di at 1", SAM);
    await ok("tell everyone", SAM);
    await press(await ok("plans cancel 1"), "Tell them");
    expect(toldTo(CY).map(({ reply }) => reply.blocks[0].text)).toEqual([
      "Your share for 2027: 1 phd",
      "Your share for 2027: 0 phd",
      "The plan for 2027 has been withdrawn",
    ]);
    expect((await ok("my share", CY)).data).toEqual({});
  });
});

test.each([
  "tell me the plan",
  "tell me my share",
  "tell the team",
  "send it to Cy",
  "propose a plan for 5 phd",
  "approve the plan",
])("“%s” sends and stores nothing", async (text) => {
  const { ok, say, store, courier } = await lab();
  await ok("accept 4 phd");
  await ok("allocate 5 phd for 2028");
  const { plans } = await store.read();
  expect((await say(text)).kind).not.toBe("propose");
  expect([courier.told, courier.posts, (await store.read()).plans]).toEqual([[], [], plans]);
});

test("in a team of two, a newcomer's reason holds no figure that rests on the colleague", async () => {
  const people = ["Old", { name: "New", accounts: [{ platform: "slack" as const, id: CY.id }] }];
  const team = teamOf(people, ["phd"], [2010, 2026], (person, year) =>
    person === 1 ? undefined : [5 + 3 * (year % 4), year % 4],
  );
  const { ok } = startBot(stateOf(team));
  const { allocation } = (await ok("allocate 4 phd")).data;
  await ok("accept");
  expect(allocation[1].reason).toMatch(/\d/);
  expect((await ok("my share", CY)).data.reason).not.toMatch(/\d/);
});

test("a corrected figure flags the plan for those who manage that person, and a new period does not", async () => {
  const { ok } = await lab();
  const corrected = async (user = BOSS) => (await ok("plans 1", user)).data.corrected;
  await ok("accept 4 phd");
  await ok("record Ada 2027 output 5 phd 3");
  expect(await corrected()).toEqual([]);
  await ok("record Cy 2025 output 6");
  expect([await corrected(), await corrected(SAM), await corrected(NORA)]).toEqual([["Cy"], ["Cy"], []]);
  expect((await ok("plans")).reply.blocks[0]).toEqual({ type: "warning", text: expect.stringContaining("Cy") });
  await ok("undo");
  expect(await corrected()).toEqual([]);
});

describe("the look back", () => {
  const output = (person: number, amount: number) => 5 + (person % 4) * amount;

  test.each([
    ["as planned and as expected", 0, 0, { followed: true, inRange: true }, /was followed.*within its likely range/s],
    [
      "as planned, with poor results",
      0,
      -2,
      { followed: true, inRange: false },
      /was followed.*below its likely range/s,
    ],
    ["with other amounts", 1, 0, { followed: false, inRange: false }, /not followed \(0 of 8.*above.*no clean test/s],
  ])("on a year that went %s", async (_, extra, shift, data, words) => {
    const { ok, clock } = startBot(eightPeople(output));
    const plan = amountsOf(await ok("allocate 12 students"));
    await ok("accept");
    clock.now = new Date("2028-02-01T12:00:00Z");
    for (const [person, [name, amount]] of Object.entries<number>(plan).entries())
      await ok(`record ${name} 2027 output ${output(person, amount + extra) + shift} students ${amount + extra}`);
    const answer = await ok("plans last");
    expect(answer.data).toMatchObject({ status: "past", ...data });
    expect(answer.text).toMatch(words);
  });

  test("at a year covers each plan for a month in it", async () => {
    const { ok } = startBot(monthlyTeam());
    for (const month of ["2026-07", "2026-08", "2027-01"]) await ok(`accept 20000 ad spend for ${month}`);
    expect((await ok("plans last for 2026")).data.plans.map(({ id }) => id)).toEqual([1, 2]);
  });

  test("passes no verdict on a period that is still running", async () => {
    const { ok, clock } = await lab();
    await ok("accept 4 phd max 3");
    clock.now = new Date("2027-03-01T12:00:00Z");
    await ok(`record Ada 2027 output ${truth(0, 3) / 6} phd 3`);
    expect((await ok("plans for 2027")).data).toMatchObject({ status: "current", inRange: null });
  });
});
