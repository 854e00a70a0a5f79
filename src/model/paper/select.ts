import { sum } from "../../numbers.js";
import type { Panel } from "../panel.js";
import { basisOf, errorWithColumn } from "./least-squares.js";
import { adopt, affordableParameters, namedTerms, openForms } from "./named-terms.js";
import { columnsOf, type Regression, regress, roundingError, type Sample } from "./regression.js";
import { fitTerms, settle, tryTerm } from "./search.js";
import { amountsOf, type Curve, isCommunication, parameterCount, sameEffect, type Term, withTerm } from "./terms.js";

/**
 * What each term must earn, as a likelihood-ratio statistic. Chance earns 6 with one parameter, or 9 with two, about
 * once in 80 times. Aging also has to beat the plateau, which is safer to extrapolate.
 */
const CURVE_PRICES: Record<Curve, number> = { flat: 0, simple: 0, plateau: 8, aging: 12, practice: 11, memory: 6 };
const PARAMETER_PRICE = 6.5;
/** Of the colleagues not yet in the model, only the most promising are tried in full. */
const SHORTLIST = 3;
const MAX_CHANGES = 12;
const NEGLIGIBLE_MERIT = 0.01;

/** Fits what the settings name, then makes the best change that "auto" allows for as long as one earns its price. */
export function selectTerms(
  panel: Panel,
  sample: Sample,
  usable: readonly number[],
  links: readonly Term[],
): Regression {
  const rows = sample.target.length;
  const { spillover, pride } = panel.settings;
  const isOpen = ({ kind }: Term): boolean => (kind === "pride" ? pride : spillover) === "auto";
  let best = fitTerms(namedTerms(panel, usable, rows), sample);
  const forced = links.filter((link) => !isOpen(link));
  if (forced.length > 0) best = fitTerms(adopt(termsOf(best), byPromise(best, forced, sample), rows), sample);

  const open = links.filter(isOpen);
  const spillovers = open.filter(({ kind }) => kind === "spillover").length;
  const price = (term: Term): number => priceOf(term, panel.settings.curve, spillovers);
  for (let change = 0; change < MAX_CHANGES && best.error > roundingError(sample); change++) {
    const current = best;
    const merit = (trial: Regression): number => meritOf(trial, current, sample, price);
    const trials = neighbours(current, open, sample, (term) => openForms(panel, term));
    // A term that came in early may be standing in for a better one, which only shows once it is out again.
    const swaps = (): Regression[] =>
      trials
        .filter((trial) => parameterCount(termsOf(trial)) < parameterCount(termsOf(current)))
        .flatMap((simpler) => neighbours(simpler, open, sample, (term) => widerForms(panel, term)));
    const winner = bestOf(trials, merit) ?? bestOf(swaps(), merit);
    if (!winner) break;
    best = settle(winner, sample);
  }
  return best;
}

export function termsOf({ pieces }: Pick<Regression, "pieces">): Term[] {
  return pieces.map(({ term }) => term);
}

function bestOf(trials: Regression[], merit: (trial: Regression) => number): Regression | undefined {
  return trials.filter((trial) => merit(trial) > NEGLIGIBLE_MERIT).sort((one, other) => merit(other) - merit(one))[0];
}

/** Also with the curve and the log changed at once. */
function widerForms(panel: Panel, term: Term): Term[] {
  const forms = openForms(panel, term);
  const toggled = term.kind === "response" ? forms.find(({ log }) => log !== term.log) : undefined;
  return toggled ? [...forms, ...openForms(panel, toggled).filter(({ log }) => log !== term.log)] : forms;
}

function neighbours(
  current: Regression,
  open: readonly Term[],
  sample: Sample,
  formsOf: (term: Term) => Term[],
): Regression[] {
  const terms = termsOf(current);
  const absent = open.filter((link) => !terms.some((term) => sameEffect(term, link)));
  const joining = byPromise(current, absent, sample).slice(0, SHORTLIST);
  const limit = Math.max(affordableParameters(sample.target.length), parameterCount(terms));
  const changed = [...joining, ...[...terms, ...joining].flatMap(formsOf)]
    .filter((term) => parameterCount(withTerm(terms, term)) <= limit)
    .map((term) => tryTerm(current, term, sample));
  const dropped = terms.flatMap((term, at) =>
    open.some((link) => sameEffect(link, term)) ? [regress(current.pieces.toSpliced(at, 1), sample)] : [],
  );
  return [...changed, ...dropped];
}

/** Those that would remove most error, taken as linear, come first. */
function byPromise({ pieces }: Regression, links: readonly Term[], sample: Sample): Term[] {
  if (links.length === 0) return [];
  const errorWith = errorWithColumn(basisOf(columnsOf(pieces, sample)), sample.target);
  return links
    .map((link) => ({ link, error: errorWith(amountsOf(link, sample.inputs).slice()) }))
    .sort((one, other) => one.error - other.error)
    .map(({ link }) => link);
}

// Counting spare rows rather than all rows keeps the statistic honest in short histories.
function meritOf(trial: Regression, current: Regression, sample: Sample, price: (term: Term) => number): number {
  const [after, before] = [termsOf(trial), termsOf(current)];
  const spare = sample.target.length - Math.max(parameterCount(after), parameterCount(before));
  const evidence = spare * Math.log(current.error / Math.max(trial.error, roundingError(sample)));
  return evidence - sum(after.map(price)) + sum(before.map(price));
}

function priceOf(term: Term, namedCurve: string, spillovers: number): number {
  const curve = term.curve === namedCurve ? 0 : CURVE_PRICES[term.curve];
  // The more colleagues there are to choose from, the better the luckiest of them looks.
  const choice = term.kind === "spillover" ? 2 * Math.log(Math.max(1, spillovers)) : 0;
  return curve + PARAMETER_PRICE * (Number(term.log) + Number(isCommunication(term))) + choice;
}
