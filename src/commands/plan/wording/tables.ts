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
export function withReasons(titles: string[], rows: string[][], reasons: (string | undefined)[]): Block[] {
  const sharing = groupBy([...rows.keys()], (row) => reasons[row]);
  const isShared = (reason?: string): boolean =>
    (sharing.get(reason)?.length ?? 0) >= Math.min(SHARED_FROM, Math.max(2, rows.length));
  const cells = reasons.map((reason) => (isShared(reason) ? "" : (reason ?? "")));
  const hasWhy = cells.some(Boolean);
  const shared = [...sharing].filter(([reason]) => reason && isShared(reason));
  const who = (members: number[]): string =>
    shared.length > 1 ? someOf(members.map((row) => rows[row][0])) : hasWhy ? "The rest" : "All of these";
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

function charted(planned: Planned): { people: number[]; suffix: string } {
  const people = byChange([planned], PEOPLE_CHARTED);
  return { people, suffix: people.length < planned.people.length ? ": the largest changes" : "" };
}

/** Every period of a longer plan. */
export function periodsChart(planned: Planned): Block {
  const { plan, current, resource, periods } = planned;
  const { people, suffix } = charted(planned);
  return {
    type: "chart",
    chart: {
      type: "plan periods",
      title: `${capitalised(resourceName(resource))} for ${spanOf(periods)}${suffix}`,
      alt: `Each person's ${resourceName(resource)} today, and in every period of ${spanOf(periods)}.`,
      measure: resourceName(resource),
      currency: resource.currency,
      labels: ["Now", ...periods],
      people: people.map((person) => ({
        name: planned.people[person].name,
        amounts: [current[person], ...plan.amounts[person]],
      })),
    },
  };
}

/** Several charts would bury the answer, so with several resources only amounts that change over time get one. */
export function periodsCharts(plans: Planned[]): Block[] {
  if (plans[0].periods.length === 1) return [];
  return plans.filter((planned) => plans.length === 1 || !planned.plan.amounts.every(areSteady)).map(periodsChart);
}

/** A one-period plan beside today. */
export function todayChart(planned: Planned): Block {
  const { plan, current, resource, periods, context } = planned;
  const { people, suffix } = charted(planned);
  const bars = people.map((person) => ({
    name: planned.people[person].name,
    now: current[person],
    plan: plan.amounts[person][0],
  }));
  const moves = bars
    .filter((bar) => bar.now !== bar.plan)
    .map((bar) => `${bar.name} from ${planAmount(bar.now, planned)} to ${planAmount(bar.plan, planned)}`);
  return {
    type: "chart",
    chart: {
      type: "allocation",
      title: `${capitalised(resourceName(resource))} for ${periods[0]} beside today${suffix}`,
      alt: moves.length > 0 ? `The plan moves ${someOf(moves)}.` : "The plan keeps everyone as today.",
      measure: resourceName(resource),
      currency: resource.currency,
      people: bars,
      schemes: [],
      schemeMeasure: `${outputName(context.team)} added`,
    },
  };
}
