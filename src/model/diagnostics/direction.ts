import { mean, quantile } from "../../numbers.js";
import { centred, cosine, residuals, slopeOn, sumOfSquares } from "../../vectors.js";
import type { PanelPerson } from "../panel.js";
import type { CheckOf } from "./checks.js";

/** With fewer degrees of freedom, or under half as many changes of amount, the tests would miss even a strong reward. */
const FEWEST_SPARE = 20;
/** For last period's output as a predictor of the amount: the t statistic and partial correlation that each need. */
const FOLLOWING = { review: { t: 3, correlation: 0.15 }, fail: { t: 5, correlation: 0.35 } };
/** A reward is set afresh in most periods, and its changes correlate with those of output. */
const REWARD = { changing: 0.5, correlation: 0.4 };
/** A commission's changes correlate more, and one rate leaves at most this share of the variance unexplained. */
const COMMISSION = { correlation: 0.6, withinPeople: 0.4, betweenPeople: 0.2 };
/** People's mean outputs must differ by this share of the variance within them for their line to mean anything. */
const LEAST_BETWEEN = 0.25;
/** Output that is this many times as variable at low amounts as at high ones looks like pay above a threshold. */
const THRESHOLD_VARIANCE = 2.5;
const LOW_AMOUNTS = 0.15;

/** Two neighbouring rows of one person. */
interface RowPair {
  period: number;
  amount: number;
  output: number;
  lastAmount: number;
  lastOutput: number;
}

/** Whether a resource seems to have followed output rather than led it. History can hint at this, never prove it. */
export function checkDirection(people: readonly PanelPerson[], resource: number): CheckOf<"direction"> {
  const check = { check: "direction", resource } as const;
  const groups = people
    .map((person) => pairsOf(person, resource))
    .filter((pairs) => pairs.length > 1 && pairs.some(({ amount, lastAmount }) => amount !== lastAmount));
  const spare = groups.flat().length - groups.length - 3;
  const changes = groups.flat().filter(({ amount, lastAmount }) => amount !== lastAmount).length;
  if (spare < FEWEST_SPARE || changes < FEWEST_SPARE / 2) return { ...check, verdict: "review", followed: "unknown" };
  if (looksLikeReward(groups)) return { ...check, verdict: "review", followed: "same period" };
  const correlation = grangerCorrelation(groups);
  const t = correlation * Math.sqrt(spare / Math.max(Number.EPSILON, 1 - correlation ** 2));
  const verdict = (["fail", "review"] as const).find(
    (level) => t > FOLLOWING[level].t && correlation > FOLLOWING[level].correlation,
  );
  return verdict ? { ...check, verdict, followed: "last period" } : { ...check, verdict: "pass", followed: "no" };
}

function pairsOf({ periods, outputs, amounts }: PanelPerson, resource: number): RowPair[] {
  return periods.slice(1).flatMap((period, last) => {
    const [lastAmount, amount] = amounts[resource].slice(last, last + 2);
    const [lastOutput, output] = outputs.slice(last, last + 2);
    if (amount === null || output === null || lastAmount === null || lastOutput === null) return [];
    return [{ period, amount, output, lastAmount, lastOutput }];
  });
}

function within(groups: RowPair[][], figure: keyof RowPair): number[] {
  return groups.flatMap((pairs) => centred(pairs.map((pair) => pair[figure])));
}

function between(groups: RowPair[][], figure: keyof RowPair): number[] {
  return centred(groups.flatMap((pairs) => Array(pairs.length).fill(mean(pairs.map((pair) => pair[figure])))));
}

/** Granger's test within each person: does last output predict the amount, beyond the last amount and a trend? */
function grangerCorrelation(groups: RowPair[][]): number {
  const trend = within(groups, "period");
  const lastAmounts = residuals(within(groups, "lastAmount"), trend);
  const [amounts, outputs] = (["amount", "lastOutput"] as const).map((figure) =>
    residuals(residuals(within(groups, figure), trend), lastAmounts),
  );
  return cosine(amounts, outputs);
}

/** Within one period a cause and a reward correlate alike, so this looks for the marks of a formula for pay. */
function looksLikeReward(groups: RowPair[][]): boolean {
  const pairs = groups.flat();
  const changes = pairs.map(({ amount, lastAmount }) => amount - lastAmount);
  const moves = pairs.map(({ output, lastOutput }) => output - lastOutput);
  const together = cosine(changes, moves);
  if (mean(changes.map((change) => Number(change !== 0))) < REWARD.changing || together < REWARD.correlation)
    return false;
  return (together > COMMISSION.correlation && (isProportional(groups) || hasOneRate(groups))) || hasThreshold(groups);
}

/** Each person's amount is nearly a fixed share of their output. A cause adds to what they produce without it. */
function isProportional(groups: RowPair[][]): boolean {
  const [amounts, outputs] = (["amount", "output"] as const).map((figure) =>
    groups.flatMap((pairs) => {
      const usual = mean(pairs.map((pair) => pair[figure]));
      return pairs.map((pair) => pair[figure] / usual - 1 || 0);
    }),
  );
  const gaps = amounts.map((amount, at) => amount - outputs[at]);
  return sumOfSquares(gaps) < COMMISSION.withinPeople * Math.min(sumOfSquares(amounts), sumOfSquares(outputs));
}

/** The rate that links amount to output within people also explains how people differ, which a cause would not. */
function hasOneRate(groups: RowPair[][]): boolean {
  const [outputs, means] = [within(groups, "output"), between(groups, "output")];
  if (sumOfSquares(means) < LEAST_BETWEEN * sumOfSquares(outputs)) return false;
  const rate = slopeOn(within(groups, "amount"), outputs);
  const gaps = between(groups, "amount").map((amount, at) => amount - rate * means[at]);
  return sumOfSquares(gaps) < COMMISSION.betweenPeople * rate ** 2 * sumOfSquares(means);
}

/** A bonus pins output down wherever it is paid. A cause leaves at least as much noise as before. */
function hasThreshold(groups: RowPair[][]): boolean {
  const amounts = groups.flat().map(({ amount }) => amount);
  const [low, middle] = [quantile(amounts, LOW_AMOUNTS), quantile(amounts, 0.5)];
  const unpaid = scatterAt(groups, (amount) => amount <= low);
  const paid = scatterAt(groups, (amount) => amount > middle);
  return unpaid !== null && paid !== null && unpaid > THRESHOLD_VARIANCE * paid;
}

/** The variance that person and amount leave in the output at some amounts; null with too few rows. */
function scatterAt(groups: RowPair[][], chosen: (amount: number) => boolean): number | null {
  const picked = groups.map((own) => own.filter(({ amount }) => chosen(amount))).filter((own) => own.length > 1);
  const errors = residuals(within(picked, "output"), within(picked, "amount"));
  const spare = errors.length - picked.length - 1;
  return spare < FEWEST_SPARE / 2 ? null : sumOfSquares(errors) / spare;
}
