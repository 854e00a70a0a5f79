import { AllotError } from "../../../errors.js";
import { greatest, sum } from "../../../numbers.js";
import type { GroupLimit, PersonalLimit } from "../../../planning/problem.js";
import { isInUnit, unitKey } from "../../../team/names.js";
import type { Overview } from "../../../team/overview.js";
import { type PlanRequest, type RequestedLimit, sumOfAmounts } from "../../../team/plan-request.js";
import type { Person, Resource } from "../../../team/team.js";
import { unitsOf } from "../request/request.js";

export type OwnLimit = Omit<PersonalLimit, "person"> & Pick<RequestedLimit, "new">;

/** A default cap of this many even shares leaves the plan room to choose. */
const EVEN_SHARES_IN_CAP = 2;

export const EXCLUDED: OwnLimit = { kind: "exclude", amount: 0 };

export function amountsOf(limits: OwnLimit[], ...kinds: OwnLimit["kind"][]): number[] {
  return limits.filter(({ kind }) => kinds.includes(kind)).map(({ amount }) => amount);
}

/** What was asked for one person, with "among" and the common limits on what is new spelled out. */
export function ownLimits({ personal, newCap, newMinimum }: PlanRequest, { id }: Person): OwnLimit[] {
  const named = personal.filter(({ person }) => person === id);
  const isPassedOver = named.length === 0 && personal.some(({ kind }) => kind === "among");
  if (isPassedOver || named.some(({ kind }) => kind === "exclude")) return [EXCLUDED];
  const limits = named.flatMap(({ kind, amount, new: isNew }): OwnLimit[] =>
    kind === "among" ? [] : [{ kind, amount, new: isNew }],
  );
  const isSet = (kind: OwnLimit["kind"]): boolean => limits.some((own) => own.new && ["pin", kind].includes(own.kind));
  if (newCap !== undefined && !isSet("cap")) limits.push({ kind: "cap", amount: newCap, new: true });
  if (newMinimum !== undefined && !isSet("minimum")) limits.push({ kind: "minimum", amount: newMinimum, new: true });
  return limits;
}

/** "Keep Tom at 0" and "Tom at most 0" are "without Tom". */
export function forSolver({ kind, amount }: OwnLimit, person: number): PersonalLimit {
  return amount === 0 && kind !== "minimum" ? { ...EXCLUDED, person } : { kind, amount, person };
}

/** The most that anyone has held, unless that could not take up the budget. */
export function assumedCap(budget: number, limits: OwnLimit[][], resource: Resource, overview: Overview): number {
  const bounds = limits.map((own) => Math.min(...amountsOf(own, "pin", "cap", "exclude"))).filter(Number.isFinite);
  const share = (budget - sum(bounds)) / Math.max(1, limits.length - bounds.length);
  const held = overview.mostHeld(resource);
  if (share <= held) return held;
  const roomy = EVEN_SHARES_IN_CAP * share;
  return overview.isWhole(resource) ? Math.ceil(roomy) : Number(roomy.toPrecision(2));
}

/** The request's limits on units. `kept` is what each person holds besides, where those count only what is added. */
export function groupLimits(
  { unitLimits = [] }: PlanRequest,
  people: Person[],
  kept?: number[],
): (GroupLimit & { unit: string })[] {
  if (unitLimits.length === 0) return [];
  const units = unitsOf(people);
  const missing = unitLimits.find(({ unit }) => !units.some((one) => unitKey(one) === unitKey(unit ?? one)));
  if (missing) {
    throw new AllotError(
      "not_found",
      `Nobody in this plan is in ${missing.unit ?? "a unit"}. Put people in one with: person NAME unit UNIT`,
    );
  }
  return units.flatMap((unit) => {
    const own = unitLimits.filter((limit) => unitKey(limit.unit) === unitKey(unit));
    const limits = own.length > 0 ? own : unitLimits.filter((limit) => limit.unit === undefined);
    if (limits.length === 0) return [];
    const members = people.flatMap((person, at) => (isInUnit(person, unit) ? [at] : []));
    const besides = sumOfAmounts(members.map((at) => kept?.[at] ?? 0));
    const low = greatest([0, ...amountsOf(limits, "pin", "minimum")]);
    return [{ unit, members, low: besides + low, high: besides + Math.min(...amountsOf(limits, "pin", "cap")) }];
  });
}
