import { describe, expect, test } from "vitest";
import { amountsOf, BOSS, staff, startBot } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";
import { blocksOf, headlineOf, wordCount } from "../scenes.js";
import { closedBy, supportDesk, weekOf } from "./desk.js";

const AVA = staff("UAVA1", "ava@desk.example");
const GUEST = { ...staff("UGUEST1"), standing: "guest" };

async function scheduled(timing = "every Monday", extra = "") {
  const bot = startBot(supportDesk());
  bot.clock.now = new Date("2026-12-13T12:00:00Z");
  const setUp = await bot.ok(`schedule allocate 48 coaching hours ${timing} in #planning${extra}`);
  async function postOn(day: string) {
    bot.clock.now = new Date(`${day}T09:01:00Z`);
    await bot.scheduler.tick();
    return bot.courier.posts.at(-1);
  }
  return { ...bot, setUp, postOn };
}

describe("a scheduled post for 24 people", () => {
  test("is short, totals by unit, says each reason once and shows no id", async () => {
    const post = await (await scheduled()).postOn("2026-12-14");
    const reasons = blocksOf(post, "list")[0].items.map((item) => item.split(": ")[1]);
    expect(wordCount(post.text)).toBeLessThan(100);
    expect(post.text).toMatch(/Billing \d+, Onboarding \d+ and Technical \d+/);
    expect([new Set(reasons).size, blocksOf(post, "warning").length <= 1]).toEqual([reasons.length, true]);
    expect(post.text).not.toMatch(/UBOSS|C1\b|\br1\b/);
  });

  test.each([
    ["every Monday", "2026-12-14", "14 December"],
    ["every Friday", "2026-12-18", "21 December"],
    ["every Monday", "2027-01-11", "11 January"],
  ])("%s, on %s, is for the week of %s, however old the history", async (timing, day, week) => {
    expect(headlineOf(await (await scheduled(timing)).postOn(day))).toContain(`the week of ${week}`);
  });

  test("shows the plan that was accepted, and how the last one went", async () => {
    const { ok, postOn, clock } = await scheduled();
    const plan = amountsOf(await ok("allocate 40 coaching hours"));
    await ok("accept");
    expect(headlineOf(await postOn("2026-12-14"))).toMatch(/^The plan .*: 40 coaching hours/);
    clock.now = new Date("2026-12-21T08:00:00Z");
    for (const [person, [name, hours]] of Object.entries<number>(plan).entries())
      await ok(`record ${name} ${weekOf(20)} output ${Math.round(closedBy(person, hours))} coaching hours ${hours}`);
    expect((await postOn("2026-12-21")).text).toMatch(/^Proposed.*last plan was followed.*within its likely range/s);
  });

  test("has a button that tells anyone who presses it their own share alone", async () => {
    const { ok, press, postOn } = await scheduled();
    const { Ava } = amountsOf(await ok("allocate 48 coaching hours"));
    const post = await postOn("2026-12-14");
    expect((await press(post, "My share", AVA)).data).toMatchObject({ person: "Ava", amount: Ava, accepted: false });
    expect((await press(post, "My share", staff("UNOBODY1"))).data).toEqual({});
    expect((await press(post, "My share", GUEST)).error.code).toBe("not_allowed");
    await ok("accept plan 1");
    expect((await press(post, "My share", AVA)).data.accepted).toBe(true);
  });

  test("leaves few proposals behind, and undo passes over them", async () => {
    const { ok, press, store, postOn } = await scheduled();
    for (const day of ["2026-12-14", "2026-12-21", "2026-12-28", "2027-01-04", "2027-01-11"]) await postOn(day);
    expect((await store.read()).plans.map(({ id }) => id)).toEqual([3, 4, 5]);
    const question = await ok("undo");
    await press(question, question.reply.buttons[0].label);
    expect((await store.read()).schedules).toEqual([]);
  });

  test.each([
    ["a colleague", AVA, " with forecasts", /Expected\s*\n/],
    ["a guest", GUEST, "", /→/],
  ])("drops what %s who has joined may not see, and tells its owner", async (_, reader, extra, named) => {
    const { courier, postOn } = await scheduled("every Monday", extra);
    expect((await postOn("2026-12-14")).text).toMatch(named);
    courier.readers = { isPublic: false, members: [BOSS, reader] };
    expect((await postOn("2026-12-21")).text).not.toMatch(named);
    expect(courier.told.map(({ user }) => user)).toEqual([BOSS.id]);
  });
});

describe("a post's readers", () => {
  test.each([
    ["with forecasts", { isPublic: false, members: [BOSS] }, false],
    ["with forecasts", { isPublic: false, members: [BOSS, AVA] }, true],
    ["with forecasts", { isPublic: true, members: [BOSS] }, true],
    ["", { isPublic: true, members: [BOSS, AVA] }, false],
    ["", { isPublic: false, members: [BOSS, GUEST] }, true],
  ])("“post %s” to %j needs confirming: %s", async (extra, readers, isAsked) => {
    const { ok, press, courier } = startBot(exactLab());
    courier.readers = readers;
    const answer = await ok(`post 4 phd in #planning ${extra}`);
    expect([answer.kind, courier.posts.length]).toEqual(isAsked ? ["confirmation", 0] : ["post", 1]);
    if (isAsked) await press(answer, "Yes");
    expect(courier.posts).toHaveLength(1);
  });

  test("are checked again when the manager says yes, and for a script that cannot be asked", async () => {
    const { ok, press, courier } = startBot(exactLab());
    courier.readers = { isPublic: false, members: [BOSS, AVA] };
    const question = await ok("post 4 phd in #planning with forecasts");
    courier.readers.members.push(GUEST);
    const script = startBot(exactLab(), { confirms: false, couriers: { slack: courier } });
    const answers = [await press(question, "Yes"), await script.say("post 4 phd in #planning with forecasts")];
    expect([answers.map(({ error }) => error.code), courier.posts]).toEqual([["not_allowed", "not_allowed"], []]);
  });
});
