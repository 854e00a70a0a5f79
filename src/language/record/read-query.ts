import { isManager } from "../../access/roles.js";
import type { Overview } from "../../team/overview.js";
import { comparePeriods, countPeriod, type Range, shiftPeriod } from "../../team/period.js";
import { type Dimension, isTime, type Measure, type RecordQuery } from "../../team/query.js";
import { endsOf, only, periodNow, rangeBefore } from "../../team/times.js";
import type { Choose } from "../dialogue/question.js";
import { impliedResource } from "../resources.js";
import type { Part, Parts } from "./parts.js";
import { aYearEarlier, likeForLike, readTimes } from "./read-times.js";

type Subjects = Pick<RecordQuery, "people" | "units">;
type Threshold = RecordQuery["threshold"];

const DIMENSIONS = "who|unitWord|span|spanly";
const BOUNDS = {
  above: "above",
  over: "above",
  below: "below",
  atLeast: "at least",
  orMore: "at least",
  atMost: "at most",
  orLess: "at most",
  equal: "exactly",
} as const;

function some<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? [...new Set(items)] : undefined;
}

function subjectsOf(found: Part[]): Subjects {
  return {
    people: some(found.flatMap(({ person }) => person ?? [])),
    units: some(found.flatMap(({ unit }) => unit ?? [])),
  };
}

/** "The North team" and "unit North" are just North. */
export function dropUnitWords({ all }: Parts): void {
  for (let at = all.length - 1; at >= 0; at--) {
    const isGrouping = ["by", "each", "per"].includes(all[at - 1]?.kind);
    if (all[at].kind === "unitWord" && !isGrouping && [all[at - 1], all[at + 1]].some((part) => part?.unit))
      all.splice(at, 1);
  }
}

function readExclusions(parts: Parts): Subjects | undefined {
  const excluded: Part[] = [];
  for (let at = 0; at < parts.all.length; at++) {
    if (!["without", "not"].includes(parts.all[at].kind)) continue;
    let end = at + 1;
    while (["person", "unit"].includes(parts.all[end]?.kind)) end++;
    if (end > at + 1) excluded.push(...parts.all.splice(at, end - at, { kind: "used", text: "" }));
  }
  return excluded.length > 0 ? subjectsOf(excluded) : undefined;
}

function readThreshold(parts: Parts): Threshold {
  // "More than 2000" is an amount, however much it looks like a year.
  for (const [at, part] of parts.all.entries()) {
    const isBound =
      /^(?:above|below|atLeast|atMost|equal)$/.test(parts.all[at - 1]?.kind) ||
      (parts.all[at - 1]?.kind === "over" && parts.all[at + 1]?.measure);
    const isOnlyTime =
      parts.all.some((other) => other !== part && other.kind === "time") &&
      !parts.all[at + 1]?.measure &&
      !parts.has("who|span");
    if (isBound && !isOnlyTime && /^\d{4}$/.test(part.text))
      parts.all[at] = { kind: "number", text: part.text, number: Number(part.text) };
  }
  const run = parts.take("above|over|below|atLeast|atMost|equal number", "above|below everyone|unitWord? average");
  const figure = run?.at(-1);
  if (run?.[0]) return { is: BOUNDS[run[0].kind as keyof typeof BOUNDS], value: figure?.number ?? "average" };
  const open = parts.has("number") ? parts.take("orMore|orLess")?.[0] : undefined;
  if (open) return { is: BOUNDS[open.kind as keyof typeof BOUNDS], value: parts.take("number")?.[0]?.number ?? 0 };
  if (parts.take("nothing", "not produced|received|past? any", "not produced")) return { is: "exactly", value: 0 };
  const equal = parts.all.findIndex(
    ({ kind }, at) =>
      kind === "number" && parts.all[at + 1]?.measure && parts.has("who") && !parts.has("highest|lowest"),
  );
  return equal < 0 ? undefined : { is: "exactly", value: parts.all.splice(equal, 1)[0].number ?? 0 };
}

function readMeasures(parts: Parts, choose: Choose): { measure?: Measure; per?: Measure } {
  const { overview } = parts.vocabulary;
  const resource = (): Measure => impliedResource(overview, false, choose).id;
  const isRatio = parts.flag("ratio");
  const per = parts.take(isRatio ? "to|per measure" : "per|each measure")?.[1]?.measure;
  const named = [...new Map(parts.each("measure").map((part) => [part.measure, part])).values()];
  const [isReceived, isEfficient] = [parts.flag("received"), parts.flag("efficient")];
  if (isEfficient) return { per: per ?? named.find(({ measure }) => measure !== "output")?.measure ?? resource() };
  const options = named.map(({ text, measure }) => ({ label: text, value: measure }));
  const implied = isReceived && !per && overview.team.resources.length > 0;
  const measure =
    options.length > 1
      ? choose("Which figure first?", options)
      : (options[0]?.value ?? (implied ? resource() : undefined));
  return { measure: measure === "output" ? undefined : measure, per };
}

