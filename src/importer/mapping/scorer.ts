import { memoise } from "../../memoise.js";
import { nameKey, namesOf } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import type { Answers } from "../answers.js";
import { type MenuOption, menu } from "../choices.js";
import type { ImportContext } from "../context.js";
import {
  badFile,
  type Column,
  columnCalled,
  type FileQuestion,
  listOf,
  lookUp,
  nameOf,
  partsOf,
  type Table,
  whichOf,
  wordFor,
} from "../table.js";
import { hasTitle, type KnownExport, knownExport } from "./known-exports.js";
import { madeColumns } from "./made-columns.js";
import { Profile } from "./profile.js";
import { ROLES, type Role } from "./roles/roles.js";
import { declaredName, wholly } from "./titles.js";

/** Two readings whose scores differ by less than this are close. */
export const MARGIN = 1;
/** A known export's titles for a role score so far apart that nothing else counts. */
const FIXED_SCORE = { first: 100, step: 20 };
const OPTION_LIMIT = 40;
const VALUES_SHOWN = 2;

export interface Candidate {
  profile: Profile;
  column: Column;
  score: number;
}

export function refuseIfProtected(column: Column): void {
  for (const part of partsOf(column))
    if (isProtected(part.title)) throw badFile(`Allot does not keep ${nameOf(part)}: it is about who people are.`);
}

function isDeclared({ title }: Column): boolean {
  return (["trait", "resource", "allot"] as const).some((kind) => declaredName(title, kind) !== undefined);
}

function scoreOf(profile: Profile, role: Role): number {
  const { unnamed = 0, akin = [], cells } = ROLES[role];
  const isClaimed = (): boolean =>
    (Object.keys(ROLES) as Role[]).some((other) => profile.is(other) && !akin.includes(other));
  const title = profile.titleScore(role) || (unnamed > 0 && !isClaimed() ? unnamed : 0);
  const contents = title > 0 && (cells?.(profile) ?? true);
  return contents === false ? 0 : title + (contents === true ? 0 : contents);
}

/** Ranks a table's columns for each role, by the table of roles or by a known export's fixed mapping. */
export class Scorer {
  readonly table: Table;
  readonly known: KnownExport | undefined;
  /** The columns that can have a role, with made ones in place of their parts. */
  readonly profiles: Profile[];
  readonly profileOf: (column: Column) => Profile;
  /** All that could have the role, the likeliest first. */
  readonly ranked = memoise((role: Role) => this.#fixed(role) ?? this.#scored(role));
  readonly #answers: Answers;
  readonly #taken = new Set<Column>();

  constructor(table: Table, { team, answers }: ImportContext) {
    const names = new Set(
      team.people.flatMap((person) => [...namesOf(person), person.email ?? []].flat()).map(nameKey),
    );
    const year = answers.year ?? /^(19|20)\d\d$/.exec(table.name ?? "")?.[0];
    this.table = table;
    this.#answers = answers;
    this.known = knownExport(table.columns);
    this.profileOf = memoise((column) => new Profile(column, table.lines, names));
    const plain = table.columns.filter((column) => !isProtected(column.title) && !isDeclared(column));
    const made = madeColumns(plain.map(this.profileOf), table.lines, year);
    const parts = new Set(made.flatMap(partsOf));
    const columns = [...made, ...plain.filter((column) => !parts.has(column))];
    this.profiles = columns.sort((one, other) => one.index - other.index).map(this.profileOf);
  }

  /** Those that have no role yet. */
  get free(): Profile[] {
    return this.profiles.filter(({ column }) => !this.#taken.has(column));
  }

  /** The free columns that score at least so much for a role. */
  all(role: Role, least = 0): Candidate[] {
    return this.ranked(role).filter(({ column, score }) => score >= least && !this.#taken.has(column));
  }

  columns(role: Role, least = 0): Column[] {
    return this.all(role, least).map(({ column }) => column);
  }

  best(role: Role, least = 0): Column | undefined {
    return this.all(role, least).at(0)?.column;
  }

  has(role: Role, least = 0): boolean {
    return this.ranked(role).some(({ score }) => score >= least);
  }

  isTaken(column: Column): boolean {
    return [...this.#taken].some((other) => other === column || partsOf(other).includes(column));
  }

  take<Taken extends Column | undefined>(column: Taken): Taken {
    if (!column) return column;
    refuseIfProtected(column);
    if (this.#taken.has(column)) throw badFile(`${nameOf(column)} cannot be two things at once.`);
    this.#taken.add(column);
    return column;
  }

  /** The column that a word names, by title or by number. A made one goes by its first part. */
  find(word: string): Column | undefined {
    const made = this.profiles.flatMap(({ column }) => (column.made && column.made.by !== "name" ? column : []));
    const plain = lookUp(this.table.columns, word);
    return made.find((column) => partsOf(column)[0] === plain) ?? plain ?? lookUp(made, word);
  }

  /** Takes the columns that the user named for a key, which may be `none`. */
  named(key: "output" | "start" | "end" | "unit" | "target" | "resources" | "traits"): Column[] {
    const words = [this.#answers[key] ?? []].flat().filter((word) => nameKey(word) !== "none");
    return words.map((word) => this.take(this.find(word) ?? columnCalled(this.table.columns, word)));
  }

  /** Takes the best of the candidates, or asks if another comes close. */
  choose(key: keyof Answers, candidates: Candidate[]): Column | undefined {
    const sorted = candidates.toSorted((one, other) => other.score - one.score);
    const close = sorted.filter(({ score }) => sorted[0].score - score < MARGIN).map(({ column }) => column);
    if (close.length < 2) return this.take(close.at(0));
    const doubt = `Row ${this.table.headerRow} has ${listOf(close.map(nameOf))}, which could each be the ${key}`;
    throw Object.assign(this.ask(doubt, key, close), { isTie: true });
  }

  /** A question with a few values of each column that could answer it. */
  ask(doubt: string, key: keyof Answers, options: (Column | MenuOption)[]): FileQuestion {
    const offered = options.slice(0, OPTION_LIMIT).map((option) => {
      if ("value" in option) return option;
      const { value, label } = this.option(option);
      const values = [...new Set(this.profileOf(option).cells)].slice(0, VALUES_SHOWN);
      return { value, label: `${label} (${values.map((cell) => String(cell).slice(0, 20)).join("; ")})` };
    });
    return whichOf(doubt, menu(key, offered));
  }

  option(column: Column): MenuOption {
    return { value: wordFor(column, this.table.columns), label: nameOf(column).replaceAll('"', "") };
  }

  #fixed(role: Role): Candidate[] | undefined {
    const titles = this.known?.roles[role];
    const found = titles?.flatMap((words, at) => {
      const pattern = wholly(words);
      const profile = this.profiles.find(
        (one) => hasTitle(one.column, pattern) && (ROLES[role].cells?.(one) ?? true) !== false,
      );
      return profile ? { profile, column: profile.column, score: FIXED_SCORE.first - at * FIXED_SCORE.step } : [];
    });
    return titles?.length === 0 || found?.length ? found : undefined;
  }

  #scored(role: Role): Candidate[] {
    const all = this.profiles.map((profile) => ({ profile, column: profile.column, score: scoreOf(profile, role) }));
    return all.filter(({ score }) => score > 0).sort((one, other) => other.score - one.score);
  }
}
