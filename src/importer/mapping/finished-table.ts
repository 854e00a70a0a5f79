import { nameKey } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import type { ImportContext, SheetContext } from "../context.js";
import { badFile, type Column, cellAt, LINES_JUDGED, listOf, nameOf } from "../table.js";
import { choosePeriod, choosePerson, periodCandidates } from "./keys.js";
import type { Mapping } from "./mapping.js";
import { asResources, asTraits, teamResources } from "./resources.js";
import type { Scorer } from "./scorer.js";
import { bareTitle, declaredName, isNeverResource, isSameOutput, isTeamOutput, resourceTitled } from "./titles.js";
import { answeredConditions } from "./where.js";

export const NONE = { value: "none", label: "None" };
const DETAILS = ["start", "left", "tenure", "unit", "email", "target"] as const;

/** A start that goes with the period, and not with the person, is the first day of a sprint or the like. */
function startsThePeriod(start: Column, person: Column, period: Column, { table }: Scorer): boolean {
  const lines = table.lines.slice(0, LINES_JUDGED).filter((line) => cellAt(line, start) !== "");
  const count = (...columns: Column[]): number =>
    new Set(lines.map((line) => String(columns.map((one) => cellAt(line, one))))).size;
  return count(person, start) > count(person) && count(period, start) === count(period) && count(period) < lines.length;
}

/** With a history in place, figures by another name must not overwrite it unasked. */
function chooseOutput(scorer: Scorer, hasOthers: boolean, { team }: ImportContext): Column | undefined {
  const own = scorer.free.find(({ title }) => isTeamOutput(team, title));
  const [exact] = scorer.columns("output", 7);
  if (exact ?? own) return scorer.take(exact ?? own?.column);
  const candidates = scorer.all("output").filter(({ column }) => !resourceTitled(team, column.title));
  const [best] = candidates;
  const isDoubtful = best && team.rows.length > 0 && (best.score < 4 || !isSameOutput(team, best.column.title));
  if (best && !isDoubtful) return scorer.choose("output", candidates);
  // A column without a position is a whole wide sheet, whose name has said that it holds a resource.
  const isResource = scorer.free.some(({ title, column }) => resourceTitled(team, title) || !column.position);
  if (!best && (hasOthers || isResource)) return undefined;
  const offers = best ? candidates : scorer.free.filter(({ isFigures }) => isFigures);
  const columns = offers.slice(0, 5).map(({ column }) => column);
  const doubt = `Row ${scorer.table.headerRow} does not show which column is the output`;
  throw scorer.ask(
    doubt,
    "output",
    isDoubtful || (!best && (scorer.has("resource") || scorer.has("hours", 6)))
      ? [NONE, ...columns]
      : [...columns, NONE],
  );
}

/** Those that plainly are resources. `output=none` says that the file has some, so its only figures will do. */
function plainResources(scorer: Scorer, isTemplate: boolean, context: ImportContext): Column[] {
  const free = scorer.free.filter(({ title }) => !isNeverResource(title));
  const hours = scorer.all("hours", 6).filter(({ profile }) => profile.isDurations || profile.isInHours);
  const titled = isTemplate ? free.filter(({ isNumeric }) => isNumeric) : [];
  const plain = [
    ...teamResources(scorer, context),
    ...[...scorer.all("resource"), ...hours, ...titled].map(({ column }) => column),
  ];
  if (plain.length > 0 || context.answers.output !== "none") return [...new Set(plain)];
  const figures = free.filter(
    (one) => (one.isFigures && !one.is("attribute", "output")) || scorer.columns("hours").includes(one.column),
  );
  const columns = figures.map(({ column }) => column);
  if (columns.length > 1)
    throw scorer.ask(`Row ${scorer.table.headerRow} does not show which column is a resource`, "resources", columns);
  return columns;
}

function describe(
  { output, resources, traits, others }: Mapping,
  scorer: Scorer,
  { reading, warnings }: ImportContext,
): void {
  reading.add(
    typeof output === "object"
      ? `The output is ${nameOf(output)}.`
      : "There is no output, so each row keeps the one it has.",
  );
  for (const { column, name } of resources) reading.add(`${nameOf(column)} is the resource ${name}.`);
  for (const { column, name } of traits) reading.add(`${nameOf(column)} is the trait ${name}.`);
  for (const detail of DETAILS) {
    const column = others[detail];
    if (column && nameKey(column.title) !== detail) reading.add(`${nameOf(column)} is read as ${detail}.`);
  }
  const sensitive = scorer.table.columns.filter(({ title }) => isProtected(title));
  if (sensitive.length > 0)
    warnings.add(`Left out ${listOf(sensitive.map(nameOf))}: Allot does not keep age, gender, health or the like.`);
  const left = scorer.free.filter(({ isFilled }) => isFilled).map(({ column }) => nameOf(column));
  if (left.length > 0)
    warnings.add(`Left out ${listOf(left)}. To use a column, name it with \`resources=\` or \`traits=\`.`);
}

/** Proposes the mapping of a table that has a row for each person and period. */
export function mapTable(scorer: Scorer, context: SheetContext): Mapping {
  const { table } = scorer;
  const { answers, pinned } = context;
  const [[start], [unit], [target], [answered], resources, traits] = (
    ["start", "unit", "target", "output", "resources", "traits"] as const
  ).map((key) => scorer.named(key));
  const period = choosePeriod(periodCandidates(scorer, context), scorer, context);
  const person = choosePerson("person", scorer, context);
  if (!table.across) context.reading.add(`People are in ${nameOf(person)} and periods in ${nameOf(period)}.`);
  for (const [kind, columns] of [
    ["resource", resources],
    ["trait", traits],
  ] as const) {
    const declared = table.columns.filter(
      ({ title }) => declaredName(title, kind) !== undefined && !isProtected(title),
    );
    columns.push(...declared.filter((column) => !scorer.isTaken(column)).map((column) => scorer.take(column)));
  }
  const others: Mapping["others"] = { start, unit, target, staffId: scorer.best("staffId") };
  const isOfPerson = (detail: string, column: Column): boolean =>
    detail === "start" ? !startsThePeriod(column, person, period, scorer) : !resourceTitled(context.team, column.title);
  for (const detail of DETAILS.filter((one) => one !== "target" || !(answers.target || pinned)))
    others[detail] ??= scorer.take(
      scorer.columns(detail).find((column) => detail === "left" || isOfPerson(detail, column)),
    );
  const output = answers.output
    ? answered
    : chooseOutput(scorer, resources.length > 0 || others.target !== undefined, context);
  const isTemplate =
    !table.across &&
    String([person, period, output].map((one) => nameKey(one?.title ?? ""))) === "person,period,output";
  if (!answers.resources)
    resources.push(...plainResources(scorer, isTemplate, context).map((column) => scorer.take(column)));
  if (!answers.traits) traits.push(...scorer.columns("trait").map((column) => scorer.take(column)));
  if (!output && !others.target && resources.length === 0)
    throw badFile(`Row ${table.headerRow} has no column of figures that Allot can keep.`);
  const mapping: Mapping = {
    kind: "table",
    people: [person],
    dates: [period],
    output,
    outputName: output && bareTitle(output.title),
    resources: asResources(resources, scorer, context),
    traits: asTraits(traits, scorer),
    others,
    where: answeredConditions(table, context),
    options: answers,
  };
  describe(mapping, scorer, context);
  return mapping;
}
