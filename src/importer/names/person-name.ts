interface NameParts {
  family: string;
  /** A single letter is an initial. */
  given: string[];
}

/** A name taken apart, without accents or case. Where the spelling does not show the surname, there are several ways. */
export interface PersonName {
  text: string;
  parts: NameParts[];
  /** Less likely ways: the surname first, or half of a double one. */
  otherParts: NameParts[];
  /** Sorted, and without initials. */
  words: string[];
  /** Letters in all, by which "Quill, Nora" is a fuller spelling than "Quill N.A.". */
  length: number;
}

// By case, since DR and MS may be initials.
const TITLES =
  /\b(?:[Pp]rof(?:essor|\.a|a)?|PROF|Dra?|dr|DR(?=\.)|Mrs?|Ms|Sir|Assoc|Asst|Ing|ir|Jr|Sr|Ph\.?D|III?)(?!\p{L})\.?|\([^)]*\)|[*†‡\d]/gu;
const PARTICLE = /^(van|von|der|den|de|del|della|di|da|dos|du|la|le|ten|ter|al|el)$/;
const UNACCENTED: Record<string, string> = { ø: "o", ł: "l", đ: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe" };
/** Müller is also Mueller, but Xu is not Xue. */
const SHORTEST_WITH_UMLAUT = 5;

function fold(word: string): string {
  const bare = word
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\P{L}|ʼ/gu, "")
    .replace(/[øłđıßæœ]/g, (letter) => UNACCENTED[letter]);
  return bare.length < SHORTEST_WITH_UMLAUT ? bare : bare.replace(/([aou])e(?=.)/g, "$1");
}

export function isInitials(token: string): boolean {
  return /^(?:\p{Lu}[-.\s]{0,2}){1,3}$|^\p{L}\.(?:[- ]?\p{L}\.)*$/u.test(token);
}

export function isParticle(word: string): boolean {
  return PARTICLE.test(word.toLowerCase());
}

/** Words, with each initial on its own. */
function tokensOf(text: string, isAllCapitals: boolean): string[] {
  return text.split(/[\s_]+|(?<=\.)(?!-)/).flatMap((token) => {
    const areInitials = isInitials(token) && !(isAllCapitals && /\p{L}{3}/u.test(token));
    return (areInitials ? (token.match(/\p{L}/gu) ?? []) : [token]).filter((part) => fold(part) !== "");
  });
}

function isInitial(token: string): boolean {
  return /^[\p{Lu}\p{Ll}]$/u.test(token);
}

function partsOf(family: string[], given: string[]): NameParts {
  const first = family.findIndex((word) => !isParticle(word));
  const names = given.filter((word) => !PARTICLE.test(word)).flatMap((word) => word.split(/\p{Pd}/u).map(fold));
  return { family: fold(family.slice(first).join("")), given: names.filter(Boolean) };
}

function halves(family: string[], given: string[]): NameParts[] {
  const words = family.flatMap((word) => word.split(/\p{Pd}/u)).filter((word) => !isParticle(word));
  return words.length > 1 ? words.map((word) => partsOf([word], given)) : [];
}

/** Reads "Quill, Nora A.", "Quill N.A.", "NA Quill", "Dr. Nora Quill" and nora.quill@example.org. */
export function readPersonName(text: string): PersonName {
  const bare = (/^\S+@/.test(text) ? text.replace(/@.*/, "").replaceAll(".", " ") : text).replace(TITLES, " ");
  const sides = bare.split(",").map((side) => tokensOf(side, !/\p{Ll}/u.test(bare)));
  const tokens = sides.flat();
  const fullWords = tokens.findLastIndex((token) => !isInitial(token)) + 1;
  const marked = sides[0].length > 0 && sides[0].length < tokens.length ? sides[0].length : fullWords;
  const splits: [family: string[], given: string[]][] = [];
  const isMarked = marked > 0 && marked < tokens.length;
  if (isMarked) splits.push([tokens.slice(0, marked), tokens.slice(marked)]);
  else
    for (let at = Math.max(1, tokens.findLastIndex(isInitial) + 1); at < tokens.length; at++)
      splits.push([tokens.slice(at), tokens.slice(0, at)]);
  const reversed = isMarked || tokens.length < 2 ? [] : [partsOf(tokens.slice(0, 1), tokens.slice(1))];
  const words = tokens.filter((token) => !isInitial(token));
  return {
    text,
    parts: splits.map((split) => partsOf(...split)),
    otherParts: [...reversed, ...splits.flatMap((split) => halves(...split))],
    words: words.map(fold).sort(),
    length: words.join("").length * 2 + tokens.length - words.length,
  };
}

