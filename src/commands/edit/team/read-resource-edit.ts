import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { unknownResource } from "../../../language/resources.js";
import { periodsIn } from "../../../language/text/periods.js";
import { nearMatches } from "../../../language/text/spelling.js";
import { resourceSchema } from "../../../team/team.js";
import { DELAY_LIMIT, STAY_LIMIT } from "../../../team/values.js";
import { freeText } from "./free-text.js";

const { name, cap, currency, unit, essential, label, whole, spent, delay, response, learning, stay } =
  resourceSchema.shape;
/** Null leaves a setting to the history. */
const clearable = {
  cap: cap.nullable(),
  currency: currency.nullable(),
  unit: unit.nullable(),
  essential: essential.nullable(),
};
const changesSchema = z
  .object({ name, alias: name, label, whole, spent, delay, response, learning, stay, ...clearable })
  .partial();
type Changes = z.infer<typeof changesSchema>;

/** Without a name, all resources are listed. */
export const resourceEditSchema = z.object({ name: name.optional(), remove: z.boolean(), changes: changesSchema });
export type ResourceEdit = z.infer<typeof resourceEditSchema>;

/** Words that are a whole setting. */
const SWITCHES: Record<string, Changes> = {
  whole: { whole: true },
  divisible: { whole: false },
  spent: { spent: true },
  held: { spent: false },
  essential: { essential: true },
  optional: { essential: false },
  auto: { essential: null },
};

/** A sign such as $, R$ or CHF. Null for "none". */
export function readCurrency(sentence: Sentence): string | null | undefined {
  return sentence.take("^none") ? null : sentence.takeToken(/^(?:\p{L}{0,3}\p{Sc}|\p{L}{1,3})$/u)?.[0];
}

function readText(sentence: Sentence): string | undefined {
  return sentence.takeText(STOPS);
}

function readChoice(sentence: Sentence): string | undefined {
  return sentence.takeWord()?.toLowerCase().replace("logarithmic", "log");
}

function readPeriods(sentence: Sentence): number | string | undefined {
  const match = sentence.take("^<number> <span>?");
  if (!match) return readChoice(sentence);
  return periodsIn(match.numbers[0].value, match.spans[0] ?? "period", sentence.vocabulary.overview);
}

/** Settings that are a word and then a value, which the schema checks. */
const CLAUSES: Record<string, { key: keyof Changes; takes: string; read(sentence: Sentence): unknown }> = {
  rename: { key: "name", takes: "a name", read: readText },
  label: { key: "label", takes: "a name", read: readText },
  alias: { key: "alias", takes: "a name", read: readText },
  unit: {
    key: "unit",
    takes: "a word such as hours, or none",
    read: (words) => (words.take("^none") ? null : readText(words)),
  },
  cap: {
    key: "cap",
    takes: "a number of 0 or more, or none",
    read: (words) => (words.take("^none|off") ? null : words.take("^<number>")?.numbers[0].value),
  },
  delay: { key: "delay", takes: `a whole number from 0 to ${DELAY_LIMIT}, or auto`, read: readPeriods },
  stay: { key: "stay", takes: `a whole number from 1 to ${STAY_LIMIT}`, read: readPeriods },
  response: { key: "response", takes: "linear, log or auto", read: readChoice },
  learning: { key: "learning", takes: "common, personal or auto", read: readChoice },
  currency: { key: "currency", takes: "a sign such as $, or none", read: readCurrency },
};
const WORDS = [...Object.keys(CLAUSES), ...Object.keys(SWITCHES), "max"];
const STOPS = [...WORDS, "remove", ","];

function readChange(word: string, sentence: Sentence): Changes {
  if (word in SWITCHES) return SWITCHES[word];
  const { key, takes, read } = CLAUSES[word === "max" ? "cap" : word];
  sentence.take("^to|as|is|of|at|=");
  const value = changesSchema.shape[key].safeParse(read(sentence)).data;
  if (value === undefined) throw new AllotError("bad_value", `The ${word} takes ${takes}.`);
  return { [key]: value };
}

function readChanges(sentence: Sentence): Changes {
  const changes: Changes = sentence.take("no cap") ? { cap: null } : {};
  const next = (): string | undefined => sentence.take(`^,|and|with|is? ${WORDS.join("|")}`)?.words.at(-1);
  for (let word = next(); word; word = next()) {
    const change = readChange(word, sentence);
    if (Object.keys(change)[0] in changes)
      throw new AllotError("bad_value", `“${word}” sets something twice. Give it once.`);
    Object.assign(changes, change);
  }
  return changes;
}

export function readResourceEdit(sentence: Sentence): ResourceEdit {
  const { resources } = sentence.vocabulary.overview.team;
  const verb = sentence.take("^add|remove")?.words[0];
  const known = verb === "add" ? undefined : sentence.take("^<resource>")?.resources[0];
  const typed = known?.name ?? (sentence.isEmpty() ? undefined : readText(sentence));
  const remove = verb === "remove" || sentence.take("remove") !== undefined;
  if (verb && !typed) throw new AllotError("not_understood", `Which resource? For example: resource ${verb} phd`);
  const names = resources.map((resource) => resource.name);
  // Settings for a name that is like no other can only mean a new resource.
  if (typed && !known && verb !== "add" && (remove || sentence.isEmpty() || nearMatches(typed, names).length > 0))
    throw unknownResource(typed, resources);
  return { name: typed, remove, changes: readChanges(sentence) };
}

/** Each change in the words that ask for it. */
export function changeWords({ changes }: ResourceEdit): string[] {
  const isSet = (word: string): boolean => isDeepStrictEqual(changes, { ...changes, ...SWITCHES[word] });
  const clauses = Object.entries(CLAUSES).flatMap(([word, { key, read }]) => {
    const value = changes[key];
    const isText = typeof value === "string" && (read === readText || key === "unit");
    return value === undefined ? [] : `${word} ${isText ? freeText(value, STOPS) : (value ?? "none")}`;
  });
  return [...Object.keys(SWITCHES).filter(isSet), ...clauses];
}

export function formatResourceEdit(edit: ResourceEdit, isNew: boolean): string {
  if (edit.name === undefined) return "resources";
  const subject = `${isNew ? "add " : ""}${freeText(edit.name, STOPS)}`;
  return ["resource", subject, ...(edit.remove ? ["remove"] : changeWords(edit))].join(" ");
}
