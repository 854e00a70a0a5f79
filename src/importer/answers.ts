import { z } from "zod";
import { AllotError } from "../errors.js";
import { grainSchema } from "../team/period.js";

const text = z.string().trim().min(1);
const list = text.transform((items) => items.split(",").map((item) => item.trim()));

function choice<Word extends string>(words: readonly Word[]): z.ZodType<Word, string> {
  return text.toLowerCase().pipe(z.enum(words));
}

const repeated = text.transform((items) => items.split("\n").map((item) => item.trim()));

const answersSchema = z
  .object({
    kind: choice(["table", "events", "papers", "roster"]).describe("kind=table|events|papers|roster"),
    person: text.describe("person=Name"),
    period: text.describe("period=Year"),
    output: text.describe("output=Papers"),
    start: text.describe("start=Joined"),
    end: text.describe("end=Graduated"),
    unit: text.describe("unit=Group"),
    resources: list.describe("resources=PhD,Funding"),
    target: text.describe("target=Quota"),
    held: list.describe("held=phd"),
    spent: list.describe("spent=funding"),
    traits: list.describe("traits=Experience"),
    ignore: list.describe("ignore=Rank"),
    columns: list.describe("columns=person,period,output"),
    values: text.describe("values=phd"),
    where: repeated.describe('where="Stage=Closed Won"'),
    people: text.describe("people=all|team|8|NAME,NAME"),
    match: repeated.describe('match="Quill N.=Nora Quill"'),
    as: text.describe("as=phd"),
    year: text.regex(/^[12]\d{3}$/).describe("year=2025"),
    sheet: text.describe("sheet=Data"),
    skip: list.pipe(z.array(z.string().regex(/^\d+$/).transform(Number))).describe("skip=7,12"),
    fill: choice(["down"]).describe("fill=down"),
    dates: choice(["dmy", "mdy", "ymd"]).describe("dates=dmy|mdy|ymd"),
    every: choice([...grainSchema.options, "fortnight"]).describe("every=year|quarter|month|fortnight|week|day|sprint"),
    decimal: choice(["point", "comma"]).describe("decimal=point|comma"),
    duplicates: choice(["first", "last", "sum"]).describe("duplicates=first|last|sum"),
    overlap: choice(["keep", "replace"]).describe("overlap=keep|replace"),
    encoding: text.describe("encoding=windows-1252"),
    remember: choice(["no"]).describe("remember=no"),
  })
  .partial();

/** What the user says about a file, in `key=value` words. */
export type Answers = z.infer<typeof answersSchema>;

/** The same as typed. A key that repeats has a line for each value. */
export type Words = Record<string, string>;

export function parseAnswers(words: Words): Answers {
  const examples = new Map(Object.entries(answersSchema.shape).map(([key, part]) => [key, part.unwrap().description]));
  const given = Object.entries(words).map(([key, value]) => [key.toLowerCase(), value]);
  const unknown = given.find(([key]) => !examples.has(key));
  if (unknown) {
    const known = [...examples.keys()].join(", ");
    throw new AllotError("bad_value", `An import has no setting "${unknown[0].slice(0, 40)}". It takes: ${known}.`);
  }
  // `auto` takes back a word that was given before.
  const { data, error } = answersSchema.safeParse(Object.fromEntries(given.filter(([, value]) => value !== "auto")));
  if (!error) return data;
  const key = String(error.issues[0].path[0]);
  throw new AllotError("bad_value", `That is not a value for ${key}. Write it like \`${examples.get(key)}\`.`);
}

/** A later word replaces an earlier one, but each `match=` settles a spelling of its own. */
export function withWords(earlier: Words, later: Words): Words {
  const match = [earlier.match ?? [], later.match ?? []].flat().join("\n");
  return { ...earlier, ...later, ...(match && { match }) };
}

function word(key: string, value: string | number): string {
  return /[\s='()&;|<>$*?#!]/.test(String(value)) ? `${key}="${value}"` : `${key}=${value}`;
}

/** An answer as the user should type it, for use in a sentence. */
export function answer(key: keyof Answers, value: string | number): string {
  return `\`${word(key, value)}\``;
}

/** Answers as they stand in a command. */
export function asWords(answers: Words): string {
  return Object.entries(answers)
    .flatMap(([key, values]) => values.split("\n").map((value) => word(key, value)))
    .join(" ");
}

export interface MenuOption {
  /** What to put after `key=`. */
  value: string;
  label: string;
}

/** A choice in reading a file. Its first option is the one in force, or for an open question the safest. */
export interface Menu {
  key: keyof Answers;
  /** What it is about, where a file has several menus for one key. */
  subject?: string;
  options: MenuOption[];
}

export function menu(key: keyof Answers, options: (MenuOption | string)[], subject?: string): Menu {
  const all = options.map((option) => (typeof option === "string" ? { value: option, label: option } : { ...option }));
  const distinct = all.filter(({ value }, at) => all.findIndex((other) => other.value === value) === at);
  return { key, subject, options: distinct };
}

export function firstOptions(menus: Menu[]): Words {
  return menus.reduce((words: Words, { key, options }) => withWords(words, { [key]: options[0].value }), {});
}
