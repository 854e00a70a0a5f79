import { describe, expect, test } from "vitest";
import { startBot } from "../../support/bot.js";
import { headlineOf } from "../scenes.js";
import { clinic, count, months, squads, sum, support } from "./workplaces.js";

/** The first of the ranking by name, and the figures of the first few. */
function top(keys: string[], value: (key: string) => number, many = 1) {
  const ranked = keys.toSorted((one, other) => value(other) - value(one));
  return [ranked[0], ...ranked.slice(0, many).map((key) => Math.abs(value(key)))];
}
const sprints = (first: number, last: number) => count(last - first + 1, (at) => `Sprint ${first + at}`);
const numbersIn = (value) =>
  typeof value === "number"
    ? [value]
    : Object.entries((typeof value === "object" && value) || {}).flatMap(([key, part]) =>
        key === "rows" ? [] : numbersIn(part),
      );

const [s, q, c] = [support, squads, clinic];
const [Q2, Q3] = [months(2026, 4, 6), months(2026, 7, 9)];

/** Model-written questions, asked on 20 December 2026. A name must be in the headline, and a figure in `data`. */
const QUESTIONS: [typeof support, Record<string, (string | number)[]>][] = [
  [
    s,
    {
      "how many tickets did we resolve last quarter?": [s.made("", ...Q3)],
      "tickets year to date": [s.made("", "2026")],
      "how many tickets did we make in the last 3 months of 2025": [s.made("", ...months(2025, 10, 12))],
      "who has had the most coaching over the years?": top(s.names, (who) => s.held(who)),
      "Billing vs Technical in 2025": [s.made("Billing", "2025"), s.made("Technical", "2025")],
      "which team closed more tickets in Q2?": top(["Billing", "Technical"], (unit) => s.made(unit, ...Q2)),
      "last year against the year before": [s.made("", "2025"), s.made("", "2024")],
      "who's had the least coaching this year?": top(s.names, (who) => -s.held(who, "2026")),
      "tickets per coaching hour for each agent in 2025": s.names
        .slice(0, 6)
        .map((who) => s.made(who, "2025") / s.held(who, "2025")),
      "What was Elena's worst month in 2025?": top(months(2025), (month) => -s.made("Elena", month)),
      "how many agents resolved more than 1,500 tickets last year": [
        s.names.filter((who) => s.made(who, "2025") > 1500).length,
      ],
      "give me Will's monthly average for the first half of 2026": [s.made("Will", ...months(2026, 1, 6)) / 6],
      "what percentage of last month's tickets were handled by Dev?": [
        s.made("Dev", "2026-11") / s.made("", "2026-11"),
      ],
      "total coaching hours for the Technical team between February and May": [
        s.held("Technical", ...months(2026, 2, 5)),
      ],
      "who improved the most from 2024 to 2025?": top(
        s.names.slice(0, 6),
        (who) => s.made(who, "2025") - s.made(who, "2024"),
      ),
      "bottom two in Technical for October": top(s.names.slice(3), (who) => -s.made(who, "2026-10"), 2),
      "Ava's tickets over the last 6 months": [s.made("Ava", ...months(2026, 6, 11))],
      "are we up or down on tickets compared with this time last year?": [
        s.made("", "2026"),
        s.made("", ...months(2025, 1, 11)),
      ],
      "quarterly ticket counts by unit for 2025": [
        s.made("Billing", ...months(2025, 1, 3)),
        s.made("Technical", ...months(2025, 10, 12)),
      ],
      "everyone except Ben and Kate, Q3 total": [s.made("", ...Q3) - s.made("Ben", ...Q3) - s.made("Kate", ...Q3)],
    },
  ],
  [
    q,
    {
      "how many points did Atlas deliver in sprints 10 to 15?": [q.made("Atlas", ...sprints(10, 15))],
      "average velocity per sprint for Cobalt": [q.made("Cobalt") / 24],
      "which squad shipped the most story points overall?": top(q.names, (who) => q.made(who)),
      "points per engineer over the last 4 sprints": [q.made("", ...sprints(21, 24)) / q.held("", ...sprints(21, 24))],
      "sprint 24 vs sprint 23": [q.made("", "Sprint 24"), q.made("", "Sprint 23")],
      "what was our biggest sprint ever": top(q.periods, (sprint) => q.made("", sprint)),
      "Borealis and Delta combined since sprint 20": [
        sum(["Borealis", "Delta"].map((who) => q.made(who, ...sprints(20, 24)))),
      ],
      "in how many sprints did Delta go over 45 points?": [
        q.periods.filter((sprint) => q.made("Delta", sprint) > 45).length,
      ],
      "how many engineers did we have in sprint 12": [q.held("", "Sprint 12")],
      "rank the squads by points delivered before sprint 9": top(q.names, (who) => q.made(who, ...sprints(1, 8)), 4),
    },
  ],
  [
    c,
    {
      "visits by year": ["2022", "2023", "2024", "2025", "2026"].map((year) => c.made("", year)),
      "How many visits did Jose have in 2023 and 2024?": [c.made("José", "2023", "2024")],
      "did Mei do better in 2025 than in 2024?": [c.made("Mei", "2025"), c.made("Mei", "2024")],
      "top three doctors by visits since 2024": top(c.names, (who) => c.made(who, "2024", "2025", "2026"), 3),
      "Q1 2026 compared to Q1 2025, per person": [c.made("Noor", "2026-Q1"), c.made("Noor", "2025-Q1")],
      "average visits a year for Ingrid": [c.made("Ingrid") / 5],
      "which year was our strongest?": top(["2022", "2023", "2024", "2025", "2026"], (year) => c.made("", year)),
      "who had the best visits-per-room ratio last year?": top(
        c.names,
        (who) => c.made(who, "2025") / c.held(who, "2025"),
      ),
      "Noor versus Olu, all time": [c.made("Noor"), c.made("Olu")],
      "whose numbers were below average in 2025?": [c.made("Ingrid", "2025"), c.made("José", "2025")],
      "how much did visits grow between 2022 and 2025?": [c.made("", "2025") - c.made("", "2022")],
      "I need the total number of visits for 2022-2024 please": [c.made("", "2022", "2023", "2024")],
    },
  ],
];

describe.each(QUESTIONS.map(([{ state }, questions]) => [state.team.settings.output, state, questions] as const))(
  "of a team that counts %s",
  (_, state, questions) => {
    test.each(Object.entries(questions))("%s", async (text, facts) => {
      const answer = await startBot(state).ok(text);
      for (const fact of facts) {
        if (typeof fact === "string") expect(headlineOf(answer)).toContain(fact);
        else expect(numbersIn(answer.data), answer.text).toContainEqual(expect.closeTo(fact, 6));
      }
    });
  },
);
