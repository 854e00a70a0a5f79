import { asTyped } from "../../../language/text/tokens.js";
import type { HealthCheck } from "../../../model/diagnostics/checks.js";
import { greatest, least } from "../../../numbers.js";
import type { Amounts } from "../../../planning/problem.js";
import { amountFigure, resourceName, someOf } from "../../../reply/figures.js";
import { isInUnit } from "../../../team/names.js";
import { totalBudget } from "../../../team/plan-request.js";
import type { Person } from "../../../team/team.js";
import { recentWarnings } from "../../ask/recent.js";
import { type Advice, wordHealth } from "../../fit/health-wording.js";
import type { Planned } from "../make-plan.js";
import { present } from "../request/describe-request.js";
import type { PreparedPlan } from "../set-up.js";
import { doubtWords, farWords } from "./outlook.js";

// Where people differ greatly in size, the team's range says little about any one of them.
const BEYOND_OWN = 3;
/** In whole amounts up to this, tripling is an ordinary step, such as from one student to three. */
const SMALL_COUNT = 10;
/** A divisible amount may pass a bound by this share through rounding alone. */
const ROUNDING = 1e-9;
const ABSENTEES_NAMED = 20;

const ABSENCE = "Everyone included";
const RANGE = "Within the amounts seen";

/** Extrapolation on either side. It fails further outside the amounts seen than their whole range is wide. */
function rangeCheck(setup: PreparedPlan, amounts: Amounts): Advice {
  const { people, resource, query, running, wait } = setup;
  const { overview } = setup.context;
  const [low, high] = [overview.leastHeld(resource), overview.mostHeld(resource)];
  const [lows, highs] = [amounts.map(least), amounts.map(greatest)];
  const isLarge = high > SMALL_COUNT || !overview.isWhole(resource);
  const above = people.filter((_, at) => highs[at] > high * (1 + ROUNDING));
  const below = people.filter((_, at) => lows[at] < low * (1 - ROUNDING));
  const leaps = people.filter((person, at) => {
    const own = greatest(overview.rowsOf(person).map((row) => overview.amountIn(row, resource) ?? 0));
    return isLarge && above.length === 0 && own > 0 && highs[at] > BEYOND_OWN * own;
  });
  const named = (who: Person[]): string =>
    who.length === people.length && who.length > 1
      ? "Everyone"
      : someOf(
          who.map(({ name }) => name),
          3,
        );
  const findings = (
    [
      [above, `more than anyone has held (${amountFigure(high, resource)})`],
      [below, `less than anyone has held (${amountFigure(low, resource)})`],
      [leaps, `over ${BEYOND_OWN} times the most they have held`],
    ] as const
  ).flatMap(([who, what]) => (who.length > 0 ? [`${named(who)} would get ${what}`] : []));
  // An intake's gain is counted from what people would hold without it.
  const bare = people.filter((_, at) => {
    const [kept, ...later] = running[at].slice(wait);
    return query.intake && amounts[at][0] > kept && least([kept, ...later]) < low * (1 - ROUNDING);
  });
  if (bare.length > 0) {
    findings.push(
      `The gain is counted from ${named(bare)} holding less than anyone has (${amountFigure(low, resource)})`,
    );
  }
  const check = RANGE;
  if (findings.length === 0)
    return { check, verdict: "pass", advice: "Every amount is within what the history shows." };
  const isFar = Math.max(greatest(highs) - high, low - least(lows)) > high - low;
  return {
    check,
    verdict: isFar ? "fail" : "review",
    advice: `${findings.join("; ")}. There the forecast is a guess.`,
  };
}

/** Everyone who is still on the team but not in the plan, by the reason for it. */
export function absentees({
  request,
  people,
  context: { overview },
}: PreparedPlan): Record<"noRow" | "notStarted" | "leaving", string[]> {
  const inPlan = new Set(people);
  const leftOut = overview.leftOut().filter(({ person }) => isInUnit(person, request.unit));
  const named = (wanted: string): string[] =>
    leftOut.filter(({ reason }) => reason === wanted).map(({ person }) => person.name);
  const leaving = overview.team.people.filter(
    (person) => isInUnit(person, request.unit) && !inPlan.has(person) && overview.isPlannedFor(person),
  );
  return { noRow: named("no row"), notStarted: named("not started"), leaving: leaving.map(({ name }) => name) };
}

