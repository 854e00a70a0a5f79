import { evenSample, type Observations, type StandardisedPanel } from "../data/standardised-panel.js";

/** The search for structures and hyperparameters sees about this many rows, so its cost does not grow with the team. */
const SAMPLE_ROWS = 1200;
/** A long history is cut to its latest rows where that makes room for this many people. */
const SAMPLE_PEOPLE = 12;

export function sampleOf({ ranked, senders }: StandardisedPanel): Observations[] {
  const longest = Math.ceil(SAMPLE_ROWS / Math.min(SAMPLE_PEOPLE, ranked.length));
  const total = ranked.reduce((count, { periods }) => count + Math.min(longest, periods.length), 0);
  const everyone = evenSample(ranked, Math.ceil((ranked.length * SAMPLE_ROWS) / total));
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
