import { dot, indexes } from "../../numbers.js";
import { seededRandom } from "../../random.js";
import { EffectTable, type Visit } from "../effect-table.js";
import { type Tenure, tenureAt } from "../panel.js";
import { withHoldings } from "../scenario.js";
import type { Responses } from "../team-fit.js";
import { learningFrom } from "../track.js";
import { inputsAt, type PaperContext, practiceThreshold } from "./inputs.js";
import type { PaperPersonFit } from "./person-fit.js";
import { outputsOf } from "./regression.js";
import { bendOf, tenureFactor } from "./terms.js";
import { loadingsOf, offsetOf, rangeFactor, slopesOf } from "./uncertainty.js";

/** The upper end of a normal distribution's 80% range. */
const NORMAL_HIGH = 1.2815515655446004;

/** A term's scale in one period, with its loadings on its receiver's covariance factor. */
interface Scale {
  receiver: number;
  scale: number;
  loadings: number[];
  eachEffect(visit: Visit): void;
}

export function responsesOf(
  context: PaperContext,
  fitOf: (person: number) => PaperPersonFit,
  resource: number,
  people: readonly number[],
  periods: number,
): Responses {
  const { panel, recorded, delays } = context;
  const fits = people.map(fitOf);
  const table = new EffectTable(panel, people, periods);
  const withNone = withHoldings(panel, recorded, people, [{ resource, amount: 0 }]);
  const arrivals = indexes(periods).map((period) => panel.next + period + delays[resource]);
  const tenures = people.map((person) => arrivals.map((arrival) => tenureAt(panel.people[person], arrival)));
  const base = people.map((person, seat) =>
    outputsOf(fits[seat].summands, inputsAt(context, withNone, person, arrivals)).map((output, period) =>
      tenures[seat][period] < 1 ? 0 : output,
    ),
  );
  const scales = fits.flatMap((fit, receiver) => scalesOf(table, fit, resource, receiver, tenures[receiver]));
  for (const { scale, eachEffect } of scales) {
    eachEffect((position, multiple) => {
      table.at(position).scale += scale * multiple;
    });
  }
  const threshold = practiceThreshold(context, resource);
  const learning = fits.map(({ summands }, seat) => {
    const rates = summands.find(({ term }) => term.curve === "practice" && term.resource === resource)?.rates;
    return rates
      ? learningFrom(recorded.track(people[seat], resource), panel.next, threshold, rates[0], rates[1])
      : null;
  });
  return {
    table: { base, effects: table.effects, units: table.units, unitEffects: table.unitEffects, learning },
    draw: (count) => drawScales(scales, table.size, fits, people, count),
  };
}

/** For each period in which the receiver is there to be affected, and under memory for each `age` of a holding. */
function scalesOf(
  table: EffectTable,
  fit: PaperPersonFit,
  resource: number,
  receiver: number,
  tenures: Tenure[],
): Scale[] {
  return fit.summands.flatMap((summand, index) => {
    const { term, rates, amplitude } = summand;
    const holder = term.kind === "spillover" ? table.seats.get(term.colleague) : receiver;
    if (term.resource !== resource || holder === undefined) return [];
    const positionOf = table.between(holder, receiver, bendOf(term, rates));
    return indexes(term.curve === "memory" ? tenures.length : 1).flatMap((age) =>
      tenures.flatMap((tenure, arrives) => {
        const isHeld = term.kind === "pride" || table.canHold(holder, arrives - age);
        if (tenure < 1 || arrives < age || !isHeld) return [];
        const slopes = slopesOf(summand, (tried) => [
          term.curve === "memory" ? Math.exp(-tried[0] * age) : tenureFactor(term.curve, tried, tenure),
        ]).flat();
        const eachEffect = (visit: Visit): void =>
          term.kind === "pride"
            ? table.visitUnit(receiver, arrives, 1, visit)
            : visit(positionOf(arrives - age, arrives), 1);
        const loadings = loadingsOf(fit.tableFactor, slopes, offsetOf(fit.summands, index));
        return { receiver, scale: amplitude * slopes[0], loadings, eachEffect };
      }),
    );
  });
}

// Normal draws as wide as the 80% range of t: with few rows, t's own tails would swamp any average over the draws.
function drawScales(
  scales: Scale[],
  size: number,
  fits: PaperPersonFit[],
  people: readonly number[],
  count: number,
): Float64Array[] {
  const samplers = fits.map(({ tableFactor, degrees }, seat) => {
    const random = seededRandom(people[seat]);
    const width = rangeFactor(degrees) / NORMAL_HIGH;
    return (): number[] => tableFactor.map(() => width * random.normal());
  });
  return indexes(count).map(() => {
    const errors = samplers.map((sample) => sample());
    const draw = new Float64Array(size);
    for (const { receiver, scale, loadings, eachEffect } of scales) {
      eachEffect((position, multiple) => {
        draw[position] += multiple * (scale + dot(loadings, errors[receiver]));
      });
    }
    return draw;
  });
}
