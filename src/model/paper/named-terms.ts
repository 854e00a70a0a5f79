import type { Panel } from "../panel.js";
import { type CurveForm, LEVEL, parameterCount, type Term, withTerm } from "./terms.js";

/** "auto" allows one parameter for this many rows. */
const ROWS_PER_PARAMETER = 3;

export function affordableParameters(rows: number): number {
  return Math.floor(rows / ROWS_PER_PARAMETER);
}

/** Adds each term in turn, unless it would leave no row over to judge the error by. */
export function adopt(terms: Term[], wanted: readonly Term[], rows: number): Term[] {
  return wanted.reduce(
    (kept, term) => (parameterCount(withTerm(kept, term)) < rows ? withTerm(kept, term) : kept),
    terms,
  );
}

/** The personal and resource terms that the settings name, with Eq. 14's in the place of "auto". */
export function namedTerms({ settings, resources }: Panel, usable: readonly number[], rows: number): Term[] {
  const named = settings.curve !== "auto";
  const responses = (curve: CurveForm): Term[] =>
    usable.map((resource) => ({ kind: "response", resource, curve, log: false }));
  // A slope for each resource comes before any curve, since no plan can be made without one.
  let terms = adopt([LEVEL], responses("flat"), named ? rows : Math.min(rows, Math.max(3, rows / 2)));
  terms = adopt(terms, responses("simple"), named ? rows : affordableParameters(rows) + 1);
  if (settings.curve === "plateau" || settings.curve === "aging") {
    terms = adopt(terms, [{ ...LEVEL, curve: settings.curve }, ...responses(settings.curve)], rows);
  }
  const personal = responses("practice").filter((_, at) => resources[usable[at]].learning === "personal");
  terms = adopt(terms, personal, rows);
  const logarithmic = terms.filter((term) => term.kind === "response" && resources[term.resource].response === "log");
  const bent = logarithmic.map((term) => ({ ...term, log: true }));
  return adopt(terms, bent, rows);
}

/** The other forms of a term that "auto" leaves open, each one change away. */
export function openForms({ settings, resources }: Panel, term: Term): Term[] {
  const forms = (curves: CurveForm[]): Term[] =>
    curves.filter((curve) => curve !== term.curve).map((curve) => ({ ...term, curve }));
  if (term.kind === "personal") return settings.curve === "auto" ? forms(["flat", "plateau", "aging"]) : [];
  if (term.kind === "pride") return [];
  if (term.kind === "spillover") {
    const plain = { ...term, curve: "flat", log: false } as const;
    const all: Term[] = [plain, { ...plain, log: true }, { ...plain, curve: "memory" }];
    return settings.spillover === "auto"
      ? all.filter(({ curve, log }) => curve !== term.curve || log !== term.log)
      : [];
  }
  const { learning, response } = resources[term.resource];
  const common: CurveForm[] = settings.curve === "auto" ? ["simple", "plateau", "aging"] : [settings.curve];
  const curves: CurveForm[] = { common, personal: [], auto: [...common, "practice" as const] }[learning];
  return [...forms(curves), ...(response === "auto" ? [{ ...term, log: !term.log }] : [])];
}
