import { memoise } from "../../memoise.js";
import { nameKey, namesOf } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import { type Answers, type MenuOption, menu } from "../answers.js";
import type { ImportContext } from "../context.js";
import type { Column, Table } from "../table.js";
import { badFile, columnCalled, listOf, lookUp, nameOf, partsOf, whichOf, wordFor } from "../table.js";
import { type KnownExport, knownExport } from "./known-exports.js";
import { madeColumns } from "./made-columns.js";
import { Profile } from "./profile.js";
import { ROLES, type Role } from "./roles/roles.js";
import { declaredName, hasTitle, wholly } from "./titles.js";

/** Two readings whose scores differ by less than this are close. */
const MARGIN = 1;
/** A known export's titles for a role score so far apart that nothing else counts. */
const FIXED_SCORE = { first: 100, step: 20 };
const OPTION_LIMIT = 40;
const VALUES_SHOWN = 2;

/** Columns with their scores, the likeliest first. */
export type Ranking = Map<Profile, number>;

export function rank(columns: Profile[], scoreOf: (column: Profile) => number): Ranking {
  const scored = columns.map((column) => [column, scoreOf(column)] as const);
  return new Map(scored.filter(([, score]) => score > 0).sort((one, other) => other[1] - one[1]));
}

export function refuseIfProtected(column: Column): void {
  for (const part of partsOf(column))
    if (isProtected(part.title)) throw badFile(`Allot does not keep ${nameOf(part)}: it is about who people are.`);
}

function scoreOf(column: Profile, role: Role): number {
  const { unnamed = 0, akin = [], cells } = ROLES[role];
  const claims = (other: Role): boolean => column.is(other) && !akin.includes(other);
  const title = column.titleScore(role) || (unnamed > 0 && !(Object.keys(ROLES) as Role[]).some(claims) ? unnamed : 0);
  const contents = title > 0 && (cells?.(column) ?? true);
  return contents === false ? 0 : title + (contents === true ? 0 : contents);
}

/** Ranks a table's columns for each role, by the table of roles or by a known export's fixed mapping. */
export class Scorer {
  readonly table: Omit<Table, "columns"> & { columns: Profile[] };
  readonly known: KnownExport | undefined;
  /** The columns that can have a role, with made ones in place of their parts. */
  readonly columns: Profile[];
  readonly ranking = memoise((role: Role) => this.#fixed(role) ?? rank(this.columns, (one) => scoreOf(one, role)));
  readonly profile: (column: Column) => Profile;
  readonly #answers: Answers;
  readonly #taken = new Set<Column>();

  constructor(table: Table, { team, answers }: ImportContext) {
    const names = new Set(team.people.flatMap((person) => [...namesOf(person), person.email ?? ""]).map(nameKey));
    this.profile = (column) => new Profile(column, table.lines, names);
    this.table = { ...table, columns: table.columns.map(this.profile) };
    this.known = knownExport(table.columns);
    this.#answers = answers;
    const plain = this.table.columns.filter(({ title }) => !isProtected(title) && declaredName(title) === undefined);
    const made = madeColumns(plain, table.lines, answers.year ?? /^(19|20)\d\d$/.exec(table.name ?? "")?.[0]);
    const parts = new Set(made.flatMap(partsOf));
    this.columns = [...made.map(this.profile), ...plain.filter((column) => !parts.has(column))];
    this.columns.sort((one, other) => one.index - other.index);
  }

  /** Those that have no role yet. */
  get free(): Profile[] {
    return this.columns.filter((column) => !this.#taken.has(column));
  }

  score(column: Profile, role: Role): number {
    return this.ranking(role).get(column) ?? 0;
  }

  /** The free columns that score at least so much for a role, the likeliest first. */
  all(role: Role, least = 0): Profile[] {
    return [...this.ranking(role)].flatMap(([column, score]) =>
      score >= least && !this.#taken.has(column) ? column : [],
    );
  }

  best(role: Role, least = 0): Profile | undefined {
    return this.all(role, least).at(0);
  }

  has(role: Role, least = 0): boolean {
    return [...this.ranking(role).values()].some((score) => score >= least);
  }

  take<Taken extends Column | undefined>(column: Taken): Taken {
    if (!column) return column;
    refuseIfProtected(column);
    if (this.#taken.has(column)) throw badFile(`${nameOf(column)} cannot be two things at once.`);
    this.#taken.add(column);
    return column;
  }

  /** The column that a word names, by title or by number. A made one goes by its first part. */
  find(word = "\n"): Profile | undefined {
    const made = this.columns.filter((column) => column.made);
    const plain = lookUp(this.table.columns, word);
    const whole = made.find((column) => column.made?.by !== "name" && partsOf(column)[0] === plain);
    return whole ?? plain ?? lookUp(made, word);
  }

  /** Takes the columns that the user named for a key, which may be `none`. */
  named(key: "output" | "start" | "end" | "unit" | "target" | "resources" | "traits"): Profile[] {
    const words = [this.#answers[key] ?? []].flat().filter((word) => nameKey(word) !== "none");
    return words.map((word) => this.take(this.find(word) ?? columnCalled(this.table.columns, word)));
  }

  /** Takes the best of the free columns, or asks if another comes close. */
  choose(key: keyof Answers, ranking: Ranking, among = this.free): Profile | undefined {
    const all = [...ranking].filter(([column]) => among.includes(column));
    const close = all.flatMap(([column, score]) => (all[0][1] - score < MARGIN ? column : []));
    if (close.length < 2) return this.take(close.at(0));
    const doubt = `has ${listOf(close.map(nameOf))}, which could each be the ${key}`;
    throw Object.assign(this.ask(doubt, key, close), { isTie: true });
  }

  /** A question about the header, with a few values of each column that could answer it. */
  ask(doubt: string, key: keyof Answers, options: (Profile | MenuOption)[]): Error {
    const offered = options.slice(0, OPTION_LIMIT).map((option) => {
      if ("value" in option) return option;
      const { value, label } = this.option([option]);
      const values = [...new Set(option.cells)].slice(0, VALUES_SHOWN);
      return { value, label: `${label} (${values.map((cell) => String(cell).slice(0, 20)).join("; ")})` };
    });
    return whichOf(`Row ${this.table.headerRow} ${doubt}`, menu(key, offered));
  }

  option(columns: Column[]): MenuOption {
    const value = columns.map((column) => wordFor(column, this.table.columns)).join();
    return { value: value || "none", label: listOf(columns.map(nameOf)).replaceAll('"', "") || "None" };
  }

  #fixed(role: Role): Ranking | undefined {
    const titles = this.known?.roles[role]?.split(" ");
    const fitting = titles ? this.columns.filter((column) => (ROLES[role].cells?.(column) ?? true) !== false) : [];
    const found = (titles ?? []).map((words) =>
      fitting.find((column) => words !== "" && hasTitle(column, wholly(words))),
    );
    const ranking = rank(fitting, (column) =>
      found.includes(column) ? FIXED_SCORE.first - found.indexOf(column) * FIXED_SCORE.step : 0,
    );
    return ranking.size > 0 || titles?.[0] === "" ? ranking : undefined;
  }
}
