import { mean, quantile, sum } from "../../numbers.js";
import type { Certainty, Outcome } from "../advice.js";
import { addInto, type DrawnGains, LOW_SHARE, likelyHelps, shareAhead } from "../drawn-gains.js";
import { evaluate } from "../evaluate.js";
import type { Amounts, Problem } from "../problem.js";
import { beats, TIE } from "../tolerances.js";
import { type PersonChange, WorkingPlan, withChanges } from "../working-plan.js";

// Standard deviations from the team's mean. Chance alone gives about sqrt(2 ln n) among n people.
const LEAST_CLEAR_LEAD = 1.645;
// A move that is better one time in four is worth a mention.
const CLOSE_CHANCE = 0.25;
const MOST_CLOSE_CALLS = 3;
// Pairing only the best steps up and down keeps the work linear in people.
const SHORTLIST = 12;

/** Whether anyone's gain from the same amount is clearly above or below the team's mean. */
function someoneStandsOut(drawn: DrawnGains, uniform: Amounts, step: number): boolean {
  const share = sum(uniform.map(sum)) / uniform.length / uniform[0].length || step;
  const gains = uniform.map((row, person) => drawn.ofPerson(person, Array(row.length).fill(share)));
  const team = gains.reduce((total, own) => addInto(total, own, 1 / gains.length), drawn.zeros());
  const clear = Math.max(LEAST_CLEAR_LEAD, Math.sqrt(2 * Math.log(gains.length)));
  const rounding = TIE * Math.abs(mean(team));
  return gains.some((own) => {
    const leads = addInto(own, team, -1);
    const lead = mean(leads);
    let squares = 0;
    for (let draw = 0; draw < leads.length; draw++) squares += (leads[draw] - lead) ** 2;
    return Math.abs(lead) > clear * Math.sqrt(squares / leads.length) + rounding;
  });
}

/** The steps up (or down) that people's own limits allow, with the best on average first. */
function bestSteps(working: WorkingPlan, averaged: DrawnGains, step: number): PersonChange[] {
  return working.amounts
    .map((_, person) => working.shift(person, 0, step))
    .filter((change) => working.suits(change))
    .map(({ person, row }) => ({ person, row, mean: averaged.ofChange(person, working.amounts[person], row)[0] }))
    .sort((a, b) => b.mean - a.mean)
    .slice(0, SHORTLIST);
}

function closeCalls(problem: Problem, drawn: DrawnGains, plan: Outcome, step: number): Certainty["closeCalls"] {
  const working = new WorkingPlan(problem, plan.amounts);
  const averaged = drawn.averaged();
  const [ups, downs] = [step, -step].map((signed) =>
    bestSteps(working, averaged, signed).map(({ person, row }) => {
      return { person, row, gains: drawn.ofChange(person, plan.amounts[person], row) };
    }),
  );
  const moves = downs.flatMap((down) =>
    ups.map((up) => {
      let wins = 0;
      for (let draw = 0; draw < up.gains.length; draw++) {
        if (up.gains[draw] + down.gains[draw] > TIE * Math.abs(up.gains[draw])) wins++;
      }
      return { down, up, chance: wins / up.gains.length };
    }),
  );
  const keepsGoal = (changes: PersonChange[]): boolean =>
    problem.goal === "total" || evaluate(problem, withChanges(plan.amounts, changes)).score >= plan.score;
  const close = moves.filter(({ down, up, chance }) => down.person !== up.person && chance >= CLOSE_CHANCE);
  const calls: Certainty["closeCalls"] = [];
  for (const { down, up, chance } of close.sort((a, b) => Math.abs(a.chance - 0.5) - Math.abs(b.chance - 0.5))) {
    if (calls.length === MOST_CLOSE_CALLS) break;
    if (working.allows([down, up]) && keepsGoal([down, up])) calls.push({ from: down.person, to: up.person, chance });
  }
  return calls;
}

/** Whether the amounts are the shares, or with whole units one lot of them. */
function isEven({ whole }: Problem, amounts: Amounts, shares: Amounts): boolean {
  const spent = sum(amounts.map(sum));
  const isNear = (amount: number, share: number): boolean => Math.abs(amount - share) < (whole ? 1 - TIE : TIE * spent);
  const near = amounts.every((row, person) => row.every((amount, period) => isNear(amount, shares[person][period])));
  return (near || spent === 0) && !beats(sum(shares.map(sum)), spent);
}

export function certaintyOf(
  problem: Problem,
  drawn: DrawnGains,
  plan: Outcome,
  rivals: { shares: Amounts; current: Amounts },
  step: number,
): Certainty {
  const { shares, current } = rivals;
  const gains = drawn.ofPlan(plan.amounts);
  const leads = addInto(gains.slice(), drawn.ofPlan(current), -1);
  const even = isEven(problem, plan.amounts, shares);
  return {
    gainLow: quantile(gains, LOW_SHARE),
    gainHigh: quantile(gains, 1 - LOW_SHARE),
    leadOverCurrent: { low: quantile(leads, LOW_SHARE), high: quantile(leads, 1 - LOW_SHARE) },
    // A budget of nothing says nothing against the resource.
    helps: likelyHelps(gains) || shares.every((row) => sum(row) === 0),
    beatsUniform: even ? null : shareAhead(gains, drawn.ofPlan(shares)),
    tellsApart: !even || shares.length === 1 || someoneStandsOut(drawn, shares, step),
    closeCalls: closeCalls(problem, drawn, plan, step),
  };
}
