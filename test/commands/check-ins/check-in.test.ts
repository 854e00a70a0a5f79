import { describe, expect, test } from "vitest";
import { encodeAction } from "../../../src/bot/buttons.js";
import { endingPeriod } from "../../../src/commands/check-ins/due.js";
import { DeliveryError } from "../../../src/reply/conversation.js";
import { FIELD_LIMIT } from "../../../src/reply/reply.js";
import { Calendar } from "../../../src/team/calendar.js";
import { BOSS, startBot } from "../../support/bot.js";
import { stateOf, teamOf } from "../../support/teams.js";
import { AVA, at, desk, initials, LENA, OMAR, runningDesk } from "./desk.js";

test.each([
  ["week", "2027-01-07T16:00Z", "2026-W53"],
  ["week", "2027-01-08T08:00Z", "2027-W01"],
  ["week", "2027-01-11T09:00Z", "2027-W01"],
  ["month", "2027-02-20T09:00Z", "2027-01"],
  ["month", "2027-02-26T09:00Z", "2027-02"],
  ["year", "2027-08-01T09:00Z", "2026"],
  ["year", "2027-12-01T09:00Z", "2027"],
  ["day", "2027-01-06T09:00Z", "2027-01-05"],
  ["day", "2027-01-06T17:00Z", "2027-01-06"],
])("by the %s, at %s the period that is ending is %s", (grain, now, period) => {
  expect(endingPeriod(new Calendar(grain), "UTC", new Date(now))).toBe(period);
});

describe("day one", () => {
  test("one message names units, leads and people, and one undo takes it all back", async () => {
    const { ok, store } = await desk();
    expect((await ok("units")).data.units).toEqual([
      { unit: "North", leads: ["Lena"], people: ["Ava", "Ben"] },
      { unit: "South", leads: ["Omar"], people: ["Cy", "Di"] },
    ]);
    expect((await ok("about me", AVA)).data.unit).toBe("North");
    await ok("undo");
    expect(await store.read()).toMatchObject({ managers: [], team: { people: [] } });
  });

  test("a typed name that is new waits for a yes, and a known one moves", async () => {
    const { ok, press } = await desk();
    const shown = await ok("unit East: Ava, Ida Noor and Jo");
    expect(shown.text).toContain("New to the team: Ida Noor and Jo");
    expect((await press(shown, "Yes")).data.units[0].people).toEqual(["Ava", "Ida Noor", "Jo"]);
  });

  test.each([
    [`unit East people ${at(AVA)}; unit West people ${at(AVA)}`, "listed twice"],
    ["unit East lead Lena", "Mention the lead"],
    ["unit East people <@UGUEST>", "not a full member"],
    ["unit East people <@UFAKE>", "is taken"],
    [`person add ${at(AVA)}`, "on the team already"],
  ])("%s is refused", async (text, cause) => {
    const { say, mentions } = await desk();
    const others = [
      { ...AVA, id: "UGUEST", email: undefined, standing: "guest" },
      { ...AVA, id: "UFAKE", email: undefined },
    ];
    expect((await say(text, BOSS, { mentions: [...mentions, ...others] })).error.message).toContain(cause);
  });

  test("a lead records first, naming the output and the first resource, and no later one", async () => {
    const { ok, bot, rows } = await desk();
    await ok("record 2027-W01: Ava 40 tickets with 2 coaching", LENA);
    await ok("record 2027-W01: Cy 9 tickets with 1 coaching", OMAR);
    expect(await rows()).toEqual(["Ava 2027-W01 40 2", "Cy 2027-W01 9 1"]);
    const entries = [{ person: 1, period: "2027-W01", amounts: [["travel", 3]] }];
    const action = encodeAction({ command: "record", args: { entries, asList: false } });
    expect((await bot.press({ from: LENA, action, values: {} })).error.code).toBe("not_allowed");
  });

  test("without rows or a schedule, the form asks how long a period is", async () => {
    const { say, press } = await desk();
    expect((await press(await say("checkin", LENA), "Month", LENA)).data).toEqual({
      period: "2026-12",
      people: ["Ava", "Ben"],
    });
  });

  test.each([
    ["every Friday", "2027-W01"],
    ["every 2 weeks on Friday", "Sprint 1"],
    ["monthly on the last day", "2026-12"],
  ])("a check-in %s starts with %s", async (timing, period) => {
    const { ok, say } = await desk();
    await ok(`schedule checkin ${timing}`);
    expect((await say("record Ava 2026 output 3", LENA)).error.message).toContain("not in years");
    expect((await ok("checkin", LENA)).data.period).toBe(period);
  });
});

