import { z } from "zod";
import { AllotError } from "../errors.js";
import { grainSchema } from "../history/period.js";

const text = z.string().trim().min(1);
const list = text.transform((items) => items.split(",").map((item) => item.trim()));

function choice<Word extends string>(words: readonly Word[]): z.ZodType<Word, string> {
  return text.toLowerCase().pipe(z.enum(words));
}

const answersSchema = z
  .object({
    person: text.describe("person=Name"),
    period: text.describe("period=Year"),
    output: text.describe("output=Papers"),
    start: text.describe("start=Joined"),
    unit: text.describe("unit=Group"),
    resources: list.describe("resources=PhD,Funding"),
    traits: list.describe("traits=Experience"),
    ignore: list.describe("ignore=Rank"),
    columns: list.describe("columns=person,period,output"),
    values: text.describe("values=phd"),
    sheet: text.describe("sheet=Data"),
    skip: list.pipe(z.array(z.string().regex(/^\d+$/).transform(Number))).describe("skip=7,12"),
    fill: choice(["down"]).describe("fill=down"),
    dates: choice(["dmy", "mdy", "ymd"]).describe("dates=dmy|mdy|ymd"),
    every: choice(grainSchema.options).describe("every=year|quarter|month|week|day"),
    decimal: choice(["point", "comma"]).describe("decimal=point|comma"),
    duplicates: choice(["first", "last", "sum"]).describe("duplicates=first|last|sum"),
    encoding: text.describe("encoding=windows-1252"),
  })
  .partial();

/** What the user says about a file, in `key=value` words. */
export type Answers = z.infer<typeof answersSchema>;

export function parseAnswers(words: Record<string, string>): Answers {
  const examples = new Map(Object.entries(answersSchema.shape).map(([key, part]) => [key, part.unwrap().description]));
  const given = Object.entries(words).map(([key, value]) => [key.toLowerCase(), value]);
  const unknown = given.find(([key]) => !examples.has(key));
  if (unknown) {
    const known = [...examples.keys()].join(", ");
    throw new AllotError("bad_value", `An import has no setting "${unknown[0].slice(0, 40)}". It takes: ${known}.`);
  }
  const { data, error } = answersSchema.safeParse(Object.fromEntries(given));
  if (!error) return data;
  const key = String(error.issues[0].path[0]);
  throw new AllotError("bad_value", `That is not a value for ${key}. Write it like \`${examples.get(key)}\`.`);
}

/** An answer as the user should type it. */
export function answer(key: keyof Answers, value: string | number): string {
  return /[\s=']/.test(String(value)) ? `\`${key}="${value}"\`` : `\`${key}=${value}\``;
}
