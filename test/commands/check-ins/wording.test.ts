import { expect, test } from "vitest";
import { BOSS } from "../../support/bot.js";
import { AVA, BEN, LENA, runningDesk } from "./desk.js";

// Model-written. The desk's history ends in 2026-W53, and today is the Friday of 2027-W01.
test.each([
  ["My number for last week is wrong, I had 46", AVA, "report 2026-W53 output 46"],
  ["I closed 38 tickets this week", AVA, "report 2027-W01 output 38"],
  ["last week I only had 1 hour of coaching", AVA, "report 2026-W53 coaching 1"],
  ["I was away", AVA, "report away"],
  ["I was off sick last week with migraines", AVA, "report 2026-W53 away"],
  ["I'd like two hours of coaching", AVA, "wish 2 coaching"],
  ["I could use 1 more hour of coaching", AVA, "wish 1 more coaching"],
  ["who's my manager?", AVA, "my manager"],
  ["what are my figures used for?", AVA, "my manager"],
  ["Ben was on vacation", LENA, "record Ben 2027-W01 away"],
  ["has my correction been accepted?", AVA, "requests"],
  ["any requests from my team?", LENA, "requests"],
  ["open the check-in form", LENA, "checkin"],
  ["who hasn't checked in yet?", BOSS, "checkin late"],
  ["who is late?", BOSS, "checkin late"],
  ["nudge the late ones", BOSS, "checkin nudge"],
  ["let my people enter their own numbers", LENA, "checkin self-report on"],
  ["send a check-in every Friday at 3pm", BOSS, "schedule checkin every Friday at 15:00 UTC"],
  ["stop people from entering their own numbers", LENA, "checkin self-report off"],
  ["turn off self-reporting", LENA, "checkin self-report off"],
  ["same coaching as last week", LENA, "record 2027-W01: Ava coaching 2, Ben coaching 1"],
  ["Ava 40\nBen 35\nCy 21", BOSS, "record 2027-W01: Ava output 40, Ben output 35, Cy output 21"],
  ["last week Ava closed 40 tickets and had 2 hours of coaching", LENA, "record Ava 2026-W53 output 40 coaching 2"],
])("%j", async (text, from, understood) => {
  const { say, store } = await runningDesk();
  const before = (await store.read()).audit;
  const answer = await say(text, from);
  expect(answer.data?.understood ?? answer.text).toBe(understood);
  expect((await store.read()).audit).toEqual(before);
});

test("the reason for an absence is stored nowhere", async () => {
  const { ok, store, courier } = await runningDesk();
  await ok("I was off sick last week with migraines", AVA);
  await ok("yes", AVA);
  const state = await store.read();
  expect(state.requests).toMatchObject([{ kind: "absence" }]);
  expect(JSON.stringify([state, courier.told])).not.toMatch(/sick|migraine/);
});

test("a lead decides in words, and an absence that is still to come is not taken for this week's", async () => {
  const { ok, say } = await runningDesk();
  expect((await say("I'm off next week", AVA)).error.message).toContain("under way");
  expect((await say("I'd really like more coaching", AVA)).text).toContain("How much");
  await ok("3", AVA);
  await ok("yes", AVA);
  await ok("report 2026-W53 9", BEN);
  await ok("turn down Ava's wish", LENA);
  expect((await ok("yes", LENA)).data).toMatchObject({ person: "Ava", resources: { coaching: 3 }, status: "declined" });
});
