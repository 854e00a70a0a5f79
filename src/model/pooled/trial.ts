import { type Layout, sharedLayout } from "./columns.js";
import { type Dial, type DialName, type Dials, PRIORS, turned } from "./dials.js";
import { Filter } from "./filter.js";
import type { Frame } from "./inputs.js";
import { type TeamPosterior, TeamRegression } from "./regression.js";
import { seriesOf } from "./series.js";
import type { Rows } from "./survey.js";

/** In widths of a dial's prior: how far to look to each side, and the longest move. */
const PROBE = 0.25;
const LONGEST_MOVE = 1.5;
/** No dial goes further from its prior's centre than this many widths. */
const REACH = 8;
/** A dial whose last move gained less log posterior than this is left alone. */
const SETTLED = 0.02;
const ALWAYS_TUNED: DialName[] = ["noise", "noiseBySize", "leastSize", "driftBySize", "persistence", "walk"];

/** One structure on a sample of the rows, ready to be weighed under any dials. */
export class Trial {
  readonly layout: Layout;
  readonly filters: Filter[];

  constructor(frame: Frame, sample: readonly Rows[]) {
    this.layout = sharedLayout(frame.survey, frame.structure);
    this.filters = sample.map((rows) => new Filter(seriesOf(frame, this.layout, rows)));
  }

  posterior(dials: Dials): TeamPosterior {
    const regression = new TeamRegression(this.layout.team, dials);
    for (const filter of this.filters) regression.add(filter.run(dials));
    return regression.solve();
  }

  /** Climbs the log posterior one dial at a time, each by the top of a parabola through three points. */
  tune(start: Dials, sweeps: number): Dials {
    let best = { dials: start, evidence: this.posterior(start).evidence };
    let moving = this.#dials();
    for (let sweep = 0; sweep < sweeps; sweep++) {
      moving = moving.filter((dial) => {
        const { gain, ...reached } = this.#climb(best.dials, best.evidence, dial);
        best = reached;
        return sweep === 0 || gain > SETTLED;
      });
    }
    return best.dials;
  }

  #climb(dials: Dials, evidence: number, dial: Dial): { dials: Dials; evidence: number; gain: number } {
    const { centre, width } = PRIORS[dial.name];
    const from = (dials[dial.name][dial.resource] - centre) / width;
    const here = { dials, evidence, score: evidence - from ** 2 / 2 };
    const tryAt = (position: number): typeof here => {
      const tried = turned(dials, dial, centre + width * position);
      const found = this.posterior(tried).evidence;
      return { dials: tried, evidence: found, score: found - position ** 2 / 2 };
    };
    const [below, above] = [tryAt(from - PROBE), tryAt(from + PROBE)];
    const slope = (above.score - below.score) / (2 * PROBE);
    const bend = Math.max(0.5, (2 * here.score - above.score - below.score) / PROBE ** 2);
    const move = Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, slope / bend));
    const worthTrying = (slope * move) / 2 > SETTLED / 2;
    const points = [below, above, ...(worthTrying ? [tryAt(Math.max(-REACH, Math.min(REACH, from + move)))] : [])];
    const top = points.reduce((most, point) => (point.score > most.score ? point : most), here);
    return { dials: top.dials, evidence: top.evidence, gain: top.score - here.score };
  }

  #dials(): Dial[] {
    const series = this.filters.map((filter) => filter.series);
    const columns = [...series.flatMap(({ layout }) => layout.own), ...this.layout.team];
    const dials = [
      ...ALWAYS_TUNED.map((name) => ({ name, resource: 0 })),
      ...series.flatMap(({ guessed }) => guessed.flat()).map((resource): Dial => ({ name: "guessedAmount", resource })),
      ...columns.flatMap(({ prior }) => (typeof prior === "number" ? [] : [prior])),
    ];
    return [...new Map(dials.map((dial) => [`${dial.name} ${dial.resource}`, dial])).values()];
  }
}
