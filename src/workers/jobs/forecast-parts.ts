import type { Period } from "../../model/panel.js";
import type { Holding } from "../../model/team-fit.js";
import { indexes, sum } from "../../numbers.js";
import { isEmployed, partsOver } from "./forecast.js";
import type { Study } from "./study.js";

/** These add up to the forecast. */
export interface ForecastParts {
  /** In a sum, the periods that are in the history. */
  recorded: number;
  /** Output without resources, as it stood in the latest period, or will in a new hire's first. */
  level: number;
  /** How experience, trend and season move that level. */
  change: number;
  /** What the amount held from now on adds, by resource. */
  resources: number[];
  /** What amounts in the history add, through a delay or an effect that lingers. */
  earlier: number;
  colleagues: number;
}

function partsOf(study: Study, person: number, periods: Period[], holdings: Holding[]): ForecastParts {
  const { fit, panel } = study;
  const modelled = periods.length === 1 ? periods : periods.filter((period) => period >= panel.next);
  const whole = (over: Period[]): number => sum(Object.values(partsOver(study, person, over, holdings)));
  const { personal, colleagues } = partsOver(study, person, modelled, holdings);
  const since = Math.max(panel.people[person].start, Math.min(panel.next - 1, modelled[0] ?? panel.next));
  const employed = modelled.filter((period) => isEmployed(study, person, period));
  const level = employed.length * fit.forecast(person, since, holdings).parts.personal;
  // Resources are taken away one after another, so that their shares add up even where their effects multiply.
  const remaining = indexes(panel.resources.length + 1).map((taken) => {
    const none = indexes(taken).map((resource) => ({ resource, amount: 0 }));
    const kept = holdings.filter(({ resource }) => resource >= taken);
    return partsOver(study, person, modelled, [...none, ...kept]).resources;
  });
  return {
    recorded: whole(periods) - whole(modelled),
    level,
    change: personal - level,
    resources: panel.resources.map((_, resource) => remaining[resource] - remaining[resource + 1]),
    earlier: remaining[panel.resources.length],
    colleagues,
  };
}

export function forecastParts(
  study: Study,
  { people, periods, holdings }: { people: number[]; periods: Period[]; holdings: Holding[] },
): ForecastParts {
  const each = people.map((person) => partsOf(study, person, periods, holdings));
  const total = (part: (parts: ForecastParts) => number): number => sum(each.map(part));
  return {
    recorded: total(({ recorded }) => recorded),
    level: total(({ level }) => level),
    change: total(({ change }) => change),
    resources: study.panel.resources.map((_, resource) => total(({ resources }) => resources[resource])),
    earlier: total(({ earlier }) => earlier),
    colleagues: total(({ colleagues }) => colleagues),
  };
}
