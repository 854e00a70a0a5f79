import { groupBy } from "../../group-by.js";
import { indexes, mean } from "../../numbers.js";
import { centred, cosine, residuals, slopeOn } from "../../vectors.js";
import type { PanelPerson } from "../panel.js";

/** Each of the two links needs this t statistic. */
const LEAST_T = 3.5;
/** The correlation of the two amounts. Above the greater, their effects cannot be told apart at all. */
const LINK = { least: 0.5, most: 0.98 };
/** The share of a resource's whole effect that must pass through the other. */
const INDIRECT_SHARE = 0.6;

/** Each row's figure about its person's mean, and then its period's: a busy month raises everything. A blank is 0. */
function deviations(people: readonly PanelPerson[], figuresOf: (person: PanelPerson) => (number | null)[]): number[] {
  const rows = people.flatMap((person) => {
    const figures = figuresOf(person);
    const usual = mean(figures.filter((figure) => figure !== null));
    return person.periods.map((period, row) => ({ period, deviation: (figures[row] ?? usual) - usual }));
  });
  const byPeriod = [...groupBy(rows, ({ period }) => period).values()];
  return byPeriod.flatMap((same) => centred(same.map(({ deviation }) => deviation)));
}

/** Baron and Kenny's test: `between` moves with `cause`, and once it is known, `cause` adds little. */
function actsThrough(cause: number[], between: number[], outputs: number[], spare: number): boolean {
  const isClear = (correlation: number): boolean => correlation * Math.sqrt(spare / (1 - correlation ** 2)) > LEAST_T;
  const link = cosine(cause, between);
  if (link < LINK.least || link > LINK.most || !isClear(link)) return false;
  const [ownPart, unexplained] = [residuals(between, cause), residuals(outputs, cause)];
  const indirect = slopeOn(between, cause) * slopeOn(unexplained, ownPart);
  return isClear(cosine(ownPart, unexplained)) && indirect > INDIRECT_SHARE * slopeOn(outputs, cause);
}

/** By resource: those through which it seems to work, as leads do through demos. */
export function mediatorsOf(people: readonly PanelPerson[], resources: number): number[][] {
  if (resources < 2) return indexes(resources).map(() => []);
  const outputs = deviations(people, (person) => person.outputs);
  const amounts = indexes(resources).map((resource) => deviations(people, (person) => person.amounts[resource]));
  // Each person and each period takes one degree of freedom.
  const spare = outputs.length - people.length - outputs.length / people.length - 2;
  return amounts.map((cause) =>
    indexes(resources).filter((other) => actsThrough(cause, amounts[other], outputs, spare)),
  );
}
