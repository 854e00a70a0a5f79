import { anyPeriod, isTerm } from "../cells/dates.js";
import type { Recipe } from "../cells/made.js";
import { isNumber } from "../cells/numbers.js";
import { isNameless } from "../cells/text-cells.js";
import { type Column, cellAt, type Line } from "../table.js";
import type { Profile } from "./profile.js";
import type { Role } from "./roles/roles.js";

/** Scores as a plain title for a person does. */
export const WHOLE_NAME = "staff name";
const PREFIXES: [Role, string][] = [
  ["quarter", "Q"],
  ["week", "W"],
  ["month", ""],
];

export function made(title: string, recipe: Recipe, of: Column[]): Column {
  return { title, index: of.at(0)?.index ?? -1, position: of.at(0)?.position, made: { ...recipe, of } };
}

function titled(all: Profile[], role: Role): Profile | undefined {
  return all.find((one) => one.is(role));
}

/** First and last names. One half may stand beside a plain "Name", or beside words under no title. */
function names(all: Profile[]): Column[] {
  const [first, last] = [titled(all, "firstName"), titled(all, "lastName")];
  const isBeside = ({ index }: Profile): boolean => Math.abs(index - ((first ?? last)?.index ?? -2)) === 1;
  const other = all.find(
    (one) => isBeside(one) && /^(|name|nom|nombre|nome|first|last|given|initials?)$/i.test(one.title) && one.isNames,
  );
  const supervisor = [/first.*name/i, /last.*name/i].map((half) =>
    all.find((one) => one.is("supervisor") && half.test(one.title)),
  );
  return Object.entries({ [WHOLE_NAME]: [first ?? other, last ?? other], supervisor }).flatMap(([title, halves]) =>
    halves.every((half) => half !== undefined) ? made(title, { by: "name" }, halves) : [],
  );
}

/** A login stands in for a missing name, unless that would make two people of one. */
function nameOrLogin(all: Profile[], lines: Line[]): Column[] {
  const login = titled(all, "login");
  const name = login && all.find((one) => /^((full|display)[ _]?)?name$/i.test(one.title) && one.isFilled);
  if (!name) return [];
  const logins = (isBlank: boolean): Set<unknown> =>
    new Set(lines.filter((line) => isNameless(cellAt(line, name)) === isBlank).map((line) => cellAt(line, login)));
  const [nameless, named] = [logins(true), logins(false)];
  nameless.delete("");
  if (nameless.size === 0) return [];
  const isSplit = [...nameless].some((one) => named.has(one));
  return [made(name.title, { by: "either" }, isSplit ? [login, name] : [name, login])];
}

/** Months, quarters or weeks that lack their year, which a column or `year` then gives. */
function periods(all: Profile[], year: string | undefined): Column[] {
  const years = titled(all, "year");
  const day = all.find((one) => one.is("day") && one.isNumeric);
  const parts = all.flatMap((one): Column[] => {
    const prefix = PREFIXES.find(([role]) => one.is(role))?.[1];
    // A pivot table may have its months or quarters down the side, under any title.
    const mayBePart = one.isAboutTime ? !one.is("year", "day", "sprint") : one.index === 0 && !one.is("person");
    if (!mayBePart || one.isPeriods || (one.isNumeric && prefix === undefined)) return [];
    if (!one.isNumeric && !one.holds((cell) => anyPeriod(`${cell} 2001`)?.includes("-") === true)) return [];
    const of = [one, years, years && one.is("month") ? day : undefined].flatMap((part) => part ?? []);
    return [made(one.isAboutTime ? one.title : "when", { by: "period", text: year, prefix }, of)];
  });
  // The shortest says it all.
  const rank = ({ made: recipe }: Column): number =>
    recipe?.of.length === 3 ? 0 : "W Q".indexOf(recipe?.prefix || " ") + 1;
  return parts.sort((one, other) => rank(one) - rank(other)).slice(0, 1);
}

function sprints(all: Profile[]): Column[] {
  const titles = all.filter((one) => one.is("sprint"));
  const first = titles.find((one) => one.isFilled && !one.isDays);
  const same = titles.filter(({ title }) => title === first?.title);
  return first ? [made(first.title, { by: "sprint" }, same)] : [];
}

function terms(all: Profile[]): Column[] {
  // As a roster's date, the figure 1651.01 would be 1651-01.
  const holdsTerms = ({ cells }: Profile): boolean =>
    cells.some((cell) => /\d{4}/.test(String(cell)) && !isNumber(cell) && isTerm(cell));
  const term = titled(all, "entered") ? undefined : all.find((one) => !one.is("output") && holdsTerms(one));
  return term ? [made("start", { by: "from" }, [term]), made("end", { by: "until" }, [term])] : [];
}

/** The columns that stand for others, such as a whole name for its halves. */
export function madeColumns(all: Profile[], lines: Line[], year: string | undefined): Column[] {
  return [...names(all), ...nameOrLogin(all, lines), ...periods(all, year), ...sprints(all), ...terms(all)];
}
