import { mean } from "../../../numbers.js";
import { type Observations, personMeansOf, type StandardisedPanel, stepVarianceOf } from "./standardised-panel.js";

/** A row is linearised no further below its output than this share of it, since a Newton step from there overshoots. */
const LOWEST_SHARE = 0.1;
/** Of the team's mean output. It keeps the logarithm finite for someone who produces nothing. */
const LEAST_MEAN = 1e-4;
/** In a resource's unit: added before the logarithm is taken, where some amounts are zero. */
const ZERO_OFFSET = 0.3;

/** The panel as the product family sees it. As in R's glm, the first linearisation is near the outputs themselves. */
export function onLogScale(data: StandardisedPanel): StandardisedPanel {
  const { panel, meanOutput } = data;
  const rows = data.rows.map((own) => {
    const usual = mean([...own.observed, meanOutput / 100]);
    const start = own.observed.map((output) => (output + usual) / 2);
    return linearised(data, { ...own, usual: 1 }, start);
  });
  const resources = data.resources.map((facts, resource) => {
    const offset = panel.people.some(({ amounts }) => amounts[resource].includes(0)) ? ZERO_OFFSET : 0;
    const onScale = (amount: number): number =>
      Math.log(Math.max(offset * facts.unit + amount, facts.smallest / 4) / facts.unit);
    const personMeans = personMeansOf(panel, resource, onScale);
    return { ...facts, onScale, personMeans, greatestEffect: 1, active: facts.active || facts.essential };
  });
  const ranked = data.ranked.map(({ person }) => rows[person]);
  return {
    ...data,
    family: "product",
    rows,
    ranked,
    resources,
    usual: 1,
    driftScale: 1,
    stepVariance: stepVarianceOf(ranked, "product"),
  };
}

/** One step of iteratively reweighted least squares: the working response ln μ + (y − μ) / μ at the given means. */
export function linearised({ meanOutput }: StandardisedPanel, rows: Observations, means: number[]): Observations {
  const points = means.map((mean, row) => Math.max(mean, LOWEST_SHARE * rows.observed[row], LEAST_MEAN * meanOutput));
  return {
    ...rows,
    outputs: points.map((point, row) => Math.log(point) + rows.observed[row] / point - 1),
    sizes: points.map((point) => point / meanOutput),
  };
}
