import { PERIODS_A_YEAR, parsePeriod } from "../../team/period.js";
import { readPeriod } from "../cells/periods.js";
import type { ImportContext } from "../context.js";
import { isPartOfYear, splitTitle } from "../layout/period-titles.js";
import type { Column } from "../table.js";
import { askYear } from "./keys.js";
import type { Profile } from "./profile.js";
import type { Scorer } from "./scorer.js";
import { isResourceTitle, isTitled } from "./titles.js";

/** A column of a wide table: its title stands for a person or a period, and its cells for one measure. */
export interface WideColumn {
  column: Column;
  key: string;
  measure: string;
  /** Where the title is only part of a period, such as Jan or Q1, the column that has the year. */
  year?: Column;
}

/** Beside months, a column for a quarter or a year is their total. `year` completes their keys. */
function shortestOnly(columns: WideColumn[], year = ""): WideColumn[] {
  const periodOf = ({ key }: WideColumn): string => readPeriod(`${key} ${year}`.trim()) ?? "";
  const perYear = (column: WideColumn): number => {
    const grain = parsePeriod(periodOf(column))?.grain;
    return grain === "year" || grain === "quarter" || grain === "month" ? PERIODS_A_YEAR[grain] : 0;
  };
  const most = Math.max(...columns.map(perYear));
  const shortest = columns.filter((column) => perYear(column) === most);
  // Years before the months begin are history of their own, which must not be lost unsaid.
  const years = new Set(shortest.map((column) => periodOf(column).slice(0, 4)));
  const areTotals = columns.every((column) => perYear(column) > 0 && years.has(periodOf(column).slice(0, 4)));
  return areTotals && shortest.length * 2 >= columns.length ? shortest : columns;
}

/** Columns such as Jan, Q1 or "Jan Sales". That is a measure only beside "Feb Sales": "Jan Novak" is a colleague. */
function yearless(columns: Column[], { answers }: ImportContext): WideColumn[] {
  // With `year=2024`, Jan-24 is a month and not a day.
  const plain = columns.filter(
    ({ title }) => isPartOfYear(title) && !readPeriod(title)?.startsWith(answers.year ?? "?"),
  );
  if (plain.length > 0)
    return shortestOnly(
      plain.map((column) => ({ column, key: column.title, measure: "" })),
      "2001",
    );
  const measured = columns.flatMap((column) => {
    const words = column.title.split(/[\s_]+/);
    const at =
      words.length > 1 && !splitTitle(column.title)
        ? [0, words.length - 1].find((end) => isPartOfYear(words[end]))
        : undefined;
    return at === undefined ? [] : { column, key: words[at], measure: words.toSpliced(at, 1).join(" ") };
  });
  return measured.filter((one) => measured.some((other) => other !== one && other.measure === one.measure));
}

/** Parts of a year, which stands in a column, in an answer, in the sheet's name or above the table. */
function partsOfYear({ table, columns }: Scorer, above: string[], context: ImportContext): WideColumn[] {
  const { answers, reading, warnings } = context;
  const parts = yearless(table.columns, context);
  const others = columns.filter((column) => !parts.some((part) => part.column === column));
  // Jan, May and June could also be colleagues, but then no other column would hold names.
  const hasNames = others.some(
    (one, at) => one.titleScore("person") >= 2 || (at === 0 && one.isNames && !one.isAboutTime),
  );
  if (parts.length < (answers.year ? 1 : 2) || (!hasNames && !answers.person)) return [];
  const year = others.find((one) => one.is("year"));
  const named = answers.year ?? readPeriod(answers.period ?? table.name ?? "");
  const isDated = others.some((one) => one.isAboutTime || splitTitle(one.title));
  if (year) return parts.map((part) => ({ ...part, year }));
  if (named ? named.length > 4 : isDated || answers.period) return [];
  const mentioned = [...new Set(above.flatMap((caption) => caption.match(/(?<![\d/.-])20\d\d(?![\d/.-])/g) ?? []))];
  const first = named ?? (mentioned.length === 1 ? mentioned[0] : undefined);
  if (!first) throw askYear(parts[0].key, context);
  context.used.add("year");
  if (!named) reading.add(`The year is ${first}, as above the table. For another, add \`year=\`.`);
  const periods = parts.map(({ key }) => readPeriod(`${key} 2001`) ?? "");
  const falls = periods.filter((period, at) => period < periods[at - 1]).length;
  const turn =
    falls === 1 ? periods.findIndex((period, at) => period === "2001-01" && periods[at - 1] === "2001-12") : -1;
  const next = Number(first) + 1;
  if (turn > 0)
    warnings.add(`The months start in ${first} and run on into ${next}. If not, name the first year with \`year=\`.`);
  else if (falls === 1 && parts.length > 2)
    warnings.add(
      "The columns run on past the end of a year, but all count for one. If they span two, put the year in each title.",
    );
  return parts.map((part, at) => ({ ...part, key: `${part.key} ${turn > 0 && at >= turn ? next : first}` }));
}

/** The columns whose titles are periods, if the table has a column for each. */
export function periodColumns(scorer: Scorer, above: string[], context: ImportContext): WideColumn[] {
  const parts = partsOfYear(scorer, above, context);
  if (parts.length > 0 || context.answers.period) return parts;
  const { columns } = scorer.table;
  const dated = columns.flatMap((column) => {
    const split = splitTitle(column.title);
    return split ? { column, key: split.period, measure: split.measure } : [];
  });
  // "Year" in the corner above the names is a label for the titles beside it.
  const isLabel = (column: Profile): boolean => dated.length > 1 && !column.holds((cell) => /\d/.test(`${cell}`));
  if (dated.length === 0 || !columns.every((column) => !isTitled(column.title, "period") || isLabel(column))) return [];
  // Beside plain years, "2020 rank" is not one of them.
  const hasPlain = dated.some(({ measure }) => measure === "");
  return shortestOnly(dated).filter(
    ({ measure }) => !hasPlain || measure === "" || isResourceTitle(context.team, measure),
  );
}
