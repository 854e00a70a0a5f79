import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import { sum } from "../../../numbers.js";
import { outputFigure, outputRange, recordedOutput } from "../../../reply/figures.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";

/** An amount within this share of the planned one counts as that. */
const AS_PLANNED = 0.05;

export interface ReviewedLine extends PlanLine {
  /** What the history says that they really held, and produced. */
  held: number | null;
  actual: number | null;
  /** False for time away, or a period that is still running: the plan cannot be judged by those. */
  isFinal: boolean;
}

export interface LookBack {
  lines: ReviewedLine[];
  followed: boolean | null;
  /** Follows "The plan". */
  followedWords?: string;
  /** For the latest period with results, as the rest is. */
  inRange: boolean | null;
  resultWords?: string;
  /** How many people's results are in. */
  people: number;
}

export function isAsPlanned({ held, amount }: Pick<ReviewedLine, "held" | "amount">): boolean {
  return held === null || Math.abs(held - amount) <= AS_PLANNED * amount;
}

function reviewed(line: PlanLine, resource: string, { overview }: Context): ReviewedLine[] {
  const person = overview.person(line.person);
  if (!person) return [];
  const rows = overview.readRowsOf(person);
  const [given, result] = [line.period, line.arrives].map((period) => rows.findLast((row) => row.period === period));
  const isPartial = overview
    .suspectsOf(person)
    .some(({ kind, rows }) => kind === "partial" && rows[0].period === line.arrives);
  const isFinal = !isPartial && !given?.away && !result?.away;
  return [{ ...line, held: given?.amounts[resource] ?? null, actual: result?.output ?? null, isFinal }];
}

function following(lines: ReviewedLine[]): Pick<LookBack, "followed" | "followedWords"> {
  const holders = [...groupBy(lines, ({ person }) => person).values()];
  const kept = holders.filter((own) => own.every(isAsPlanned)).length;
  if (holders.length === 0) return { followed: null };
  if (kept === holders.length) return { followed: true, followedWords: "was followed" };
  const extent = kept * 2 >= holders.length ? "partly" : "not";
  return {
    followed: false,
    followedWords: `was ${extent} followed (${kept} of ${holders.length} people had their amount)`,
  };
}

function result(plan: StoredPlan, known: ReviewedLine[], { team }: Context): Pick<LookBack, "inRange" | "resultWords"> {
  if (known.length === 0) return { inRange: null };
  const [{ arrives }] = known;
  const [expected, actual] = [sum(known.map((line) => line.expected)), sum(known.map((line) => line.actual ?? 0))];
  const everyone = plan.lines.filter((line) => line.arrives === arrives).length;
  const when = plan.lines.length > everyone ? ` for ${arrives}` : "";
  const outcome = `The result${when}, ${recordedOutput(actual, team)}${known.length < everyone ? ` from ${known.length} of ${everyone} people` : ""},`;
  const whole = plan.ranges?.find((range) => range.arrives === arrives);
  if (!whole)
    return { inRange: null, resultWords: `${outcome} stands against ${outputFigure(expected, team)} expected.` };
  // For some of the people, the range narrows as if their results were independent.
  const scale = Math.min(1, Math.sqrt(Math.abs(expected / whole.expected)) || 1);
  const [low, high] = [whole.low, whole.high].map((end) => expected + scale * (end - whole.expected));
  const side = actual < low ? "below" : actual > high ? "above" : "within";
  return {
    inRange: side === "within",
    resultWords: `${outcome} was ${side} its likely range of ${outputRange(low, high, team)}.`,
  };
}

export function lookBack(plan: StoredPlan, context: Context): LookBack {
  const lines = plan.lines.flatMap((line) => reviewed(line, plan.request.resource, context));
  const known = lines.filter(({ isFinal, actual }) => isFinal && actual !== null);
  const latest = known.filter(({ arrives }) => arrives === known.at(-1)?.arrives);
  const given = lines.filter(({ isFinal, held }) => isFinal && held !== null);
  return { lines, people: latest.length, ...following(given), ...result(plan, latest, context) };
}
