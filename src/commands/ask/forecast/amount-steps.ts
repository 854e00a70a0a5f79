import { roundStep, stepsTo } from "../../../reply/figures.js";
import type { Overview } from "../../../team/overview.js";
import type { Person, Resource } from "../../../team/team.js";

const MOST_WHOLE_STEPS = 20;
const ROUND_STEPS = 5;
/** Steps run this far past the most that these people have held. */
const HEADROOM = 1.5;

/** The amounts that a forecast is shown for: from 0 to the cap, in whole units or in a few round steps. */
export function amountSteps(resource: Resource, people: Person[], overview: Overview): number[] {
  const top = resource.cap ?? overview.mostHeld(resource);
  if (top === 0 || (overview.isWhole(resource) && top <= MOST_WHOLE_STEPS)) {
    return Array.from({ length: Math.floor(top) + 1 }, (_, amount) => amount);
  }
  // Without a cap, steps fit these people's own scale: another's may be a thousand times larger.
  const own = people
    .flatMap((person) => overview.rowsOf(person))
    .reduce((most, row) => Math.max(most, row.amounts[resource.id] ?? 0), 0);
  const end = resource.cap ?? (own > 0 ? Math.min(top, HEADROOM * own) : top);
  const step = Math.max(overview.isWhole(resource) ? 1 : 0, roundStep(end / ROUND_STEPS));
  const steps = Array.from({ length: stepsTo(end, step) + 1 }, (_, count) => Number((count * step).toPrecision(12)));
  return resource.cap === undefined ? steps : [...steps.slice(0, -1), resource.cap];
}
