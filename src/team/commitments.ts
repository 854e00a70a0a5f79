import { sum } from "../numbers.js";
import type { Overview } from "./overview.js";
import type { Person, Resource } from "./team.js";

interface Intake {
  since: number;
  amount: number;
}

function release(intakes: Intake[], surplus: number): void {
  let left = surplus;
  for (const intake of intakes) {
    const gone = Math.min(left, intake.amount);
    intake.amount -= gone;
    left -= gone;
  }
}

function running(intakes: Intake[], period: number, stay: number): number {
  return sum(intakes.map(({ since, amount }) => (since + stay > period ? amount : 0)));
}

/** Rows record amounts, not who came when: a rise counts as an intake, and a fall as the oldest leaving. */
function inferredIntakes(held: { period: number; amount: number }[], stay: number): Intake[] {
  let intakes: Intake[] = [];
  for (const { period, amount } of held) {
    intakes = intakes.filter(({ since }) => since + stay > period);
    const change = amount - running(intakes, period, stay);
    if (change > 0) intakes.push({ since: period, amount: change });
    else release(intakes, -change);
  }
  return intakes;
}

/** How much is already promised to a person in each period: by a roster if there is one, else as their rows imply. */
export function committedAmounts(
  person: Person,
  { resource, stay, periods }: { resource: Resource; stay: number; periods: string[] },
  overview: Overview,
): number[] {
  const index = (period: string): number => overview.calendar?.index(period) ?? 0;
  const places = person.commitments?.filter((place) => place.resource === resource.id) ?? [];
  if (places.length > 0) {
    return periods
      .map(index)
      .map((at) =>
        sum(places.map(({ from, until, amount }) => (index(from) <= at && at <= index(until) ? amount : 0))),
      );
  }
  const held = (stay > 1 ? overview.rowsOf(person) : []).flatMap((row) => {
    const amount = overview.amountIn(row, resource);
    return amount === undefined ? [] : [{ period: index(row.period), amount }];
  });
  const intakes = inferredIntakes(held, stay);
  return periods.map((period) => running(intakes, index(period), stay));
}
