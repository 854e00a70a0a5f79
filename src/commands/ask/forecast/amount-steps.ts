import type { Overview } from "../../../history/overview.js";
import type { Person, Resource } from "../../../history/team.js";

const MOST_WHOLE_STEPS = 20;
const ROUND_STEPS = 5;

function roundStep(top: number): number {
  const power = 10 ** Math.floor(Math.log10(top / ROUND_STEPS));
  return ([1, 2, 5].find((multiple) => multiple * power * ROUND_STEPS >= top) ?? 10) * power;
}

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
  const end = resource.cap ?? (own > 0 ? Math.min(top, 1.5 * own) : top);
  const step = overview.isWhole(resource) ? Math.max(1, roundStep(end)) : roundStep(end);
  const steps = Array.from({ length: Math.ceil(end / step - 1e-9) + 1 }, (_, count) =>
    Number((count * step).toPrecision(12)),
  );
  return resource.cap === undefined ? steps : [...steps.slice(0, -1), resource.cap];
}
