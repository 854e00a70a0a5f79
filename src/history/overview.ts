import { countPeriod, type Grain, shiftPeriod } from "./period.js";
import type { Person, Resource, Row, Team } from "./team.js";

/** A team indexed by person, with its latest period. Built once for each version of the team. */
export class Overview {
  readonly team: Team;
  /** The latest period recorded, and the one after it. Neither exists before the first row. */
  readonly latest: string | undefined;
  readonly next: string | undefined;
  readonly grain: Grain | undefined;
  readonly #previous: string | undefined;
  readonly #positions = new Map<number, number>();
  readonly #rows = new Map<number, Row[]>();
  readonly #held = new Map<string, { most: number; whole: boolean }>();

  constructor(team: Team) {
    this.team = team;
    for (const [position, { id }] of team.people.entries()) {
      this.#positions.set(id, position);
      this.#rows.set(id, []);
    }
    const periods = new Set<string>();
    for (const row of team.rows) {
      this.#rows.get(row.person)?.push(row);
      periods.add(row.period);
    }
    [this.latest, this.#previous] = [...periods].sort().reverse();
    for (const rows of this.#rows.values()) rows.sort((a, b) => (a.period < b.period ? -1 : 1));
    this.next = this.latest && shiftPeriod(this.latest, 1);
    const dated = this.latest ?? team.people.flatMap(({ start, left }) => start ?? left ?? [])[0];
    this.grain = dated === undefined ? undefined : countPeriod(dated).grain;
  }

  person(id: number): Person | undefined {
    return this.team.people[this.position(id)];
  }

  position(id: number): number {
    return this.#positions.get(id) ?? -1;
  }

  /** Oldest first. */
  rowsOf({ id }: Person): readonly Row[] {
    return this.#rows.get(id) ?? [];
  }

  observations(person: Person): number {
    return this.rowsOf(person).filter(({ output }) => output !== null).length;
  }

  isNovice(person: Person): boolean {
    return this.observations(person) < this.team.settings.novice;
  }

  /** False for someone whose last period is still to come. A hire who leaves before any row never came. */
  hasLeft(person: Person): boolean {
    const { left, start } = person;
    if (left === undefined) return false;
    return this.next === undefined || left < this.next || (this.rowsOf(person).length === 0 && left === start);
  }

  /** Those with a row in the latest period, and new hires who will have started, less those who have left. */
  isPlannedFor(person: Person): boolean {
    if (this.hasLeft(person)) return false;
    const last = this.rowsOf(person).at(-1);
    if (last) return last.period === this.latest;
    return person.start === undefined || this.next === undefined || person.start <= this.next;
  }

  /** Has a row in the latest period but one that was recorded, none in the latest, and is not known to have left. */
  isOverdue(person: Person): boolean {
    const last = this.rowsOf(person).at(-1);
    return !this.hasLeft(person) && last !== undefined && last.period === this.#previous;
  }

  latestAmount(person: Person, { id }: Resource): number {
    return this.rowsOf(person).findLast(({ amounts }) => amounts[id] !== undefined)?.amounts[id] ?? 0;
  }

  mostHeld(resource: Resource): number {
    return this.#amountsHeld(resource).most;
  }

  isWhole(resource: Resource): boolean {
    return resource.whole ?? this.#amountsHeld(resource).whole;
  }

  #amountsHeld({ id }: Resource): { most: number; whole: boolean } {
    const known = this.#held.get(id);
    if (known) return known;
    const held = { most: 0, whole: true };
    for (const { amounts } of this.team.rows) {
      const amount = amounts[id] ?? 0;
      held.most = Math.max(held.most, amount);
      held.whole &&= Number.isInteger(amount);
    }
    this.#held.set(id, held);
    return held;
  }
}

const overviews = new WeakMap<Team, Overview>();

export function overviewOf(team: Team): Overview {
  const overview = overviews.get(team) ?? new Overview(team);
  overviews.set(team, overview);
  return overview;
}
