import { type Random, seededRandom } from "../random.js";
import { emptyState, type State } from "../store/state.js";
import type { Row } from "../team/row.js";
import { emptyTeam, type Person } from "../team/team.js";

export const DEMO_LABEL = "Demo lab: simulated people and figures.";

/** One in which the newcomer has had students, so that there is something to compare. */
const SEED = 4;
const FIRST_YEAR = 2007;
const LAST_YEAR = 2026;
const PLACES = 10;
const CAP = 3;
const CHANCE_OF_MOVING = 0.45;

interface Professor {
  name: string;
  start: number;
  unit: string;
  /** Papers a year without students. */
  alone: number;
  /** What the first student adds, once supervising is learned. */
  first: number;
}

const PROFESSORS: Professor[] = [
  { name: "Alice", start: 1998, unit: "Theory", alone: 3, first: 1.5 },
  { name: "Bob", start: 2002, unit: "Theory", alone: 1.5, first: 0.8 },
  { name: "Chen", start: 2007, unit: "Systems", alone: 2, first: 2.2 },
  { name: "Dan", start: 2005, unit: "Systems", alone: 6, first: 0.2 },
  { name: "Eva", start: 2010, unit: "Theory", alone: 1, first: 5.5 },
  { name: "Farid", start: 2012, unit: "Systems", alone: 3, first: 0.4 },
  { name: "Gus", start: 2015, unit: "Systems", alone: 0.7, first: 3 },
  { name: "Hana", start: 2024, unit: "Theory", alone: 1, first: 5.5 },
];

/** Most students stay where they are; the places of those who finish go to whoever wins a grant. */
function reshuffle(students: number[], present: number[], random: Random): void {
  for (const professor of present) {
    for (let held = students[professor]; held > 0; held--) {
      if (random.uniform() < CHANCE_OF_MOVING) students[professor]--;
    }
  }
  const places = Math.min(PLACES, Math.round(present.length * 1.3));
  let free = places - students.reduce((sum, held) => sum + held);
  while (free > 0) {
    const professor = present[Math.floor(random.uniform() * present.length)];
    const taken = Math.min(free, CAP - students[professor]);
    students[professor] += taken;
    free -= taken;
  }
}

function simulateRows(professors: Professor[], seed: number): Row[] {
  const random = seededRandom(seed);
  const students = professors.map(() => 0);
  const rows: Row[] = [];
  for (let year = FIRST_YEAR; year <= LAST_YEAR; year++) {
    const present = professors.flatMap(({ start }, professor) => (start <= year ? [professor] : []));
    reshuffle(students, present, random);
    for (const professor of present) {
      const { start, alone, first } = professors[professor];
      const skill = 1 / (1 + Math.exp(-0.5 * (year - start + 1)));
      const output = random.poisson(alone + first * skill * Math.log2(1 + students[professor]));
      rows.push({ person: professor + 1, period: String(year), output, amounts: { r1: students[professor] } });
    }
  }
  return rows;
}

/** A simulated lab, with Poisson counts of papers, in which a third student adds 40% of what the first does. It lives in memory only. */
export function simulatedLab(professors: Professor[], seed: number): State {
  const team = emptyTeam();
  const people = professors.map(
    ({ name, start, unit }, index): Person => ({
      id: index + 1,
      name,
      start: String(start),
      unit,
      accounts: [],
      traits: [],
    }),
  );
  return {
    ...emptyState(),
    edition: "demo",
    team: {
      ...team,
      settings: { ...team.settings, output: "papers" },
      lastPersonId: people.length,
      people,
      resources: [{ id: "r1", name: "phd", label: "PhD students", aliases: [], cap: CAP }],
      rows: simulateRows(professors, seed),
    },
  };
}

export function demoState(): State {
  return simulatedLab(PROFESSORS, SEED);
}
