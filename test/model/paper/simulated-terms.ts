import { fitPaper } from "../../../src/model/paper/fit-paper.js";
import type { TermChoice } from "../../../src/model/team-fit.js";
import { seededRandom } from "../../../src/random.js";
import { AUTO, OPEN, person, stickyAmounts, team, upTo } from "./teams.js";

/** `held[0]` is the subject's amounts, `held[1]` to `held[3]` those of colleagues, `held[4]` and on the rest of the unit's. */
type Truth = (tenure: number, held: number[][]) => number;

const now = (tenure: number, amounts: number[]) => amounts[tenure - 1] ?? 0;
const plateau = (t: number) => (1 - Math.exp(-0.2 * t)) / (1 + Math.exp(-0.3 * t));
const aging = (t: number) => Math.exp(-0.06 * t) - Math.exp(-0.25 * t);
const response: Truth = (t, held) => (1.5 * now(t, held[0])) / (1 + Math.exp(-0.3 * t));
const plain: Truth = (t, held) => 3 + response(t, held);
const experience = (t: number, amounts: number[]) =>
  amounts.slice(0, t).reduce((gained, amount) => (amount > 0 ? gained + 1 : gained * 0.3), 0);
const memory = (t: number, amounts: number[]) => amounts.slice(0, t).reduce((kept, amount) => 0.7 * kept + amount, 0);

/** Each is Eq. 14 with one thing changed, written out here apart from the code under test. */
const TRUTHS = {
  "Eq. 14": plain,
  "Eq. 1": (t, held) => 6 * plateau(t) + response(t, held),
  "Eq. 2": (t, held) => 14 * aging(t) + response(t, held),
  "Eq. 3": (t, held) => 3 + 4 * plateau(t / 2) * now(t, held[0]),
  "Eq. 4": (t, held) => 3 + 4 * plateau(t) * Math.log(1 + 3 * now(t, held[0])),
  "Eq. 5": (t, held) => 3 + 6 * aging(t) * now(t, held[0]),
  "Eq. 6": (t, held) => 3 + 10 * aging(t) * Math.log(1 + 3 * now(t, held[0])),
  "Eq. 7": (t, held) => plain(t, held) - now(t, held[1]),
  "Eq. 8": (t, held) => plain(t, held) + 3 * Math.log(1 + 4 * now(t, held[1])),
  "Eq. 9": (t, held) => plain(t, held) + 0.8 * memory(t, held[1]),
  delay: (t, held) => 3 + 1.5 * now(t - 2, held[0]),
  learning: (t, held) => 3 + 3 * (1 - Math.exp(-0.3 * experience(t, held[0]))) * now(t, held[0]),
  pride: (t, held) => plain(t, held) + 0.5 * [0, 4, 5, 6].reduce((total, who) => total + now(t, held[who]), 0),
} satisfies Record<string, Truth>;

export type TruthName = keyof typeof TRUTHS;

/** The terms that each truth has, as `admitted` names them. */
export const TRUE_TERMS: Record<TruthName, string[]> = {
  "Eq. 14": [],
  "Eq. 1": ["personal plateau"],
  "Eq. 2": ["personal aging"],
  "Eq. 3": ["plateau"],
  "Eq. 4": ["plateau", "log"],
  "Eq. 5": ["aging"],
  "Eq. 6": ["aging", "log"],
  "Eq. 7": ["spillover"],
  "Eq. 8": ["spillover", "log spillover"],
  "Eq. 9": ["spillover", "memory"],
  delay: ["delay"],
  learning: ["personal learning"],
  pride: ["pride"],
};

/** Only the subject, person 0, has outputs. Every setting is "auto". */
export function simulatedTeam(truth: TruthName, seed: number, rows: number, noise: number) {
  const random = seededRandom(seed);
  const held = upTo(7).map(() => stickyAmounts(random, rows));
  const people = held.map((amounts, who) => {
    const outputs = upTo(rows).map((t) => (who === 0 ? TRUTHS[truth](t, held) + noise * random.normal() : null));
    return person(outputs, [amounts], { unit: who >= 1 && who <= 3 ? 1 : 0 });
  });
  return team(people, AUTO, { resources: [OPEN], spillovers: upTo(3).map((from) => ({ from, to: 0 })) });
}

const label = ({ term, resource }: TermChoice) => (resource === undefined ? `personal ${term}` : term);

export function admitted(truth: TruthName, seed: number, rows: number, noise: number) {
  const { terms, equations } = fitPaper(simulatedTeam(truth, seed, rows, noise)).describe(0);
  const labels = terms.filter(({ why }) => why === "supported").map(label);
  return equations.includes(8) ? [...labels, "log spillover"] : labels;
}
