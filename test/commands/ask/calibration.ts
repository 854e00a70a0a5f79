import { seededRandom } from "../../../src/random.js";
import { emptyTeam } from "../../../src/team/team.js";
import { stateOf } from "../../support/teams.js";
import { count, months, sum } from "./workplaces.js";

const PERIODS = [...months(2024), ...months(2025), ...months(2026, 1, 3)];
const QUARTER = PERIODS.length - 3;
const PEOPLE = 8;

/** What half a month brings, given the whole month's expected output. */
export const KINDS = {
  "lumpy sales": (mean, random) =>
    sum(count(random.poisson(mean / 2), () => Math.round(5000 * Math.exp(0.6 * random.normal())))),
  "ticket counts": (mean, random) => random.poisson(6 * mean),
  "rare results": (mean, random) => random.poisson(mean / 10),
  "steady output": (mean, random) => 50 * mean + 40 * random.normal(),
};

/**
 * A simulated team in its first quarter of 2026, with skill times amount, drifting skill and good and bad months for
 * all. By seed, from none to two and a half of the quarter's months are recorded.
 */
function simulate(kind: keyof typeof KINDS, seed: number) {
  const random = seededRandom(seed);
  const shocks = PERIODS.map(() => Math.exp(0.06 * random.normal()));
  const people = count(PEOPLE, () => {
    let [skill, amount] = [Math.exp(0.3 * random.normal()), 30];
    return PERIODS.map((_, at) => {
      skill *= Math.exp(0.03 * random.normal());
      if (at < QUARTER && random.uniform() < 0.5) amount = 15 + Math.floor(35 * random.uniform());
      const mean = 8 * skill * Math.sqrt(amount / 30) * shocks[at];
      return { amount, halves: count(2, () => KINDS[kind](mean, random)) };
    });
  });
  const halves = 2 * QUARTER + (seed % 6);
  const rows = people.flatMap((own, seat) =>
    own.slice(0, Math.ceil(halves / 2)).map(({ amount, halves: parts }, at) => ({
      person: seat + 1,
      period: PERIODS[at],
      output: sum(parts.slice(0, halves - 2 * at)),
      amounts: { r1: amount },
    })),
  );
  const quarter = (own, first: number) => sum(own.slice(first, first + 3).flatMap(({ halves: parts }) => parts));
  // Targets know nothing of the model: they are the quarter before, give or take.
  const aim = (before: number, spread: number) => Math.round(before * Math.exp(spread * random.normal()));
  const targets = people.map((own, seat) => ({
    person: seat + 1,
    period: "2026-Q1",
    amount: aim(quarter(own, QUARTER - 3), 0.1),
  }));
  const team = {
    ...emptyTeam(),
    lastPersonId: PEOPLE,
    people: people.map((_, seat) => ({ id: seat + 1, name: `Rep ${"ABCDEFGH"[seat]}x`, accounts: [], traits: [] })),
    resources: [{ id: "r1", name: "leads", aliases: [] }],
    rows,
  };
  const results = people.map((own) => quarter(own, QUARTER));
  const now = new Date(`${PERIODS[Math.floor(halves / 2)]}-${halves % 2 ? 16 : "01"}T12:00:00Z`);
  return {
    state: stateOf(team, { targets, edition: `${kind} ${seed}` }),
    names: team.people.map(({ name }) => name),
    results,
    now,
  };
}

/** Each chance that `pace` gave, with what then happened. `ask` gives the data of `pace` for a state on a day. */
export async function trials(seeds: number[], ask, kinds = Object.keys(KINDS)) {
  const found = [];
  for (const kind of kinds) {
    for (const seed of seeds) {
      const { state, names, results, now } = simulate(kind as keyof typeof KINDS, seed);
      const data = await ask(state, now);
      const scored = ({ chance, target, low, high }, result: number, level: string) => ({
        kind,
        level,
        chance,
        reached: Number(result >= target),
        covered: Number(low <= result && result <= high),
      });
      found.push(
        scored(data, sum(results), "team"),
        ...data.people.map((one) => scored(one, results[names.indexOf(one.person)], "person")),
      );
    }
  }
  return found;
}

export const meanOf = (found, key: string) => sum(found.map((trial) => trial[key])) / found.length;

/** The trials in bands of the chance that was given. */
export const inBands = (found, bands: number) =>
  count(bands, (band) => found.filter(({ chance }) => Math.min(bands - 1, Math.floor(chance * bands)) === band));
