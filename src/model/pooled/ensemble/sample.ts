import { clamp } from "../../../numbers.js";
import { evenSample, type Observations, type StandardisedPanel } from "../data/standardised-panel.js";

/** The search for structures and hyperparameters sees a share of the rows, within bounds that keep it sound and quick. */
const SAMPLE_ROWS = { share: 0.05, least: 720, most: 1000 };
/** A long history is cut to its latest rows where that makes room for this many people. */
const SAMPLE_PEOPLE = 12;
/** The team's coefficients are fitted to about this many rows at most. Everyone's own follow from all of theirs. */
const FITTED_ROWS = 4000;

/** A cross-section. The few people with spillovers in a large team would be missed, so some are added. */
function peopleOf({ ranked, senders }: StandardisedPanel, share: number): Observations[] {
  const everyone = evenSample(ranked, Math.max(SAMPLE_PEOPLE, Math.ceil(ranked.length * share)));
  const isLinked = ({ person }: Observations): boolean => senders[person].length > 0;
  const linked =
    everyone.filter(isLinked).length < SAMPLE_PEOPLE ? evenSample(ranked.filter(isLinked), SAMPLE_PEOPLE) : [];
  return [...new Set([...everyone, ...linked])];
}

export function fittedPeople(data: StandardisedPanel): number[] {
  return peopleOf(data, FITTED_ROWS / data.rowCount).map(({ person }) => person);
}

export function sampleOf(data: StandardisedPanel): Observations[] {
  const { ranked, rowCount } = data;
  const size = clamp(SAMPLE_ROWS.share * rowCount, SAMPLE_ROWS.least, SAMPLE_ROWS.most);
  const longest = Math.ceil(size / Math.min(SAMPLE_PEOPLE, ranked.length));
  const total = ranked.reduce((count, { periods }) => count + Math.min(longest, periods.length), 0);
  return peopleOf(data, size / total).map((rows) => {
    const latest = (key: "periods" | "observed" | "outputs" | "sizes" | "outlierVariances"): number[] =>
      rows[key].slice(Math.max(0, rows.periods.length - longest));
    const cut = { periods: latest("periods"), observed: latest("observed"), outputs: latest("outputs") };
    return { ...rows, ...cut, sizes: latest("sizes"), outlierVariances: latest("outlierVariances") };
  });
}
