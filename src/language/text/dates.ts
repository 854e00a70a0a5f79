export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/** Each name in lower case, with its short forms: "sep", "sept", "tue", "tues", "thur" and "thurs". */
function spellings(names: string[], longer: string[]): Map<string, number> {
  const full = names.map((name) => name.toLowerCase());
  const all = [...full, ...longer, ...full.map((name) => name.slice(0, 3))];
  return new Map(all.map((word) => [word, full.findIndex((name) => name.startsWith(word))]));
}

const MONTH_SPELLINGS = spellings(MONTHS, ["sept"]);
const WEEKDAY_SPELLINGS = spellings(WEEKDAYS, ["thurs", "thur", "tues"]);

/** For a regular expression: every spelling, in lower case, longest first. */
export const MONTH_PATTERN = [...MONTH_SPELLINGS.keys()].join("|");
export const WEEKDAY_PATTERN = [...WEEKDAY_SPELLINGS.keys()].join("|");

/** January is 0. */
export function readMonth(word = ""): number | undefined {
  return MONTH_SPELLINGS.get(word.toLowerCase());
}

/** Sunday is 0. "Mondays" counts too. */
export function readWeekday(word = ""): number | undefined {
  return WEEKDAY_SPELLINGS.get(word.toLowerCase().replace(/days$/, "day"));
}