function agree(one: NameParts, other: NameParts): boolean {
  if (one.family !== other.family || one.given.length === 0 || other.given.length === 0) return false;
  const isSame = (word: string, at: number): boolean => {
    const second = other.given[at] ?? word;
    return word === second || (Math.min(word.length, second.length) === 1 && word[0] === second[0]);
  };
  return one.given.every(isSame) || one.given.join("") === other.given.join("");
}

function someAgree(ones: NameParts[], others: NameParts[]): boolean {
  return ones.some((one) => others.some((other) => agree(one, other)));
}

/** Whether two spellings could well be one person: the same surname, and no given name or initial against it. */
function fits(one: PersonName, other: PersonName): boolean {
  if (someAgree(one.parts, other.parts)) return true;
  const hasNoInitials = [one, other].every(({ parts }) =>
    parts.every(({ given }) => given.every((word) => !isInitial(word))),
  );
  return hasNoInitials && one.words.length > 0 && one.words.join() === other.words.join();
}

/** Whether nothing speaks against two spellings being one person's. A lone word contradicts nothing. */
export function couldBeOne(one: PersonName, other: PersonName): boolean {
  return one.parts.length === 0 || other.parts.length === 0 || fits(one, other);
}

/** A weaker likeness, for a name that nothing fits: a first name or surname alone, or one of the less likely ways. */
function mightFit(one: PersonName, other: PersonName): boolean {
  const suggests = (vague: PersonName, full: PersonName): boolean =>
    (vague.parts.length === 0 && full.words.includes(vague.words[0])) || someAgree(vague.otherParts, full.parts);
  return suggests(one, other) || suggests(other, one);
}

/** Finds names without comparing every pair, which a list of many thousand authors would not allow. */
export class NameIndex<Item> {
  readonly #entries = new Map<string, { name: PersonName; item: Item }[]>();

  add(name: PersonName, item: Item): void {
    for (const key of new Set([...storedKeys(name), ...looseKeys(name)])) {
      const entries = this.#entries.get(key) ?? [];
      entries.push({ name, item });
      this.#entries.set(key, entries);
    }
  }

  fitting(name: PersonName): Item[] {
    return this.#find(soughtKeys(name), (other) => fits(name, other));
  }

  looselyFitting(name: PersonName): Item[] {
    return this.#find(looseKeys(name), (other) => mightFit(name, other));
  }

  #find(keys: string[], test: (name: PersonName) => boolean): Item[] {
    const entries = keys.flatMap((key) => this.#entries.get(key) ?? []);
    return [...new Set(entries.filter(({ name }) => test(name)).map(({ item }) => item))];
  }
}

/** A surname such as Wang has thousands of bearers, so a full given name goes by its first two letters. */
function storedKeys({ parts, words }: PersonName): string[] {
  const keys = parts.flatMap(({ family, given: [first = ""] }) => [
    `${family} ${first[0]}*`,
    `${family} ${first.slice(0, 2)}`,
  ]);
  return [`=${words}`, ...keys];
}

/** An initial may fit any given name that starts with it; a given name, its like and its initial. */
function soughtKeys({ parts, words }: PersonName): string[] {
  const keys = parts.flatMap(({ family, given: [first = ""] }) =>
    first.length === 1 ? `${family} ${first}*` : [`${family} ${first[0]}`, `${family} ${first.slice(0, 2)}`],
  );
  return [`=${words}`, ...keys];
}

function looseKeys({ parts, otherParts, words }: PersonName): string[] {
  return [...words, ...[...parts, ...otherParts].map(({ family }) => family)];
}
