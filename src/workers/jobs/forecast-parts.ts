import { originOf, type Period } from "../../model/panel.js";
import type { Forecast, Holding } from "../../model/team-fit.js";
import { indexes, sum } from "../../numbers.js";
import { isEmployed, partsOver } from "./forecast.js";
import type { Study } from "./study.js";

interface Query {
  people: number[];
  periods: Period[];
  holdings: Holding[];
}

/** These add up to the forecast. In a sum, they cover the periods still to come. */
export interface ForecastParts {
  /** By resource: the amount from which its part counts. */
  origins: number[];
  /** Output at those amounts, as it stood in the latest period, or will in a new hire's first. */
  level: number;
  /** How experience, trend and season move that level. */
  change: number;
  /** What the amount held from now on adds, by resource. */
  resources: number[];
  /** What amounts in the history add, through a delay or an effect that lingers. */
  earlier: number;
  colleagues: number;
}

function partsOf(study: Study, person: number, query: Query, origins: number[]): Omit<ForecastParts, "origins"> {
  const { fit, panel } = study;
  const { periods, holdings } = query;
  const modelled = periods.length === 1 ? periods : periods.filter((period) => period >= panel.next);
  const own = ({ personal, resources }: Forecast["parts"]): number => personal + resources;
  const atOrigin = origins.map((amount, resource) => ({ resource, amount }));
  const always = atOrigin.map((holding) => ({ ...holding, from: -Infinity }));
  const since = Math.max(panel.people[person].start, Math.min(panel.next - 1, modelled[0] ?? panel.next));
  const employed = modelled.filter((period) => isEmployed(study, person, period));
  const level = employed.length * own(fit.forecast(person, since, always).parts);
  const unaided = own(partsOver(study, person, modelled, always));
  // Resources go to their origins one after another, so that their shares add up even where their effects multiply.
  const remaining = indexes(origins.length + 1).map((taken) =>
    own(partsOver(study, person, modelled, [...holdings, ...atOrigin.slice(0, taken)])),
  );
  return {
    level,
    change: unaided - level,
    resources: origins.map((_, resource) => remaining[resource] - remaining[resource + 1]),
    earlier: remaining[origins.length] - unaided,
    colleagues: partsOver(study, person, modelled, holdings).colleagues,
  };
}

export function forecastParts(study: Study, query: Query): ForecastParts {
  const origins = study.panel.resources.map((_, resource) => originOf(study.panel, resource));
  const each = query.people.map((person) => partsOf(study, person, query, origins));
  const total = (part: (parts: (typeof each)[number]) => number): number => sum(each.map(part));
  return {
    origins,
    level: total(({ level }) => level),
    change: total(({ change }) => change),
    resources: study.panel.resources.map((_, resource) => total(({ resources }) => resources[resource])),
    earlier: total(({ earlier }) => earlier),
    colleagues: total(({ colleagues }) => colleagues),
  };
}
