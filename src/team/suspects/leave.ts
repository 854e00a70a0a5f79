import { mean, quantile, sum } from "../../numbers.js";
import type { Calendar } from "../calendar.js";
import { PERIODS_A_YEAR } from "../period.js";
import type { Row } from "../row.js";
import type { PersonRows, Suspect } from "./suspect.js";

const SHORTEST_RUN = 2;
/** Zeros for longer than this are the person's new level, not an absence. */
const LONGEST_YEARS = 1.5;
/** The person's level is taken from this many rows on either side, and needs the fewer before the run. */
const WINDOW = 8;
const LEAST_BEFORE = 3;
/** A run is named if it would arise by chance less often than this. */
const CHANCE = 1e-5;
/** The same, judged by how often lone zeros occur in the team, and by how often the person has other runs. */
const CHANCE_BY_TEAM = 1e-4;
const CHANCE_BY_HABIT = 1e-2;
/** From this mean on, a count is never zero by Poisson chance, so colleagues of any greater size are alike in that. */
const LARGE_COUNT = 10;

/** The chance of a zero under a negative binomial with the mean and variance of these outputs. */
function chanceOfZero(recorded: number[]): number {
  // A seasonal peak raises the variance without making a zero any likelier.
  const ceiling = 2 * quantile(recorded, 0.5);
  const outputs = recorded.map((output) => Math.min(output, ceiling));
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

function withOutputs(rows: readonly Row[]): Row[] {
  return rows.filter(({ output, partial }) => output !== null && !partial);
}

/** The share of rows that are a lone zero, among those in the sample whose mean is at least `level`. */
function loneZeroRates(sample: PersonRows[]): (level: number) => number {
  const people = sample.map(({ rows: all }) => {
    const rows = withOutputs(all);
    const lone = runsOfZeros(rows).filter(({ from, to }) => to - from === 1).length;
    return { level: mean(rows.map(({ output }) => output ?? 0)), rows: rows.length, lone };
  });
  return (level) => {
    const alike = people.filter((person) => person.level >= level);
    return sum(alike.map(({ lone }) => lone)) / Math.max(1, sum(alike.map(({ rows }) => rows)));
  };
}

/** Gives a function that finds a member's runs of zeros, where people like them hardly ever have one. */
export function leaveFinder(sample: PersonRows[], calendar: Calendar): (member: PersonRows) => Suspect[] {
  const longest = Math.max(SHORTEST_RUN, LONGEST_YEARS * (calendar.periodsIn(1, "year") ?? PERIODS_A_YEAR.sprint));
  let loneZeroRate: ((level: number) => number) | undefined;
  return ({ person, rows: all }) => {
    const rows = all.some(({ output }) => output === 0) ? withOutputs(all) : [];
    const runs = runsOfZeros(rows);
    return runs.flatMap(({ from, to }): Suspect[] => {
      const length = to - from;
      if (length < SHORTEST_RUN || length > longest || from < LEAST_BEFORE) return [];
      if (((runs.length - 1) / (rows.length - length)) ** length >= CHANCE_BY_HABIT) return [];
      const around = [...rows.slice(Math.max(0, from - WINDOW), from), ...rows.slice(to, to + WINDOW)];
      const outputs = around.map(({ output }) => output ?? 0);
      const zeroShare = mean(outputs.map((output) => Number(output === 0)));
      if (Math.max(zeroShare, chanceOfZero(outputs)) ** length >= CHANCE) return [];
      loneZeroRate ??= loneZeroRates(sample);
      if (loneZeroRate(Math.min(LARGE_COUNT, mean(outputs) / 2)) ** length >= CHANCE_BY_TEAM) return [];
      const zeros = rows.slice(from, to).filter(({ trusted }) => !trusted);
      return zeros.length > 0 ? [{ kind: "leave", person, rows: zeros, leftOut: true }] : [];
    });
  };
}
