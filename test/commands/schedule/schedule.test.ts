import { describe, expect, test } from "vitest";
import { BOSS, staff, startBot } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";
import { runningDesk } from "../check-ins/desk.js";

const MONTHLY = "schedule allocate 4 phd max 3 every first Monday at 9:00 Europe/Berlin in #planning";

async function tickAt({ clock, scheduler }, time) {
  clock.now = new Date(time);
  await scheduler.tick();
}

test("confirms with three dates, then posts the plan for today's team, and its owner", async () => {
  const lab = startBot(exactLab());
  expect((await lab.ok(MONTHLY)).data.next).toEqual([
    "2027-01-04T08:00:00.000Z",
    "2027-02-01T08:00:00.000Z",
    "2027-03-01T08:00:00.000Z",
  ]);
  await tickAt(lab, "2027-01-04T07:59:00Z");
  expect(lab.courier.posts).toEqual([]);
  await tickAt(lab, "2027-01-04T08:00:10Z");
  await lab.ok("person Cy leave");
  await tickAt(lab, "2027-02-01T08:00:10Z");
  const [first, second] = lab.courier.posts.map(({ text }) => text);
  expect(first).toMatch(/Proposed for 2027.*Set up by boss@lab.example/s);
  expect(second).toContain("By unit: North 4 and South 0");
});

test("warns of a budget that is far from today's total", async () => {
  const { ok } = startBot(exactLab());
  expect((await ok("schedule allocate 1 phd every Monday in #planning")).text).toMatch(/^⚠ .*far below/);
  expect((await ok("schedule allocate 6 phd every Monday in #planning")).text).not.toContain("⚠");
});

test("checks the channel and the limits at once", async () => {
  const { say, store } = startBot(exactLab());
  expect((await say("schedule allocate 4 phd every Monday in #secret")).error.code).toBe("cannot_post");
  expect((await say("schedule allocate 1 phd, at least 1 each every Monday in #planning")).error.code).toBe(
    "conflicting_limits",
  );
  expect((await store.read()).schedules).toEqual([]);
});

test("can be previewed, run, paused, resumed and removed", async () => {
  const lab = startBot(exactLab());
  await lab.ok(MONTHLY);
  expect((await lab.ok("schedule preview 1")).text).toMatch(/seen by you alone.*Proposed.*2027/s);
  expect(lab.courier.posts).toHaveLength(0);
  await lab.ok("schedule run 1");
  await lab.ok("schedule pause 1");
  await tickAt(lab, "2027-01-05T00:00:00Z");
  await lab.ok("schedule resume 1");
  await tickAt(lab, "2027-01-06T00:00:00Z");
  expect(lab.courier.posts).toHaveLength(1);
  await lab.ok("schedule remove 1");
  expect((await lab.ok("schedule list")).data.schedules).toEqual([]);
});

test("a number is never used twice", async () => {
  const { ok } = startBot(exactLab());
  await ok(MONTHLY);
  await ok("schedule remove 1");
  await ok(MONTHLY);
  await ok("undo");
  expect((await ok(MONTHLY)).data.id).toBe(3);
});

test("one manager's many schedules leave room for another's", async () => {
  const lab = startBot(exactLab());
  await lab.ok("manager add U77 for unit North");
  await lab.ok("schedule reminder every Monday", staff("U77"));
  const copies = ([one]) => Array.from({ length: 200 }, (_, index) => ({ ...one, id: index + 1 }));
  await lab.store.note((state) => ({ ...state, schedules: copies(state.schedules) }));
  expect((await lab.say("schedule reminder every Friday", staff("U77"))).error.code).toBe("too_large");
  await lab.ok("schedule reminder every Friday");
});

test("stops when its owner is no longer a manager", async () => {
  const lab = startBot(exactLab());
  await lab.ok("manager add U77");
  await lab.ok(MONTHLY, staff("U77"));
  await lab.ok("manager remove U77");
  await tickAt(lab, "2027-01-05T00:00:00Z");
  expect([lab.courier.posts, (await lab.store.read()).schedules[0].paused]).toEqual([[], true]);
});

test("a reminder is silent until rows are missing, then names them in private", async () => {
  const lab = startBot(exactLab());
  await lab.ok("schedule reminder every Monday");
  await tickAt(lab, "2026-12-22T00:00:00Z");
  expect(lab.courier.told).toEqual([]);
  await lab.ok("record Ada 2027 output 1 phd 1");
  await tickAt(lab, "2028-01-04T00:00:00Z");
  expect(lab.courier.told).toMatchObject([{ user: "UBOSS", text: expect.stringContaining("2027: Ben, Cy and Di") }]);
});

test("Friday's reminder is about the week that is ending", async () => {
  const { ok, tickAt, lastTo } = await runningDesk();
  await ok("schedule reminder every Friday at 15:00");
  await tickAt("2027-01-08T15:00:10Z");
  expect(lastTo(BOSS).text).toContain("2027-W01: Ava, Ben, Cy and Di");
});

describe.each([
  ["pace", /Di/],
  ["allocate 6 phd with forecasts", /expected|forecast/i],
])("a schedule of %s", (task, named) => {
  const GUEST = { ...staff("UGUEST"), standing: "guest" };

  test("shows named figures only to readers whom a manager has agreed to", async () => {
    const lab = startBot(exactLab());
    const { ok, press, courier } = lab;
    await ok("target 30 in 2027");
    await ok("target 20 for Di in 2027");
    courier.readers = { isPublic: false, members: [BOSS, staff("U5")] };
    const stale = await ok(`schedule ${task} every Monday in #planning`);
    expect([stale.kind, stale.text]).toEqual(["confirmation", expect.stringContaining("read by 1 person")]);
    courier.readers.members.push(staff("U6"));
    expect((await press(stale, "Yes")).error.code).toBe("out_of_date");
    await press(await ok(`schedule ${task} every Monday in #planning`), "Yes");
    await tickAt(lab, "2027-01-04T09:00:10Z");
    courier.readers.members.push(GUEST);
    await tickAt(lab, "2027-01-11T09:00:10Z");
    expect(courier.told).toHaveLength(1);
    const asked = await press(courier.told[0], "Review its readers");
    expect(asked.text).toContain("1 guest");
    await press(asked, "Yes");
    await tickAt(lab, "2027-01-18T09:00:10Z");
    expect(courier.posts.map(({ text }) => named.test(text))).toEqual([true, false, true]);
  });
});