function readOrder(parts: Parts): Pick<RecordQuery, "order" | "limit"> {
  const count = parts.all.findIndex(
    ({ kind }, at) =>
      kind === "number" &&
      [parts.all[at - 1], parts.all[at + 1]].some((part) => /^(?:highest|lowest|who|unitWord|span)$/.test(part?.kind)),
  );
  const limit = count >= 0 && parts.has("highest|lowest|rise|fall") ? parts.all.splice(count, 1)[0].number : undefined;
  const [first] = parts.each("highest|lowest");
  const [direction] = parts.each("more|less");
  const [isRanked, isLow] = [parts.flag("ranked"), first ? first.kind === "lowest" : direction?.kind === "less"];
  return { order: first || direction || isRanked ? (isLow ? "lowest" : "highest") : undefined, limit };
}

function readGrouping(parts: Parts, isExact: boolean): Pick<RecordQuery, "by" | "average"> & { each?: Dimension } {
  const { overview, directory } = parts.vocabulary;
  const dimension = (part: Part | undefined): Dimension =>
    part?.span ?? (part?.kind === "unitWord" && directory.units.length > 0 ? "unit" : "person");
  const isAverage = parts.flag("average");
  // "Which month", "best month" and "how many months" ask for months, whatever is averaged.
  const asked = parts.all.filter(
    ({ kind }, at) =>
      DIMENSIONS.split("|").includes(kind) &&
      (kind === "who" || kind === "unitWord"
        ? parts.all[at - 1]?.kind !== "per"
        : kind === "span" && /^(?:by|highest|lowest|howMany|number)$/.test(parts.all[at - 1]?.kind)),
  );
  const each = parts.all.find(
    (_, at) => /^(?:each|per)$/.test(parts.all[at - 1]?.kind) && DIMENSIONS.split("|").includes(parts.all[at].kind),
  );
  const all = parts.each(DIMENSIONS);
  const averaged = isAverage ? all.filter((part) => !asked.includes(part)).map(dimension) : [];
  const grouped = all.filter((part) => !isAverage || asked.includes(part) || (!isExact && !part.span)).map(dimension);
  if (parts.flag("when")) grouped.push(overview.grain ?? "year");
  return { by: some(grouped), average: isAverage ? [...new Set(averaged)] : undefined, each: each && dimension(each) };
}

function follows(earlier: Range, later: Range): boolean {
  return earlier.to !== undefined && later.from === shiftPeriod(earlier.to, 1);
}

function startsBefore(one: Range, other: Range, overview: Overview): boolean {
  const [first, second] = [one, other].map((range) => endsOf(range, overview).from);
  return second !== undefined && (first === undefined || comparePeriods(first, second) < 0);
}

/** `listed` is the grain of times that were named one by one, and so are shown one by one. */
function readWhen(
  parts: Parts,
  isExact: boolean,
): Pick<RecordQuery, "during" | "against"> & { listed?: Dimension; isMuddled?: boolean } {
  const { overview } = parts.vocabulary;
  const named = parts.all.filter(({ person, unit }) => person ?? unit).length;
  const isChange = parts.has(named > 1 ? "rise|fall" : "rise|fall|change");
  const isBare = parts.has("compare") && !parts.has("from|between|versus") && named === 0;
  const isContrast = isChange || parts.has("compare|versus|more|less|above|below");
  const times = readTimes(parts, "past", isChange || isBare);
  if (!isExact)
    times
      .sort((one, other) => Number(startsBefore(other, one, overview)) - Number(startsBefore(one, other, overview)))
      .reverse();
  const [during, against] = times;
  if (parts.flag("yearOnYear") && !against) {
    const year =
      during ?? only(periodNow("year", overview, overview.latest?.startsWith(periodNow("year", overview)) ? 0 : -1));
    return { during: year, against: aYearEarlier(year, overview) };
  }
  if (!against) {
    const { from, to } = during ?? {};
    return { during, against: isChange && from && to ? rangeBefore({ from, to }) : undefined };
  }
  const isRun = times.slice(1).every((range, at) => follows(range, times[at]));
  if (isRun && during.to && (times.length > 2 || !isContrast))
    return { during: { from: times[times.length - 1].from, to: during.to }, listed: countPeriod(during.to).grain };
  return { during, against: isExact ? against : likeForLike(during, against, overview), isMuddled: times.length > 2 };
}

