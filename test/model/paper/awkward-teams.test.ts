import { expect, test } from "vitest";
import { fitPaper } from "../../../src/model/paper/fit-paper.js";
import { awkwardTeam } from "./awkward-teams.js";
import { upTo } from "./teams.js";

function numbersIn(value: unknown): number[] {
  if (typeof value === "number") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

test("every answer is finite and consistent on awkward teams", () => {
  for (const seed of upTo(100)) {
    const panel = awkwardTeam(seed);
    const fit = fitPaper(panel);
    const everyone = [...panel.people.keys()];
    const holdings = panel.resources.map((_, resource) => ({ resource, amount: 3 }));
    const forecasts = everyone.flatMap((who) => [1, 33, 5000].map((period) => fit.forecast(who, period, holdings)));
    const tables = holdings.map(({ resource }) => fit.responses(resource, everyone, 3));
    const answers = [
      forecasts,
      everyone.map(fit.describe),
      everyone.map(fit.similar),
      tables,
      tables.map(({ draw }) => draw(2)),
    ];
    expect(
      numbersIn(answers).filter((value) => !Number.isFinite(value)),
      `seed ${seed}`,
    ).toEqual([]);
    for (const { low, expected, high, parts } of forecasts) {
      expect(low <= expected && expected <= high, `seed ${seed}`).toBe(true);
      expect(parts.personal + parts.resources + parts.colleagues).toBe(expected);
    }
  }
});

test("answers do not depend on the order of the questions", () => {
  for (const seed of upTo(10)) {
    const everyone = [...awkwardTeam(seed).people.keys()];
    const forwards = everyone.map(fitPaper(awkwardTeam(seed)).describe);
    expect(
      everyone
        .toReversed()
        .map(fitPaper(awkwardTeam(seed)).describe)
        .toReversed(),
    ).toEqual(forwards);
  }
});
