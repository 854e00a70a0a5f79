import { addCurve, addEffect, type Curve, flatCurve } from "../../curve.js";
import { nextExperience } from "../../evaluate.js";
import type { Goal, Problem } from "../../problem.js";
import type { Range, Ranges } from "../../ranges.js";
import type { Learning } from "../../table.js";
import { MILP_RESOLUTION } from "../../tolerances.js";

// Past this many levels of experience in one period, neighbours are merged and the program only bounds the truth.
const MOST_LEVELS = 32;
// How far below the threshold a divisible amount must stay to count as not holding.
const UNDER_THRESHOLD = 1 - MILP_RESOLUTION;

/** Curves by the part of the goal that they add to. */
type PartCurves = Map<number, Curve>;

/** One way for a person to spend a period. A learner has one for each level of experience, holding and not. */
export interface Mode extends Range {
  curves: PartCurves;
  /** The levels of experience before and after, as positions among those of their period. */
  from: number;
  to: number;
}

export function partOf(goal: Goal, receiver: number, period: number): number {
  if (goal === "total") return 0;
  return goal === "worstPerson" ? receiver : period;
}

function curveIn(curves: PartCurves, part: number): Curve {
  const curve = curves.get(part) ?? flatCurve();
  curves.set(part, curve);
  return curve;
}

interface HolderCurves {
  own: PartCurves;
  others: PartCurves;
}

function atSkill({ own, others }: HolderCurves, skill: number): PartCurves {
  const curves: PartCurves = new Map();
  for (const [part, curve] of own) addCurve(curveIn(curves, part), curve, skill);
  for (const [part, curve] of others) addCurve(curveIn(curves, part), curve, 1);
  return curves;
}

function sides({ threshold }: Learning, { low, high }: Range, whole: boolean): (Range & { holds: boolean })[] {
  const under = whole ? Math.ceil(threshold) - 1 : Math.max(low, threshold * UNDER_THRESHOLD);
  const holding = { low: Math.max(low, whole ? Math.ceil(threshold) : threshold), high, holds: true };
  if (low >= threshold) return [holding];
  const idle = { low, high: Math.min(high, under), holds: false };
  return holding.low <= high ? [idle, holding] : [idle];
}

function learnerModes(learning: Learning, holdings: HolderCurves[], ranges: Range[], whole: boolean): Mode[][] {
  let levels: Range[] = [{ low: learning.experience, high: learning.experience }];
  return holdings.map((holding, period) => {
    const moves = levels.flatMap((level, from) =>
      sides(learning, ranges[period], whole).map(({ low, high, holds }) => {
        const reached = [level.low, level.high].map((experience) => nextExperience(learning, experience, holds));
        return { low, high, from, reached };
      }),
    );
    const distinct = [...new Set(moves.map(({ reached }) => reached[0]))].sort((a, b) => a - b);
    const merged = Math.ceil(distinct.length / MOST_LEVELS);
    levels = [];
    return moves.flatMap(({ low, high, from, reached }) => {
      const to = Math.floor(distinct.indexOf(reached[0]) / merged);
      const known = levels[to] ?? { low: Infinity, high: 0 };
      levels[to] = { low: Math.min(known.low, reached[0]), high: Math.max(known.high, reached[1]) };
      const skills = new Set(reached.map((experience) => learning.skill(experience)));
      return [...skills].map((skill) => ({ low, high, from, to, curves: atSkill(holding, skill) }));
    });
  });
}

/** By person, then period. Unit effects are left out: they are linear in what a unit holds. */
export function modesOf(problem: Problem, ranges: Ranges): Mode[][][] {
  const { table, goal, whole } = problem;
  const holdings = ranges.map((row) => row.map((): HolderCurves => ({ own: new Map(), others: new Map() })));
  for (const { holder, period, receiver, arrives, scale, bend } of table.effects) {
    const { own, others } = holdings[holder][period];
    addEffect(curveIn(holder === receiver ? own : others, partOf(goal, receiver, arrives)), scale, bend);
  }
  return holdings.map((row, person) => {
    const learning = table.learning[person];
    if (learning) return learnerModes(learning, row, ranges[person], whole);
    return row.map((holding, period) => [{ ...ranges[person][period], from: 0, to: 0, curves: atSkill(holding, 1) }]);
  });
}