/** Takes every part that it can place. Undefined where they do not add up to one question. */
export function readQuery(parts: Parts, choose: Choose, isExact = false): RecordQuery | undefined {
  const { overview, directory } = parts.vocabulary;
  dropUnitWords(parts);
  // On the record, "hit 100k" is a threshold, and "make" is to produce.
  for (const [at, part] of parts.all.entries())
    if (part.kind === "reach" && /^(?:hit|reach|ma[kd]e)/i.test(part.text))
      part.kind = parts.all[at + 1]?.number ? "atLeast" : "produced";
  const without = readExclusions(parts);
  const threshold = readThreshold(parts);
  const { during, against, listed, isMuddled } = readWhen(parts, isExact);
  const measures = readMeasures(parts, choose);
  const { each, ...grouping } = readGrouping(parts, isExact);
  const ordering = readOrder(parts);
  const isRivalry = !isExact && !against && parts.has("compare|versus|change|above");
  const isEveryone = parts.flag("everyone");
  const self =
    parts.flag("self") && !(isManager(directory.role) && (isEveryone || grouping.by?.includes("person")))
      ? directory.role.person
      : undefined;
  const subjects = subjectsOf([
    ...parts.each("person|unit"),
    ...(self ? [{ kind: "person" as const, text: "", person: self.id }] : []),
  ]);
  const named = (subjects.people?.length ?? 0) + (subjects.units?.length ?? 0);
  const [isTogether, isShare, isEach] = [
    parts.flag("total"),
    parts.flag("share") && !(against && parts.has("rise|fall|change")),
    parts.flag("each"),
  ];
  const isContrast = parts.flag(against || named > 1 ? "versus|above|below" : "versus");

  const by = new Set([
    ...(grouping.by ?? []),
    ...(listed && !(grouping.by && (ordering.order || threshold)) ? [listed] : []),
  ]);
  const isSplit = [...by].some((dimension) => !isTime(dimension));
  if (!isExact && !isSplit && (named > 1 ? !isTogether || isContrast : isEach && !each))
    by.add(subjects.people || named < 2 ? "person" : "unit");
  if (isRivalry && named > 1 && ![...by].some(isTime)) ordering.order ??= "highest";
  const [moved] = against ? parts.each("rise|fall") : [];
  const isRanked = ordering.order !== undefined && !(against && by.size === 0);
  if (by.size === 0 && (isRanked || threshold))
    by.add(subjects.people?.length === 1 ? (overview.grain ?? "year") : "person");
  const isLeast = ordering.order === "lowest";
  const order =
    moved && by.size > 0 && (isExact || named < 2) && !(isLeast && moved)
      ? (moved.kind as "rise" | "fall")
      : by.size > 0
        ? ordering.order
        : undefined;

  const dimensions = [...by].sort((one, other) => Number(other === each) - Number(one === each));
  const isOnePeriod = during?.from && during.from === during.to && countPeriod(during.from).grain === overview.grain;
  const usual: Dimension[] = isOnePeriod || by.has(overview.grain ?? "year") ? ["person"] : [overview.grain ?? "year"];
  const average = measures.per || !grouping.average ? undefined : (some(grouping.average) ?? usual);
  const hasRival = against !== undefined || named > 1 || (named === 0 && by.size > 0);
  const isMixed = subjects.people && subjects.units && isContrast && !against;
  const isOverfull = by.size > 2 || dimensions.filter(isTime).length > 1 || (average?.length ?? 0) > 2;
  if (isMuddled || isOverfull || isMixed || (isContrast && !hasRival) || (moved && isLeast)) return undefined;

  parts.each("past|produced|result|howMany|howMuch|by|per|from|to|over|between|compare|any");
  if (against || named > 1) parts.each("change");
  const isWithinEach = by.size === 2 && each !== undefined && order !== undefined;
  return {
    ...measures,
    ...subjects,
    without,
    during: during?.from || during?.to ? during : undefined,
    against,
    by: some(dimensions),
    average,
    share: isShare || undefined,
    order,
    limit: ordering.limit ?? (isWithinEach ? 1 : undefined),
    limitEach: isWithinEach || undefined,
    threshold,
  };
}
