import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { backtest } from "../../src/model/diagnostics/backtest.js";
import { checkHealth } from "../../src/model/diagnostics/health.js";
import { fitTeam } from "../../src/model/fit.js";
import { type Panel, type PanelPerson, tenureAt } from "../../src/model/panel.js";
import { quantile } from "../../src/numbers.js";
import { simulateTeam } from "../simulation/team.js";

const STARTING_RATES = [0.03, 0.1, 0.3, 1, 3];
const MOST_FOR_TENFOLD = 15;

/** One person in ten is a novice. */
function team(people: number, periods: number, resources = 1): Panel {
  return simulateTeam(1, {
    people,
    periods,
    resources,
    startOf: (person) => (person % 10 === 0 ? periods - 4 : 0),
    observe: (expected, { poisson }) => poisson(expected),
  }).panel;
}

function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** All that a first plan asks of the model. */
function prepare(panel: Panel) {
  const fit = fitTeam(panel);
  checkHealth(panel, fit);
  fit.responses(0, [...panel.people.keys()], 1).draw(400);
  return fit;
}

/** Eq. 14 from several starting rates, with the library's defaults. */
function plainFit(person: PanelPerson): number {
  const data = { x: [...person.periods.keys()], y: person.outputs.map(Number) };
  const curve =
    ([level, slope, rate]: number[]) =>
    (row: number) =>
      level + (slope * Number(person.amounts[0][row])) / (1 + Math.exp(-rate * tenureAt(person, person.periods[row])));
  return Math.min(
    ...STARTING_RATES.map((rate) => levenbergMarquardt(data, curve, { initialValues: [1, 1, rate] }).parameterError),
  );
}

function report(label: string, figure: number, unit: string, target?: number) {
  const missed = target !== undefined && figure > target;
  const beside = target === undefined ? "" : ` (target: at most ${target})`;
  console.log(`${label}: ${figure.toFixed(1)} ${unit}${beside}${missed ? " MISSED" : ""}`);
  if (missed) process.exitCode = 1;
}

const median = (panel: Panel) =>
  quantile(
    [0, 1, 2].map(() => milliseconds(() => prepare(panel))),
    0.5,
  );

const small = team(50, 40);
const large = team(2000, 40);
report(
  "Fit, health, responses and draws for 50 × 40, cold",
  milliseconds(() => prepare(small)),
  "ms",
  600,
);
report(
  "  plain multi-start Levenberg–Marquardt per person",
  milliseconds(() => small.people.map(plainFit)),
  "ms",
);
const largeTime = median(large);
report("The same for 2,000 × 40", largeTime, "ms", 2500);
report("  peak memory", process.resourceUsage().maxRSS / 1024, "MB", 400);
report(
  "  plain multi-start Levenberg–Marquardt per person",
  milliseconds(() => large.people.map(plainFit)),
  "ms",
);
report("2,000 people over 200", largeTime / median(team(200, 40)), "times", MOST_FOR_TENFOLD);
report("400 periods over 40", median(team(50, 400)) / median(small), "times", MOST_FOR_TENFOLD);
report("30 resources over 3", median(team(50, 40, 30)) / median(team(50, 40, 3)), "times", MOST_FOR_TENFOLD);

const fit = prepare(large);
const asked = Array.from({ length: 100 }, (_, at) => 19 * at);
const slowest = (ask: (person: number) => unknown) =>
  quantile(
    asked.map((person) => milliseconds(() => ask(person))),
    0.95,
  );
report(
  "A forecast among 2,000, 95th percentile",
  slowest((person) => fit.forecast(person, 40, [])),
  "ms",
  10,
);
report("A comparison among 2,000, 95th percentile", slowest(fit.similar), "ms", 10);
report(
  "A backtest of 2,000 × 40",
  milliseconds(() => backtest(large)),
  "ms",
);
