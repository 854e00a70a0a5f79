import { mean, sum } from "../../numbers.js";
import { addScaled, basisOf, coefficientsOf, zeros } from "../least-squares.js";
import type { Period } from "../panel.js";
import { heldFrom } from "../track.js";
import { type Inputs, inputsAt, joinInputs, type PaperContext, varies } from "./inputs.js";
import { adopt, namedTerms, openForms } from "./named-terms.js";
import { observedRows, type PaperPersonFit } from "./person-fit.js";
import { columnsOf, outputsOf, type Sample, type Summand, weighted } from "./regression.js";
import { fitTerms } from "./search.js";
import { isCommunication, sameEffect, type Term } from "./terms.js";
import { covarianceFactorOf, type ParameterFactor } from "./uncertainty.js";

/** The prototypes' noise counts as this many of the novice's own rows. */
const BORROWED_DEGREES = 4;
/** The spread of a large team is measured on this many prototypes. */
const MAX_SPREAD_SAMPLE = 32;

export interface WeightedFit {
  fit: PaperPersonFit;
  weight: number;
}

/** What a prototype would produce from someone else's inputs. Communication is left out: novices have none. */
export function prototypeOutputs({ summands }: PaperPersonFit, inputs: Inputs): number[] {
  const own = summands.filter(({ term }) => !isCommunication(term));
  return outputsOf(own, inputs);
}

/** Eq. 11: the novice's rows are padded to Q with the weighted prototypes, and then fitted like anyone's. */
export function fitNovice(context: PaperContext, person: number, prototypes: readonly WeightedFit[]): PaperPersonFit {
  const { panel } = context;
  const rows = observedRows(panel.people[person]);
  const outputs = rows.map(({ output }) => output);
  const periods = rows.map(({ period }) => period);
  const own = inputsAt(context, context.recorded, person, periods);
  const padded = panel.settings.novice - rows.length;
  const first = Math.max(panel.people[person].start, (periods.at(-1) ?? panel.next - 1) + 1);
  const paddedPeriods = Array.from({ length: padded }, (_, at) => first + at);
  const padding = paddingInputs(context, person, paddedPeriods);
  const blend = zeros(padding.tenures.length);
  for (const { fit, weight } of prototypes) addScaled(blend, weight, prototypeOutputs(fit, padding));

  // However many amounts a padded period is tried at, together they weigh as one row.
  const rootWeights = [...outputs.map(() => 1), ...blend.map(() => Math.sqrt(padded / blend.length))];
  const sample = {
    inputs: joinInputs([own, padding]),
    target: weighted([...outputs, ...blend], { rootWeights }),
    rootWeights,
  };
  const obstacles = own.amounts.map((amounts, resource) =>
    varies(amounts) || prototypes.some(({ fit }) => fit.obstacles[resource] === null) ? null : "never varied",
  );
  const usable = [...obstacles.keys()].filter((resource) => obstacles[resource] === null);
  const { summands } = fitTerms(borrowedTerms(context, usable, prototypes, rootWeights.length), sample);

  // Padded points lie on a smooth curve, so their small residuals say nothing about the noise.
  const error = sum(outputsOf(summands, own).map((fitted, row) => (outputs[row] - fitted) ** 2));
  const borrowedNoise = sum(prototypes.map(({ fit, weight }) => weight * fit.noise));
  const degrees = rows.length + BORROWED_DEGREES;
  const noise = Math.sqrt((error + BORROWED_DEGREES * borrowedNoise ** 2) / degrees);
  const departures = spreadSample(prototypes).map(({ fit, weight }) => {
    const theirs = prototypeOutputs(fit, padding).map((output, at) => Math.sqrt(weight) * (output - blend[at]));
    return weighted([...zeros(rows.length), ...theirs], sample);
  });
  const factor = [
    ...covarianceFactorOf(summands, sample, noise, () => false),
    ...betweenPrototypes(departures, summands, sample),
  ];
  return {
    summands,
    outputs,
    padded,
    error,
    noise,
    degrees,
    factor,
    tableFactor: factor,
    obstacles,
    links: [],
  };
}

/** Each period at the novice's usual amounts, then with each resource in turn at none and at twice as much. */
function paddingInputs(context: PaperContext, person: number, periods: Period[]): Inputs {
  const { panel, recorded, delays, usualAmounts } = context;
  const usual = panel.people[person].amounts.map(
    (amounts, resource) =>
      mean(amounts.filter((amount): amount is number => Boolean(amount))) || usualAmounts[resource],
  );
  const spread = [
    usual,
    ...usual.flatMap((amount, resource) => [usual.with(resource, 0), usual.with(resource, 2 * amount)]),
  ];
  return joinInputs(
    spread.map((amounts) => {
      const tracks = amounts.map((amount, resource) =>
        heldFrom(recorded.track(person, resource), periods[0] - delays[resource], amount),
      );
      return inputsAt(context, { ...recorded, track: (_, resource) => tracks[resource] }, person, periods);
    }),
  );
}

/** Smooth padding would pass any test of a term, so under "auto" a novice takes the forms that most of the weight has. */
function borrowedTerms(
  { panel }: PaperContext,
  usable: number[],
  prototypes: readonly WeightedFit[],
  points: number,
): Term[] {
  const isCommon = (form: Term, trait: "curve" | "log"): boolean => {
    const sharing = prototypes.filter(({ fit }) =>
      fit.summands.some(({ term }) => sameEffect(term, form) && term[trait] === form[trait]),
    );
    return sum(sharing.map(({ weight }) => weight)) > 0.5;
  };
  const borrow = (terms: Term[], trait: "curve" | "log"): Term[] => {
    const forms = terms.flatMap((term) => openForms(panel, term).filter((form) => form[trait] !== term[trait]));
    const common = forms.filter((form) => isCommon(form, trait));
    return adopt(terms, common, points);
  };
  return borrow(borrow(namedTerms(panel, usable, points), "curve"), "log");
}

/** All of a few prototypes; of many, a systematic sample by weight. */
function spreadSample(prototypes: readonly WeightedFit[]): readonly WeightedFit[] {
  if (prototypes.length <= MAX_SPREAD_SAMPLE) return prototypes;
  const picked: WeightedFit[] = [];
  let passed = 0;
  for (const { fit, weight } of prototypes) {
    passed += weight * MAX_SPREAD_SAMPLE;
    while (picked.length + 0.5 < passed) picked.push({ fit, weight: 1 / MAX_SPREAD_SAMPLE });
  }
  return picked;
}

/** Between-prototype variance: how far the fit would move if the novice followed one prototype instead of the blend. */
function betweenPrototypes(departures: number[][], summands: readonly Summand[], sample: Sample): ParameterFactor {
  const basis = basisOf(columnsOf(summands, sample));
  return departures.map((departure) =>
    coefficientsOf(basis, departure).flatMap((amplitude, at) => [amplitude, ...zeros(summands[at].rates.length)]),
  );
}
