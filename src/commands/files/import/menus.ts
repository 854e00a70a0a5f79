import type { Menu } from "../../../importer/choices.js";
import type { Words } from "../../../importer/import.js";
import type { Field } from "../../../reply/reply.js";
import { type FileReading, withWords } from "./reading.js";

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
};

/** The open questions first, then each choice that has an alternative. */
export function fieldsOf({ parsed, questions }: FileReading): Field[] {
  const open = questions.flatMap(({ menus }) => menus);
  const menus = [...open, ...parsed.menus.filter(({ key }) => !open.some((menu) => menu.key === key))];
  return menus.flatMap(({ key, subject, options: [current, ...others] }, at) => {
    const fitting = others.filter(({ value }) => value.length <= OPTION_CHARACTERS);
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
