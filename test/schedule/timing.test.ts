import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { AllotError } from "../../src/errors.js";
import { readTiming } from "../../src/schedule/timing.js";
import { checkZone } from "../../src/schedule/zone.js";

const PLAN = "allocate 10 phd a year for 5 years, at least 1 each, keep Bob at 2";

const TIMINGS = [
  ["every Monday", "0 9 * * 1"],
  ["EVERY sunday AT 9PM", "0 21 * * 0"],
  ["each Tuesday at 14:30", "30 14 * * 2"],
  ["on Fridays at noon", "0 12 * * 5"],
  ["every Wed 12 noon", "0 12 * * 3"],
  ["every Monday and Thursday at 8", "0 8 * * 1,4"],
  ["every Mon, Wed, and Fri at 9.30", "30 9 * * 1,3,5"],
  ["weekly", "0 9 * * 1"],
  ["weekly on Friday at 4:15 pm", "15 16 * * 5"],
  ["every week on Friday 4 p.m.", "0 16 * * 5"],
  ["at 9am every weekday", "0 9 * * 1-5"],
  ["daily on weekdays", "0 9 * * 1-5"],
  ["daily at 12am", "0 0 * * *"],
  ["daily at 12pm", "0 12 * * *"],
  ["every day at midnight", "0 0 * * *"],
  ["every day at 3 in the afternoon", "0 15 * * *"],
  ["every first Monday at 9:00", "0 9 * * 1#1"],
  ["every second Tuesday of the month", "0 9 * * 2#2"],
  ["every 3rd Thursday", "0 9 * * 4#3"],
  ["on the fourth Friday of every month", "0 9 * * 5#4"],
  ["monthly on the last Friday", "0 9 * * 5#L"],
  ["every first Monday of the quarter", "0 9 * 1,4,7,10 1#1"],
  ["every last Friday of the quarter", "0 9 * 3,6,9,12 5#L"],
  ["monthly", "0 9 1 * *"],
  ["once a month", "0 9 1 * *"],
  ["monthly on the 15th at 07:05", "5 7 15 * *"],
  ["monthly at 10 on the 22nd", "0 10 22 * *"],
  ["on the 28th of each month", "0 9 28 * *"],
  ["every month on the first", "0 9 1 * *"],
  ["monthly on the last day", "0 9 L * *"],
  ["quarterly", "0 9 1 1,4,7,10 *"],
  ["quarterly on the 30th", "0 9 30 1,4,7,10 *"],
  ["quarterly on the last day", "0 9 L 3,6,9,12 *"],
  ["yearly", "0 9 1 1 *"],
  ["yearly on 1 September", "0 9 1 9 *"],
  ["annually on Sept 1st at 10am", "0 10 1 9 *"],
  ["every 31st of May", "0 9 31 5 *"],
  ["every year on the last day of February", "0 9 L 2 *"],
  ['cron "0 9 * * 1"', "0 9 * * 1"],
  ["cron “30 8 1,15 * *”", "30 8 1,15 * *"],
  ["cron `0 * * * *`", "0 * * * *"],
  ["cron 0 9 * * mon-fri", "0 9 * * MON-FRI"],
  ["cron 0 9 * * 1#2", "0 9 * * 1#2"],
];

