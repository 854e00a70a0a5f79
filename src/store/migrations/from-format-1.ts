import { z } from "zod";
import { unitKey } from "../../team/names.js";

const personSchema = z.looseObject({
  unit: z.string().optional(),
  email: z.string().optional(),
  accounts: z.array(z.unknown()),
});

/** Only what the migration reads. */
const format1Schema = z.looseObject({
  state: z.looseObject({
    team: z.looseObject({ people: z.array(personSchema) }),
    managers: z.array(z.looseObject({ who: z.string(), unit: z.string().optional() })),
  }),
  undo: z.array(
    z.looseObject({
      entry: z.looseObject({ by: z.looseObject({ id: z.string(), email: z.string().optional() }) }),
      people: z.looseObject({ put: z.array(z.looseObject({ item: personSchema })) }).optional(),
    }),
  ),
});

/** All else that format 2 adds is optional or has a default. A store that does not fit is left for the check. */
export function fromFormat1(older: unknown): unknown {
  const found = format1Schema.safeParse(older).data;
  if (!found) return older;
  const { state, undo } = found;

  // Format 1 did not record who linked an account, so where a unit has a manager it may have been them.
  const managed = new Set(state.managers.flatMap(({ unit }) => (unit ? unitKey(unit) : [])));
  for (const person of [
    ...state.team.people,
    ...undo.flatMap(({ people }) => people?.put.map(({ item }) => item) ?? []),
  ]) {
    const isLinked = person.email !== undefined || person.accounts.length > 0;
    if (isLinked && managed.has(unitKey(person.unit))) person.setInUnit = person.unit;
  }

  // Nor what the author of a change managed. A grant is the organisation's change, so today's hold back to its last one.
  for (const { entry } of undo) {
    const names = [entry.by.id, entry.by.email].map((name) => name?.toLowerCase());
    const units = state.managers.filter(({ who }) => names.includes(who.toLowerCase())).map(({ unit }) => unit);
    if (units.length > 0 && !units.includes(undefined)) entry.units = units;
  }

  return {
    ...found,
    undo: undo.map(({ settings, ...step }) => (settings ? { ...step, values: { settings: { was: settings } } } : step)),
  };
}
