import { expect, test } from "vitest";
import type { PanelPerson } from "../../src/model/panel.js";
import { weighPrototypes } from "../../src/model/prototypes.js";
import { person, team } from "./paper/teams.js";

const veteran = (rest: Partial<PanelPerson> = {}, rows = 9) => person(Array(rows).fill(0), [], rest);

/** Compares the first person with prototypes that always produce `levels[prototype - 1]`. */
function weigh(people: PanelPerson[], levels: number[], discount = 0) {
  const similar = weighPrototypes(team(people, { discount }), 0, (prototype) => levels[prototype - 1]);
  const byPerson = similar.prototypes.toSorted((one, other) => one.person - other.person);
  return {
    ...similar,
    weights: byPerson.map(({ weight }) => weight),
    distances: byPerson.map(({ distance }) => distance),
  };
}

test("weights are inverse distances, heaviest first, and a leaver counts", () => {
  const { prototypes, basis } = weigh([person([0, 0, 0, 0], []), veteran(), veteran({ left: 9 })], [3, 1]);
  expect(basis).toBe("history");
  expect(prototypes).toMatchObject([
    { person: 2, distance: 2, weight: expect.closeTo(0.75) },
    { person: 1, distance: 6, weight: expect.closeTo(0.25) },
  ]);
});

test("the discount goes by periods, and unknown outputs are skipped", () => {
  const novice = person([4, null, 1], [], { periods: [1, 2, 4] });
  const { distances, periods } = weigh([novice, veteran()], [0], Math.log(2));
  expect(periods).toEqual([1, 4]);
  expect(distances[0]).toBeCloseTo(Math.sqrt(16 / 8 + 1), 12);
});

test("prototypes are asked at the person's own tenures and rows", () => {
  const panel = team([person([null, 1, 1], [], { start: -3, periods: [1, 2, 5] }), veteran()]);
  expect(weighPrototypes(panel, 0, (_, tenure, row) => 10 * tenure + row).prototypes[0].outputs).toEqual([61, 92]);
});

test("those at distance zero share all the weight", () => {
  expect(weigh([person([0.3], []), veteran(), veteran(), veteran()], [0.3, 5, 0.1 + 0.2]).weights).toEqual([
    0.5, 0, 0.5,
  ]);
});

test("weights are equal on day one, and other novices get none", () => {
  const similar = weigh([person([], []), veteran(), veteran(), veteran({}, 8)], [1, 2, 3]);
  expect(similar).toMatchObject({ basis: "nothing", weights: [0.5, 0.5], provisional: false });
});

test("traits set day-one weights, whatever their unit", () => {
  for (const unit of [1, 1000]) {
    const people = [person([], [], { traits: [0] }), veteran({ traits: [unit] }), veteran({ traits: [3 * unit] })];
    expect(weigh(people, [1, 1])).toMatchObject({
      basis: "traits",
      weights: [expect.closeTo(0.75), expect.closeTo(0.25)],
    });
  }
});

test("another category, or an unknown one, counts as one typical period's miss", () => {
  const others = ["theory", "systems", null].map((field) => veteran({ traits: [field] }));
  const { distances, basis } = weigh([person([0, 0], [], { traits: ["theory"] }), ...others], [10, 10, 10]);
  expect(basis).toBe("history and traits");
  expect(distances).toEqual([200, 300, 300].map(Math.sqrt));
});

test("without anyone at Q the longest histories stand in, and without anyone there are none", () => {
  const short = weigh([person([1], []), veteran({}, 6), veteran({}, 3), veteran({}, 2)], [2, 2, 2]);
  expect(short).toMatchObject({ provisional: true, weights: [0.5, 0.5] });
  expect(weigh([veteran(), person([], [])], [1]).prototypes).toEqual([]);
});
