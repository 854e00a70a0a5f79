import { type Menu, menu, type Words, withWords } from "../../../importer/answers.js";
import type { ParsedHistory } from "../../../importer/import.js";
import type { MergedFile } from "../../../importer/merge/merge-state.js";
import type { Field } from "../../../reply/reply.js";

/** What Slack allows in an option. */
const OPTION_CHARACTERS = 75;
const OPTION_LIMIT = 100;
/** Stands for the option in force, which may be longer than an option can be. */
const UNCHANGED = "=";

const LABELS: Partial<Record<Menu["key"], string>> = {
  kind: "Each row is",
  person: "Person",
  people: "People to keep",
  period: "Period or date",
  start: "Start",
  end: "End",
  output: "Output",
  as: "Resource",
  resources: "Resources",
  where: "Rows to count",
  every: "Length of period",
  dates: "Dates",
  decimal: "Decimal mark",
  duplicates: "Two rows for one period",
  values: "The figures are",
  sheet: "Sheet",
  year: "Year",
  encoding: "Encoding",
  target: "Targets",
  overlap: "What is stored already",
};
const ORDER = [
  "encoding",
  "overlap",
  "kind",
  "person",
  "people",
  "period",
  "start",
  "end",
  "output",
  "as",
  "resources",
  "target",
  "where",
  "every",
];

function overlapMenu(chosen: string | undefined): Menu {
  const options = [
    { value: "auto", label: "As shown" },
    { value: "keep", label: "Keep it, and add what is new" },
    { value: "replace", label: "This file replaces what it covers" },
  ];
  return menu("overlap", [...options.filter(({ value }) => value === chosen), ...options]);
}

/** The open questions first, then each choice that has an alternative. */
export function fieldsOf({ reading, offersOverlap }: MergedFile<ParsedHistory>): Field[] {
  const open = reading.questions.flatMap(({ menus }) => menus);
  const others = [...reading.menus, ...(offersOverlap ? [overlapMenu(reading.words.overlap)] : [])]
    .filter(({ key }) => !open.some((offer) => offer.key === key))
    .sort((one, other) => ORDER.indexOf(one.key) - ORDER.indexOf(other.key));
  const menus = [...open, ...others];
  return menus.flatMap(({ key, subject, options: [current, ...rest] }, at) => {
    const fitting = rest.filter(({ value }) => value.length <= OPTION_CHARACTERS);
    const choices = [{ ...current, value: UNCHANGED }, ...fitting]
      .slice(0, OPTION_LIMIT)
      .map(({ value, label }) => ({ value, label: label.slice(0, OPTION_CHARACTERS) }));
    const label = subject ? `Who is ${subject}?` : (LABELS[key] ?? key);
    return choices.length > 1 ? { id: subject ? `${key}${at}` : key, label, initial: UNCHANGED, choices } : [];
  });
}

/** The words for those menus that the user has changed. */
export function chosenWords(values: Partial<Record<string, string>>): Words {
  return Object.entries(values)
    .filter(([, value]) => value && value !== UNCHANGED)
    .reduce((words: Words, [id, value = ""]) => withWords(words, { [id.replace(/\d+$/, "")]: value }), {});
}
