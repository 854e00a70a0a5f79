import { unitKey } from "./names.js";
import type { Overview } from "./overview.js";
import type { Person } from "./team.js";

/** An estimate that pools fewer unseen people than this says too much about each: k-anonymity, with k = 3. */
const FEWEST_POOLED = 3;

/** What a fit must leave out before its answers go to someone who may not see everyone. Both are positions. */
export interface Withheld {
  /** Unseen colleagues who are too few to hide among: in the asker's unit, or in all. */
  rows: number[];
  /** The asker, as a newcomer: a shared trait could single out one colleague. */
  traits: number[];
  /** How many unseen colleagues the fit still rests on. */
  pooled: number;
}

export function withheldFrom(isSeen: (person: Person) => boolean, overview: Overview): Withheld {
  const { people } = overview.team;
  const unseen = people.filter(
    (person) => !isSeen(person) && !overview.unpooled.has(person.id) && overview.observations(person) > 0,
  );
  const seen = people.filter(isSeen);
  // With several records of their own in the pool, a manager's answers do not rest on the unseen.
  const isOwnPool = seen.filter((person) => overview.observations(person) > 0).length >= FEWEST_POOLED;
  if (unseen.length === 0 || isOwnPool) return { rows: [], traits: [], pooled: unseen.length };
  const inSmallUnits = [...new Set(seen.map(({ unit }) => unitKey(unit)))].flatMap((key) => {
    const colleagues = unseen.filter(({ unit }) => unitKey(unit) === key);
    return colleagues.length < FEWEST_POOLED ? colleagues : [];
  });
  const exposed = unseen.length - inSmallUnits.length < FEWEST_POOLED ? unseen : inSmallUnits;
  const matched =
    seen.length === 1 ? seen.filter((person) => person.traits.length > 0 && overview.isNovice(person)) : [];
  const [rows, traits] = [exposed, matched].map((group) => group.map(({ id }) => overview.position(id)));
  return { rows, traits, pooled: unseen.length - exposed.length };
}
