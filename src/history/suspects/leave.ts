import { mean } from "../../numbers.js";
import type { Calendar } from "../calendar.js";
import type { Row } from "../team.js";
import type { PersonRows, Suspect } from "./suspect.js";

const SHORTEST_RUN = 2;
/** Zeros for longer than this are the person's new level, not an absence. */
const LONGEST_YEARS = 1.5;
/** Where a calendar has no year, as with sprints. */
const PERIODS_A_YEAR_ASSUMED = 26;
/** The person's level is taken from this many rows on either side, and needs the fewer before the run. */
const WINDOW = 8;
const LEAST_BEFORE = 3;
/** A run is named if it would arise by chance less often than this. */
const CHANCE = 1e-5;
/** The same, judged by how often the person's other zeros come. That count is coarse, so the bar is lower. */
const CHANCE_BY_HABIT = 1e-2;

/** The chance of a zero under a negative binomial with the mean and variance of these outputs. */
function chanceOfZero(outputs: number[]): number {
  const level = mean(outputs);
  if (level <= 0) return 1;
  // The variance of few rows is often too low, so it is raised by about two standard errors.
  const variance = mean(outputs.map((output) => (output - level) ** 2)) * (1 + Math.sqrt(8 / outputs.length));
  // Only whole numbers have the Poisson's floor under their variance. The rest may be in any unit.
  if (!outputs.every(Number.isInteger)) return Math.exp(-(level ** 2) / (2 * variance));
  return variance > level ? (level / variance) ** (level ** 2 / (variance - level)) : Math.exp(-level);
}

function runsOfZeros(rows: Row[]): { from: number; to: number }[] {
  const runs: { from: number; to: number }[] = [];
  rows.forEach(({ output }, at) => {
    if (output !== 0) return;
    const last = runs.at(-1);
    if (last?.to === at) last.to++;
    else runs.push({ from: at, to: at + 1 });
  });
  return runs;
}

/** Runs of zeros from someone who otherwise hardly ever has one. */
export function findLeave({ person, rows: all }: PersonRows, calendar: Calendar): Suspect[] {
  const longest = Math.max(SHORTEST_RUN, LONGEST_YEARS * (calendar.periodsIn(1, "year") ?? PERIODS_A_YEAR_ASSUMED));
  if (!all.some(({ output }) => output === 0)) return [];
  const rows = all.filter(({ output, partial }) => output !== null && !partial);
  const runs = runsOfZeros(rows);
  return runs.flatMap(({ from, to }): Suspect[] => {
    const length = to - from;
    if (length < SHORTEST_RUN || length > longest || from < LEAST_BEFORE) return [];
    const around = [...rows.slice(Math.max(0, from - WINDOW), from), ...rows.slice(to, to + WINDOW)];
    const byHabit = ((runs.length - 1) / (rows.length - length)) ** length;
    const byLevel = chanceOfZero(around.map(({ output }) => output ?? 0)) ** length;
    const zeros = rows.slice(from, to).filter(({ trusted }) => !trusted);
    const isLeave = byHabit < CHANCE_BY_HABIT && byLevel < CHANCE && zeros.length > 0;
    return isLeave ? [{ kind: "leave", person, rows: zeros, leftOut: true }] : [];
  });
}
