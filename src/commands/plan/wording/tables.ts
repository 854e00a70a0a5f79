import { groupBy } from "../../../group-by.js";
import { numeric, paragraph, table } from "../../../reply/blocks.js";
import { capitalised, outputName, resourceName, someOf, spanOf } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { Planned } from "../make-plan.js";
import { hasPlaces } from "../problem/intakes.js";
import { amountsCell, areSteady, byChange, changesOf, planAmount } from "./amounts.js";
import { managersReasons } from "./reasons.js";

const PEOPLE_CHARTED = 12;
/** A reason that this many share is said once, under the table. */
const SHARED_FROM = 3;

/** Each person's two cells: today's amount and the plan's, or what continues and what is new. */
function amountCells(planned: Planned, periodsSpelled?: number): string[][] {
  const { plan, current } = planned;
  const changes = changesOf(planned);
  return plan.amounts.map((row, person) => {
    const [from, to] = hasPlaces(planned) ? [row[0] - changes[person][0], changes[person]] : [current[person], row];
    return [planAmount(from, planned), amountsCell(to, planned, periodsSpelled)];
  });
}

/** A table whose rows start with a name, with a last column for the reasons that few share. */
export function withReasons(
  titles: string[],
  rows: string[][],
  reasons: (string | undefined)[],
  sharedFrom = Math.min(SHARED_FROM, Math.max(2, rows.length)),
): Block[] {
  const sharing = groupBy([...rows.keys()], (row) => reasons[row]);
  const isShared = (reason?: string): boolean => (sharing.get(reason)?.length ?? 0) >= sharedFrom;
  const cells = reasons.map((reason) => (isShared(reason) ? "" : (reason ?? "")));
  const hasWhy = cells.some(Boolean);
  const shared = [...sharing].filter(([reason]) => reason && isShared(reason));
  const who = (members: number[]): string =>
    shared.length > 1 || rows.length === 1
      ? someOf(members.map((row) => rows[row][0]))
      : hasWhy
        ? "The rest"
        : "All of these";
  return [
    table(
      ["Person", ...titles.map(numeric), ...(hasWhy ? ["Why"] : [])],
      rows.map((row, at) => (hasWhy ? [...row, cells[at]] : row)),
    ),
    ...paragraph(...shared.map(([reason, members]) => `${who(members)}: ${reason}.`)),
  ];
}

/** One row a person. With one resource it has their reason, with several a column for each. */
export function planTable(plans: Planned[], order: number[], periodsSpelled?: number): Block[] {
  const [first] = plans;
  const cells = plans.map((planned) => amountCells(planned, periodsSpelled));
  if (plans.length === 1) {
    const reasons = managersReasons(first);
    return withReasons(
      hasPlaces(first) ? ["Continuing", "New"] : ["Now", "Plan"],
      order.map((person) => [first.people[person].name, ...cells[0][person]]),
      order.map((person) => reasons[person]),
    );
  }
  const joined = ([from, to]: string[], at: number): string =>
    hasPlaces(plans[at]) ? `${from} + ${to} new` : [...new Set([from, to])].join(" → ");
  return withReasons(
    plans.map(({ resource }) => capitalised(resourceName(resource))),
    order.map((person) => [first.people[person].name, ...cells.map((own, at) => joined(own[person], at))]),
    [],
  );
}

/** Each person's amount today and in the plan: in every period of a longer one. */
export function planChart(planned: Planned): Block {
  const { plan, current, resource, periods, context } = planned;
  const shown = byChange([planned], PEOPLE_CHARTED);
  const people = shown.map((at) => ({ name: planned.people[at].name, amounts: [current[at], ...plan.amounts[at]] }));
  const measure = resourceName(resource);
  const common = {
    title: `${capitalised(measure)} for ${spanOf(periods)}${shown.length < current.length ? ": the largest changes" : ""}`,
    alt: `Each person's ${measure} today, and in ${spanOf(periods)}.`,
    measure,
    currency: resource.currency,
  };
  if (periods.length > 1)
    return { type: "chart", chart: { type: "plan periods", ...common, labels: ["Now", ...periods], people } };
  const bars = people.map(({ name, amounts: [now, then] }) => ({ name, now, plan: then }));
  const schemeMeasure = `${outputName(context.team)} added`;
  return { type: "chart", chart: { type: "allocation", ...common, people: bars, schemes: [], schemeMeasure } };
}

/** Several charts would bury the answer, so with several resources only amounts that change over time get one. */
export function periodsCharts(plans: Planned[]): Block[] {
  if (plans[0].periods.length === 1) return [];
  return plans.filter((planned) => plans.length === 1 || !planned.plan.amounts.every(areSteady)).map(planChart);
}
