import type { ChatUser } from "../access/roles.js";
import { isManager, notYourFigures, personOf, type Role, visiblePeople } from "../access/roles.js";
import { AllotError } from "../errors.js";
import { listed } from "../reply/figures.js";
import { nameKey } from "../team/names.js";
import type { Person } from "../team/team.js";
import type { Option } from "./dialogue/question.js";
import { fold, nearMatches } from "./text/spelling.js";

const MENTION = /^<@([^|>]+)(?:\|[^>]*)?>$/;
const SELF = ["me", "my", "myself", "i", "mine"];

function index(people: readonly Person[], keys: (person: Person) => string[]): Map<string, Person[]> {
  const found = new Map<string, Person[]>();
  for (const person of people) {
    for (const key of new Set(keys(person))) {
      const sharing = found.get(key);
      if (sharing) sharing.push(person);
      else found.set(key, [person]);
    }
  }
  return found;
}

/** From the strictest way to read a name to the loosest. */
const KEYS: ((person: Person) => string[])[] = [
  ({ name, email }) => [nameKey(name), ...(email ? [email] : [])],
  ({ name }) => [fold(name), fold(name).replaceAll(" ", ".")],
  ({ name }) =>
    fold(name)
      .split(/[\s,]+/)
      .filter((part) => /^\p{L}.+/u.test(part)),
];

// More would make the question unreadable.
const MOST_NAMESAKES_LISTED = 6;

export class Namesakes extends AllotError {
  readonly options: Option<Person>[];

  constructor(typed: string, people: Person[]) {
    const names = people.map(({ name }) => name);
    super("ambiguous", `Which ${typed} do you mean: ${listed(names, "or")}? Give the full name.`);
    this.options = people.map((value) => ({ label: value.name, value }));
  }
}

const indexes = new WeakMap<readonly Person[], Map<string, Person[]>[]>();

/** The people whom one asker may name. Everyone else does not exist here, so no suggestion or error can give them away. */
export class Directory {
  readonly people: readonly Person[];
  readonly longestName: number;
  readonly units: string[];
  readonly #units: Map<string, string>;
  readonly role: Role;
  readonly #found = new Map<string, Person | AllotError | undefined>();
  readonly #mentions: readonly ChatUser[];
  readonly #indexes: Map<string, Person[]>[];

  constructor(role: Role, everyone: readonly Person[], mentions: readonly ChatUser[]) {
    this.people = visiblePeople(role, everyone);
    this.longestName = this.people.reduce((most, { name }) => Math.max(most, name.length), 0);
    const units = new Set([...this.people.flatMap(({ unit }) => unit ?? []), ...role.units]);
    this.#units = new Map([...units].map((unit) => [nameKey(unit), unit]));
    this.units = [...this.#units.values()].sort();
    this.role = role;
    this.#mentions = mentions;
    this.#indexes = indexes.get(this.people) ?? KEYS.map((keys) => index(this.people, keys));
    indexes.set(this.people, this.#indexes);
  }

  unit(text: string): string | undefined {
    return this.#units.get(nameKey(text));
  }

  hasName(text: string): boolean {
    return this.#indexes[0].has(nameKey(text));
  }

  /** The chat user behind a mention or behind "me". */
  user(text: string): ChatUser | undefined {
    if (SELF.includes(text.toLowerCase())) return this.role.user;
    const id = MENTION.exec(text)?.[1];
    return id === undefined
      ? undefined
      : (this.#mentions.find((user) => user.id === id) ?? { platform: this.role.user.platform, id, standing: "staff" });
  }

  /** Gives an error where the text plainly means a person, but not exactly one. */
  find(text: string): Person | AllotError | undefined {
    if (!this.#found.has(text)) this.#found.set(text, this.#lookUp(text));
    return this.#found.get(text);
  }

  near(typed: string): string[] {
    return nearMatches(
      typed,
      this.people.map(({ name }) => name),
    );
  }

  unknown(typed: string): AllotError {
    if (!isManager(this.role)) return notYourFigures();
    const near = this.near(typed.replace(/^@/, ""));
    const hint = near.length > 0 ? `Did you mean ${listed(near, "or")}?` : "To see everyone, type: team";
    return new AllotError(
      "unknown_person",
      `I don't know anyone called “${typed}”${this.role.organisation ? "" : " in your unit"}. ${hint}`,
    );
  }

  nameParts(): string[] {
    return [...this.#indexes[2].keys()];
  }

  #lookUp(text: string): Person | AllotError | undefined {
    const bare = text.replace(/^@\s*/, "");
    const [exact, folded, parts] = this.#indexes;
    const named = exact.get(nameKey(text)) ?? exact.get(nameKey(bare));
    const user = named ? undefined : this.user(text);
    if (user) return this.#linked(user);
    const matches = named ?? folded.get(fold(bare)) ?? parts.get(fold(bare)) ?? [];
    if (matches.length <= 1) return matches[0];
    return new Namesakes(bare, matches.slice(0, MOST_NAMESAKES_LISTED));
  }

  #linked(user: ChatUser): Person | AllotError {
    const person = personOf(user, this.people);
    if (person) return person;
    if (!isManager(this.role)) return notYourFigures();
    const who = user === this.role.user ? "You are" : "That account is";
    return new AllotError(
      "unknown_person",
      `${who} not linked to anyone on the team. Use the name instead, or link the two with: person NAME link @account`,
    );
  }
}
