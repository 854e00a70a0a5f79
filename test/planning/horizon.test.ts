import { expect, test } from "vitest";
import { onTopOf, overWholeStay } from "../../src/planning/horizon.js";
import { add, outputsOf } from "./brute-force.js";
import { drawsOf, randomProblem, times } from "./cases.js";

const close = (grid) => grid.map((row) => row.map((output) => expect.closeTo(output, 9)));

test("a plan that starts later has the outputs of one that holds today's amounts until then", () => {
  for (let seed = 0; seed < 20; seed++) {
    const problem = randomProblem(seed, { people: 3, periods: 4, cap: 3, learning: true });
    const held = problem.current.map((today) => [today, today, 0, 0]);
    const later = onTopOf({ table: problem.table, draws: drawsOf(problem, 1, 0) }, held, 2);
    const plan = times(3, (person) => [person, 3 - person]);
    const whole = plan.map((row, person) => [...held[person].slice(0, 2), ...row]);
    const expected = close(outputsOf(problem, whole).map((row) => row.slice(2)));
    for (const scales of [undefined, later.draws[0]])
      expect(outputsOf({ ...problem, table: later.table }, plan, scales)).toEqual(expected);
  }
});

test("new places are worth what they add over their whole stay, on top of those still running", () => {
  for (let seed = 0; seed < 30; seed++) {
    const problem = randomProblem(seed, { people: 3, periods: 4, cap: 1, learning: true });
    const wait = seed % 2;
    const continuing = times(3, (person) => times(4, (period) => Math.max(0, person + 1 - period)));
    const intake = overWholeStay(onTopOf({ table: problem.table, draws: drawsOf(problem, 1, 0) }, continuing, wait));
    const starts = times(3, (person) => (seed + person) % 3);
    const whole = continuing.map((row, person) =>
      row.map((held, period) => held + (period < wait ? 0 : starts[person])),
    );
    const expected = close(outputsOf(problem, whole).map((row) => [add(row.slice(wait))]));
    const plan = starts.map((amount) => [amount]);
    for (const scales of [undefined, intake.draws[0]])
      expect(outputsOf({ ...problem, table: intake.table }, plan, scales), `seed ${seed}`).toEqual(expected);
  }
});
