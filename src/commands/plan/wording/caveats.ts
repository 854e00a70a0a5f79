import type { Amounts } from "../../../allocation/problem.js";
import { SEARCH_SECONDS } from "../../../analysis/limits.js";
import type { PlanSetup } from "../../../analysis/plan-setup.js";
import type { Context } from "../../../bot/context.js";
import type { Team } from "../../../history/team.js";
import type { HealthCheck } from "../../../model/diagnostics/checks.js";
import { amountOf, chance, exact, figure, outputOf, range, resourceName, someOf } from "../../../reply/figures.js";
import { type Advice, wordHealth } from "../../ask/health-wording.js";
import type { Planned } from "../make-plan.js";
import { isInUnit } from "../request/request.js";
import { GOAL_MEASURES } from "./plan-view.js";

export const ASSOCIATION =
  "This rests on what went together in the past, which is not proof of cause. The decision is yours.";

// Where people differ greatly in size, the team's range says little about any one of them.
const BEYOND_OWN = 3;
const SMALL_COUNT = 10;

function rangeCheck({ people, resource }: PlanSetup, amounts: Amounts, { overview }: Context): Advice {
  const most = overview.mostHeld(resource);
  const planned = amounts.map((row) => Math.max(...row));
  const beyondTeam = people.filter((_, person) => planned[person] > most);
  const beyondOwn = people.filter((person, position) => {
    const own = Math.max(0, ...overview.rowsOf(person).map((row) => row.amounts[resource.id] ?? 0));
    return own > 0 && planned[position] > BEYOND_OWN * own && (most > SMALL_COUNT || !overview.isWhole(resource));
  });
  const check = "Within the amounts seen";
  const [beyond, than] =
    beyondTeam.length > 0
      ? [beyondTeam, "more than anyone has held"]
      : [beyondOwn, `over ${BEYOND_OWN} times the most they have held`];
  if (beyond.length === 0) return { check, verdict: "pass", advice: "Every amount is within what the history shows." };
  const verdict = Math.max(...planned) > 2 * most ? "fail" : "review";
  return {
    check,
    verdict,
    advice: `${someOf(beyond.map(({ name }) => name))} would get ${than}, where the forecast is a guess. A cap or smaller steps are safer.`,
  };
}

function absences({ request, people }: PlanSetup, { team, overview }: Context): Advice[] {
  const inPlan = new Set(people);
  const others = team.people.filter((person) => isInUnit(person, request.unit) && !inPlan.has(person));
  const overdue = others.filter((person) => overview.isOverdue(person)).map(({ name }) => name);
  const leaving = others.filter((person) => overview.isPlannedFor(person)).map(({ name }) => name);
  return [
    overdue.length > 0 &&
      `Left out for having no row for ${overview.latest}: ${someOf(overdue)}. Record their rows, or mark them with: person NAME leave`,
    leaving.length > 0 &&
      `Left out for leaving before the plan ends: ${someOf(leaving)}. A shorter plan would include them.`,
  ].flatMap((advice) => (advice ? [{ check: "Everyone included", verdict: "review", advice }] : []));
}

/** The health checks that bear on this plan. */
export function planChecks(setup: PlanSetup, amounts: Amounts, health: HealthCheck[], context: Context): Advice[] {
  const relevant = health.filter((check) => !("resource" in check) || check.resource === setup.query.resource);
  return [...wordHealth(relevant, context), rangeCheck(setup, amounts, context), ...absences(setup, context)];
}

export function howSure({ certainty, plan, people }: Planned, { team }: Context, named: boolean): (string | false)[] {
  const [call] = certainty.closeCalls;
  return [
    `The plan adds about ${outputOf(plan.gain, team)} over giving none, likely ${range(certainty.gainLow, certainty.gainHigh)}.`,
    certainty.beatsUniform !== null && `It beats an even split in ${chance(certainty.beatsUniform)}.`,
    named && call !== undefined && `It is a close call between ${people[call.from].name} and ${people[call.to].name}.`,
  ];
}

export function unspentLine({ unspent, unspentBecause, resource }: Planned): string | false {
  const because = {
    caps: "everyone who could take more is at the cap",
    harm: "by the history, more would lower output",
    limits: "the limits leave no room for more",
    fraction: `${resourceName(resource)} come in whole numbers`,
  };
  return unspentBecause !== null && `Unspent: ${amountOf(unspent, resource)}, because ${because[unspentBecause]}.`;
}

function unprovenWords({ plan, request }: Planned, team: Team): string {
  const bound = outputOf(plan.bound, team);
  if (request.cautious && request.goal === "total") {
    return `This is the safest plan found, not a proven safest: its low end is ${figure(plan.score)}, and no plan's is above ${bound}.`;
  }
  return `This is the best plan found within ${SEARCH_SECONDS} seconds, not a proven best; no plan is expected to give over ${bound} ${GOAL_MEASURES[request.goal]}.`;
}

export function tradeOffs(planned: Planned, { team, overview }: Context): (string | false)[] {
  const { oneMore, step, limitsCost, goalCost, plan, request, people, periods } = planned;
  const each = request.budget.kind === "each" && periods.length > 1 ? ` a ${overview.grain}` : "";
  const taker = oneMore.person === null ? "" : ` go to ${people[oneMore.person].name} and`;
  function cost(what: string, value: number | null): string | false {
    return value !== null && (figure(value) === "0" ? `${what} nothing.` : `${what} ${outputOf(value, team)}.`);
  }
  return [
    planned.unspentBecause === null &&
      !request.cautious &&
      `${step === 1 ? "One" : exact(step)} more${each} would${taker} add ${oneMore.person === null ? "nothing" : figure(oneMore.gain)}.`,
    cost("The limits cost", limitsCost),
    cost(request.cautious ? "On average, caution costs" : "This goal costs", goalCost),
    !plan.proven && unprovenWords(planned, team),
  ];
}
