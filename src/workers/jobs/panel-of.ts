import { memoise } from "../../memoise.js";
import type { Panel, PanelPerson, PanelResource } from "../../model/panel.js";
import { least } from "../../numbers.js";
import { isInUnit, nameKey } from "../../team/names.js";
import type { Overview } from "../../team/overview.js";
import { isBefore } from "../../team/period.js";
import type { Settings } from "../../team/settings.js";
import type { Person, Resource, Team } from "../../team/team.js";
import { datesOf } from "./panel-of-dates.js";

/** A spillover within a unit adds a term for every pair, so its cost grows with the square of this. */
export const SPILLOVER_UNIT_LIMIT = 30;

/** Such a unit's spillover rests until it is smaller again. An error here would stop every other unit's answers. */
export function isTooLargeForSpillover({ people }: Team, unit: string): boolean {
  return people.filter((person) => isInUnit(person, unit)).length > SPILLOVER_UNIT_LIMIT;
}

function distinctKeys(names: string[]): string[] {
  return [...new Set(names.map(nameKey))].sort();
}

function traitValue(person: Person, key: string): number | string | null {
  const value = person.traits.find(({ name }) => nameKey(name) === key)?.value ?? null;
  return typeof value === "string" ? nameKey(value) : value;
}

function spilloverPairs(overview: Overview): Panel["spillovers"] {
  const { people, spillovers } = overview.team;
  const pairs = new Map<string, { from: number; to: number }>();
  function join(from: number, to: number): void {
    if (from !== to) pairs.set(`${from} ${to}`, { from: overview.position(from), to: overview.position(to) });
  }
  for (const spillover of spillovers) {
    if ("from" in spillover) {
      join(spillover.from, spillover.to);
      continue;
    }
    if (isTooLargeForSpillover(overview.team, spillover.unit)) continue;
    const members = people.filter((person) => isInUnit(person, spillover.unit));
    for (const from of members) for (const to of members) join(from.id, to.id);
  }
  return [...pairs.values()];
}

/** The paper's worked example is Eq. 14 and nothing more, so there only what the manager asked for is added. */
function isWorkedExample({ method, curve }: Settings): boolean {
  return method === "paper" && curve === "simple";
}

export function modelledAs(resource: Resource, overview: Overview): PanelResource {
  const plain = isWorkedExample(overview.team.settings);
  return {
    whole: overview.isWhole(resource),
    delay: resource.delay ?? (plain ? 0 : "auto"),
    response: resource.response ?? (plain ? "linear" : "auto"),
    learning: resource.learning ?? (plain ? "common" : "auto"),
    essential: resource.essential,
  };
}

/** Equal for two views of one team that give the same panel. */
export function panelKey(overview: Overview): string {
  const { team, next, calendar } = overview;
  const periods = next && [-1, 0, 1, 2, 3, 4, 5].map((steps) => calendar?.shift(next, steps));
  const whole = team.resources.map((resource) => overview.isWhole(resource));
  return JSON.stringify([periods, whole, overview.running, [...overview.unpooled]]);
}

/**
 * The team as the model sees it: no names, no ids, and every setting spelled out. Other units' rows count as far as
 * they fit this view's calendar and scale and come before its next period. Figures left out as suspect are unknown.
 */
export function panelOf(overview: Overview, next: string | undefined = overview.next): Panel {
  const { calendar, team } = overview;
  if (!calendar || next === undefined) throw new RangeError("There is no panel without a history.");
  const { people, resources, settings } = team;
  const units = distinctKeys(people.flatMap(({ unit }) => unit ?? []));
  const traits = distinctKeys(people.flatMap((person) => person.traits.map(({ name }) => name)));
  const indexOf = memoise((period: string) => calendar.index(period));
  const counts = memoise((period: string) => calendar.has(period) && isBefore(period, next));

  const panelPerson = (person: Person): PanelPerson => {
    const first = overview.rowsOf(person)[0]?.period;
    const start = person.start ?? first ?? next;
    const rows = overview.unpooled.has(person.id)
      ? []
      : overview.figuresOf(person).filter(({ period }) => counts(period));
    return {
      start: indexOf(first !== undefined && isBefore(first, start) ? first : start),
      left: person.left === undefined ? null : indexOf(person.left),
      unit: person.unit === undefined ? null : units.indexOf(nameKey(person.unit)),
      traits: traits.map((key) => traitValue(person, key)),
      periods: rows.map(({ period }) => indexOf(period)),
      outputs: rows.map(({ output }) => output),
      amounts: resources.map(({ id }) => rows.map(({ amounts }) => amounts[id] ?? null)),
    };
  };

  const panelPeople = people.map(panelPerson);
  const first = least(panelPeople.map(({ periods }) => periods[0] ?? indexOf(next)));
  return {
    people: panelPeople,
    resources: resources.map((resource) => modelledAs(resource, overview)),
    spillovers: spilloverPairs(overview),
    next: indexOf(next),
    cycles: calendar.cycles(),
    dates: datesOf(calendar, first, indexOf(next)),
    ceiling: overview.ceiling,
    settings: {
      method: settings.method,
      curve: settings.curve,
      novice: settings.novice,
      discount: settings.discount,
      spillover: settings.spillover,
      pride: isWorkedExample(settings) && settings.pride === "auto" ? "off" : settings.pride,
      negative: settings.negative,
    },
  };
}
