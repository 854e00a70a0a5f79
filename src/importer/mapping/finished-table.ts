import { nameKey } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import type { ImportContext, SheetContext } from "../context.js";
import { badFile, cellAt, LINES_JUDGED, listOf, nameOf } from "../table.js";
import { choosePeriod, choosePerson, periodRanking } from "./keys.js";
import { DETAILS, type Mapping, NONE, type Proposal } from "./mapping.js";
import type { Profile } from "./profile.js";
import { asResources, asTraits, teamResources } from "./resources.js";
import type { Scorer } from "./scorer.js";
import {
  bareTitle,
  declaredName,
  isNeverResource,
  isSameOutput,
  isTeamOutput,
  isTitled,
  resourceTitled,
} from "./titles.js";

/** What stands beside a target, whatever is counted. */
const NAMES_NO_OUTPUT = /^(actuals?|achieved)$/;

/** A start that goes with the period, and not with the person, is the first day of a sprint or the like. */
function startsThePeriod(start: Profile, person: Profile, period: Profile, { table }: Scorer): boolean {
  const lines = table.lines.slice(0, LINES_JUDGED).filter((line) => cellAt(line, start) !== "");
  const count = (...columns: Profile[]): number =>
    new Set(lines.map((line) => String(columns.map((one) => cellAt(line, one))))).size;
  return count(person, start) > count(person) && count(period, start) === count(period) && count(period) < lines.length;
}

/** With a history in place, figures by another name must not overwrite it unasked. */
function chooseOutput(scorer: Scorer, hasOthers: boolean, { team }: ImportContext): Profile | undefined {
  const own = scorer.free.find(({ title }) => isTeamOutput(team, title));
  const [exact] = scorer.all("output", 7);
  if (exact ?? own) return scorer.take(exact ?? own);
  const candidates = scorer.all("output").filter(({ title }) => !resourceTitled(team, title));
  const [best] = candidates;
  const isDoubtful =
    best && team.rows.length > 0 && (scorer.score(best, "output") < 4 || !isSameOutput(team, best.title));
  if (best && !isDoubtful) return scorer.choose("output", scorer.ranking("output"), candidates);
  // A column without a position is a whole wide sheet, whose name has said that it holds a resource.
  const isResource = scorer.free.some(({ title, position }) => resourceTitled(team, title) || !position);
  if (!best && (hasOthers || isResource)) return undefined;
  const offers = (best ? candidates : scorer.free.filter(({ isFigures }) => isFigures)).slice(0, 5);
  const areBothMoney = best?.is("amount") && isTitled(team.settings.output, "amount");
  const isLikelyNone = isDoubtful ? !areBothMoney : scorer.has("resource") || scorer.has("hours", 6);
  const options = isLikelyNone ? [NONE, ...offers] : [...offers, NONE];
  throw scorer.ask("does not show which column is the output", "output", options);
}

/** Those that plainly are resources. `output=none` says that the file has some, so its only figures will do. */
function plainResources(scorer: Scorer, keys: string, context: ImportContext): Profile[] {
  const free = scorer.free.filter(({ title }) => !isNeverResource(title));
  const hours = scorer.all("hours", 6).filter((one) => one.isDurations || one.isInHours);
  const isFigures = (one: Profile): boolean =>
    one.isFigures && one.titleScore("output") < 6 && !one.is("attribute", "trait");
  // Allot's own template has a resource in each further column, even if its output has the team's name.
  const own = free.filter((one) =>
    keys === "person,period,output" ? one.isNumeric : keys.startsWith("person,period,") && isFigures(one),
  );
  const plain = [...teamResources(scorer, context), ...scorer.all("resource"), ...hours, ...own];
  if (plain.length > 0 || context.answers.output !== "none") return [...new Set(plain)];
  const figures = free.filter((one) => isFigures(one) || scorer.all("hours").includes(one));
  if (figures.length > 1) throw scorer.ask("does not show which column is a resource", "resources", figures);
  return figures;
}

function warnOfUnused({ table, free }: Scorer, { warnings }: ImportContext): void {
  const sensitive = table.columns.filter(({ title }) => isProtected(title)).map(nameOf);
  if (sensitive.length > 0)
    warnings.add(`Left out ${listOf(sensitive)}: Allot does not keep age, gender, health or the like.`);
  const left = free.filter(({ isFilled }) => isFilled).map(nameOf);
  if (left.length > 0)
    warnings.add(`Left out ${listOf(left)}. To use a column, name it with \`resources=\` or \`traits=\`.`);
}

/** Proposes the mapping of a table that has a row for each person and period. */
export function mapTable(scorer: Scorer, context: SheetContext): Proposal {
  const { table } = scorer;
  const { answers, pinned } = context;
  const [[start], [unit], [target], [answered], resources, traits] = (
    ["start", "unit", "target", "output", "resources", "traits"] as const
  ).map((key) => scorer.named(key));
  const period = choosePeriod(periodRanking(scorer, context), scorer, context);
  const person = choosePerson("person", scorer, context);
  const isOpen = (one: Profile): boolean => !isProtected(one.title) && one !== answered;
  const declared = (kind: string): Profile[] =>
    table.columns.filter((one) => declaredName(one.title, kind) !== undefined && isOpen(one));
  const others: Mapping["others"] = { start, unit, target, staffId: scorer.best("staffId") };
  const fits = (detail: string, column: Profile): boolean =>
    detail === "start" ? !startsThePeriod(column, person, period, scorer) : !resourceTitled(context.team, column.title);
  for (const detail of DETAILS.filter((one) => one !== "target" || !(answers.target || pinned)))
    others[detail] ??= scorer.take(scorer.all(detail).find((column) => fits(detail, column)));
  resources.push(...declared("resource"));
  const hasOthers = resources.length > 0 || others.target !== undefined;
  const output = answers.output ? answered : chooseOutput(scorer, hasOthers, context);
  const keys = table.across ? "" : String([person, period, output].map((one) => nameKey(one?.title ?? "")));
  if (!answers.resources) resources.push(...plainResources(scorer, keys, context).map((one) => scorer.take(one)));
  traits.push(...declared("trait"), ...(answers.traits ? [] : scorer.all("trait")).map((one) => scorer.take(one)));
  if (!output && !others.target && resources.length === 0)
    throw badFile(`Row ${table.headerRow} has no column of figures that Allot can keep.`);
  warnOfUnused(scorer, context);
  const figures = { resources: asResources(resources, scorer, context), traits: asTraits(traits, scorer) };
  const outputName = output && bareTitle(output.title).replace(NAMES_NO_OUTPUT, "output");
  return { people: [person], dates: [period], output, outputName, ...figures, others };
}
