import { AllotError } from "../errors.js";
import { listed } from "../reply/figures.js";
import type { Overview } from "../team/overview.js";
import type { Resource } from "../team/team.js";
import type { Choose } from "./dialogue/question.js";
import { fold, nearMatches, stem } from "./text/spelling.js";

const MONEY = ["funding", "fund", "money", "budget", "grant", "cash", "spend", "eur", "euro", "usd", "dollar", "gbp"];

// Whole amounts that reach this may be money under another name, such as "travel".
const SMALLEST_SUM = 100;
const MOST_REMEMBERED = 2000;

const UNITS = [["hour", "hr", "h"], ["minute"]];

/** Synonyms: any word of a group names a resource that is called by another. */
const EVERYDAY_NAMES = [
  [
    "phd",
    "phd student",
    "student",
    "doctoral student",
    "grad student",
    "phd place",
    "phd position",
    "doctorand",
    "doctoral",
    "doctorate",
    "doctoral candidate",
    "phd candidate",
    "graduate student",
    "grad",
    "postgrad",
    "studentship",
  ],
  ["engineer", "developer", "dev"],
  MONEY,
  ...UNITS,
];
const EVERYDAY_STEMS = EVERYDAY_NAMES.map((names) => names.map(stem));

const UNIT_STEMS = UNITS.map((names) => names.map(stem));

const knownKeys = new WeakMap<Resource, string[]>();

function ownKeys(resource: Resource): string[] {
  const { name, label, aliases } = resource;
  const keys = knownKeys.get(resource) ?? [name, ...(label ? [label] : []), ...aliases].map(stem);
  knownKeys.set(resource, keys);
  return keys;
}

/** The resource with exactly this name, label or alias, in the singular or the plural. */
export function resourceNamed(text: string, resources: readonly Resource[]): Resource | undefined {
  const wanted = stem(text);
  const named = resources.filter((resource) => ownKeys(resource).includes(wanted));
  return named.find(({ name }) => fold(name) === fold(text)) ?? named[0];
}

function synonymsOf(key: string): string[] {
  return EVERYDAY_STEMS.find((names) => names.includes(key)) ?? [key];
}

/** Its unit, or the last word of a name such as "training hours", if that is a unit. */
function unitKeys(resource: Resource): string[] {
  if (resource.unit) return synonymsOf(stem(resource.unit));
  const words = ownKeys(resource).flatMap((key) => key.split(" ").map(stem));
  return UNIT_STEMS.find((names) => words.some((word) => names.includes(word))) ?? [];
}

function only(resources: Resource[]): Resource | undefined {
  return resources.length === 1 ? resources[0] : undefined;
}

/** "Hours of training", "training hrs", or "hours" where only one resource is counted in them. */
function resourceByUnit(text: string, resources: readonly Resource[]): Resource | undefined {
  const words = fold(text)
    .split(/ of | /)
    .map(stem);
  const known = [...UNIT_STEMS.flat(), ...resources.flatMap(({ unit }) => (unit ? stem(unit) : []))];
  if (!words.some((word) => known.includes(word))) return undefined;
  // A team that has named no unit counts an activity, such as coaching, in hours.
  const isUnitless = resources.every((resource) => unitKeys(resource).length === 0);
  const mayBeTime = (resource: Resource): boolean =>
    !isCalledMoney(resource) && (words.length > 1 || (isUnitless && /ing$|time$/.test(resource.name)));
  return only(
    resources.filter((resource) => {
      const stated = unitKeys(resource);
      const units = stated.length === 0 && mayBeTime(resource) ? UNIT_STEMS[0] : stated;
      const rest = words.filter((word) => !units.includes(word));
      const own = ownKeys(resource).flatMap((key) => key.split(" ").map(stem));
      return rest.length === words.length - 1 && rest.every((word) => own.includes(word));
    }),
  );
}

/** A message's every run of words may be looked up, several times. */
const found = new WeakMap<readonly Resource[], Map<string, Resource | undefined>>();

export function findResource(text: string, resources: readonly Resource[]): Resource | undefined {
  const known = found.get(resources) ?? new Map<string, Resource | undefined>();
  found.set(resources, known);
  if (known.size > MOST_REMEMBERED) known.clear();
  if (!known.has(text)) known.set(text, lookUp(text, resources));
  return known.get(text);
}

function lookUp(text: string, resources: readonly Resource[]): Resource | undefined {
  const group = synonymsOf(stem(text));
  return (
    resourceNamed(text, resources) ??
    only(resources.filter((resource) => ownKeys(resource).some((own) => group.includes(own)))) ??
    resourceByUnit(text, resources)
  );
}

export function resourceWords(resources: readonly Resource[]): string[] {
  const own = resources.flatMap(({ name, label, aliases }) => [name, label ?? name, ...aliases].map(fold));
  const everyday = EVERYDAY_NAMES.flat().filter((name) => findResource(name, resources));
  return [...own, ...everyday]
    .flatMap((name) => name.split(" "))
    .flatMap((word) => [word, word.endsWith("s") ? word.slice(0, -1) : `${word}s`]);
}

function knownResources(resources: readonly Resource[]): string {
  if (resources.length === 0)
    return "This team has no resource yet. To plan one I need what each person had of it in the past: import a file with a column for it, or add it to each row, as in: record NAME PERIOD hours=10";
  return `This team has ${listed(resources.map(({ name }) => name))}.`;
}

export function unknownResource(typed: string, resources: readonly Resource[]): AllotError {
  const near = nearMatches(
    typed,
    resources.map(({ name }) => name),
  );
  const hint = near.length > 0 ? `Did you mean ${listed(near, "or")}?` : knownResources(resources);
  return new AllotError("unknown_resource", `I don't know a resource called “${typed}”. ${hint}`);
}

function isCalledMoney(resource: Resource): boolean {
  return ownKeys(resource).some((own) => own.split(" ").some((word) => MONEY.map(stem).includes(stem(word))));
}

export function mayBeMoney(resource: Resource, overview: Overview): boolean {
  return isCalledMoney(resource) || !overview.isWhole(resource) || overview.mostHeld(resource) >= SMALLEST_SUM;
}

/** The resource that is meant where none is named. */
export function impliedResource(overview: Overview, money: boolean, choose?: Choose): Resource {
  const { resources } = overview.team;
  const named = resources.filter(isCalledMoney);
  const possible = resources.filter((resource) => mayBeMoney(resource, overview));
  const candidates = money ? (named.length > 0 ? named : possible) : resources;
  if (candidates.length === 1) return candidates[0];
  if (resources.length === 0) throw new AllotError("unknown_resource", knownResources(resources));
  if (candidates.length === 0) {
    throw new AllotError(
      "unknown_resource",
      `That is an amount of money, and I can't tell that any resource here is money. ${knownResources(resources)} Put the name after the amount.`,
    );
  }
  const names = candidates.map(({ name }) => name);
  const question = `Which resource: ${listed(names, "or")}?`;
  if (!choose) throw new AllotError("ambiguous", `${question} Put its name after the amount.`);
  return choose(
    question,
    candidates.map((value) => ({ label: value.name, value })),
  );
}
