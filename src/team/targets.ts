import { z } from "zod";
import { nameSchema, unitKey } from "./names.js";
import { periodSchema } from "./period.js";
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