function absenceChecks(setup: PreparedPlan): Advice[] {
  const { noRow, notStarted, leaving } = absentees(setup);
  const { latest } = setup.context.overview;
  const lines: [string[], string, string][] = [
    [noRow, `, with no row for ${latest}`, " Record one to include them."],
    [notStarted, ", not having started yet", ""],
    [leaving, ", as leaving before the plan ends", " A shorter plan would include them."],
  ];
  return lines
    .filter(([names]) => names.length > 0)
    .map(([names, cause, remedy]) => ({
      check: ABSENCE,
      verdict: "review",
      advice: `Left out${cause}: ${someOf(names, ABSENTEES_NAMED)}.${remedy}`,
    }));
}

/** The checks that bear on these amounts. Those on the plan itself come first, so that they are never cut off. */
export function planChecks(setup: PreparedPlan, amounts: Amounts, health: HealthCheck[]): Advice[] {
  const relevant = health.filter((check) => !("resource" in check) || check.resource === setup.query.resource);
  const doubts = recentWarnings(setup.people, setup.context);
  const rows = doubts.map((advice): Advice => ({ check: "Unusual rows", verdict: "review", advice }));
  return [...absenceChecks(setup), ...rows, rangeCheck(setup, amounts), ...wordHealth(relevant, setup.context)];
}

/** Where the plan is not quite what was asked for. A budget in fractions is a slip, or the resource is not whole. */
function departures(planned: Planned): (string | false)[] {
  const { unspent, unspentBecause, request, resource, unmet, context } = planned;
  const part = `${amountFigure(totalBudget(request) - unspent, resource)} of the ${amountFigure(totalBudget(request), resource)}`;
  const names = unmet.map(({ person }) => context.person(person).name);
  return [
    unspentBecause === "fraction" &&
      `I count ${resourceName(resource)} in whole numbers, so this shares out ${part}. To allow fractions, type: resource ${asTyped(resource.name)} divisible`,
    names.length > 0 && `This plan ignores what was granted to ${someOf(names)}, as it leaves no room for it all.`,
    farWords(planned),
  ];
}

/** Who is left out, and every other doubt with the gravest first. */
export function sortChecks(checks: Advice[], first: (string | false)[] = []): { absences: string[]; doubts: string[] } {
  const advice = (wanted: (check: Advice) => boolean): string[] => [
    ...new Set(checks.filter(wanted).map((one) => one.advice)),
  ];
  return {
    absences: advice(({ check }) => check === ABSENCE),
    doubts: [
      ...present(first),
      ...advice(({ verdict }) => verdict === "fail"),
      ...advice(({ verdict, check }) => verdict === "review" && check !== ABSENCE),
    ],
  };
}

export function cautionsOn(plans: Planned[], first: (string | false)[] = []): ReturnType<typeof sortChecks> {
  const checks = plans.flatMap((planned) => planChecks(planned, planned.plan.amounts, planned.health));
  return sortChecks(checks, [...first, ...plans.flatMap(departures)]);
}

/** For a channel: one sentence at most, with nobody's name or figure in it. */
export function openCaution(planned: Planned): string | undefined {
  const unmet = planChecks(planned, planned.plan.amounts, planned.health).filter(({ verdict }) => verdict !== "pass");
  return present([
    farWords(planned),
    doubtWords(planned),
    unmet.some(({ check }) => check === RANGE) &&
      "Some amounts go beyond what the history shows, so their effect is a guess.",
    unmet.some(({ verdict }) => verdict === "fail") &&
      "The history is a weak guide here, so take this as a rough start.",
  ]).at(0);
}
