import { seededRandom } from "../../../src/random.js";
import { formatPeriod, weekOne } from "../../../src/team/period.js";
import { stateOf, teamOf } from "../../support/teams.js";

const NAMES = `Ava Ben Cara Dev Elif Finn Gita Hal Ines Jon Kira Leo Mona Nils Omar Pia Quinn Rae Sven Tara Uma Vik Wen Yara`;
const UNITS = ["Billing", "Onboarding", "Technical"];

export const weekOf = (index: number) => formatPeriod("week", weekOne(2026) + 30 + index);
export const closedBy = (person: number, hours: number) => 30 + (person % 7) + (person % 4) * 2.5 * Math.log1p(hours);

/** A simulated support desk: three units of eight over the 20 weeks up to 13 December 2026. */
export function supportDesk() {
  const random = seededRandom(24);
  const people = NAMES.split(" ").map((name, at) => ({
    name,
    unit: UNITS[Math.floor(at / 8)],
    email: `${name.toLowerCase()}@desk.example`,
  }));
  const team = teamOf(people, ["coaching hours"], [0, 19], (person) => {
    const hours = Math.floor(random.uniform() * 5);
    return [Math.round(closedBy(person, hours) + 4 * (random.uniform() - 0.5)), hours];
  });
  return stateOf({
    ...team,
    settings: { ...team.settings, output: "tickets" },
    rows: team.rows.map((row) => ({ ...row, period: weekOf(Number(row.period)) })),
  });
}
