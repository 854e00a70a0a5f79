import type { TermChoice } from "../../src/model/team-fit.js";
import { connected } from "../model/pooled/cases.js";
import { linearOutput, type Moment, type Recipe, simulateTeam } from "./team.js";

export const TRUE_PEAK = 6;
const PEOPLE = 12;

function experienceOf({ tenure, held }: Moment): number {
  let experience = 0;
  for (let ago = tenure - 1; ago >= 0; ago--) experience = held(ago) >= 1 ? experience + 1 : 0.7 * experience;
  return experience;
}

const nextDoor = ({ person }: Moment) => (person + 1) % PEOPLE;

/** For each term, true outputs that have it. A spillover comes from the next person, never from the one before. */
const TERM_TRUTHS = {
  plateau: (at) => linearOutput(at) * -Math.expm1(-0.3 * at.tenure),
  aging: (at) => linearOutput(at) * (at.tenure / TRUE_PEAK) * Math.exp(1 - at.tenure / TRUE_PEAK),
  log: ({ talent, knack, held }) => 3 * talent + 1.5 * knack * Math.log1p(2 * held()),
  delay: ({ talent, knack, held }) => 3 * talent + knack * held(2),
  "personal learning": (at) => 3 * at.talent + 1.5 * at.knack * at.held() * -Math.expm1(-0.3 * experienceOf(at)),
  spillover: (at) => 3 + linearOutput(at) + (at.person % 2 === 0 ? 0.5 : -0.5) * at.held(0, nextDoor(at)),
  memory(at) {
    let felt = 0;
    for (let ago = 0; ago < at.tenure; ago++) felt += 0.6 ** ago * at.held(ago, nextDoor(at));
    return linearOutput(at) + 0.5 * felt;
  },
  pride: (at) =>
    [0, 3, 6, 9].reduce((total, first) => total + 0.3 * at.held(0, first + (at.person % 3)), linearOutput(at)),
} satisfies Partial<Record<TermChoice["term"], Recipe["expected"]>>;

export type Term = keyof typeof TERM_TRUTHS;
export const TERMS = Object.keys(TERM_TRUTHS) as Term[];

/** Twelve people over 20 periods, with spillovers and units declared, and one term or none at work. */
export function teamWith(term: Term | null, seed: number) {
  return connected(simulateTeam(seed, { people: PEOPLE, expected: term ? TERM_TRUTHS[term] : linearOutput }).panel);
}
