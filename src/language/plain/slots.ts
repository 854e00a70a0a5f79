import { isManager } from "../../access/roles.js";
import { AllotError } from "../../errors.js";
import type { Overview } from "../../team/overview.js";
import type { Draft } from "../../team/plan-request.js";
import type { Person, Resource } from "../../team/team.js";
import type { Choose, Missing, Option } from "../dialogue/question.js";
import type { Dialogue } from "../dialogue/reducer.js";
import { type Directory, Namesakes } from "../directory.js";
import type { Vocabulary } from "../exact/slots.js";
import { impliedResource, unknownResource } from "../resources.js";
import type { Tagged } from "./learning/tagger.js";
import { type Entity, is, type Tag, type Term } from "./terms/term.js";

/** `isForeign`: the examples never use this word, nor any synonym of it. */
export type Slot = Term & Tagged & { isForeign: boolean };

/** The conversation so far, as far as the asker may still see it. */
export interface Situation extends Vocabulary {
  /** The message itself. */
  text: string;
  last: Dialogue["last"];
  /** The people of the last request, and all who were lately spoken of, the latest first. */
  subjects: Person[];
  recent: Person[];
  /** The last plan that was shown. */
  plan: Draft | undefined;
}

/** A value that the message lacks. Its stand-in is found in the request afterwards, and asked for. */
export interface Gap {
  kind: Missing["kind"];
  error: AllotError;
  options: Option<unknown>[];
}

export const STAND_INS = { person: -1, number: -0.123456789, resource: "\0r", period: "\0p", name: "\0n" } as const;

const KINDS = {
  person: ["P", "NAME"],
  number: ["N"],
  time: ["NEXT", "LAST", "WHEN"],
  length: ["LEN"],
  rate: ["RATE"],
  resource: ["R"],
  output: ["O"],
  unit: ["U"],
  channel: ["CHANNEL"],
  word: ["X", undefined],
} satisfies Record<string, (Entity | undefined)[]>;
type Kind = keyof typeof KINDS;

/** A message's terms with their roles. A binder takes those that it uses, and whatever matters and is left is asked about. */
export class Slots {
  readonly all: readonly Slot[];
  readonly situation: Situation;
  readonly overview: Overview;
  readonly directory: Directory;
  /** Where the words allow a few meanings: the user is asked, and each answer runs the whole request. */
  readonly choose: Choose;
  readonly taken = new Set<Slot>();
  gap: Gap | undefined;

  constructor(all: readonly Slot[], situation: Situation, choose: Choose) {
    this.all = all;
    this.situation = situation;
    this.overview = situation.overview;
    this.directory = situation.directory;
    this.choose = choose;
  }

  /** Whether any term is one of these entities, concepts or words. */
  has(...tags: Tag[]): boolean {
    return this.all.some((slot) => is(slot, ...tags));
  }

  /** The slots of a kind with one of these roles, or with no role if none is given. */
  find(kind: Kind, ...roles: string[]): Slot[] {
    const entities: (Entity | undefined)[] = KINDS[kind];
    const wanted = roles.length > 0 ? roles : [""];
    return this.all.filter((slot) => entities.includes(slot.entity) && wanted.includes(slot.role));
  }

  take(kind: Kind, ...roles: string[]): Slot[] {
    return this.use(...this.find(kind, ...roles));
  }

  use(...slots: Slot[]): Slot[] {
    for (const slot of slots) this.taken.add(slot);
    return slots;
  }

  /** Whether some word has this role. */
  flag(role: string): boolean {
    return this.take("word", role).length > 0;
  }

  near(slot: Slot, step: number): Slot | undefined {
    return this.all[this.all.indexOf(slot) + step];
  }

  /** Gives a stand-in for a value that must be asked for. */
  ask<Wanted extends Gap["kind"]>(
    kind: Wanted,
    question: string | AllotError,
    options: Option<unknown>[] = [],
  ): (typeof STAND_INS)[Wanted] {
    const error = typeof question === "string" ? new AllotError("not_understood", question) : question;
    if (this.gap && this.gap.error.message !== error.message) throw this.gap.error;
    this.gap = { kind, error, options };
    return STAND_INS[kind];
  }

  askPerson(question: string | AllotError, among: readonly Person[] = []): Person {
    const options = among.map(({ name, id }) => ({ label: name, value: id }));
    return { id: this.ask("person", question, options), name: "", accounts: [], traits: [] };
  }

