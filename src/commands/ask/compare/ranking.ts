import { someOf } from "../../../reply/figures.js";
import type { Person } from "../../../team/team.js";
import type { Estimate } from "../../../workers/jobs/compare.js";

/**
 * A lead under this share of the two ranges' combined half-width is a close call. With normal errors, the one behind
 * then has at least one chance in three of coming out ahead.
 */
const CLOSE = 1 / 3;
const MOST_NAMED = 3;

export interface Ranked {
  person: Person;
  estimate: Estimate;
}

/** Highest first, without those whose figure is unknown. */
export function ranked(people: Person[], estimates: (Estimate | null)[]): Ranked[] {
  return estimates
    .flatMap((estimate, seat) => (estimate ? [{ person: people[seat], estimate }] : []))
    .sort((a, b) => b.estimate.value - a.estimate.value);
}

export function namesOf(group: Ranked[]): string {
  return someOf(
    group.map(({ person }) => person.name),
    MOST_NAMED,
  );
}

function leaders(order: Ranked[]): Ranked[] {
  const best = order[0].estimate;
  const isClose = ({ value, low, high }: Estimate): boolean =>
    best.value - value <= (CLOSE * Math.hypot(best.high - best.low, high - low)) / 2;
  const clear = order.findIndex(({ estimate }) => !isClose(estimate));
  return order.slice(0, clear < 0 ? undefined : clear);
}

/** Words who comes first, and admits a near-tie. `says` words one figure, and is told if a lead was named before it. */
export function contest(
  says: (estimate: Estimate, followsLead: boolean) => string,
  oneLeads: string,
  severalLead: string,
): { headline(order: Ranked[]): string; doubt(order: Ranked[]): string | false } {
  return {
    headline(order): string {
      const [{ person, estimate }] = order;
      const level = leaders(order);
      if (level.length === 1)
        return `${person.name}${order.length > 1 ? ` ${oneLeads}` : ""}: ${says(estimate, order.length > 1)}`;
      if (level.length === order.length) return `Too close to call between ${namesOf(level)}`;
      return `${namesOf(level)} ${severalLead}, too close to call`;
    },
    doubt(order): string | false {
      const [first, second] = order;
      const level = leaders(order);
      if (level.length > 1)
        return `${first.person.name} is just ahead: ${says(first.estimate, level.length < order.length)}.`;
      const overlap = second.estimate.high > first.estimate.low;
      return overlap && `The ranges of ${namesOf([first, second])} overlap, so the order could turn.`;
    },
  };
}
