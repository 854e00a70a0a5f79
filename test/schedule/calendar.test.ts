import { expect, it } from "vitest";
import { anchored, formatRun, nextRuns } from "../../src/schedule/calendar.js";
import { readTiming } from "../../src/schedule/timing.js";

const runs = (words: string, after: string, count = 3) =>
  nextRuns(anchored(readTiming(words, "UTC").timing, new Date(after)), new Date(after), count);
const instants = (...args: Parameters<typeof runs>) => runs(...args).map((run) => run.toISOString().slice(5, 16));

// 1 January 2027 is a Friday.
it.each([
  ["every first Monday", ["Mon 4 Jan 2027", "Mon 1 Feb 2027", "Mon 1 Mar 2027"]],
  ["every first and third Monday", ["Mon 4 Jan 2027", "Mon 18 Jan 2027", "Mon 1 Feb 2027"]],
  ["the 2nd and last Friday", ["Fri 8 Jan 2027", "Fri 29 Jan 2027", "Fri 12 Feb 2027"]],
  ["every 2 weeks on Monday", ["Mon 4 Jan 2027", "Mon 18 Jan 2027", "Mon 1 Feb 2027"]],
  ["every other Tuesday", ["Tue 5 Jan 2027", "Tue 19 Jan 2027", "Tue 2 Feb 2027"]],
  ["every third week on Monday and Sunday", ["Sun 3 Jan 2027", "Mon 18 Jan 2027", "Sun 24 Jan 2027"]],
  ["fortnightly starting 2027-01-09", ["Mon 11 Jan 2027", "Mon 25 Jan 2027", "Mon 8 Feb 2027"]],
  ["every four weeks starting 2026-12-21", ["Mon 18 Jan 2027", "Mon 15 Feb 2027", "Mon 15 Mar 2027"]],
  ["every last Friday", ["Fri 29 Jan 2027", "Fri 26 Feb 2027", "Fri 26 Mar 2027"]],
  ["every last Sunday", ["Sun 31 Jan 2027", "Sun 28 Feb 2027", "Sun 28 Mar 2027"]],
  ["every second Tuesday of the quarter", ["Tue 12 Jan 2027", "Tue 13 Apr 2027", "Tue 13 Jul 2027"]],
  ["every last Monday of the quarter", ["Mon 29 Mar 2027", "Mon 28 Jun 2027", "Mon 27 Sep 2027"]],
  ["every weekday", ["Fri 1 Jan 2027", "Mon 4 Jan 2027", "Tue 5 Jan 2027"]],
  ["monthly on the last day", ["Sun 31 Jan 2027", "Sun 28 Feb 2027", "Wed 31 Mar 2027"]],
  ["quarterly", ["Fri 1 Jan 2027", "Thu 1 Apr 2027", "Thu 1 Jul 2027"]],
  ["yearly on the last day of February", ["Sun 28 Feb 2027", "Tue 29 Feb 2028", "Wed 28 Feb 2029"]],
])("finds the days of %s", (words, days) => {
  const found = runs(words, "2027-01-01T00:00Z").map((run) => formatRun(run, "UTC"));
  expect(found).toEqual(days.map((day) => `${day}, 09:00`));
});

it("counts from strictly after the moment given", () => {
  expect(instants("daily", "2027-01-01T09:00:00.000Z", 1)).toEqual(["01-02T09:00"]);
  expect(instants("daily", "2027-01-01T08:59:59.999Z", 1)).toEqual(["01-01T09:00"]);
});

it("shows a moment as the zone's clocks do", () => {
  expect(formatRun(new Date("2027-01-03T18:30Z"), "Asia/Kolkata")).toBe("Mon 4 Jan 2027, 00:00");
});

// In 2027 Berlin's clocks go forward at 01:00 UTC on 28 March, and back at 01:00 UTC on 31 October.
it("runs a time that the clocks skip as soon as they have", () => {
  expect(instants("daily 2:30 Europe/Berlin", "2027-03-27T00:00Z")).toEqual([
    "03-27T01:30",
    "03-28T01:00",
    "03-29T00:30",
  ]);
});

it("runs a time that the clocks repeat once", () => {
  expect(instants("daily 2:30 Europe/Berlin", "2027-10-30T12:00Z", 2)).toEqual(["10-31T00:30", "11-01T01:30"]);
  expect(instants("daily 2:30 Europe/Berlin", "2027-10-31T01:10Z", 1)).toEqual(["11-01T01:30"]);
  expect(instants("cron 0 */2 * * * Europe/Berlin", "2027-10-30T23:00Z", 2)).toEqual(["10-31T00:00", "10-31T03:00"]);
});
