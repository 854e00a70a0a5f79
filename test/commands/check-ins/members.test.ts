import { describe, expect, test } from "vitest";
import { PLACES } from "../../store/places.js";
import { amountsOf, BOSS } from "../../support/bot.js";
import { AVA, at, BEN, CY, LENA, OMAR, runningDesk } from "./desk.js";

test("a correction waits for the member's own lead, and the member hears the outcome", async () => {
  const { ok, press, lastTo, rows, courier } = await runningDesk();
  expect((await ok("report 2026-W53 46", AVA)).text).toContain("Sent to Lena: 46 tickets in 2026-W53");
  expect([courier.told.map(({ user }) => user), (await rows())[0]]).toEqual([[LENA.id], "Ava 2026-W53 40 2"]);
  const card = lastTo(LENA);
  expect(card.text).toContain("The record says: 40 tickets");
  for (const other of [AVA, BEN, OMAR]) expect((await press(card, "Accept", other)).ok).toBe(false);
  const pressed = await Promise.all([press(card, "Accept", LENA), press(card, "Decline", LENA)]);
  expect(pressed.map(({ ok }) => ok)).toEqual([true, false]);
  expect([(await rows())[0], lastTo(AVA).text]).toEqual([
    "Ava 2026-W53 46 2",
    expect.stringContaining("Lena accepted"),
  ]);
  await ok("undo", LENA);
  expect([(await rows())[0], (await ok("requests", AVA)).data.requests[0].status]).toEqual([
    "Ava 2026-W53 40 2",
    "waiting",
  ]);
});

test("a declined request changes nothing, and an accepted absence keeps the figures", async () => {
  const { ok, press, lastTo, rows } = await runningDesk();
  await ok("report 2026-W53 away", AVA);
  await press(lastTo(LENA), "Decline", LENA);
  expect([(await rows())[0], lastTo(AVA).text]).toEqual(["Ava 2026-W53 40 2", expect.stringContaining("declined")]);
  await ok("report 2026-W53 away", AVA);
  await ok("requests accept", LENA);
  expect((await rows())[0]).toBe("Ava 2026-W53 40 2 away");
});

test("a newer request takes the place of one that waits, whose button then does nothing", async () => {
  const { ok, say, press, lastTo } = await runningDesk();
  await ok("report 2026-W53 46", AVA);
  const old = lastTo(LENA);
  expect((await say("report 2026-W53 46", AVA)).error.message).toContain("already");
  await ok("report 2026-W53 47", AVA);
  expect((await press(old, "Accept", LENA)).ok).toBe(false);
  expect((await ok("requests", LENA)).data.requests).toMatchObject([{ person: "Ava", output: 47 }]);
  for (const other of [OMAR, BEN]) expect((await ok("requests", other)).data.requests).toEqual([]);
});

test.each([
  ["report 2027-W02 5", "has not begun"],
  ["wish 2 coaching in 2026-W53", "2027-W01 or later"],
  ["wish 1.5 coaching", "whole number"],
])("%s is refused", async (text, cause) => {
  expect((await (await runningDesk()).say(text, AVA)).error.message).toContain(cause);
});

test("self-reporting takes a first result at once, in that unit alone, and never a correction", async () => {
  const { ok, tickAt, lastTo, fill, rows } = await runningDesk();
  await ok("checkin self-report on", LENA);
  await ok("schedule checkin every Friday at 15:00");
  await tickAt("2027-01-08T15:00:10Z");
  expect(lastTo(CY)).toBeUndefined();
  await fill(lastTo(AVA), AVA, { Tickets: 44 });
  for (const [text, from] of [
    ["report 45", AVA],
    ["report 2026-W52 9", BEN],
    ["report 22", CY],
  ])
    expect((await ok(text, from)).data.status).toBe("waiting");
  expect((await rows()).slice(4)).toEqual(["Ava 2027-W01 44"]);
  await ok("checkin self-report off");
  expect((await ok("report 30", BEN)).data.status).toBe("waiting");
});

test("a member learns who their manager is: the lead, or else the organisation's", async () => {
  const { ok } = await runningDesk();
  expect((await ok("my manager", AVA)).text).toMatch(/in North: Lena.*forecast tickets.*share out coaching/s);
  await ok(`unit North people ${at(LENA)}`, BOSS, { mentions: [LENA] });
  expect((await ok("my manager", LENA)).data.managers).toEqual([BOSS.email]);
  await ok(`manager remove ${at(LENA)}`);
  expect((await ok("my manager", AVA)).data.managers).toEqual([BOSS.email]);
});

test("forget takes a member's requests with them, and so does removing the resource", async () => {
  const { ok, store } = await runningDesk({ confirms: false });
  await ok("report 2026-W53 46", AVA);
  await ok("wish 2 coaching", BEN);
  await ok("forget Ava");
  expect((await store.read()).requests).toMatchObject([{ kind: "wish" }]);
  await ok("resource coaching remove");
  expect((await ok("requests")).data.requests).toEqual([]);
});

test("an accepted wish is a minimum in that period's plan, and an accepted correction names the plan that it touches", async () => {
  const { ok, press, lastTo } = await runningDesk();
  await ok("wish 3 coaching in 2027-W01", BEN);
  await press(lastTo(LENA), "Accept", LENA);
  expect(amountsOf(await ok("allocate 3 coaching", LENA))).toEqual({ Ava: 0, Ben: 3 });
  await ok("accept", LENA);
  await ok("report 2026-W53 46", AVA);
  expect((await press(lastTo(LENA), "Accept", LENA)).text).toContain("Plan 1 rested on the old figure");
});

describe.for(PLACES)("on $name", ({ create, skip }) => {
  test.skipIf(skip)(
    "requests outlast a restart, another unit's undo passes them by, and forget erases them",
    async () => {
      const place = await create();
      const { ok, press, lastTo } = await runningDesk({ store: await place.open(), confirms: false });
      await ok("report 2026-W53 4617", AVA);
      await ok("report 2026-W53 away", CY);
      await press(lastTo(OMAR), "Accept", OMAR);
      await press(lastTo(LENA), "Accept", LENA);
      await ok("undo", OMAR);
      const { requests, team } = await (await place.open()).read();
      expect(requests.map(({ status }) => status)).toEqual(["accepted", "waiting"]);
      expect([team.rows[0].output, team.rows.some(({ away }) => away)]).toEqual([4617, false]);
      expect(await place.dump()).toContain(":4617");
      await ok("forget Ava");
      expect(await place.dump()).not.toContain(":4617");
    },
  );
});

test("undoing a decision says that the request waits again", async () => {
  const { ok, press, lastTo } = await runningDesk();
  await ok("report 2026-W53 46", AVA);
  await press(lastTo(LENA), "Accept", LENA);
  expect((await ok("undo", LENA)).text).toContain("waiting again");
});
