import { dot, mean, quantile } from "../../numbers.js";
import { evenSample, rankPeople } from "../data/standardised-panel.js";
import type { Panel, PanelPerson } from "../panel.js";
import type { Verdict } from "./checks.js";

const PEOPLE_EXAMINED = 200;
const FEWEST_STEPS = 20;
/** For last period's output as a predictor of the amount: the t statistic and partial correlation that each need. */
const FOLLOWING = { review: { t: 3, correlation: 0.15 }, fail: { t: 5, correlation: 0.35 } };
/** A reward is set afresh in most periods, and moves with the output. */
const REWARD = { changing: 0.5, correlation: 0.4 };
/** Output that is this many times as variable at low amounts as at high ones looks like pay above a threshold. */
const THRESHOLD_VARIANCE = 2.5;
const LOW_SHARE = 0.15;
/** An amount that matches output this closely across everyone looks like a commission. */
const COMMISSION_CORRELATION = 0.98;

/** Two neighbouring rows of one person. */
interface Step {
  period: number;
  amount: number;
  output: number;
  lastAmount: number;
  lastOutput: number;
}

/** Whether a resource seems to have followed output rather than led it. History can hint at this, never prove it. */
export function directionOf({ people }: Panel, resource: number): Verdict {
  const groups = evenSample(rankPeople(people), PEOPLE_EXAMINED)
    .map((person) => stepsOf(people[person], resource))
    .filter((steps) => steps.length > 1);
  const spare = groups.flat().length - groups.length - 3;
  if (spare < FEWEST_STEPS) return "pass";
  const correlation = followingCorrelation(groups);
  const t = correlation * Math.sqrt(spare / Math.max(Number.EPSILON, 1 - correlation ** 2));
  const verdict = (["fail", "review"] as const).find(
    (level) => t > FOLLOWING[level].t && correlation > FOLLOWING[level].correlation,
  );
  return verdict ?? (looksLikeReward(groups) ? "review" : "pass");
}

function stepsOf({ periods, outputs, amounts }: PanelPerson, resource: number): Step[] {
  return periods.slice(1).flatMap((period, last) => {
    const [lastAmount, amount] = amounts[resource].slice(last, last + 2);
    const [lastOutput, output] = outputs.slice(last, last + 2);
    if (amount === null || output === null || lastAmount === null || lastOutput === null) return [];
    return [{ period, amount, output, lastAmount, lastOutput }];
  });
}

/** Granger's test within each person: does last output foretell the amount, beyond the last amount and a trend? */
function followingCorrelation(groups: Step[][]): number {
  const trend = within(groups, "period");
  const habit = without(within(groups, "lastAmount"), trend);
  const [amounts, outputs] = (["amount", "lastOutput"] as const).map((figure) =>
    without(without(within(groups, figure), trend), habit),
  );
  return correlationOf(amounts, outputs);
}

/**
 * Within one period, a cause and a reward correlate alike. What marks a reward is that it pins the output down: at
 * every amount for a commission, and wherever it is paid for a bonus. A cause leaves at least as much noise as before.
 */
function looksLikeReward(groups: Step[][]): boolean {
  const steps = groups.flat();
  const changes = steps.map(({ amount, lastAmount }) => amount - lastAmount);
  const moves = steps.map(({ output, lastOutput }) => output - lastOutput);
  if (mean(changes.map((change) => Number(change !== 0))) < REWARD.changing) return false;
  const together = correlationOf(changes, moves);
  if (together < REWARD.correlation) return false;

  const amounts = steps.map(({ amount }) => amount);
  const overall = correlationOf(centred(amounts), centred(steps.map(({ output }) => output)));
  if (Math.min(together, overall) > COMMISSION_CORRELATION) return true;
  const [low, middle] = [quantile(amounts, LOW_SHARE), quantile(amounts, 0.5)];
  const unpaid = scatterAt(groups, (amount) => amount <= low);
  const paid = scatterAt(groups, (amount) => amount > middle);
  return unpaid !== null && paid !== null && unpaid > THRESHOLD_VARIANCE * paid;
}

/** The variance that person and amount leave in the output at some amounts; null with too few rows. */
function scatterAt(groups: Step[][], chosen: (amount: number) => boolean): number | null {
  const picked = groups.map((own) => own.filter(({ amount }) => chosen(amount))).filter((own) => own.length > 1);
  const errors = without(within(picked, "output"), within(picked, "amount"));
  const spare = errors.length - picked.length - 1;
  return spare < FEWEST_STEPS / 2 ? null : dot(errors, errors) / spare;
}

function centred(values: number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

function within(groups: Step[][], figure: keyof Step): number[] {
  return groups.flatMap((steps) => centred(steps.map((step) => step[figure] - steps[0][figure])));
}

/** What is left of `values` after regressing them on `other`. */
function without(values: number[], other: number[]): number[] {
  const slope = dot(values, other) / dot(other, other) || 0;
  return values.map((value, at) => value - slope * other[at]);
}

function correlationOf(one: number[], other: number[]): number {
  return dot(one, other) / Math.sqrt(dot(one, one) * dot(other, other)) || 0;
}
