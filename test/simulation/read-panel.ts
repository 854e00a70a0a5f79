import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { groupBy } from "../../src/group-by.js";
import type { Panel, PanelPerson } from "../../src/model/panel.js";
import { Calendar } from "../../src/team/calendar.js";
import { countPeriod } from "../../src/team/period.js";
import { emptyTeam } from "../../src/team/team.js";
import { datesOf } from "../../src/workers/jobs/panel-of-dates.js";

const OWN_COLUMNS = ["person", "period", "output", "start"];

function parseCsv(text: string): Record<string, string>[] {
  return parse(text, { columns: true, skip_empty_lines: true });
}

export const readCsv = (path: string) => parseCsv(readFileSync(path, "utf8"));

/** One team's rows: person, period, output, maybe start, and a column for each resource. */
export function panelFrom(rows: Record<string, string>[]): Panel {
  const resources = Object.keys(rows[0]).filter((column) => !OWN_COLUMNS.includes(column));
  const periods = [...new Set(rows.map(({ period }) => period))].sort();
  const calendar = new Calendar(countPeriod(periods[0]).grain, periods);
  const people = [...groupBy(rows, ({ person }) => person).values()].map((unsorted): PanelPerson => {
    const own = unsorted.toSorted((one, other) => calendar.index(one.period) - calendar.index(other.period));
    const column = (name: string) => own.map((row) => (row[name] === "" ? null : Number(row[name])));
    return {
      start: calendar.index(own[0].start ?? own[0].period),
      left: null,
      unit: null,
      traits: [],
      periods: own.map(({ period }) => calendar.index(period)),
      outputs: column("output"),
      amounts: resources.map(column),
    };
  });
  const [first, latest] = [periods[0], periods[periods.length - 1]].map((period) => calendar.index(period));
  return {
    people,
    resources: resources.map((name) => {
      const whole = rows.every((row) => Number.isInteger(Number(row[name])));
      return { whole, delay: "auto", response: "auto", learning: "auto" };
    }),
    spillovers: [],
    next: latest + 1,
    dates: datesOf(calendar, first, latest + 1),
    cycles: calendar.cycles(),
    settings: emptyTeam().settings,
  };
}
