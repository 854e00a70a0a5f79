import { admitted, TRUE_TERMS, type TruthName } from "../model/paper/simulated-terms.js";
import { upTo } from "../model/paper/teams.js";

const SEEDS = upTo(100).map((seed) => 5000 + seed);
const TARGET = 90;
const truths = Object.keys(TRUE_TERMS) as TruthName[];
const allTerms = [...new Set(Object.values(TRUE_TERMS).flat())];

function report(label: string, percent: number, held: boolean) {
  console.log(`  ${label.padEnd(40)} ${percent}%${held ? ` (target ${TARGET}%)` : ""}`);
  if (held && percent < TARGET) process.exitCode = 1;
}

// A short, noisy history often cannot show a term that it has, so there only leaving terms out has a target.
for (const { rows, noise, mustFind } of [
  { rows: 40, noise: 0.5, mustFind: true },
  { rows: 20, noise: 1, mustFind: false },
]) {
  console.log(`The paper's method on simulated people: ${rows} rows, noise ${noise}, ${SEEDS.length} cases each`);
  for (const truth of truths) {
    const cases = SEEDS.map((seed) => admitted(truth, seed, rows, noise));
    const percentWith = (term: string) => cases.filter((found) => found.includes(term)).length;
    for (const term of TRUE_TERMS[truth]) report(`${truth}: ${term} found`, percentWith(term), mustFind);
    if (truth === "Eq. 14")
      for (const term of allTerms) report(`${truth}: ${term} left out`, 100 - percentWith(term), true);
  }
}
