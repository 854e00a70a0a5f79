import type { Context } from "../../../bot/context.js";
import { capitalised, counted, someOf } from "../../../reply/figures.js";
import { isTime, type RecordQuery } from "../../../team/query.js";
import type { Line, QueryResult } from "../../../team/run-query.js";
import { rangeName, rangeWords } from "../../../team/times.js";
import { isUneven } from "./caveats.js";
import { changeWords, dimensionName, phrasingOf, quotient, subjectOf } from "./figures.js";

const NAMED = 3;
const BOUNDS = {
  above: "more than ",
  below: "less than ",
  "at least": "at least ",
  "at most": "at most ",
  exactly: "",
};

export function labelsOf({ labels }: Line): string[] {
  return labels.map((label) => label || "No unit");
}

function namesOf(lines: Line[]): string {
  return someOf(
    lines.map((line) => labelsOf(line).join(", ")),
    NAMED,
  );
}

function overallWords(query: RecordQuery, { overall }: QueryResult, context: Context): string {
  const phrasing = phrasingOf(query, context);
  const when = rangeWords(query.during ?? { from: overall.periods[0], to: overall.periods.at(-1) });
  const subject = subjectOf(query, context);
  const own = overall.value === null ? `no figure for ${phrasing.name}` : phrasing.words(overall.value);
  const lead = `${subject}: ${own} ${when}`.trim();
  if (!overall.against) return lead;
  if (overall.value !== null && !isUneven(query, overall)) return `${lead}, ${changeWords(overall, query, phrasing)}`;
  return `${lead}, against ${phrasing.cell(overall.against.value)} ${rangeWords(query.against)}`;
}

function thresholdWords(query: RecordQuery, { lines, passed, groups, bar = 0 }: QueryResult, context: Context): string {
  const { by = [], threshold, during } = query;
  const noun = by.length > 1 ? "case" : dimensionName(by[0], context);
  const all = counted(groups, noun, noun === "person" ? "people" : undefined);
  const test = `${BOUNDS[threshold?.is ?? "exactly"]}${threshold?.value === "average" ? "the average of " : ""}${phrasingOf(query, context).words(threshold?.value === "average" ? quotient(bar) : bar)}`;
  const lead = `${passed || "None"} of ${all} had ${test} ${rangeWords(during)}`.trim();
  return passed > 0 ? `${lead}: ${namesOf(lines)}` : lead;
}

function leaderWords(query: RecordQuery, { lines }: QueryResult, context: Context): string {
  const { order, during, against, per, average, share, limit = 1 } = query;
  const phrasing = phrasingOf(query, context);
  const [first] = lines;
  if (order === "rise" || order === "fall") {
    const times = `from ${rangeName(against)} to ${rangeName(during)}`;
    if (!first) return `There was no ${order} in ${phrasing.name} ${times}`;
    const tied = lines.filter(({ change }) => change === first.change);
    return `${namesOf(tied)} had the largest ${order} in ${phrasing.name} ${times}: ${phrasing.cell(Math.abs(first.change ?? 0))}`;
  }
  const tied = lines.filter(({ value, complete }) => value === first.value && complete === first.complete);
  const extreme =
    per || average || share
      ? order
      : order === "highest"
        ? "most"
        : phrasing.currency || !/s\b/.test(phrasing.name)
          ? "least"
          : "fewest";
  const rest = limit > 1 && lines.length > tied.length ? `; then ${namesOf(lines.slice(tied.length))}` : "";
  const claim = `${namesOf(tied)} had the ${extreme} ${phrasing.name} ${rangeWords(during)}`.trim();
  return `${claim}: ${phrasing.cell(first.value)}${tied.length > 1 ? " each" : ""}${rest}`;
}

/** The headline, and the sentence that sets it in its context. */
export function answerOf(query: RecordQuery, result: QueryResult, context: Context): [string, string | false] {
  const { by = [], order, threshold, people = [], units = [], without, limitEach } = query;
  const { overall, lines, groups } = result;
  const { cell, name } = phrasingOf(query, context);
  const whole = overallWords(query, result, context);
  if (overall.value === null || by.length === 0) return [whole, false];
  if (limitEach)
    return [
      `The ${order} ${name} for each ${dimensionName(by[0], context)} ${rangeWords(query.during)}`.trim(),
      `${whole}.`,
    ];
  const isNarrowed = people.length + units.length > 0 || without !== undefined;
  const lead = isNarrowed && by.every(isTime) ? `${subjectOf(query, context)}: ` : "";
  const known = lines.filter(({ value }) => value !== null).sort((one, other) => (other.value ?? 0) - (one.value ?? 0));
  const [top, bottom] = [known[0], known[known.length - 1]];
  const gap = groups === 2 && known.length === 2 && !query.against ? (top.value ?? 0) - (bottom.value ?? 0) : 0;
  const margin =
    gap > 0 && !query.share && `${capitalised(namesOf([top]))} had ${cell(gap)} more than ${namesOf([bottom])}.`;
  const background = !(query.share && !isNarrowed) && `${whole}.`;
  if (threshold) return [lead + thresholdWords(query, result, context), background];
  if (order) return [lead + leaderWords(query, result, context), margin || background];
  const best = known.length > 2 && `The highest is ${namesOf([top])}, with ${cell(top.value)}.`;
  return [background ? whole : `${capitalised(name)} ${rangeWords(query.during)}`.trim(), margin || best];
}
