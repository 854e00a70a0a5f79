import { backtest } from "../../src/model/diagnostics/backtest.js";
import { fitTeam } from "../../src/model/fit.js";
import { mean, sum } from "../../src/numbers.js";
import { termOf } from "../model/pooled/cases.js";
import { KINDS } from "./kinds.js";
import { type LabKind, labKindOf } from "./lab.js";
import { planLab, yardsticks } from "./plans.js";
import { TERMS, teamWith } from "./terms.js";

const LABS = 400;
const TEAMS_A_TERM = 50;
const TEAMS_A_KIND = 10;
/** Seeds from here on played no part in choosing the defaults. */
const FIRST_SEED = 200_000;

const seeds = (count: number) => Array.from({ length: count }, (_, at) => FIRST_SEED + at);
const rounded = (value: number) => Number(value.toFixed(2));

function judge(target: string, met: boolean) {
  console.log(`${met ? "met" : "MISSED"}: ${target}`);
  if (!met) process.exitCode = 1;
}

async function studyPlans() {
  const labs = await Promise.all(
    seeds(LABS).map(async (seed) => ({
      kind: labKindOf(seed),
      ...yardsticks(seed),
      auto: await planLab(seed, {}),
      paper: await planLab(seed, { method: "paper" }),
    })),
  );
  function summarise(chosen: (kind: LabKind) => boolean) {
    const group = labs.filter(({ kind }) => chosen(kind));
    const delivered = (method: "auto" | "paper") => mean(group.map((lab) => lab[method].delivered));
    const promised = (method: "auto" | "paper") => mean(group.map((lab) => lab[method].promised));
    return {
      even: rounded(mean(group.map(({ even }) => even))),
      paper: rounded(delivered("paper")),
      auto: rounded(delivered("auto")),
      best: rounded(mean(group.map(({ best }) => best))),
      paperPromise: rounded(promised("paper") / delivered("paper")),
      autoPromise: rounded(promised("auto") / delivered("auto")),
    };
  }
  const all = summarise(() => true);
  console.log(`Papers delivered by ten students in ${LABS} simulated labs, and promised over delivered`);
  console.table({
    all,
    plain: summarise(({ delay, aging, diminishing }) => delay === 0 && !aging && !diminishing),
    delay: summarise(({ delay }) => delay > 0),
    aging: summarise(({ aging }) => aging),
    diminishing: summarise(({ diminishing }) => diminishing),
  });
  judge("plans deliver more than the paper method's", all.auto > all.paper);
  judge("promised over delivered lies within 0.9-1.15", all.autoPromise >= 0.9 && all.autoPromise <= 1.15);
}

function studyTerms() {
  const plainFits = seeds(TEAMS_A_TERM).map((seed) => fitTeam(teamWith(null, seed)));
  const rows = TERMS.map((term) => ({
    term,
    found: mean(seeds(TEAMS_A_TERM).map((seed) => Number(termOf(fitTeam(teamWith(term, seed)), term)?.included))),
    leftOut: mean(plainFits.map((fit) => Number(!termOf(fit, term)?.included))),
  }));
  console.log(`\nOf ${TEAMS_A_TERM} simulated teams with each term and as many without`);
  console.table(rows);
  judge(
    "each term is found, and left out, in 90% of cases",
    rows.every(({ found, leftOut }) => Math.min(found, leftOut) >= 0.9),
  );
}

function studyForecasts() {
  const geometricMean = (values: number[]) => rounded(Math.exp(sum(values.map(Math.log)) / values.length));
  const rows = Object.entries(KINDS).map(([kind, simulate]) => {
    const scores = seeds(TEAMS_A_KIND).flatMap((seed) => backtest(simulate(seed).panel).everyone ?? []);
    return {
      kind,
      overLast: geometricMean(scores.map(({ error, naiveError }) => error / naiveError)),
      overPaper: geometricMean(scores.map(({ error, paperError }) => error / paperError)),
      coverage: rounded(mean(scores.map(({ coverage }) => coverage))),
    };
  });
  console.log(`\nBacktest error over each rival's, on ${TEAMS_A_KIND} simulated teams of each kind`);
  console.table(rows);
}

await studyPlans();
studyTerms();
studyForecasts();
