import type { Slot, Slots } from "../../language/plain/slots.js";
import { is } from "../../language/plain/terms/term.js";
import { sumOfAmounts } from "../../team/plan-request.js";
import type { Person } from "../../team/team.js";

/**
 * Whose each of these numbers is. A person with the role `>` owns the next of them, and any more in its clause; one
 * with `<` owns the one before. A number that nobody owns is for everyone.
 */
export function ownersOf(numbers: Slot[], slots: Slots): Map<Slot, Person[]> {
  const owners = new Map(numbers.map((number): [Slot, Person[]] => [number, []]));
  const place = (slot: Slot): number => slots.all.indexOf(slot);
  const people = slots.find("person", ">", "<");
  for (const person of people) {
    const later = numbers.filter((number) => place(number) > place(person));
    const rival = people.find((other) => later[0] && place(other) > place(later[0]));
    const isOwn = (number: Slot): boolean =>
      number.clause === later[0].clause && (!rival || place(number) < place(rival) - (rival.role === "<" ? 3 : 0));
    const own =
      person.role === "<" || later.length === 0
        ? numbers.filter((number) => place(number) < place(person)).slice(-1)
        : later.filter((number, at) => at === 0 || (isOwn(number) && !is(slots.near(number, 1), "EACH")));
    for (const number of own) owners.set(number, [...new Set([...(owners.get(number) ?? []), slots.personAt(person)])]);
  }
  return owners;
}

/** What a number makes of today's amount: itself, or with the role `up` or `down` a change, either of them in per cent. */
export function amountFrom(slot: Slot, today: number, isWhole: boolean, slots: Slots): number {
  // "Half" is half of today's amount, but a bare "10%" may be of anything.
  const isAbsolute = slot.role === "held" || (slot.role === "" && !is(slot, "SIGNED"));
  if (isAbsolute && slot.text !== "half") return slots.valueAt(slot);
  slots.use(slot);
  const said = slot.figure?.value ?? 0;
  const part = (today * said) / 100;
  const value = is(slot, "PERCENT") ? (isWhole ? Math.round(part) : part) : said;
  if (slot.role === "down") return sumOfAmounts([today, -Math.abs(value)]);
  return slot.role === "up" || is(slot, "SIGNED") ? sumOfAmounts([today, value]) : value;
}
