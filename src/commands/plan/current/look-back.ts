import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import { sum } from "../../../numbers.js";
import { counted, outputFigure, outputRange, recordedOutput } from "../../../reply/figures.js";
import type { PlanLine } from "../../../store/schema/plans.js";
import type { Row } from "../../../team/row.js";
import type { Shown } from "./names.js";

/** An amount within this share of the planned one counts as that. */
const AS_PLANNED = 0.05;

export interface ReviewedLine extends PlanLine {
  /** What the history says that they really held, and produced. */
  held: number | null;
  actual: number | null;
  /** False for time away, or a period that is still running: the plan cannot be judged by those. */
  isFinal: boolean;
}

interface Verdict {
  expected: number;
  actual: number;
  range: { low: number; high: number } | null;
  people: number;
}

export interface LookBack {
  lines: ReviewedLine[];
  /** Of the people whose amounts are recorded, how many had what was planned. */
  kept: { people: number; of: number };
  followed: boolean | null;
  /** One for each period with results, oldest first. */
  verdicts: Verdict[];
  /** Of the latest of those. */
  inRange: boolean | null;
}

function isInRange({ actual, range }: Verdict): boolean | null {
  return range && range.low <= actual && actual <= range.high;
}

function verdictOn(known: ReviewedLine[], { plan }: Shown): Verdict {
  const [{ arrives }] = known;
  const expected = sum(known.map((line) => line.expected));
  const whole = sum(plan.lines.map((line) => (line.arrives === arrives ? Math.abs(line.expected) : 0)));
  // For some of the people, the range narrows as if their results were independent.
  const scale = whole > 0 ? Math.sqrt(sum(known.map((line) => Math.abs(line.expected))) / whole) : 1;
  const reach = plan.ranges?.find((range) => range.arrives === arrives);
  const range = reach ? { low: expected - scale * reach.below, high: expected + scale * reach.above } : null;
  return { expected, actual: sum(known.map(({ actual }) => actual ?? 0)), range, people: known.length };
}

export function lookBack(shown: Shown, { overview }: Context): LookBack {
  const lines = shown.lines.flatMap((line): ReviewedLine[] => {
    const person = overview.person(line.person);
    if (!person) return [];
    const rowIn = (period: string): Row | undefined =>
      overview.readRowsOf(person).findLast((row) => row.period === period);
    const [given, result] = [rowIn(line.period), rowIn(line.arrives)];
    const isPartial =
      result &&
      overview.suspectsOf(person).some(({ kind, rows }) => kind === "partial" && rows[0].period === line.arrives);
    const held = given?.amounts[shown.plan.request.resource] ?? null;
    return [{ ...line, held, actual: result?.output ?? null, isFinal: !isPartial && !given?.away && !result?.away }];
  });
  const final = lines.filter(({ isFinal }) => isFinal);
  const holders = [
    ...groupBy(
      final.filter(({ held }) => held !== null),
      ({ person }) => person,
    ).values(),
  ];
  const isKept = ({ held, amount }: ReviewedLine): boolean => Math.abs((held ?? 0) - amount) <= AS_PLANNED * amount;
  const kept = { people: holders.filter((own) => own.every(isKept)).length, of: holders.length };
  const known = groupBy(
    final.filter(({ actual }) => actual !== null),
    ({ arrives }) => arrives,
  );
  const verdicts = [...known.values()].map((own) => verdictOn(own, shown));
  const latest = verdicts.at(-1);
  return {
    lines,
    kept,
    followed: kept.of > 0 ? kept.people === kept.of : null,
    verdicts,
    inRange: latest ? isInRange(latest) : null,
  };
}

export function followedWords({ followed, kept }: LookBack): string | undefined {
  if (followed === null) return undefined;
  if (followed) return "was followed";
  return `was ${kept.people * 2 >= kept.of ? "partly" : "not"} followed (${kept.people} of ${kept.of} people had their amount)`;
}

/** The latest period's result beside what was expected. */
export function resultWords({ verdicts, lines }: LookBack, { team, overview }: Context): string | undefined {
  const latest = verdicts.at(-1);
  if (!latest) return undefined;
  const { actual, expected, range, people } = latest;
  const everyone = new Set(lines.map(({ person }) => person)).size;
  const result = `${recordedOutput(actual, team)}${people < everyone ? ` from ${people} of ${everyone} people` : ""}`;
  if (!range) return `The result was ${result}, against ${outputFigure(expected, team)} expected.`;
  const side = isInRange(latest) ? "within" : actual < range.low ? "below" : "above";
  const lead = verdicts.length > 1 ? "The latest result" : "The result";
  const tally =
    verdicts.length > 1
      ? ` It was within range in ${verdicts.filter(isInRange).length} of ${counted(verdicts.length, overview.span)}.`
      : "";
  return `${lead}, ${result}, was ${side} its likely range of ${outputRange(range.low, range.high, team)}.${tally}`;
}
