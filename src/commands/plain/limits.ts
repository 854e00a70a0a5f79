import type { Slot, Slots } from "../../language/plain/slots.js";
import { is } from "../../language/plain/terms/term.js";
import { timeAt } from "../../language/plain/when.js";
import type { RequestedLimit } from "../../team/plan-request.js";
import type { Person, Resource } from "../../team/team.js";
import type { PlanClauses } from "../plan/request/clauses.js";
import { ownersOf } from "./amounts.js";

type Bound = "cap" | "minimum" | "pin";

/** What a number's role makes of it. "Fewer than 3" is a cap of 2. */
const BOUNDS: Record<string, { kind: Bound; step: number }> = {
  cap: { kind: "cap", step: 0 },
  under: { kind: "cap", step: -1 },
  floor: { kind: "minimum", step: 0 },
  over: { kind: "minimum", step: 1 },
  pin: { kind: "pin", step: 0 },
};

/** The limits on one resource of a plan. With `isOnTop`, its budget comes on top of what people have. */
export function takeLimits(
  slots: Slots,
  resource: Resource,
  isOnTop: boolean,
  isOwn: (slot: Slot) => boolean,
): PlanClauses {
  const { overview, directory } = slots;
  const isWhole = overview.isWhole(resource);
  const clauses: PlanClauses = {};
  const personal: RequestedLimit[] = [];
  const limit = (people: Person[], kind: RequestedLimit["kind"], amount: (person: Person) => number): void => {
    personal.push(...people.map((person) => ({ person: person.id, kind, amount: amount(person) })));
  };
  const today = (person: Person): number => overview.latestAmount(person, resource);

  for (const [slot, owners] of ownersOf(slots.find("number", ...Object.keys(BOUNDS)), slots)) {
    if (!isOwn(slot)) continue;
    const { kind, step } = BOUNDS[slot.role];
    const common = kind === "pin" ? "minimum" : kind;
    const inClause = slots.all.filter(({ clause }) => clause === slot.clause);
    // A cap is never only implied.
    if (kind === "cap" && !inClause.some((one) => is(one, "MAX", "ABOVE", "BELOW", "NOT", "ONLY", "AMONG", "EACH")))
      continue;
    const limited = inClause.filter(({ role }) => role === "limited");
    const named = limited.filter((one) => is(one, "U"));
    const units = named.length > 0 ? named : limited;
    slots.use(...limited.filter((one) => !is(one, "U")));
    // Where there are no units, a team is what the history calls a person.
    const gap = (one: Slot): number => {
      const step = inClause.indexOf(one) - inClause.indexOf(slot);
      return step > 0 && is(slots.near(one, -1), "for", "to", "per", "each") ? step - 2 : Math.abs(step);
    };
    const nearest = units.toSorted((a, b) => gap(a) - gap(b)).slice(0, 1);
    const [unit] = slots.use(...nearest).filter(() => directory.units.length > 0);
    const after = inClause.slice(inClause.indexOf(slot) + 1, inClause.indexOf(slot) + 4);
    const isOnWhatIsGiven =
      isOnTop && kind === "cap" && inClause.some((one) => is(one, "nobody", "no one")) && !slots.has("TOTAL");
    const isNew = isOnWhatIsGiven || after.some((one) => is(one, "new"));
    const field = isNew ? (common === "cap" ? "newCap" : "newMinimum") : common;
    // A second cap for everyone, or an exact amount for nobody, stays unaccounted for.
    if (owners.length === 0 && !unit && (clauses[field] !== undefined || (kind === "pin" && !slots.has("EACH"))))
      continue;
    const amount = slots.valueAt(slot) + (isWhole ? step : 0);
    if (unit) clauses.unitLimits = [...(clauses.unitLimits ?? []), { unit: unit.unit, kind, amount }];
    else if (owners.length === 0) clauses[field] = amount;
    personal.push(...owners.map(({ id }) => ({ person: id, kind, amount, ...(isNew && { new: true }) })));
  }

  const everyone = directory.people.filter((person) => overview.isPlannedFor(person));
  const novices = everyone.filter((person) => overview.isNovice(person));
  if (isWhole && (slots.flag("some") || slots.number("none") === 0)) clauses.minimum ??= 1;
  if (isWhole) limit(slots.people("some"), "minimum", () => 1);
  limit(slots.flag("nocut") ? everyone.filter(today) : slots.people("nocut"), "minimum", today);
  limit(slots.people("nomore"), "cap", today);
  limit([...slots.people("out"), ...(slots.flag("nonovices") ? novices : [])], "exclude", () => 0);
  limit(slots.flag("novices") ? novices : slots.people("among"), "among", () => 0);
  const unchanged = slots.people("keep").map(({ id }) => id);
  const [stay] = slots.find("length", "stay");
  return {
    ...clauses,
    personal,
    unchanged: unchanged.length > 0 ? unchanged : undefined,
    maxChanges: slots.number("changes"),
    stay: stay && timeAt(stay, slots).count,
    cautious: slots.flag("cautious") || undefined,
    goal: slots.flag("fair") ? "worstPerson" : slots.flag("steady") ? "worstPeriod" : undefined,
    unit: slots.unit(),
  };
}
