import { expect, test } from "vitest";
import type { ModelSettings, Panel, PanelResource } from "../../../src/model/panel.js";
import { fitPaper } from "../../../src/model/paper/fit-paper.js";
import { type ResponseTable, shape } from "../../../src/planning/table.js";
import { seededRandom } from "../../../src/random.js";
import { simulatedTeam } from "./simulated-terms.js";
import { LINEAR, parameter, person, stickyAmounts, team, upTo } from "./teams.js";

/** The table read as its own documentation says, by person and period. */
function outputsUnder({ base, effects, units, unitEffects, learning }: ResponseTable, amounts: number[][]) {
  const skills = learning.map((learner, who) => {
    let experience = learner?.experience ?? 0;
    return amounts[who].map((amount) => {
      if (!learner) return 1;
      experience = amount >= learner.threshold ? experience + 1 : experience * (1 - learner.fade);
      return learner.skill(experience);
    });
  });
  const outputs = base.map((row) => [...row]);
  for (const { holder, period, receiver, arrives, scale, bend } of effects) {
    const skill = holder === receiver ? skills[holder][period] : 1;
    outputs[receiver][arrives] += skill * scale * shape(amounts[holder][period], bend);
  }
  for (const { unit, period, receiver, scale } of unitEffects) {
    for (const member of units[unit]) outputs[receiver][period] += scale * amounts[member][period];
  }
  return outputs;
}

/** Four established people, a novice, and a hire who starts later, unless skill is counted from the next period. */
function lab(settings: Partial<ModelSettings>, resource: Partial<PanelResource>): Panel {
  const random = seededRandom(4);
  const hired = resource.learning === "personal" ? 25 : 26;
  const people = [24, 24, 24, 24, 3, 0].map((rows, who) => {
    const amounts = upTo(2).map(() => stickyAmounts(random, rows));
    const outputs = amounts[0].map((amount) => random.poisson(2 + amount));
    return person(outputs, amounts, {
      start: rows ? 25 - rows : hired,
      periods: upTo(24).slice(24 - rows),
      unit: who % 2,
    });
  });
  const spillovers = [0, 1, 2, 3].flatMap((to) => [{ from: (to + 1) % 4, to }]);
  return team(people, settings, {
    spillovers,
    resources: [
      { ...LINEAR, ...resource },
      { ...LINEAR, delay: 1 },
    ],
  });
}

const CASES: [string, Partial<ModelSettings>, Partial<PanelResource>][] = [
  ["Eq. 14", {}, {}],
  ["aging, log and delay", { curve: "aging", spillover: "log" }, { response: "log", delay: 2 }],
  ["memory, pride and delay", { curve: "plateau", spillover: "memory", pride: "on" }, { delay: 1 }],
  ["personal learning", { spillover: "linear", pride: "on" }, { learning: "personal", response: "log", delay: 2 }],
];

const FITTED = CASES.map(([name, settings, resource]) => {
  const panel = lab(settings, resource);
  return [name, panel, fitPaper(panel)] as const;
});

test.each(FITTED)("the table agrees with the forecasts: %s", (_, panel, fit) => {
  const planned = [5, 3, 0, 4, 1];
  const { table } = fit.responses(0, planned, 4);
  const latest = planned.map((who) => panel.people[who].amounts[0].at(-1) ?? 0);
  for (const [seat, who] of planned.entries()) {
    for (const amount of [0, 0.5, 3]) {
      const amounts = latest.with(seat, amount).map((held) => Array(4).fill(held));
      const forecasts = [0, 1, 2, 3].map((period) =>
        expect.closeTo(fit.forecast(who, panel.next + period + fit.delays[0], [{ resource: 0, amount }]).expected, 7),
      );
      expect(outputsUnder(table, amounts)[seat]).toEqual(forecasts);
    }
  }
});

test.each(FITTED)("and with a plan that changes everyone's amount in every period: %s", (_, panel, fit) => {
  const random = seededRandom(9);
  const plan = panel.people.map(() => upTo(4).map(() => Math.floor(3 * random.uniform())));
  const promised = outputsUnder(fit.responses(0, [...plan.keys()], 4).table, plan);
  // The plan is recorded as rows without outputs, which leaves the established people's fits as they were.
  const people = panel.people.map((someone, who) => ({
    ...someone,
    periods: [...someone.periods, 25, 26, 27, 28],
    outputs: [...someone.outputs, null, null, null, null],
    amounts: someone.amounts.map((held, at) => [...held, ...(at === 0 ? plan[who] : Array(4).fill(held.at(-1) ?? 0))]),
  }));
  const later = fitPaper({ ...panel, people, next: 29 });
  for (const who of [0, 1, 2, 3]) {
    const forecasts = [25, 26, 27, 28].map((period) => later.forecast(who, period + fit.delays[0], []).expected);
    expect(promised[who]).toEqual(forecasts.map((output) => expect.closeTo(output, 7)));
  }
});

test("a spillover runs from the holder to the one whose output it changes", () => {
  const { effects } = fitPaper(simulatedTeam("Eq. 7", 1, 40, 0.01)).responses(0, [1, 0], 1).table;
  expect(effects.filter(({ holder, receiver }) => holder !== receiver)).toEqual([
    { holder: 0, receiver: 1, period: 0, arrives: 0, scale: expect.closeTo(-1, 1), bend: 0 },
  ]);
});

test("draws are seeded, centred on the table, and as wide as the standard error", () => {
  const fit = fitPaper(simulatedTeam("pride", 1, 40, 0.5));
  const { table, draw } = fit.responses(0, [0], 2);
  expect(draw(3)).toEqual(fit.responses(0, [0], 2).draw(3));
  const scales = draw(2000).map((scale) => scale[table.effects.length]);
  const { value, standardError } = parameter(fit, 0, "pride");
  const standardised = scales.map((scale) => (scale - value) / Number(standardError));
  expect(standardised.reduce((total, z) => total + z) / 2000).toBeCloseTo(0, 1);
  expect(Math.sqrt(standardised.reduce((total, z) => total + z * z, 0) / 2000)).toBeCloseTo(1, 1);
});
