import { groupBy } from "../../../group-by.js";
import { someOf } from "../../../reply/figures.js";
import { unitKey } from "../../../team/names.js";
import type { Overview } from "../../../team/overview.js";
import { type Share, sumOfAmounts } from "../../../team/plan-request.js";
import type { Resource } from "../../../team/team.js";
import { planAmount } from "./amounts.js";

const UNITS_NAMED = 8;

/** In name order, with those in no unit last. Empty where nobody has one. */
export function unitTotals(shares: Share[], overview: Overview): { unit: string | null; amount: number }[] {
  const unitOf = ({ person }: Share): string | undefined => overview.person(person)?.unit;
  const totals = [...groupBy(shares, (share) => unitKey(unitOf(share))).values()].map((own) => ({
    unit: unitOf(own[0]) ?? null,
    amount: sumOfAmounts(own.map(({ amount }) => amount)),
  }));
  if (totals.every(({ unit }) => unit === null)) return [];
  return totals.sort((a, b) => (a.unit === null ? 1 : b.unit === null ? -1 : a.unit.localeCompare(b.unit, "en")));
}

/** "North 16, South 14 and others 2", if there are several. */
export function unitWords(shares: Share[], resource: Resource, overview: Overview): string | false {
  const totals = unitTotals(shares, overview).map(
    ({ unit, amount }) => `${unit ?? "no unit"} ${planAmount(amount, { resource })}`,
  );
  return totals.length > 1 && someOf(totals, UNITS_NAMED);
}
