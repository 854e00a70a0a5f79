import type { Panel } from "../../../src/model/panel.js";
import { seededRandom } from "../../../src/random.js";
import { person, team, upTo } from "./teams.js";

/** Any settings on any mix of: no rows, one row, gaps, unknowns, constants, zeros, long tenures and extreme sizes. */
export function awkwardTeam(seed: number): Panel {
  const random = seededRandom(seed);
  const pick = <const Option>(...options: Option[]) => options[Math.floor(options.length * random.uniform())];
  const sizes = upTo(pick(0, 1, 1, 2)).map(() => pick(1e-3, 1, 1e9));
  const outputSize = pick(1e-3, 1, 1e9);
  const people = upTo(pick(1, 2, 4)).map(() => {
    const periods = upTo(pick(0, 1, 2, 3, 5, 10, 16)).map((row) => row * 2 - pick(0, 1));
    const column = (value: () => number) => {
      const unknown = pick(0, 0, 0, 0.3, 1);
      return periods.map(() => (random.uniform() < unknown ? null : value()));
    };
    const values = (size: number, ...more: (() => number)[]) => {
      const value = pick(
        () => 0,
        () => 2,
        () => random.poisson(2),
        () => random.poisson(0.2),
        random.uniform,
        ...more,
      );
      return column(() => size * value());
    };
    return person(
      values(outputSize, random.normal),
      sizes.map((size) => values(size)),
      {
        periods,
        start: periods.length === 0 ? pick(33, 35) : pick(1, 1, -10, -9000),
        left: pick(null, null, periods.at(-1) ?? null),
        unit: pick(null, 0, 0),
        traits: [pick(null, 1, 7, "x"), pick("a", "b")],
      },
    );
  });
  const settings = {
    curve: pick("simple", "plateau", "aging", "auto"),
    novice: pick(2, 5, 9),
    discount: pick(0, 10, "auto"),
    spillover: pick("auto", "linear", "log", "memory", "off"),
    pride: pick("auto", "on", "off"),
  };
  const resources = sizes.map(() => ({
    whole: pick(true, false),
    delay: pick(0, 0, 2, 24, "auto"),
    response: pick("linear", "log", "auto"),
    learning: pick("common", "personal", "auto"),
  }));
  const spillovers = people.flatMap((_, to) => upTo(2).map(() => ({ from: pick(...people.keys()), to })));
  return team(people, settings, { resources, spillovers, next: 33 });
}
