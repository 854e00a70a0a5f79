import { expect, test } from "vitest";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { indexes } from "../../../src/numbers.js";
import { seededRandom } from "../../../src/random.js";
import { Calendar } from "../../../src/team/calendar.js";
import { countPeriod } from "../../../src/team/period.js";
import { panelFrom } from "../../simulation/read-panel.js";

const iso = (time: number) => new Date(time).toISOString().slice(0, 10);
const isWorking = (day: string) => new Date(day).getUTCDay() % 6 > 0;
const days = (count: number) => indexes(count).map((day) => iso(Date.UTC(2024, 0, 1 + day)));
const months = (count: number) => indexes(count).map((month) => iso(Date.UTC(2024, month)).slice(0, 7));
const YEARS = days(1200);
const workingDaysOf = (period: string) => YEARS.filter((day) => day.startsWith(period.slice(0, 7)) && isWorking(day));
const weeks = [2019, 2020, 2021, 2022, 2023].flatMap((year) =>
  indexes(year === 2020 ? 53 : 52).map((week) => `${year}-W${String(week + 1).padStart(2, "0")}`),
);

// Each case has its periods, how many of the last are forecast, and the true output as a multiple of a person's level.
test.each<[string, string[], number, (period: string, person: number) => number]>([
  ["a month's working days", months(26), 8, (month) => workingDaysOf(month).length / 21],
  ["a month's days", months(26), 8, (month) => YEARS.filter((day) => day.startsWith(month)).length / 30],
  [
    "the 15th beside the weekdays",
    days(210),
    31,
    (day) => (day.endsWith("-15") ? 1.6 : 1) - (isWorking(day) ? 0 : 0.3),
  ],
  ["the last working day", days(245).filter(isWorking), 23, (day) => (workingDaysOf(day).at(-1) === day ? 1.8 : 1)],
  ["a week of the year, past a week 53", weeks, 52, (week) => (week.endsWith("W11") ? 2 : 1)],
  [
    "opposite seasons",
    months(48),
    12,
    (month, person) => 1 + 0.3 * (-1) ** person * Math.cos(Number(month.slice(5)) * (Math.PI / 6)),
  ],
  [
    "a busy month of each person's own",
    months(48),
    12,
    (month, person) => (Number(month.slice(5)) === 2 * person + 1 ? 1.7 : 1),
  ],
])("forecasts follow %s", (_, periods, ahead, pattern) => {
  const { normal } = seededRandom(1);
  const levelOf = (person: number) => 200 + 30 * person;
  const past = periods.slice(0, -ahead);
  const rows = indexes(6).flatMap((person) =>
    past.map((period) => {
      const output = levelOf(person) * pattern(period, person) + 3 * normal();
      return { person: `p${person}`, period, output: String(output) };
    }),
  );
  const fit = fitPooled(panelFrom(rows));
  const truths = periods.map((period) => pattern(period, 0));
  const swing = Math.max(...truths) - Math.min(...truths);
  const calendar = new Calendar(countPeriod(past[0]).grain, past);
  for (const person of [0, 3]) {
    for (const period of periods.slice(-ahead)) {
      const { expected } = fit.forecast(person, calendar.index(period), []);
      expect(Math.abs(expected / levelOf(person) / pattern(period, person) - 1), period).toBeLessThan(
        Math.min(0.05, swing / 4),
      );
    }
  }
});
