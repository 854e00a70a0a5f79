import { checkVariation, floorOf } from "../../model/diagnostics/variation.js";
import type { Holding } from "../../model/team-fit.js";
import { indexes, mean } from "../../numbers.js";
import { onTopOf, overWholeStay } from "../../planning/horizon.js";
import type { Amounts, Problem, Restraint } from "../../planning/problem.js";
import type { Draws } from "../../planning/table.js";
import type { Study } from "./study.js";
import { mediatorsIn, studyVarying } from "./total-effect.js";
import { underCeiling } from "./under-ceiling.js";

const MOST_DRAWS = 400;
const FEWEST_DRAWS = 40;
// Keeps the draws for a very large team to a few tens of megabytes.
const DRAWN_NUMBERS = 1_000_000;

/** `people` and `resource` are positions in the panel; `terms` speaks of positions in `people`. */
export interface PlanQuery {
  resource: number;
  people: number[];
  periods: number;
  /** Periods from the next one to the plan's first, in which everyone keeps today's amount. */
  wait?: number;
  /**
   * New places that stay so many periods, on top of those still running (by person, then period from the next one).
   * `periods` is then 1: `terms` and the findings speak of the new places alone, and of output over their whole stay.
   */
  intake?: { stay: number; continuing: Amounts };
  /** The amounts of other resources that are planned with this one. */
  alongside?: Holding[];
  cautious: boolean;
  terms: Omit<Problem, "table">;
}

function namedIn({ resource, alongside = [] }: PlanQuery): number[] {
  return [resource, ...alongside.map((holding) => holding.resource)];
}

export function studyFor(study: Study, query: PlanQuery): Study {
  return studyVarying(study, namedIn(query));
}

export function problemOf(study: Study, query: PlanQuery): { problem: Problem; draws: Draws } {
  const { resource, people, periods, terms, wait = 0, intake, alongside } = query;
  const horizon = wait + (intake?.stay ?? periods);
  const waiting = terms.current.map((today) => indexes(horizon).map((period) => (period < wait ? today : 0)));
  const held = intake?.continuing ?? (wait > 0 ? waiting : undefined);
  const { ceiling = Infinity } = study.panel;
  const most = ceiling < Infinity && terms.limits.cap < Infinity ? terms.limits.cap : 0;
  const { table, draws } = study.table([resource, people, horizon, wait, held, intake?.stay, alongside, most], () => {
    const { table, draw } = studyFor(study, query).fit.responses(resource, people, horizon, alongside);
    const size = table.effects.length + table.unitEffects.length;
    const draws = draw(Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, Math.floor(DRAWN_NUMBERS / size))));
    const bounded = most ? underCeiling({ table, draws }, ceiling, most) : { table, draws };
    const further = held ? onTopOf(bounded, held, wait) : bounded;
    return intake ? overWholeStay(further) : further;
  });
  return { problem: { ...terms, table }, draws };
}

/** With "unknown", nothing can be said of what the resource adds. */
export type Basis = "history" | "assumption" | "unknown";

export function basisOf(study: Study, query: PlanQuery): Basis {
  const used = studyFor(study, query);
  const grounds = used.fit.grounds[query.resource];
  // A history that varied but is noisy still gives a figure, with a wide range.
  if (grounds === "unknown" && checkVariation(used.panel, query.resource).verdict === "fail") return "unknown";
  const isIndirect = mediatorsIn(study)[query.resource].some((other) => !namedIn(query).includes(other));
  return grounds === "assumed" || isIndirect ? "assumption" : "history";
}

/** The paper's method has none: it recommends the maximiser. */
export function restraintOf(study: Study, query: PlanQuery): Restraint | undefined {
  const { panel } = study;
  const { resource, people, terms, intake } = query;
  if (panel.settings.method === "paper") return undefined;
  // A new hire holds nothing yet, and is taken to be like the others.
  const isNew = people.map((person) => panel.people[person].periods.length === 0);
  const usual = mean(terms.current.filter((_, at) => !isNew[at]));
  return {
    today: terms.current.map((amount, at) => (isNew[at] ? usual : amount)),
    floor: intake ? 0 : floorOf(panel, resource),
    blind: basisOf(study, query) === "unknown",
  };
}
