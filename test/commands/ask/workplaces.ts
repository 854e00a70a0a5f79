import { emptyTeam } from "../../../src/team/team.js";
import { stateOf } from "../../support/teams.js";

const noise = (seed: number) => (Math.sin(seed * seed * 12.9898 + seed) + 1) / 2;
export const sum = (values: number[]) => values.reduce((all, one) => all + one, 0);
export const count = <Item>(length: number, make: (at: number) => Item) => Array.from({ length }, (_, at) => make(at));
export const months = (year: number, first = 1, last = 12) =>
  count(last - first + 1, (at) => `${year}-${String(first + at).padStart(2, "0")}`);

/** A simulated team, with its rows in plain form, so that a test can work an answer out by itself. */
function workplace(
  output: string,
  resource: string,
  members: [string, string?, number?][],
  periods: string[],
  scale: number,
) {
  const rows = members.flatMap(([name, unit, first = 0], seat) =>
    periods.slice(first).map((period, at) => {
      const amount = 2 + Math.floor(9 * noise(7 * seat + 3 * at + 1));
      return {
        name,
        unit,
        period,
        amount,
        output: Math.round(scale * (4 + seat + amount / 2 + 3 * noise(100 * seat + at))),
      };
    }),
  );
  const names = members.map(([name]) => name);
  const team = {
    ...emptyTeam(),
    settings: { ...emptyTeam().settings, output },
    lastPersonId: members.length,
    people: members.map(([name, unit], at) => ({ id: at + 1, name, ...(unit && { unit }), accounts: [], traits: [] })),
    resources: [{ id: "r1", name: resource, aliases: [] }],
    rows: rows.map((row) => ({
      person: names.indexOf(row.name) + 1,
      period: row.period,
      output: row.output,
      amounts: { r1: row.amount },
    })),
  };
  /** `who` is the start of a name, a unit, or "" for everyone. A period is picked by itself or by its year. */
  const pick = (who: string, when: string[]) =>
    rows.filter(
      ({ name, unit, period }) =>
        (name.startsWith(who) || unit === who) &&
        (when.length === 0 || when.some((one) => period === one || period.startsWith(`${one}-`))),
    );
  return {
    state: stateOf(team),
    rows,
    names,
    periods,
    made: (who: string, ...when: string[]) => sum(pick(who, when).map((row) => row.output)),
    held: (who: string, ...when: string[]) => sum(pick(who, when).map((row) => row.amount)),
  };
}

export const support = workplace(
  "tickets resolved",
  "coaching hours",
  [
    ["Ava Stone", "Billing"],
    ["Ben Okafor", "Billing"],
    ["Cara Lind", "Billing", 10],
    ["Dev Patel", "Technical"],
    ["Elena Ruiz", "Technical"],
    ["Will Hart", "Technical"],
    ["Kate Moss-Lee", "Technical", 31],
  ],
  [...months(2024), ...months(2025), ...months(2026, 1, 11)],
  11,
);

export const squads = workplace(
  "story points",
  "engineers",
  [["Atlas"], ["Borealis"], ["Cobalt"], ["Delta"]],
  count(24, (at) => `Sprint ${at + 1}`),
  4,
);

export const clinic = workplace(
  "visits",
  "rooms",
  [["Ingrid Berg"], ["José Núñez"], ["Mei Tanaka"], ["Noor Aziz"], ["Olu Adeyemi"]],
  count(20, (at) => `${2022 + Math.floor(at / 4)}-Q${(at % 4) + 1}`),
  37,
);
