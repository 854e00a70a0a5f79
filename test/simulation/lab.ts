import { seededRandom } from "../../src/random.js";
import { type SimulatedTeam, simulateTeam } from "./team.js";

export interface LabKind {
  delay: number;
  aging: boolean;
  diminishing: boolean;
}

const YEARS = 20;
const PROFESSORS = 8;

/** All eight combinations take turns. */
export function labKindOf(seed: number): LabKind {
  return { delay: seed & 1 ? 2 : 0, aging: Boolean(seed & 2), diminishing: Boolean(seed & 4) };
}

/**
 * Eight professors with 3 to 20 years of history, Poisson counts of papers, and students who mostly stay put. Each
 * professor has a pace and a bend of their own, so the truth lies outside what either method can express.
 */
export function simulateLab(seed: number): SimulatedTeam {
  const { delay, aging, diminishing } = labKindOf(seed);
  const random = seededRandom(~seed);
  const quirks = Array.from({ length: PROFESSORS }, () => ({
    rate: 0.2 + 0.6 * random.uniform(),
    peak: 6 + 6 * random.uniform(),
    bend: 1 + 2 * random.uniform(),
  }));
  return simulateTeam(seed, {
    people: PROFESSORS,
    periods: YEARS,
    stickiness: 0.65,
    startOf: (person, { uniform }) => (person === 0 ? YEARS - 3 : person < 4 ? 0 : Math.floor(12 * uniform())),
    expected({ person, tenure, talent, knack, held }) {
      const { rate, peak, bend } = quirks[person];
      const form = aging ? (tenure / peak) * Math.exp(1 - tenure / peak) : 1 / (1 + Math.exp(-rate * tenure));
      const students = diminishing ? (1.5 * Math.log1p(bend * held(delay))) / Math.log1p(1.5 * bend) : held(delay);
      return form * (1.5 * talent + 0.8 * knack * students);
    },
    observe: (expected, { poisson }) => poisson(expected),
  });
}