describe("readTiming", () => {
  it("separates the timing from the allocation", () => {
    expect(readTiming(`${PLAN} every first Monday at 9:00 Europe/Berlin in #planning`, "UTC")).toEqual({
      timing: { cron: "0 9 * * 1#1", zone: "Europe/Berlin", words: "every first Monday of the month at 9:00" },
      rest: `${PLAN} in #planning`,
    });
  });

  it.each(TIMINGS)("reads %s, wherever it stands, and its own words for it", (words, cron) => {
    for (const text of [`${PLAN} ${words} in #plans`, `${words}, ${PLAN} in #plans`, `${PLAN} in #plans ${words}`]) {
      const { timing, rest } = readTiming(text, "Asia/Tokyo");
      expect({ text, ...timing, rest }).toMatchObject({ text, cron, zone: "Asia/Tokyo", rest: `${PLAN} in #plans` });
      expect(readTiming(timing.words, "Asia/Tokyo")).toEqual({ timing, rest: "" });
    }
  });

  it.each([
    "allocate 10 phd per year for 3 years",
    "allocate 10 phd each year for 5 years",
    "allocate 10 phd every year for five years",
    "allocate 1,500.50 budget monthly for 6 months",
    "allocate 10 phd, at least 1 each",
    "allocate 3 PM, keep May at 2, keep Noon at 9, without Friday, Sun at most 2",
    "allocate 10 phd in unit Asia/Pacific",
    'allocate 10 phd, keep "Tom Daily" at 2.5',
    "allocate 10 phd, keep 🎉 Zoë O'Neil at 10",
    "allocate 10 phd in #weekly",
    "allocate 10 phd in #cron",
    "allocate 10 phd in <#C1|every monday at 9:00>",
  ])("leaves alone: %s", (request) => {
    for (const text of [`${request} every Friday`, `every Friday ${request}`, `${request} weekly on Friday.`]) {
      expect(readTiming(text, "UTC")).toMatchObject({ timing: { cron: "0 9 * * 5" }, rest: request });
    }
  });

  it("takes a name after a weekday for a name", () => {
    expect(readTiming("allocate 9 phd every Monday, Sun at most 2", "UTC").rest).toBe("allocate 9 phd, Sun at most 2");
  });

  it.each(["#plans", "<#C1|plans>"])("takes a bare hour after %s", (channel) => {
    const read = readTiming(`remind daily in ${channel} at 10`, "UTC");
    expect(read).toMatchObject({ timing: { cron: "0 10 * * *" }, rest: `remind in ${channel}` });
  });

  it("refuses an overlong request", () => {
    expect(() => readTiming(`daily ${"<#".repeat(2000)}`, "UTC")).toThrow(/at most 4000 characters/);
  });

  it("joins what stood on either side", () => {
    expect(readTiming("allocate 10 phd, every Monday, at 8:00, cautious", "UTC").rest).toBe(
      "allocate 10 phd, cautious",
    );
    expect(readTiming("remind cron 0 9 * * 1 #plans", "UTC").rest).toBe("remind #plans");
  });

  it.each([
    ["at 9:00 europe/berlin", "Europe/Berlin"],
    ["in America/Argentina/Cordoba", "America/Cordoba"],
    ["time zone America/New York", "America/New_York"],
    ["in the Asia/Kolkata time zone", "Asia/Kolkata"],
    ["in timezone America/Port-au-Prince", "America/Port-au-Prince"],
    ["at 9am (Europe/Kyiv)", "Europe/Kyiv"],
    ["9am utc", "UTC"],
  ])("reads the zone in %s", (words, zone) => {
    const { timing, rest } = readTiming(`remind daily ${words} in #plans`, "Asia/Tokyo");
    expect([checkZone(zone), rest]).toEqual([timing.zone, "remind in #plans"]);
  });

  it.each([
    ["", /How often.*every Monday/],
    ["at 9:00", /How often/],
    ["each year", /How often/],
    ["on Monday", /how often/],
    ["on 1 September", /how often/],
    ["every other month", /"every other month"/],
    ["every 2.5 weeks", /whole number of weeks/],
    ["every 2 weeks on the 15th", /which days/],
    ["every second month", /"every second month"/],
    ["every 3rd day", /3rd day/],
    ["biweekly", /biweekly/],
    ["twice weekly", /twice/],
    ["every 5 minutes", /5 minutes/],
    ["every fifth Monday", /every last Monday/],
    ["every first and fifth Monday", /fifth/],
    ["every first Monday of September", /of September/],
    ["every first weekday of the month", /weekday/],
    ["every first Mondy", /first Mondy/],
    ["monthly on the last working day", /working day/],
    ["yearly on 2027-09-01", /on 2027-09-01/],
    ["monthly on 15", /on 15/],
    ["every Monday between 9 and 10", /between/],
    ["every Monday 9h30", /9h30/],
    ["every Monday to Friday", /Friday/],
    ["every Monday-Friday", /Monday-Friday/],
    ["daily except Sunday", /except Sunday/],
    ["monthly except August", /except August/],
    ["monthly on the 1st and 15th", /15th/],
    ["monthly on the 31st", /last day/],
    ["monthly on the 29th", /last day/],
    ["monthly on the 0th", /No month/],
    ["quarterly on the 31st", /last day/],
    ["yearly on 29 February", /last day of February/],
    ["yearly on 31 April", /31 April/],
    ["yearly on 1 September 2027", /2027/],
    ["yearly in September", /in September/],
    ["yearly on the 15th", /which days/],
    ["monthly on Friday", /which days/],
    ["weekly on the 15th", /which days/],
    ["weekly monthly", /both/],
    ["every Monday until June", /until June/],
    ["every Monday starting next week", /starting/],
    ["every Monday for 5 weeks", /until it is removed/],
    ["every Monday evening", /evening/],
    ["every Monday at 2", /2am or 2pm/],
    ["every Monday at 900", /at 900/],
    ["every Monday at 25:00", /not a time/],
    ["every Monday at 9:60", /not a time/],
    ["every Monday at 9:5", /not a time/],
    ["every Monday at 9:00:30", /not a time/],
    ["every Monday at 13pm", /not a time/],
    ["every Monday at 9:00 and 17:00", /both/],
    ["every Monday at 9 and 17", /and 17/],
    ["daily at 9:00 CST", /America\/Chicago or Asia\/Shanghai/],
    ["daily at 9:00 in bst", /Europe\/London/],
    ["daily at 9:00 NZDT", /region and city/],
    ["daily at 9:00 UTC+2", /clocks change/],
    ["daily at 9:00 Europe/Berln", /such as Europe\/Berlin\./],
    ["daily at 9:00 New York time", /such as America\/New_York\./],
    ["daily at 9:00 Mars/Olympus", /don't know/],
    ["daily time zone Tokyo", /Asia\/Tokyo/],
    ["daily UTC Europe/Berlin", /both/],
    ['cron "*/5 * * * *"', /once an hour/],
    ['cron "0 9 30 2 *"', /never comes/],
    ['cron "0 9 31 * *"', /skip/],
    ['cron "0 9 * * 1#5"', /skip/],
    ["cron 0 0 9 * * 1", /five fields/],
    ["cron 0 9 * *", /five fields/],
    ['cron "0 25 * * *"', /not valid/],
    ['cron "0 9:00 * * x"', /cron does not/],
    ['cron "0 9 * * 1" at 10:00', /not both/],
  ])("refuses %s", (words, message) => {
    const read = () => readTiming(`allocate 10 phd ${words} in #plans`, "UTC");
    expect(read).toThrow(AllotError);
    expect(read).toThrow(message);
  });

  it("either refuses a jumble of words or reads a timing that it can read back", () => {
    const pieces = [...new Set(TIMINGS.flatMap(([words]) => words.split(" "))), ",", "Bob", "\u0000", "constructor"];
    const jumble = fc.array(fc.constantFrom(...pieces, ...TIMINGS.map(([words]) => words)), { maxLength: 5 });
    const property = fc.property(jumble, (words) => {
      let read: ReturnType<typeof readTiming>;
      try {
        read = readTiming(words.join(" "), "UTC");
      } catch (error) {
        expect(error).toBeInstanceOf(AllotError);
        return;
      }
      expect(readTiming(read.timing.words, "UTC").timing).toEqual(read.timing);
      expect(read.rest.match(/Bob/g)?.length ?? 0).toBe(words.filter((word) => word === "Bob").length);
    });
    fc.assert(property, { seed: 5, numRuns: 600 });
  });
});

describe("checkZone", () => {
  it.each([
    [" europe/berlin ", "Europe/Berlin"],
    ["utc", "UTC"],
    ["asia/kolkata", "Asia/Kolkata"],
  ])("writes %s as %s", (typed, zone) => {
    expect(checkZone(typed)).toBe(zone);
  });

  it.each(["", "EST", "IST", "+02:00", "Berlin", "__proto__"])("refuses %j", (typed) => {
    expect(() => checkZone(typed)).toThrow(/region and city/);
  });
});
