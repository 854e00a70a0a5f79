import { AllotError } from "../errors.js";
import { nameKey } from "../history/names.js";
import type { Overview } from "../history/overview.js";
import { countPeriod } from "../history/period.js";
import type { Person, Resource, Settings } from "../history/team.js";
import type { Panel, PanelPerson, PanelResource } from "../model/panel.js";

/** A spillover within a unit adds a term for every pair, so its cost grows with the square of this. */
export const SPILLOVER_UNIT_LIMIT = 30;

function indexOf(period: string): number {
  return countPeriod(period).index;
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
    const members = people.filter(({ unit }) => unit !== undefined && nameKey(unit) === nameKey(spillover.unit));
    if (members.length > SPILLOVER_UNIT_LIMIT) {
      throw new AllotError(
        "too_large",
        `A unit with spillovers has grown past ${SPILLOVER_UNIT_LIMIT} people. A manager can list them with: spillover, and drop it with: spillover remove unit NAME`,
      );
    }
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
  };
}

/** The team as the model sees it: no names, no ids, and every setting spelled out. */
export function panelOf(overview: Overview, next: string): Panel {
  const { people, resources, settings } = overview.team;
  const units = distinctKeys(people.flatMap(({ unit }) => unit ?? []));
  const traits = distinctKeys(people.flatMap((person) => person.traits.map(({ name }) => name)));

  function panelPerson(person: Person): PanelPerson {
    const rows = overview.rowsOf(person);
    const first = rows[0]?.period;
    const start = person.start ?? first ?? next;
    return {
      start: indexOf(first !== undefined && first < start ? first : start),
      left: person.left === undefined ? null : indexOf(person.left),
      unit: person.unit === undefined ? null : units.indexOf(nameKey(person.unit)),
      traits: traits.map((key) => traitValue(person, key)),
      periods: rows.map(({ period }) => indexOf(period)),
      outputs: rows.map(({ output }) => output),
      amounts: resources.map(({ id }) => rows.map(({ amounts }) => amounts[id] ?? null)),
    };
  }

  return {
    people: people.map(panelPerson),
    resources: resources.map((resource) => modelledAs(resource, overview)),
    spillovers: spilloverPairs(overview),
    next: indexOf(next),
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
