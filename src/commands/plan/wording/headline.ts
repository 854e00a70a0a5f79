import { greatest, least, sum } from "../../../numbers.js";
import { counted, during, listed, resourceName } from "../../../reply/figures.js";
import type { Planned } from "../make-plan.js";
import { hasPlaces } from "../problem/intakes.js";
import { areSteady, fewHolders, firstChanges, offersOf, planAmount, signedAmount } from "./amounts.js";

/** About two lines of a phone, with the amount and the period. */
const NAMED = 4;

/** Rises and cuts by turns, so that the largest of each is named. */
function largest(changes: number[], most: number): number[] {
  const [rises, cuts] = [1, -1].map((sign) =>
    [...changes.keys()].filter((at) => sign * changes[at] > 0).sort((a, b) => sign * (changes[b] - changes[a])),
  );
  const byTurns = changes.flatMap((_, rank) => [rises[rank] ?? [], cuts[rank] ?? []].flat());
  return byTurns.slice(0, most).sort((a, b) => changes[b] - changes[a]);
}

function whoGetsWhat(planned: Planned, most: number): string {
  const { people, plan } = planned;
  const [changes, firsts] = [firstChanges(planned), plan.amounts.map(([first]) => first)];
  function named(values: number[], write: typeof planAmount): string {
    const shown = largest(values, most).map((at) => `${people[at].name} ${write(values[at], planned)}`);
    const others = values.filter((value) => value !== 0).length - shown.length;
    return `${shown.join(", ")}${others > 0 ? ` and ${counted(others, "other")}` : ""}`;
  }
  // Where everyone gets or loses much the same, naming a few would single those out.
  function shared(values: number[], write: typeof planAmount, leeway = 0): string | undefined {
    const sizes = values.map(Math.abs);
    const isOneWay = values.length > 2 && values.every((value) => value * values[0] > 0);
    if (!isOneWay || !(areSteady(sizes) || greatest(sizes) - least(sizes) <= leeway)) return undefined;
    return [...new Set([least(values), greatest(values)].map((value) => write(value, planned)))].join(" to ");
  }

  if (changes.every((change) => change === 0)) return hasPlaces(planned) ? "nobody gets any" : "as today";
  const each = shared(hasPlaces(planned) ? changes : firsts, planAmount);
  if (each) return `${each} each`;
  if (hasPlaces(planned)) return named(changes, planAmount);
  if (fewHolders(planned)) return `only ${named(firsts, planAmount)}`;
  const move = people.length > NAMED && shared(changes, signedAmount, Number(planned.query.terms.whole));
  if (move) return `${move} for everyone`;
  return named(changes, signedAmount);
}

/** "10 students in 2027: Eva +2, Chen +1, Farid −3". */
export function planHeadline(plans: Planned[]): string {
  const [first] = plans;
  const { periods, request, stay } = first;
  const offer = `${listed(offersOf(plans))} ${during(periods)}${request.unit ? ` for ${request.unit}` : ""}`;
  if (plans.length > 1) {
    const lists = plans.map((planned) => `${resourceName(planned.resource)} ${whoGetsWhat(planned, 2)}`);
    return `${offer}: ${lists.join("; ")}`;
  }
  const isSteady = stay ? periods.length === 1 : first.plan.amounts.every(areSteady);
  const fresh = sum(firstChanges(first));
  if (stay && !request.more && fresh === 0) return `${offer}: ${isSteady ? "" : "at first "}all of them continuing`;
  const part = stay && !request.more ? `, ${planAmount(fresh, first)} of them new` : "";
  return `${offer}${isSteady ? `${part}: ` : `: at first ${part ? "new for " : ""}`}${whoGetsWhat(first, NAMED)}`;
}
