import { stateOf, teamOf } from "./teams.js";

/** Simulated without noise from Eq. 14 with a rate of 0.5, so that every answer can be worked out by hand. */
export const TRUTH = [
  { name: "Ada", alone: 1, slope: 2 },
  { name: "Ben", alone: 6, slope: 0.5 },
  { name: "Cy", alone: 2, slope: 1 },
  { name: "Di", alone: 3, slope: -0.4 },
];
export const heldIn = (person, year) => (year * 3 + person) % 4;
export const truth = (person, amount, year = 2027) =>
  TRUTH[person].alone + (TRUTH[person].slope * amount) / (1 + Math.exp(-0.5 * (year - 2014)));

export function exactLab() {
  const team = teamOf(
    TRUTH.map(({ name }, person) => ({ name, unit: person < 2 ? "North" : "South" })),
    ["phd"],
    [2015, 2026],
    (person, year) => [truth(person, heldIn(person, year), year), heldIn(person, year)],
  );
  return stateOf({ ...team, settings: { ...team.settings, method: "paper", curve: "simple" } });
}
