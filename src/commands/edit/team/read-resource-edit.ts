import { z } from "zod";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { unknownResource } from "../../../language/resources.js";
import { checked } from "../../../language/text/numbers.js";
import { periodsIn } from "../../../language/text/periods.js";
import { nearMatches } from "../../../language/text/spelling.js";
import { nameSchema } from "../../../team/names.js";
import { resourceSchema } from "../../../team/team.js";
import { amountSchema, currencySchema, DELAY_LIMIT, STAY_LIMIT } from "../../../team/values.js";
import { freeText } from "./free-text.js";

export const resourceEditSchema = z.object({
  /** Without one, all resources are listed. */
  name: nameSchema.optional(),
  remove: z.boolean(),
  /** Null leaves a setting to the history. */
  changes: resourceSchema
    .pick({
      name: true,
      label: true,
      whole: true,
      delay: true,
      response: true,
      learning: true,
      stay: true,
      spent: true,
    })
    .partial()
    .extend({
      cap: amountSchema.nullable().optional(),
      currency: currencySchema.nullable().optional(),
      alias: nameSchema.optional(),
      unit: nameSchema.nullable().optional(),
      essential: z.boolean().nullable().optional(),
    }),
});
export type ResourceEdit = z.infer<typeof resourceEditSchema>;

const EXAMPLES = {
  cap: "cap 3, or cap none",
  delay: "delay 2, or delay auto",
  response: "response linear, log or auto",
  learning: "learning common, personal or auto",
  stay: "stay 4",
  currency: "currency $, or currency none",
};
const STOPS = [
  ...Object.keys(EXAMPLES),
  "max",
  "whole",
  "divisible",
  "held",
  "spent",
  "essential",
  "optional",
  "auto",
  "unit",
  "alias",
  "label",
  "rename",
  "remove",
  ",",
];

function periods(sentence: Sentence, word: "delay" | "stay", least: number, most: number): number | undefined {
  const match = sentence.take(`${word} of? <number> <span>?`);
  const count = match && periodsIn(match.numbers[0].value, match.spans[0] ?? "period", sentence.vocabulary.overview);
  return count === undefined
    ? undefined
    : checked(count, { what: `The ${word}`, example: `resource phd ${EXAMPLES[word]}`, least, most, whole: true });
}

/** A sign such as $, R$ or CHF. Null for "none". */
export function readCurrency(sentence: Sentence): string | null | undefined {
  return sentence.take("^none") ? null : sentence.takeToken(/^(?:\p{L}{0,3}\p{Sc}|\p{L}{1,3})$/u)?.[0];
}

function readChanges(sentence: Sentence): ResourceEdit["changes"] {
  const texts = {
    name: sentence.takeTextAfter("rename to?", STOPS),
    label: sentence.takeTextAfter("label to|as|is|=?", STOPS),
    alias: sentence.takeTextAfter("alias to|as|is|=?", STOPS),
    unit: sentence.take("unit none") ? null : sentence.takeTextAfter("unit to|as|is|=?", STOPS),
  };
  const cap = sentence.take("cap none|off", "no cap")
    ? null
    : sentence.take("cap|max of|at? <number>")?.numbers[0].value;
  const response = sentence.take("response linear|log|logarithmic|auto")?.words[1].replace("arithmic", "");
  const changes = {
    ...texts,
    cap: cap && checked(cap, { what: "The cap", example: "resource phd cap 3" }),
    delay: sentence.take("delay auto") ? ("auto" as const) : periods(sentence, "delay", 0, DELAY_LIMIT),
    stay: periods(sentence, "stay", 1, STAY_LIMIT),
    response: resourceSchema.shape.response.parse(response),
    learning: resourceSchema.shape.learning.parse(sentence.take("learning common|personal|auto")?.words[1]),
    whole: sentence.take("whole") ? true : sentence.take("divisible") && false,
    spent: sentence.take("spent") ? true : sentence.take("held") && false,
  };
  const named = sentence.take("currency to|is|=?");
  const currency = named && readCurrency(sentence);
  for (const [word, example] of Object.entries(EXAMPLES)) {
    if (sentence.take(word) || (word === "currency" && named && currency === undefined))
      throw new AllotError("bad_value", `I can't read the ${word}. Write it once, like: ${example}`);
  }
  // Last, so that the "auto" of another setting is not taken for this one's.
  const need = sentence.take("essential auto", "essential|optional|auto")?.words.at(-1);
  return {
    ...changes,
    currency,
    essential: need === "auto" ? null : need === undefined ? undefined : need === "essential",
  };
}

export function readResourceEdit(sentence: Sentence): ResourceEdit {
  const { resources } = sentence.vocabulary.overview.team;
  const verb = sentence.take("^add|remove")?.words[0];
  const known = verb === "add" ? undefined : sentence.take("^<resource>")?.resources[0];
  const name = known?.name ?? (sentence.isEmpty() ? undefined : sentence.takeText(STOPS));
  const remove = verb === "remove" || sentence.take("remove") !== undefined;
  const bare = sentence.isEmpty();
  if (verb && !name) throw new AllotError("not_understood", `Which resource? For example: resource ${verb} phd`);
  // Settings for a name that is like no other can only mean a new resource.
  if (
    name &&
    !known &&
    verb !== "add" &&
    (remove ||
      bare ||
      nearMatches(
        name,
        resources.map((resource) => resource.name),
      ).length > 0)
  ) {
    throw unknownResource(name, resources);
  }
  return { name, remove, changes: readChanges(sentence) };
}

const SWITCHES = {
  whole: { true: "whole", false: "divisible" },
  spent: { true: "spent", false: "held" },
  essential: { true: "essential", false: "optional", null: "auto" },
};

/** Each change in the words that ask for it. */
export function changeWords({ changes }: ResourceEdit): string[] {
  return Object.entries(changes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const words: Partial<Record<string, Record<string, string>>> = SWITCHES;
    const isText = typeof value === "string" && ["name", "label", "alias", "unit"].includes(key);
    return (
      words[key]?.[String(value)] ??
      `${key === "name" ? "rename" : key} ${isText ? freeText(value, STOPS) : (value ?? "none")}`
    );
  });
}

export function formatResourceEdit(edit: ResourceEdit, isNew: boolean): string {
  if (edit.name === undefined) return "resources";
  const name = `${isNew ? "add " : ""}${freeText(edit.name, STOPS)}`;
  return ["resource", name, ...(edit.remove ? ["remove"] : changeWords(edit))].join(" ");
}
