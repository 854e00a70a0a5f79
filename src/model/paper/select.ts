import { sum } from "../../numbers.js";
import { basisOf, errorWithColumn } from "../least-squares.js";
import type { Panel } from "../panel.js";
import { adopt, affordableParameters, namedTerms, openForms } from "./named-terms.js";
import { columnsOf, type Regression, regress, roundingError, type Sample } from "./regression.js";
import { fitTerms, optimiseRates, tryTerm } from "./search.js";
import {
  amountsOf,
  type CurveForm,
  isCommunication,
  parameterCount,
  sameEffect,
  type Term,
  withTerm,
} from "./terms.js";

/**
 * The likelihood-ratio statistic that each term must exceed: twice its log prior odds. Chance gives 6 with one
 * parameter, or 9 with two, about once in 80 times. Aging also has to beat the plateau, which is safer to extrapolate.
 */
const CURVE_PENALTIES: Record<CurveForm, number> = {
  flat: 0,
  simple: 0,
  plateau: 8,
  aging: 12,
  practice: 11,
  memory: 6,
};
const PARAMETER_PENALTY = 6.5;
/** Of the colleagues not yet in the model, only the most promising are tried in full. */
const SHORTLIST = 3;
/** Both keep the selection from cycling. */
const MAX_CHANGES = 12;
const NEGLIGIBLE_IMPROVEMENT = 0.01;

/** Stepwise selection: fits what the settings name, then makes each change that raises the penalised likelihood. */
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
  if (forced.length > 0) best = fitTerms(adopt(termsOf(best), byErrorRemoved(best, forced, sample), rows), sample);

  const open = links.filter(isOpen);
  const spillovers = open.filter(({ kind }) => kind === "spillover").length;
  const penalty = (term: Term): number => penaltyOf(term, panel.settings.curve, spillovers);
  for (let change = 0; change < MAX_CHANGES && best.error > roundingError(sample); change++) {
    const current = best;
    const improvement = (candidate: Regression): number => improvementOf(candidate, current, sample, penalty);
    const candidates = neighbours(current, open, sample, (term) => openForms(panel, term));
    // A term that came in early may be standing in for a better one, which only shows once it is out again.
    const swaps = (): Regression[] =>
      candidates
        .filter((candidate) => parameterCount(termsOf(candidate)) < parameterCount(termsOf(current)))
        .flatMap((simpler) => neighbours(simpler, open, sample, (term) => widerForms(panel, term)));
    const winner = bestOf(candidates, improvement) ?? bestOf(swaps(), improvement);
    if (!winner) break;
    best = optimiseRates(winner, sample);
  }
  return best;
}

export function termsOf({ summands }: Pick<Regression, "summands">): Term[] {
  return summands.map(({ term }) => term);
}

function bestOf(candidates: Regression[], improvement: (candidate: Regression) => number): Regression | undefined {
  return candidates
    .filter((candidate) => improvement(candidate) > NEGLIGIBLE_IMPROVEMENT)
    .sort((one, other) => improvement(other) - improvement(one))[0];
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
  const joining = byErrorRemoved(current, absent, sample).slice(0, SHORTLIST);
  const limit = Math.max(affordableParameters(sample.target.length), parameterCount(terms));
  const changed = [...joining, ...[...terms, ...joining].flatMap(formsOf)]
    .filter((term) => parameterCount(withTerm(terms, term)) <= limit)
    .map((term) => tryTerm(current, term, sample));
  const dropped = terms.flatMap((term, at) =>
    open.some((link) => sameEffect(link, term)) ? [regress(current.summands.toSpliced(at, 1), sample)] : [],
  );
  return [...changed, ...dropped];
}

/** Those that would remove most error, taken as linear, come first. */
function byErrorRemoved({ summands }: Regression, links: readonly Term[], sample: Sample): Term[] {
  if (links.length === 0) return [];
  const errorWith = errorWithColumn(basisOf(columnsOf(summands, sample)), sample.target);
  return links
    .map((link) => ({ link, error: errorWith(amountsOf(link, sample.inputs).slice()) }))
    .sort((one, other) => one.error - other.error)
    .map(({ link }) => link);
}

// Counting spare rows rather than all rows keeps the statistic honest in short histories.
function improvementOf(
  candidate: Regression,
  current: Regression,
  sample: Sample,
  penalty: (term: Term) => number,
): number {
  const [after, before] = [termsOf(candidate), termsOf(current)];
  const spare = sample.target.length - Math.max(parameterCount(after), parameterCount(before));
  const evidence = spare * Math.log(current.error / Math.max(candidate.error, roundingError(sample)));
  return evidence - sum(after.map(penalty)) + sum(before.map(penalty));
}

function penaltyOf(term: Term, namedCurve: string, spillovers: number): number {
  const curve = term.curve === namedCurve ? 0 : CURVE_PENALTIES[term.curve];
  // The more colleagues there are to choose from, the better the luckiest of them looks.
  const choice = term.kind === "spillover" ? 2 * Math.log(Math.max(1, spillovers)) : 0;
  return curve + PARAMETER_PENALTY * (Number(term.log) + Number(isCommunication(term))) + choice;
}
