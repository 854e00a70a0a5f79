import { memoise } from "../../memoise.js";
import { quantile } from "../../numbers.js";
import type { Calendar } from "../calendar.js";
import type { Row } from "../row.js";
import type { Resource } from "../team.js";
import { type Magnitudes, OutlierTest } from "./outliers.js";
import { figureIn, type PersonRows, type Suspect } from "./suspect.js";

/** An output and an amount that both rose by this ratio bear each other out. */
const JOINT_RATIO = 2.5;

function isHigh(row: Row, rows: readonly Row[], resource: Resource | undefined): boolean {
  const others = rows.flatMap((other) => (other === row ? [] : (figureIn(other, resource) ?? [])));
  return others.length > 0 && (figureIn(row, resource) ?? 0) > JOINT_RATIO * Math.max(1, quantile(others, 0.75));
}

/** Gives a function that finds a member's outputs and amounts that look mistyped, as with a digit too many. */
export function slipFinder(
  sample: PersonRows[],
  resources: readonly Resource[],
  calendar: Calendar,
): (member: PersonRows) => Suspect[] {
  const indexOf = memoise((period: string) => calendar.index(period));
  function magnitudes(rows: readonly Row[], resource: Resource | undefined): Magnitudes {
    const own: Magnitudes = { values: [], periods: [] };
    for (const row of rows) {
      const figure = figureIn(row, resource);
      if (!figure || row.partial) continue;
      own.values.push(Math.abs(figure));
      own.periods.push(indexOf(row.period));
    }
    return own;
  }
  const columns = [undefined, ...resources].map((resource) => {
    const ordinary = sample.map(({ rows }) => magnitudes(rows, resource));
    return { resource, test: new OutlierTest(ordinary, calendar.periodsIn(1, "year")) };
  });

  return ({ person, rows }) =>
    columns.flatMap(({ resource, test }) =>
      test.outliersIn(magnitudes(rows, resource)).flatMap(({ period, value, usual, gross }): Suspect[] => {
        const row = rows.find((candidate) => indexOf(candidate.period) === period);
        if (!row || row.trusted) return [];
        const isBorneOut = (resource ? [undefined] : resources).some((other) => isHigh(row, rows, other));
        // To be given little is ordinary.
        if (value < usual ? resource : isBorneOut) return [];
        const kind = resource ? "amount" : "output";
        return [{ kind, person, rows: [row], resource, usual, leftOut: resource !== undefined || gross }];
      }),
    );
}