  personAt(slot: Slot): Person {
    this.use(slot);
    const { person, fault, typed } = slot;
    if (person) return person;
    const { directory } = this;
    const near = fault ? [] : directory.near(typed);
    const among =
      fault instanceof Namesakes
        ? fault.options.map(({ value }) => value)
        : directory.people.filter(({ name }) => near.includes(name));
    const error = fault ?? directory.unknown(typed);
    if (error.code === "not_allowed") throw error;
    return this.askPerson(error, among);
  }

  /** Everyone with one of these roles, once each. With no role, that includes words tagged `self` or `newest`. */
  people(...roles: string[]): Person[] {
    const isDescribed = this.find("word", "newest").length > 0;
    const found = this.find("person", ...roles).filter((slot) => !(isDescribed && is(slot, "PRONOUN")));
    const named = found.map((slot) => this.personAt(slot));
    return [...new Set([...named, ...(roles.length === 0 ? this.#described(named.length) : [])])];
  }

  /** The first of them. Any other stays unaccounted for. */
  person(...roles: string[]): Person | undefined {
    const [slot] = this.find("person", ...roles);
    return slot ? this.personAt(slot) : this.people(...roles)[0];
  }

  valueAt(slot: Slot): number {
    this.use(slot);
    if (is(slot, "PERCENT"))
      throw new AllotError("not_understood", `How much is “${slot.typed}”? Give it as a number.`);
    const value = slot.figure?.value ?? 0;
    if (value < 0) throw new AllotError("bad_value", `An amount cannot be below zero, as ${slot.typed} is.`);
    return value;
  }

  /** The first number with one of these roles, and any repeat of it. */
  number(...roles: string[]): number | undefined {
    const [first, ...others] = this.find("number", ...roles);
    this.use(...others.filter(({ figure }) => figure?.value === first.figure?.value));
    return first && this.valueAt(first);
  }

  /** The resource that a number counts: the one named just after or before it, or money. */
  resourceAt(slot: Slot): Resource | undefined {
    const after = [1, 2, 3].map((step) => this.near(slot, step)).filter((term) => term?.clause === slot.clause);
    const next = after.find((term) => term?.entity && !is(term, "X", "RATE"));
    const before = [-1, -2].map((step) => this.near(slot, step)).find((term) => term?.entity);
    const isOwn = before?.clause === slot.clause && !is(this.near(before, -1), "N");
    const named = next?.resource ?? (isOwn ? before.resource : undefined);
    if (named || slot.figure?.money) return named ?? impliedResource(this.overview, true, this.choose);
    // "5 desks" and "50k of funding" count something, and it is none of the team's.
    const [first, second] = after;
    const noun =
      is(first, "of") && !is(second, "the", "them", "those", "these", "it", "our")
        ? second
        : first?.isForeign && (first.text.endsWith("s") || first.role === "?")
          ? first
          : undefined;
    const isCounted = noun && (noun.entity ?? "X") === "X" && /^[?]?$/.test(noun.role) && !this.has("R");
    if (isCounted) throw unknownResource(noun.typed, this.overview.team.resources);
    return undefined;
  }

  /** The resources that the message names, once each. */
  resources(): Resource[] {
    return [...new Set(this.take("resource").flatMap(({ resource }) => resource ?? []))];
  }

  /** The one named, or the team's only one, or else the one that the user picks. */
  resource(): Resource {
    const named = this.resources();
    if (named.length === 0) return impliedResource(this.overview, false, this.choose);
    return this.choose(
      "Which one resource do you mean?",
      named.map((value) => ({ label: value.name, value })),
    );
  }

  unit(): string | undefined {
    const [slot] = this.find("unit");
    return slot && this.use(slot)[0].unit;
  }

  /** The terms with this role as they were typed, such as a new name. Each unbroken run of them is one. */
  texts(role: string): string[] {
    const runs: Slot[][] = [];
    for (const slot of this.use(...this.all.filter((own) => own.role === role))) {
      const run = runs.at(-1);
      const before = this.near(slot, -1);
      if (run && before === run.at(-1) && before?.clause === slot.clause) run.push(slot);
      else runs.push([slot]);
    }
    return runs.map((run) => run.map(({ typed }) => typed).join(" "));
  }

  #described(named: number): Person[] {
    const { overview, directory } = this;
    const isSelf = this.flag("self");
    const isNewest = this.flag("newest");
    if (isSelf && (directory.role.person || !isManager(directory.role)))
      return directory.role.person ? [directory.role.person] : [];
    if (!isNewest || named > 0) return [];
    const novices = directory.people.filter((person) => overview.isNovice(person) && !overview.hasLeft(person));
    return [novices.length === 1 ? novices[0] : this.askPerson("Which of the new people do you mean?", novices)];
  }
}