describe("the form", () => {
  test("holds the planned amounts, which count only beside a result", async () => {
    const { ok, fill, rows } = await runningDesk();
    await ok("accept 3 coaching in unit North, keep Ava at 1, keep Ben at 2");
    const form = await ok("checkin", LENA);
    expect(initials(form)).toEqual({ "Ava Coaching": "1", "Ben Coaching": "2" });
    expect((await fill(form, LENA, { "Ava Tickets": "1,200" })).text).toContain("Still to come: Ben");
    expect((await rows()).slice(4)).toEqual(["Ava 2027-W01 1200 1"]);
    await fill(await ok("checkin", LENA), LENA, { "Ben Away": "on" });
    expect((await rows()).slice(5)).toEqual(["Ben 2027-W01   away"]);
    expect((await ok("checkin late", LENA)).text).toContain("every result is in");
  });

  test.each([{ "Ava Tickets": "forty-ish" }, { "Ava Tickets": "2,5" }, { "Ben Coaching": "-1" }])(
    "with %j stores nothing, and names the field",
    async (typed) => {
      const { ok, fill, rows } = await runningDesk();
      const { error } = await fill(await ok("checkin", LENA), LENA, { "Ben Tickets": 3, ...typed });
      expect(error.message.toLowerCase()).toContain(Object.keys(typed)[0].toLowerCase().replace(" ", "'s "));
      expect(await rows()).toHaveLength(4);
    },
  );

  test("that is old overwrites nothing unasked", async () => {
    const { ok, fill, rows } = await runningDesk();
    await ok("record Ava 2027-W01 41");
    const form = await ok("checkin", LENA);
    await ok("record 2027-W01: Ava 44, Ben away");
    expect((await fill(form, LENA)).text).toMatch(/Ava: 41 tickets \(was 44 tickets\).*until you say yes/s);
    expect((await rows()).slice(4)).toEqual(["Ava 2027-W01 44", "Ben 2027-W01   away"]);
  });

  test("is refused once one of its people has changed unit", async () => {
    const { ok, fill } = await runningDesk();
    const form = await ok("checkin", LENA);
    await ok("person Ben unit South");
    expect((await fill(form, LENA, { "Ava Tickets": 3 })).error.code).toBe("not_allowed");
  });

  test("of a large unit comes in pages that cover everyone once", async () => {
    const people = Array.from({ length: 40 }, (_, index) => `Agent ${index}`);
    const { ok, press, store } = startBot(stateOf(teamOf(people, ["phd", "travel"], [2024, 2025], () => [3, 1, 1])));
    let page = await ok("checkin");
    for (let pages = 0; page.reply.fields; pages++) {
      const boxes = page.reply.fields.filter(({ toggle }) => !toggle);
      expect([boxes.length <= FIELD_LIMIT, pages < 4]).toEqual([true, true]);
      const values = Object.fromEntries(boxes.map(({ id }) => [id, "2"]));
      page = await press(page, page.reply.buttons[0].label, BOSS, { values });
    }
    expect((await store.read()).team.rows.filter(({ period }) => period === "2026")).toHaveLength(40);
  });
});

describe("a scheduled check-in", () => {
  async function scheduled() {
    const lab = await runningDesk();
    await lab.ok("schedule checkin every Friday at 15:00");
    return lab;
  }

  test("reaches each lead with their own people, and its owner can nudge whoever is late", async () => {
    const { tickAt, lastTo, fill, press, ok, courier } = await scheduled();
    await tickAt("2027-01-08T15:00:10Z");
    expect(lastTo(LENA).text).toContain("North: 2027-W01 (4 to 10 Jan)");
    expect(JSON.stringify(lastTo(LENA).reply.fields)).not.toMatch(/Cy|Di/);
    await fill(lastTo(LENA), LENA, { "Ava Tickets": 41, "Ben Tickets": 31 });
    await fill(lastTo(OMAR), OMAR, { "Cy Tickets": 21 });
    const late = await press(lastTo(BOSS), "Who is late");
    expect(late.text).toMatch(/waiting for South.*South \(Omar\): Di to come.*North \(Lena\): done/s);
    courier.told.length = 0;
    await Promise.all([press(late, "Nudge"), press(late, "Nudge")]);
    expect((await ok("checkin nudge")).text).toContain("within the last hour");
    expect(courier.told.map(({ user, reply }) => [user, reply.fields[0].row])).toEqual([[OMAR.id, "Di"]]);
  });

  test("is silent when everything is in, and goes to its owner for a unit with no lead", async () => {
    const { ok, tickAt, courier } = await scheduled();
    await ok("record 2027-W01: Ava 1 with 1 coaching, Ben away");
    await ok(`manager remove ${at(OMAR)}`);
    await tickAt("2027-01-08T15:00:10Z");
    expect(courier.told.map(({ user, text }) => [user, text.includes("South")])).toEqual([[BOSS.id, true]]);
  });

  test("that fails for one lead is sent to no other twice, and its owner hears", async () => {
    const { tickAt, courier, lastTo } = await scheduled();
    const { tell } = courier;
    courier.tell = (user, reply) =>
      user === OMAR.id ? Promise.reject(new DeliveryError("temporary", "Busy.")) : tell(user, reply);
    for (const time of ["15:00:10", "15:30"]) await tickAt(`2027-01-08T${time}Z`);
    expect(courier.told.map(({ user }) => user)).toEqual([LENA.id, BOSS.id]);
    expect(lastTo(BOSS).text).toContain("Omar may not have got it");
  });
});
