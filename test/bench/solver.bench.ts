import type { Problem } from "../../src/planning/problem.js";
import { recommend } from "../../src/planning/recommend.js";
import { solve } from "../../src/planning/solve.js";
import { seededRandom } from "../../src/random.js";
import { drawsOf, own, problemOf, randomProblem, restraintOf, solved, times, unhurried } from "../planning/cases.js";

const TIME_LIMIT_SECONDS = 2;
const SAME_ORDER = 1.5;
const TURNS = 201;

/** Simulated people with a linear effect and three logs of either sign; about a third are not concave. */
function team(people: number, periods: number, cap: number, whole: boolean): Problem {
  const { normal } = seededRandom(people);
  const effects = times(people, (person) => {
    const scales = [(1 + 0.4 * normal()) / cap, ...times(3, () => 0.1 + 0.15 * normal())];
    return times(periods, (period) =>
      scales.map((scale, term) => own(person, scale * (1 + 0.02 * normal()), [0, 1, 3, 9][term] / cap, period)),
    ).flat();
  }).flat();
  return problemOf(Array(people).fill(0), Math.round(0.42 * people * cap) + 1, {
    periods,
    whole,
    table: { effects },
    limits: { cap },
  });
}

/** Other work on the machine hardly changes this, as it would the time by the clock. */
function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function medianMilliseconds(runs: number, work: () => Promise<unknown>): Promise<number> {
  const spans: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = cpuMilliseconds();
    await work();
    spans.push(cpuMilliseconds() - start);
  }
  return spans.sort((a, b) => a - b)[runs >> 1];
}

function report(label: string, figure: number, target: number, unit: string): void {
  const met = figure <= target;
  console.log(`${label}: ${figure.toFixed(2)} ${unit} (target: at most ${target})${met ? "" : " MISSED"}`);
  if (!met) process.exitCode = 1;
}

function timeSolve(problem: Problem, runs: number): Promise<number> {
  return medianMilliseconds(runs, async () => {
    if (!solved(await solve(problem, unhurried)).proven) throw new Error("A plan for total output was not proven.");
  });
}

function timeRecommend(problem: Problem, drawCount: number, runs: number): Promise<number> {
  const draws = drawsOf(problem, drawCount, 0.3);
  return medianMilliseconds(runs, () =>
    recommend(problem, { draws, cautious: false, restraint: restraintOf(problem), timeLeft: unhurried }),
  );
}

report("Recommendation, 50 people, 200 draws", await timeRecommend(team(50, 1, 3, true), 200, 301), 10, "ms");

const large = team(2000, 10, 3, true);
report("2,000 people × 10 periods, whole", await timeSolve(large, 3), 1000, "ms");
report(
  "2,000 × 10, one budget",
  await timeSolve({ ...large, budget: { kind: "overall", amount: 25_001 } }, 3),
  1000,
  "ms",
);
report("2,000 × 10, divisible", await timeSolve(team(2000, 10, 3, false), 3), 1000, "ms");
report("2,000 × 10, whole, cap 3,000", await timeSolve(team(2000, 10, 3000, true), 3), 1000, "ms");

function withBudget(problem: Problem, budget: number, cap: number): Problem {
  return { ...problem, budget: { kind: "each", amounts: Array(10).fill(budget) }, limits: { ...problem.limits, cap } };
}

const scalings: Record<string, (budget: number, whole: boolean) => Problem> = {
  "cap and curves scaled with it": (budget, whole) => withBudget(team(50, 10, budget / 20, whole), budget, budget / 20),
  "only the budget changed, no cap": (budget, whole) => withBudget(team(50, 10, 50, whole), budget, Infinity),
};

for (const [scaling, problemWith] of Object.entries(scalings)) {
  for (const whole of [true, false]) {
    const [thousand, billion] = [1e3, 1e9].map((budget) => problemWith(budget, whole));
    // Turn about, so that other work on the machine slows both alike.
    const ratios: number[] = [];
    for (let turn = 0; turn < TURNS; turn++)
      ratios.push((await timeSolve(billion, 1)) / (await timeSolve(thousand, 1)));
    const label = `A budget of a billion over one of a thousand, ${whole ? "whole" : "divisible"}, ${scaling}`;
    report(label, ratios.sort((a, b) => a - b)[TURNS >> 1], SAME_ORDER, "times");
  }
}

report("Recommendation, 2,000 people, 100 draws", await timeRecommend(team(2000, 1, 3, true), 100, 5), 500, "ms");

const staying = team(50, 12, 60, true);
const budgets = [16, 17, 14, 12, 18, 20, 10, 11, 14, 20, 8, 9].map((hundreds) => 100 * hundreds);
const tied: Problem = {
  ...staying,
  budget: { kind: "each", amounts: budgets },
  limits: { ...staying.limits, stay: 4 },
};
report(
  "Recommendation, 50 × 12, stays of 4, a budget that rises and falls",
  await timeRecommend(tied, 100, 3),
  2000,
  "ms",
);

const hard = randomProblem(1, { people: 40, periods: 5, cap: 6, goal: "worstPerson", kind: "overall", learning: true });
const start = cpuMilliseconds();
const plan = solved(await solve(hard, () => TIME_LIMIT_SECONDS - (cpuMilliseconds() - start) / 1000));
const label = `A hard case given ${TIME_LIMIT_SECONDS} s (score ${plan.score.toFixed(2)}, bound ${plan.bound.toFixed(2)})`;
report(label, (cpuMilliseconds() - start) / 1000, TIME_LIMIT_SECONDS + 0.5, "s");
