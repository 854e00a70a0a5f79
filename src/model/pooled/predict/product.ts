import { clamp } from "../../../numbers.js";
import type { Period } from "../../panel.js";
import type { Scenario } from "../../scenario.js";
import type { ResourceFacts } from "../data/standardised-panel.js";
import type { Model, PersonFit } from "../inference/model.js";
import { LEVEL } from "../spec/design.js";
import { amountsAtWork, logResponseOf } from "../spec/inputs.js";
import { responseAt, type Shape } from "../spec/shapes.js";
import { coefficientsAt } from "./coefficients.js";
import { type LogBasis, logBasis } from "./log-basis.js";

/** Elasticities beyond these are noise, which an exponential would blow up. */
const ELASTICITIES = { least: -0.5, most: 2 };

/** A function of one resource's amount, as a plan's table can hold it. */
interface Multiplier extends Pick<Shape, "terms"> {
  atNone: number;
}

/** Someone's expected output in one period is `level` times each response's `multiplier` at the amount held. */
interface Product {
  level: number;
  responses: {
    resource: number;
    multiplier: Multiplier;
    /** The derivative of `multiplier` by the person's elasticity. */
    derivative(): Multiplier;
    held: number;
  }[];
}

const bases = new WeakMap<ResourceFacts, LogBasis>();

function multiplierAt(multiplier: Multiplier, amount: number): number {
  return multiplier.atNone + responseAt(multiplier, amount);
}

/** Forecasts use the same projection of each response as plans do, so the two agree. */
export function productAt(model: Model, member: PersonFit, scenario: Scenario, period: Period): Product {
  const [coefficients] = coefficientsAt(model, member, [period]);
  let logLevel = coefficients[LEVEL];
  const responses = member.design.inputs.flatMap((one, input) => {
    if (one.kind !== "response") return [];
    const { resource } = one;
    const curves = curvesOf(model, resource, coefficients[input]);
    const [amount, onRecord] = [scenario, model.data.recorded].map(
      (held) => amountsAtWork(model, held, member.person, resource, [period])[0],
    );
    // The curve was bounded and projected, so it is pinned to the fit again at the amount on record.
    const found = multiplierAt(curves.multiplier, onRecord);
    if (found > 0) logLevel += coefficients[input] * logResponseOf(model, resource)(onRecord) - Math.log(found);
    return { resource, ...curves, held: Math.max(0, multiplierAt(curves.multiplier, amount)) };
  });
  return { level: Math.exp(logLevel), responses };
}

export function curvesOf(
  model: Model,
  resource: number,
  estimate: number,
): { multiplier: Multiplier; derivative(): Multiplier } {
  const facts = model.data.resources[resource];
  const { unit, smallest, largest } = facts;
  const { vanishes } = model.structure.resources[resource].shape;
  const basis = bases.get(facts) ?? logBasis(unit, smallest, largest);
  bases.set(facts, basis);
  const elasticity = clamp(estimate, vanishes ? 0 : ELASTICITIES.least, ELASTICITIES.most);
  const logResponse = logResponseOf(model, resource);
  // Returns are never taken to go on rising beyond the amounts seen.
  const [seen, damping] = [logResponse(Math.max(unit, largest)), 1 / Math.max(1, elasticity)];
  const logs = [0, ...basis.grid].map(logResponse).map((log) => Math.min(log, seen + damping * (log - seen)));
  function project(curve: (log: number) => number): Multiplier {
    const atNone = vanishes ? 0 : curve(logs[0]);
    const scales = basis.fit(logs.slice(1).map((log) => curve(log) - atNone));
    return { atNone, terms: basis.bends.map((bend, at) => ({ bend, weight: scales[at] })) };
  }
  return {
    multiplier: project((log) => Math.exp(elasticity * log)),
    derivative: () => project((log) => log * Math.exp(elasticity * log)),
  };
}
