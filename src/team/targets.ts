import { z } from "zod";
import { groupBy } from "../group-by.js";
import { sum } from "../numbers.js";
import { nameSchema, unitKey } from "./names.js";
import type { Overview } from "./overview.js";
import { countPeriod, enclosing, fitsIn, type Grain, isWithin, PERIODS_A_YEAR, periodSchema } from "./period.js";
import type { Person } from "./team.js";
import { amountSchema, personIdSchema } from "./values.js";

/** Output to reach in a period of any length. It is a person's, a unit's or, with neither, the organisation's. */
export const targetSchema = z.object({
  person: personIdSchema.optional(),
  unit: nameSchema.optional(),
  period: periodSchema,
  amount: amountSchema,
});
export type Target = z.infer<typeof targetSchema>;

export type Holder = Pick<Target, "person" | "unit">;

export function holderKey({ person, unit }: Holder): string {
  return person === undefined ? `unit ${unitKey(unit)}` : `person ${person}`;
}

/** Each change replaces the target of its holder and period. An amount of null removes it. */
export function withTargets(
  targets: readonly Target[],
  changes: readonly (Holder & { period: string; amount: number | null })[],
): Target[] {
  const keyOf = (target: Holder & { period: string }): string => `${target.period} ${holderKey(target)}`;
  const all = new Map(targets.map((target) => [keyOf(target), target]));
  for (const change of changes) {
    const { person, unit, period, amount } = change;
    const holder = person === undefined ? (unit === undefined ? {} : { unit }) : { person };
    if (amount === null) all.delete(keyOf(change));
    else all.set(keyOf(change), { ...holder, period, amount });
  }
  return [...all.values()];
}

/** A target as stored, or added up from those of shorter periods, of units or of people. */
export interface Goal {
  amount: number;
  /** Whose output counts towards it. */
  people: Person[];
  isSum: boolean;
}

/** Finds the target of any holder for one period. */
export function goalFinder(
  targets: readonly Target[],
  period: string,
  overview: Overview,
): (holder: Holder | undefined, people: Person[]) => Goal | undefined {
  const { calendar } = overview;
  const parts = calendar?.partsOf(period) ?? [];
  const grainOf = (target: Target): Grain => countPeriod(target.period).grain;
  const inside = targets.filter(
    (target) =>
      fitsIn(grainOf(target), countPeriod(period).grain) && isWithin(target.period, { from: period, to: period }),
  );
  const byHolder = groupBy(inside, holderKey);

  /** Shorter targets add up only if they cover all of the holder's time in the period. */
  function own(holder: Holder, people: Person[]): Goal | undefined {
    const [person] = holder.person === undefined ? [] : people;
    const employed = { from: person && (person.start ?? overview.rowsOf(person)[0]?.period), to: person?.left };
    const needed = parts.filter((part) => isWithin(part, employed));
    const sets = [...groupBy(byHolder.get(holderKey(holder)) ?? [], grainOf)];
    const [, whole] =
      sets
        .sort(([one], [other]) => PERIODS_A_YEAR[one] - PERIODS_A_YEAR[other])
        .find(([grain, set]) =>
          needed.every((part) => set.some((target) => target.period === enclosing(part, grain))),
        ) ?? [];
    return whole && { amount: sum(whole.map(({ amount }) => amount)), people, isSum: whole[0].period !== period };
  }

  /** With no holder, only the targets of the people and their units count. */
  return function goalOf(holder, people): Goal | undefined {
    const found = holder && own(holder, people);
    if (found || holder?.person !== undefined) return found;
    const groups = holder?.unit === undefined ? [...groupBy(people, ({ unit }) => unitKey(unit)).values()] : [];
    const goals = (holder?.unit === undefined ? groups : [people]).flatMap((members) => {
      const { unit } = members[0] ?? {};
      if (unit !== undefined && holder?.unit === undefined) return goalOf({ unit }, members) ?? [];
      return members.flatMap((member) => own({ person: member.id }, [member]) ?? []);
    });
    if (goals.length === 0) return undefined;
    return {
      amount: sum(goals.map(({ amount }) => amount)),
      people: goals.flatMap((goal) => goal.people),
      isSum: true,
    };
  };
}
