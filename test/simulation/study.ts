import { backtest } from "../../src/model/diagnostics/backtest.js";
import { fitTeam } from "../../src/model/fit.js";
import { mean, sum } from "../../src/numbers.js";
import { termOf } from "../model/pooled/cases.js";
import { KINDS } from "./kinds.js";
import { LAB_KINDS, type LabKind, simulateLab } from "./lab.js";
import { bestGain, evenGain, planLab } from "./plans.js";
import { scorePanels } from "./real-panels.js";
import { TERMS, teamWith } from "./terms.js";
import { simulateWorkplace, WORKPLACE_KINDS } from "./workplace.js";
import { planWorkplace } from "./workplace-plans.js";

const LABS_A_KIND = 40;
const WORKPLACES_A_KIND = 30;
const LABS_FOLLOWING = 15;
const YEARS_FOLLOWED = 15;
const TEAMS_A_TERM = 50;
const TEAMS_A_KIND = 10;
/** Seeds from here on played no part in choosing the defaults. */
const FIRST_SEED = 200_000;

const seeds = (count: number) => Array.from({ length: count }, (_, at) => FIRST_SEED + at);
const rounded = (value: number) => Number(value.toFixed(2));

function show(table: Record<string, Record<string, number>>) {
  const cells = (row: Record<string, number>) =>
    Object.entries(row).flatMap(([key, value]) => (Number.isFinite(value) ? [[key, rounded(value)]] : []));
  console.table(Object.fromEntries(Object.entries(table).map(([name, row]) => [name, Object.fromEntries(cells(row))])));
}

function judge(target: string, met: boolean) {
  console.log(`${met ? "met" : "MISSED"}: ${target}`);
  if (!met) process.exitCode = 1;
}

async function studyKind(kind: LabKind, first: number) {
  const rows = [];
  for (const seed of seeds(LABS_A_KIND)) {
    const lab = simulateLab(seed + first, kind);
    const [plan, paper] = [await planLab(lab), await planLab(lab, { method: "paper", curve: "simple" })];
    const even = evenGain(lab);
    rows.push({
      delivered: plan.delivered / even,
      paper: paper.delivered / even,
      best: bestGain(lab) / even,
      promised: plan.promised / even,
      promisedLead: plan.promisedLead / even,
      inRange: Number(plan.inRange),
      claimsGain: Number(plan.claimsGain),
    });
  }
  return meansOf(rows);
}

function meansOf<Row extends Record<string, number>>(rows: Row[]): Row {
  return Object.fromEntries(Object.keys(rows[0]).map((key) => [key, mean(rows.map((row) => row[key]))])) as Row;
}

async function studyPlans() {
  const table = {};
  const rows = [];
  for (const [name, kind] of Object.entries(LAB_KINDS)) {
    rows.push(await studyKind(kind, rows.length * LABS_A_KIND));
    table[name] = rows.at(-1);
  }
  const withEffect = rows.filter(({ delivered }) => Number.isFinite(delivered));
  const all = meansOf(withEffect);
  console.log(`\nGains over an even split's, in ${LABS_A_KIND} simulated labs of each kind`);
  show({ ...table, "all with an effect": all });
  judge("plans deliver at least 1.06 of an even split", all.delivered >= 1.06);
  judge(
    "no kind is below 0.95",
    withEffect.every(({ delivered }) => delivered >= 0.95),
  );
  judge("the lead promised is within 0.05 of that delivered", Math.abs(all.promisedLead - all.delivered + 1) <= 0.05);
  judge(
    "at most a quarter of plans claim a gain where there is none",
    rows.every((row) => withEffect.includes(row) || row.claimsGain <= 0.25),
  );
}

async function studyWorkplaces() {
  const table = {};
  for (const [at, [name, kind]] of Object.entries(WORKPLACE_KINDS).entries()) {
    const rows = [];
    for (const seed of seeds(WORKPLACES_A_KIND))
      rows.push(await planWorkplace(simulateWorkplace(seed + 1000 * at, kind)));
    table[name] = meansOf(rows);
  }
  const all = meansOf(Object.values<Record<string, number>>(table));
  console.log(`\nPer cent of output over today's split, in ${WORKPLACES_A_KIND} simulated workplaces of each kind`);
  show({ ...table, all });
  judge("plans deliver half a point more than the analyst's", all.delivered >= all.analyst + 0.5);
  judge("the promise is within 1.5 points", Math.abs(all.promised - all.delivered) <= 1.5);
  judge("at most 5% of plans lose to today's split", all.loses <= 0.05);
}

function studyPanels(folder: string, origins = "3") {
  const rows = scorePanels(folder, Number(origins));
  const table = Object.fromEntries(rows.map(({ panel, ...figures }) => [panel, figures]));
  show({ ...table, mean: meansOf(Object.values(table)) });
}

/** A lab that always gave everyone one student follows the plan year after year. */
async function studyFollowing() {
  const table = {};
  for (const name of ["linear", "logarithmic"]) {
    const byYear = Array.from({ length: YEARS_FOLLOWED }, (): number[] => []);
    for (const seed of seeds(LABS_FOLLOWING)) {
      const lab = simulateLab(seed, { ...LAB_KINDS[name], given: "even", years: 5 });
      for (const shares of byYear) {
        const { amounts, delivered } = await planLab(lab);
        shares.push(delivered / evenGain(lab));
        lab.addYear(amounts);
      }
    }
    const over = (years: number[][]) => rounded(mean(years.flat()));
    table[name] = { firstFive: over(byYear.slice(0, 5)), lastFive: over(byYear.slice(-5)), all: over(byYear) };
  }
  console.log(
    `\nGains over an even split's, in ${LABS_FOLLOWING} labs of each kind that follow the plan for ${YEARS_FOLLOWED} years`,
  );
  console.table(table);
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
    const scores = seeds(TEAMS_A_KIND).flatMap((seed) => backtest(simulate(seed)).everyone ?? []);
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

const STUDIES = {
  workplaces: studyWorkplaces,
  labs: studyPlans,
  following: studyFollowing,
  terms: studyTerms,
  forecasts: studyForecasts,
};

const [name, folder, origins] = process.argv.slice(2);
if (name === "panels" && folder) studyPanels(folder, origins);
else if (name === undefined || name in STUDIES) {
  for (const study of name ? [STUDIES[name]] : Object.values(STUDIES)) await study();
} else {
  console.error(`usage: npm run study [${Object.keys(STUDIES).join(" | ")} | panels FOLDER [ORIGINS]]`);
  process.exitCode = 2;
}
