import { z } from "zod";
import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import { mean, sum } from "../../../numbers.js";
import { note, numeric, table } from "../../../reply/blocks.js";
import { outputFigure, outputRange, recorded, recordedOutput } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { authorName } from "../../author-name.js";
import { planAmount, unitTotals } from "../wording/amounts.js";
import { correctedSince } from "./corrections.js";
import { approverName, planNumbers, titleOf } from "./names.js";
import { groupOf, periodsOf, statusOf, statusSchema } from "./status.js";

/** An amount within this share of the planned one counts as that. */
const AS_PLANNED = 0.05;

interface ReviewedLine extends PlanLine {
  /** What the history says that they really held, and produced. */
  held: number | null;
  actual: number | null;
  /** False for time away, or a period that is still running: the plan cannot be judged by those. */
  isFinal: boolean;
}

interface LookBack {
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

function isAsPlanned({ held, amount }: Pick<ReviewedLine, "held" | "amount">): boolean {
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

export const reviewSchema = z.object({
  id: z.number(),
  status: statusSchema,
  what: z.string(),
  acceptedBy: z.string(),
  acceptedAt: z.string(),
  promised: z.number(),
  /** Both over the lines whose outcome is known, so that they can be compared. */
  promisedSoFar: z.number().nullable(),
  actual: z.number().nullable(),
  followed: z.boolean().nullable(),
  inRange: z.boolean().nullable(),
  corrected: z.array(z.string()),
  overrides: z.number(),
  units: z.array(z.object({ unit: z.string().nullable(), amount: z.number() })),
  approvals: z.array(z.object({ by: z.string(), verdict: z.string().nullable(), note: z.string().nullable() })),
  lines: z.array(
    z.object({
      person: z.string(),
      period: z.string(),
      amount: z.number(),
      new: z.number().optional(),
      recommended: z.number(),
      held: z.number().nullable(),
      promised: z.number(),
      actual: z.number().nullable(),
    }),
  ),
});
type Review = z.infer<typeof reviewSchema>;

export function reviewOf(plan: StoredPlan, { lines, followed, inRange }: LookBack, context: Context): Review {
  const known = lines.filter(({ actual }) => actual !== null);
  const partners = groupOf(plan, context.state.plans).filter(({ id }) => id !== plan.id);
  const approvals = managesUnit(context.role, plan.request.unit) ? (plan.approvals ?? []) : [];
  return {
    id: plan.id,
    status: statusOf(plan, context),
    what: `${titleOf([plan], context)}${partners.length > 0 ? `, together with ${planNumbers(partners)}` : ""}`,
    acceptedBy: authorName(plan.acceptedBy, context),
    acceptedAt: plan.acceptedAt,
    promised: sum(lines.map(({ expected }) => expected)),
    promisedSoFar: known.length > 0 ? sum(known.map(({ expected }) => expected)) : null,
    actual: known.length > 0 ? sum(known.map(({ actual }) => actual ?? 0)) : null,
    followed,
    inRange,
    corrected: correctedSince(plan, context).map(({ name }) => name),
    overrides: lines.filter(({ amount, recommended }) => amount !== recommended).length,
    units: unitTotals(lines, context.overview),
    approvals: approvals.map((one) => ({
      by: approverName(one, context),
      verdict: one.verdict ?? null,
      note: one.note ?? null,
    })),
    lines: lines.map(({ person, period, amount, new: fresh, recommended, held, expected, actual }) => ({
      person: context.person(person).name,
      period,
      amount,
      ...(fresh !== undefined && { new: fresh }),
      recommended,
      held,
      promised: expected,
      actual,
    })),
  };
}

/** One row a person. Once some periods have results, only those count, so that promised and actual can be compared. */
export function personTable({ basis }: StoredPlan, { lines }: LookBack, context: Context): Block[] {
  const { team, overview } = context;
  const begun = new Set(lines.flatMap(({ period, actual }) => (actual === null ? [] : [period])));
  const counting = lines.filter(({ period }) => begun.size === 0 || begun.has(period));
  const write = (amounts: number[]): string => planAmount(mean(amounts), basis);
  function cells(own: ReviewedLine[]): string[] {
    const [held, actuals, fresh] = (["held", "actual", "new"] as const).map((key) =>
      own.flatMap((line) => line[key] ?? []),
    );
    const mark = own.some(({ amount, recommended }) => amount !== recommended) ? "*" : "";
    const aside = own.every(isAsPlanned) ? sum(fresh) > 0 && `${write(fresh)} new` : `had ${write(held)}`;
    return [
      context.person(own[0].person).name,
      `${write(own.map(({ amount }) => amount))}${mark}${aside ? ` (${aside})` : ""}`,
      outputFigure(sum(own.map(({ expected }) => expected)), team),
      ...(begun.size > 0 ? [recorded(actuals.length > 0 ? sum(actuals) : null, team.settings.currency)] : []),
    ];
  }
  const rows = [...groupBy(counting, ({ person }) => person).values()].map(cells);
  return [
    table(["Person", ...["Plan", "Promised", ...(begun.size > 0 ? ["Actual"] : [])].map(numeric)], rows),
    ...note(
      rows.some(([, planned]) => planned.includes("*")) && "* Not the amount that I recommended.",
      periodsOf(counting).length > 1 && `Amounts are averages a ${overview.span}, and outputs are sums.`,
    ),
  ];
}
