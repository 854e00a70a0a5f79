import { emptyState, type State } from "../../src/store/state.js";
import { emptyTeam, type Person, type Team } from "../../src/team/team.js";

type Sketch = Partial<Person> & { name: string };

/** A simulated team by year. `figures` gives a person's output and amounts, or nothing for no row. */
export function teamOf(
  people: (string | Sketch)[],
  resources: string[],
  years: [number, number],
  figures: (person: number, year: number) => [number | null, ...number[]] | undefined,
): Team {
  const team = emptyTeam();
  const periods = Array.from({ length: years[1] - years[0] + 1 }, (_, step) => years[0] + step);
  return {
    ...team,
    settings: { ...team.settings, output: "papers" },
    lastPersonId: people.length,
    people: people.map((person, at) => ({
      id: at + 1,
      accounts: [],
      traits: [],
      ...(typeof person === "string" ? { name: person } : person),
    })),
    resources: resources.map((name, at) => ({ id: `r${at + 1}`, name, aliases: [] })),
    rows: people.flatMap((_, person) =>
      periods.flatMap((year) => {
        const found = figures(person, year);
        if (!found) return [];
        const [output, ...held] = found;
        const amounts = Object.fromEntries(held.map((amount, at) => [`r${at + 1}`, amount]));
        return [{ person: person + 1, period: String(year), output, amounts }];
      }),
    ),
  };
}

export function stateOf(team: Team, rest: Partial<State> = {}): State {
  return { ...emptyState(), edition: "test", team, ...rest };
}
