import { amountAt, type PanelPerson, type Period } from "../panel.js";
import type { TermChoice } from "../team-fit.js";
import { type Inputs, inputsAt, type PaperContext, varies } from "./inputs.js";
import type { Summand } from "./regression.js";
import { selectTerms, termsOf } from "./select.js";
import { amountsOf, parameterCount, type Term } from "./terms.js";
import { covarianceFactorOf, type ParameterFactor, variesInTable } from "./uncertainty.js";

/** A level, a slope and one row to judge them by. */
const ROWS_FOR_A_RESPONSE = 3;

export interface PaperPersonFit {
  summands: Summand[];
  /** The person's own outputs that were fitted. */
  outputs: number[];
  /** Periods lent by prototypes. */
  padded: number;
  /** The squared error on `outputs`. */
  error: number;
  /** The standard deviation of an outcome about the true curve, and the degrees of freedom behind it. */
  noise: number;
  degrees: number;
  factor: ParameterFactor;
  /** With the rates that the allocation table cannot vary taken as known. */
  tableFactor: ParameterFactor;
  /** By resource: why no response could be fitted, if so. */
  obstacles: (TermChoice["why"] | null)[];
  /** The communication terms that the rows could tell something about. */
  links: Term[];
}

interface Observation {
  period: Period;
  output: number;
}

export function observedRows({ periods, outputs }: PanelPerson): Observation[] {
  return outputs.flatMap((output, row) => (output === null ? [] : [{ period: periods[row], output }]));
}

/** Eq. 10 from the person's own rows alone. */
export function fitOwnRows(context: PaperContext, person: number): PaperPersonFit {
  const { panel } = context;
  const { rows, obstacles } = usableRows(context, person);
  const periods = rows.map(({ period }) => period);
  const outputs = rows.map(({ output }) => output);
  const sample = { inputs: inputsAt(context, context.recorded, person, periods), target: outputs, rootWeights: null };
  const usable = [...obstacles.keys()].filter((resource) => obstacles[resource] === null);
  const isNovice = observedRows(panel.people[person]).length < panel.settings.novice;
  const links = isNovice ? [] : linksOf(context, person, sample.inputs);
  const { summands, error } = selectTerms(panel, sample, usable, links);

  const spare = rows.length - parameterCount(termsOf({ summands }));
  // One row shows no spread, so the output might be off by as much as its own size.
  const noise = spare > 0 ? Math.sqrt(error / spare) : Math.abs(outputs[0] ?? 0);
  return {
    summands,
    outputs,
    padded: 0,
    error,
    noise,
    degrees: Math.max(1, spare),
    factor: covarianceFactorOf(summands, sample, noise, () => true),
    tableFactor: covarianceFactorOf(summands, sample, noise, variesInTable),
    obstacles,
    links,
  };
}

/** A row whose amount is unknown is left out, unless that costs so many rows that the resource is left out instead. */
function usableRows(
  { panel, delays }: PaperContext,
  person: number,
): { rows: Observation[]; obstacles: PaperPersonFit["obstacles"] } {
  const subject = panel.people[person];
  let rows = observedRows(subject);
  const needed = Math.max(ROWS_FOR_A_RESPONSE, Math.min(panel.settings.novice, rows.length) / 2);
  const obstacles = delays.map((delay, resource) => {
    const heldFor = ({ period }: Observation): number | null => amountAt(subject, resource, period - delay);
    const known = rows.filter((row) => heldFor(row) !== null);
    if (known.length < needed) return "too few rows";
    // Holding nothing before being hired is no variation: it would pass off a slow start as a response.
    const employed = known.filter(({ period }) => period - delay >= subject.start);
    if (!varies(employed.map((row) => heldFor(row) ?? 0))) return "never varied";
    rows = known;
    return null;
  });
  return { rows, obstacles };
}

function linksOf({ panel, colleaguesOf }: PaperContext, person: number, inputs: Inputs): Term[] {
  const { spillover, pride } = panel.settings;
  const form = { curve: spillover === "memory" ? "memory" : "flat", log: spillover === "log" } as const;
  return panel.resources.flatMap((_, resource) => {
    const links: Term[] = (spillover === "off" ? [] : colleaguesOf(person)).map((colleague) => {
      return { kind: "spillover", resource, colleague, ...form };
    });
    if (pride !== "off" && panel.people[person].unit !== null) {
      // Unless the others' share moves, the unit's total is only the person's own amount again.
      const others = inputs.unit(resource).map((total, at) => total - inputs.amounts[resource][at]);
      if (varies(others)) links.push({ kind: "pride", resource, curve: "flat", log: false });
    }
    return links.filter((link) => varies(amountsOf(link, inputs)));
  });
}
