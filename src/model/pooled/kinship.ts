import type { Tenure } from "../panel.js";
import { dot } from "../paper/least-squares.js";
import { memoise } from "../paper/memoise.js";
import { weighPrototypes } from "../prototypes.js";
import { sum } from "../statistics.js";
import type { Similarity } from "../team-fit.js";
import { persistenceOf } from "./dials.js";
import { factorValues, inputValues } from "./inputs.js";
import { fitMember, type Member, type Model, rowBefore } from "./model.js";
import { coefficientsAt } from "./outlook.js";
import { evenSample, isNovice, type Rows } from "./survey.js";

/** A novice starts this share of the way from the team's pattern to that of their weighted prototypes. */
const LEANING = 0.5;
/** Comparing everyone with everyone would make a large team's cost quadratic. */
const PROTOTYPE_LIMIT = 60;

type Comparison = ReturnType<typeof weighPrototypes>;

/** Each person's fit, in which novices lean on their prototypes, and the comparison behind it. */
export function kinshipOf(model: Model): { memberOf(person: number): Member; similar(person: number): Similarity } {
  const { survey } = model;
  const unaidedOf = memoise((person: number) => fitMember(model, person));
  const established = survey.ranked.filter(({ person }) => !isNovice(survey, person));
  const pool = established.length > PROTOTYPE_LIMIT ? established : survey.ranked;
  // Prototypes are asked about the same few tenures over and over.
  const coefficientsOf = memoise((prototype: number) =>
    memoise((tenure: Tenure) => {
      const period = survey.panel.people[prototype].start + tenure - 1;
      return coefficientsAt(model, unaidedOf(prototype), [period])[0];
    }),
  );
  const compare = (person: number): Comparison =>
    compareWith(model, person, candidatesFor(model, pool, established, person), coefficientsOf);

  const memberOf = memoise((person: number): Member => {
    if (!isNovice(survey, person)) return unaidedOf(person);
    const { prototypes } = compare(person);
    const origin = model.layout.own.map(({ drifts }, state) =>
      drifts ? 0 : LEANING * sum(prototypes.map(({ person, weight }) => weight * unaidedOf(person).path[state])),
    );
    return fitMember(model, person, origin);
  });

  function similar(person: number): Similarity {
    const comparison = compare(person);
    const ownShare = ownShareOf(model, memberOf(person));
    const leans = isNovice(survey, person) && comparison.prototypes.length > 0;
    return { ...comparison, ownShare, prototypeShare: leans ? LEANING * (1 - ownShare) : 0 };
  }

  return { memberOf, similar };
}

/** In a large team: a cross-section for a novice, and for anyone else those nearest in output. */
function candidatesFor({ survey }: Model, pool: Rows[], established: Rows[], person: number): number[] {
  let rows = pool;
  if (pool.length > PROTOTYPE_LIMIT) {
    const rank = pool.indexOf(survey.rows[person]);
    const first = Math.max(0, Math.min(pool.length - PROTOTYPE_LIMIT, rank - PROTOTYPE_LIMIT / 2));
    if (pool !== established)
      rows =
        established.length > 1 ? established : [...new Set([...established, ...evenSample(pool, PROTOTYPE_LIMIT)])];
    else rows = rank < 0 ? evenSample(pool, PROTOTYPE_LIMIT) : pool.slice(first, first + PROTOTYPE_LIMIT);
  }
  return rows.map((other) => other.person).filter((other) => other !== person);
}

/** Eq. 12 and 13. As in the paper, the prototypes' communication terms are left out. */
function compareWith(
  model: Model,
  person: number,
  candidates: number[],
  coefficientsOf: (prototype: number) => (tenure: Tenure) => number[],
): Comparison {
  const { panel, recorded, outputUnit, negative } = model.survey;
  const { inputs } = model.layout;
  const { periods } = panel.people[person];
  const columns = inputValues(model, inputs, recorded, person, periods);
  const values = periods.map((_, row) =>
    inputs.map(({ kind }, at) => (kind === "level" || kind === "response" ? columns[at][row] : 0)),
  );
  const seats = [person, ...candidates];
  const { discount } = panel.settings;
  const comparison = weighPrototypes(
    { ...panel, people: seats.map((seat) => panel.people[seat]) },
    0,
    (seat, tenure, row) => {
      const output = outputUnit * dot(values[row], coefficientsOf(seats[seat])(tenure));
      return negative ? output : Math.max(0, output);
    },
    discount === "auto" ? -Math.log(persistenceOf(model.dials)) : discount,
  );
  return {
    ...comparison,
    prototypes: comparison.prototypes.map((found) => ({ ...found, person: seats[found.person] })),
  };
}

/** How far next period's forecast would rise if each of the person's outputs had been 1 higher, the team held fixed. */
function ownShareOf(model: Model, member: Member): number {
  const { person, layout, filter } = member;
  const { next } = model.survey.panel;
  const values = inputValues(model, layout.inputs, model.survey.recorded, person, [next]);
  const { kept } = filter.transition(rowBefore(member, next).gap, 1);
  // The team's first regressor is 1 in every row, so the filter has already answered this.
  const shares = layout.own.map(({ input, factor }, state) => {
    const loading = values[input][0] * factorValues(model, factor, person, [next])[0];
    return loading * kept[state] * filter.means[state * filter.width];
  });
  return Math.max(0, Math.min(1, sum(shares)));
}
