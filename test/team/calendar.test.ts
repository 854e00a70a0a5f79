import { expect, test } from "vitest";
import { Calendar, dateIn } from "../../src/team/calendar.js";
import { comparePeriods, countPeriod, parsePeriod } from "../../src/team/period.js";

function calendarOf(periods: string) {
  const recorded = periods.split(/, */);
  return { recorded, calendar: new Calendar(countPeriod(recorded[0]).grain, recorded) };
}

// 1 January 2024 was a Monday.
const january = (...days) => days.map((day) => `2024-01-${String(day).padStart(2, "0")}`).join(",");

test.each([
  ["2019, 2020, 2022", "year", "2023"],
  ["2020, 2022, 2024", "year", "2025"],
  ["2023-01, 2023-07, 2024-01, 2024-07", "half-year", "2025-01"],
  ["2020-W51, 2020-W52", "week", "2020-W53"],
  ["2020-W47, 2020-W49, 2020-W51, 2020-W53", "fortnight", "2021-W02"],
  ["Sprint 2, Sprint 4, Sprint 6, Sprint 8", "sprint", "Sprint 9"],
  [january(1, 15), "fortnight", "2024-01-29"],
  [`${january(1, 15, 29)}, 2024-02-26`, "fortnight", "2024-03-11"],
  [`${january(2, 15, 29)}, 2024-02-12, 2024-02-27`, "fortnight", "2024-03-11"],
  [`${january(1, 22)}, 2024-02-12`, "3-week period", "2024-03-04"],
  [january(1, 4, 7, 10), "3-day period", "2024-01-13"],
  [`${january(15, 31)}, 2024-02-15, 2024-02-29`, "half-month", "2024-03-15"],
  ["2023-11-30, 2023-12-31, 2024-01-31", "month", "2024-02-29"],
  [january(3, 4, 5), "working day", "2024-01-08"],
  [january(1, 2, 4, 5, 8, 9), "working day", "2024-01-10"],
  [january(4, 5, 6), "day", "2024-01-07"],
  [january(1, 3, 5, 8, 10, 12, 15, 17, 19, 22, 24), "working day", "2024-01-26"],
  [january(1, 2, 3, 4, 7, 8, 9, 10, 11, 14, 15, 16, 17, 18, 21, 22, 23, 24, 25), "working day", "2024-01-28"],
  [january(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 15, 16, 17, 18, 19, 22, 23, 24, 25, 26), "working day", "2024-01-29"],
  [january(1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 15, 16, 17, 18, 19, 22, 23, 24, 25, 26, 27), "working day", "2024-01-29"],
  [
    january(1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 15, 16, 17, 18, 19, 20, 22, 23, 24, 25, 26),
    "working day",
    "2024-01-27",
  ],
])("%s count in %ss, and go on with %s", (periods, span, next) => {
  const { calendar, recorded } = calendarOf(periods);
  expect([calendar.span, calendar.shift(recorded.at(-1), 1)]).toEqual([span, next]);
  expect(recorded.map((period) => calendar.period(calendar.index(period)))).toEqual(recorded);
  const first = calendar.index(recorded[0]);
  for (let index = first - 30; index < first + 60; index++) {
    if (index < 0 && span === "sprint") continue;
    expect(calendar.index(calendar.period(index))).toBe(index);
    expect(comparePeriods(calendar.period(index), calendar.period(index + 1))).toBeLessThan(0);
  }
});

test("a day off counts as the next working day, and lies within the one before", () => {
  const { calendar } = calendarOf(january(3, 4, 5));
  expect(calendar.has("2024-01-06")).toBe(false);
  expect(calendar.index("2024-01-06")).toBe(calendar.index("2024-01-08"));
  expect(calendar.at(new Date("2024-01-07"))).toBe("2024-01-05");
});

test.each([
  ["2024-Q1", 3, "year", 12],
  ["2024-01", 1, "week", undefined],
  [january(6, 7), 2, "week", 14],
  [january(3, 4, 5), 2, "week", 10],
  [january(1, 15), 6, "week", 3],
  [january(1, 15), 1, "year", 26],
  ["Sprint 1", 3, "sprint", 3],
  ["Sprint 1", 1, "year", undefined],
])("on %s, %i %ss are %s periods", (periods, count, span, expected) => {
  expect(calendarOf(periods).calendar.periodsIn(count, span)).toBe(expected);
});

test("2020 and 2026 are the years of 53 weeks between 2019 and 2027", () => {
  const { calendar } = calendarOf("2019-W10");
  const starts = calendar.yearStarts(2019, 2027);
  expect(calendar.period(starts[0])).toBe("2019-W01");
  expect(starts.slice(1).map((start, at) => start - starts[at])).toEqual([52, 53, 52, 52, 52, 52, 52, 53]);
});

test.each(["Sprint", "Sprint 01", "Sprint -1", "Sprint 10000", "2021-W53", "2023-02-29"])("%s is no period", (text) => {
  expect(parsePeriod(text)).toBeUndefined();
});

test("the date is the team's own", () => {
  const now = new Date("2026-03-31T20:00:00Z");
  expect([dateIn("UTC", now), dateIn("Asia/Tokyo", now)]).toEqual([new Date("2026-03-31"), new Date("2026-04-01")]);
});

test.each([
  ["2019, 2020, 2021", []],
  ["Sprint 1, Sprint 2", []],
  ["2024-Q1, 2024-Q2", [4]],
  ["2024-01, 2024-02", [3, 12]],
  ["2024-W01, 2024-W02", [13, 52]],
  [january(1, 15), [26]],
  [january(3, 4, 5), [5]],
  [january(4, 5, 6), [7]],
])("%s may have seasons of %j periods", (periods, cycles) => {
  expect(calendarOf(periods).calendar.cycles()).toEqual(cycles);
});
