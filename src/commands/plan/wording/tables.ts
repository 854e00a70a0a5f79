import { sum } from "../../../numbers.js";
import { numeric, table } from "../../../reply/blocks.js";
import { capitalised, outputFigure, outputName, resourceName, someOf, spanOf } from "../../../reply/figures.js";
import type { Block, Table } from "../../../reply/reply.js";
import type { Planned } from "../make-plan.js";
import { amountsCell, byChange, isSteady, movers, moversFirst, planAmount } from "./moves.js";
import { areGeneral } from "./reasons.js";

const PEOPLE_CHARTED = 12;

/** Those who change in any of the plans, taking each plan's largest changes in turn. */
export function moversIn(plans: Planned[]): number[] {
  const lists = plans.map(movers);
  return [...new Set(plans[0].people.flatMap((_, rank) => lists.flatMap((list) => list[rank] ?? [])))];
}

/** "1 → 2", or one figure where nothing changes. */
function moveCell(planned: Planned, person: number, periodsSpelled?: number): string {
  return [...new Set(amountCells(planned, person, periodsSpelled))].join(" → ");
}

function amountCells(planned: Planned, person: number, periodsSpelled?: number): string[] {
  return [
    planAmount(planned.query.terms.current[person], planned),
    amountsCell(planned.plan.amounts[person], planned, periodsSpelled),
  ];
}

function resourceColumns(plans: Planned[]): Table["columns"] {
  return plans.map(({ resource }) => numeric(capitalised(resourceName(resource))));
}

/** One row a person. With one resource it has their reason, with several a column for each. */
export function planTable(plans: Planned[], order: number[], reasons: string[], periodsSpelled?: number): Table {
  const [first] = plans;
  const { people } = first;
  if (plans.length > 1) {
    return table(
      ["Person", ...resourceColumns(plans)],
      order.map((person) => [
        people[person].name,
        ...plans.map((planned) => moveCell(planned, person, periodsSpelled)),
      ]),
    );
  }
  const hasWhy = !areGeneral(order.map((person) => reasons[person]));
  return table(
    ["Person", numeric("Now"), numeric("Plan"), ...(hasWhy ? ["Why"] : [])],
    order.map((person) => [
      people[person].name,
      ...amountCells(first, person, periodsSpelled),
      ...(hasWhy ? [reasons[person]] : []),
    ]),
  );
}

/** Each person's amounts, and their expected output over the whole plan. */
export function forecastTable(plans: Planned[], order: number[]): Table {
  const [first, ...others] = plans;
  const expected = (person: number): number =>
    sum(first.plan.outputs[person]) +
    sum(others.map(({ plan, schemes }) => sum(plan.outputs[person]) - sum(schemes.current.outputs[person])));
  return table(
    ["Person", ...resourceColumns(plans), numeric("Expected")],
    order.map((person) => [
      first.people[person].name,
      ...plans.map((planned) => moveCell(planned, person)),
      outputFigure(expected(person), first.context.team),
    ]),
  );
}

function charted(planned: Planned): { people: number[]; suffix: string } {
  const people = byChange(planned, moversFirst(planned), PEOPLE_CHARTED);
  return { people, suffix: people.length < planned.people.length ? ": the largest changes" : "" };
}

/** Every period of a longer plan. */
export function periodsChart(planned: Planned): Block {
  const { plan, query, resource, periods } = planned;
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
        amounts: [query.terms.current[person], ...plan.amounts[person]],
      })),
    },
  };
}

/** Several charts would bury the answer, so with several resources only amounts that change over time get one. */
export function periodsCharts(plans: Planned[]): Block[] {
  if (plans[0].periods.length === 1) return [];
  return plans.filter((planned) => plans.length === 1 || !isSteady(planned)).map(periodsChart);
}

/** A one-period plan beside today. */
export function todayChart(planned: Planned): Block {
  const { plan, query, resource, periods, context } = planned;
  const { people, suffix } = charted(planned);
  const bars = people.map((person) => ({
    name: planned.people[person].name,
    now: query.terms.current[person],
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
