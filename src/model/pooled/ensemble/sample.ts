import { clamp } from "../../../numbers.js";
import { evenSample, type Observations, type StandardisedPanel } from "../data/standardised-panel.js";

/** The search for structures and hyperparameters sees a share of the rows, within bounds that keep it sound and quick. */
const SAMPLE_ROWS = { share: 0.05, least: 720, most: 2000 };
/** A long history is cut to its latest rows where that makes room for this many people. */
const SAMPLE_PEOPLE = 12;

export function sampleOf({ ranked, senders, rowCount }: StandardisedPanel): Observations[] {
  const size = clamp(SAMPLE_ROWS.share * rowCount, SAMPLE_ROWS.least, SAMPLE_ROWS.most);
  const longest = Math.ceil(size / Math.min(SAMPLE_PEOPLE, ranked.length));
  const total = ranked.reduce((count, { periods }) => count + Math.min(longest, periods.length), 0);
  const everyone = evenSample(ranked, Math.ceil((ranked.length * size) / total));
  // The few people with spillovers in a large team would otherwise be missed.
  const isLinked = ({ person }: Observations): boolean => senders[person].length > 0;
  const linked =
    everyone.filter(isLinked).length < SAMPLE_PEOPLE ? evenSample(ranked.filter(isLinked), SAMPLE_PEOPLE) : [];
  return [...new Set([...everyone, ...linked])].map((rows) => {
    const latest = (values: number[]): number[] => values.slice(Math.max(0, rows.periods.length - longest));
    const { periods, outputs, sizes, outlierVariances } = rows;
    return {
      ...rows,
      periods: latest(periods),
      outputs: latest(outputs),
      sizes: latest(sizes),
      outlierVariances: latest(outlierVariances),
    };
  });
}
