import { z } from "zod";
import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import { mean, sum } from "../../../numbers.js";
import { note, numeric, table } from "../../../reply/blocks.js";
import { outputFigure, recorded } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import { authorName } from "../../author-name.js";
import { approverName } from "../approvals/wording.js";
import { planAmount } from "../wording/amounts.js";
import { unitTotals } from "../wording/units.js";
import { correctedSince } from "./corrections.js";
import type { LookBack, ReviewedLine } from "./look-back.js";
import { planNumbers, type Shown, titleOf } from "./names.js";
import { groupOf, periodsOf, statusOf, statusSchema } from "./status.js";

const BLANK = "–";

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
export type Review = z.infer<typeof reviewSchema>;

export function reviewOf(shown: Shown, { lines, followed, inRange }: LookBack, context: Context): Review {
  const { plan } = shown;
  const known = lines.filter(({ actual }) => actual !== null);
  const partners = groupOf(plan, context.state.plans).filter((other) => other !== plan);
  const approvals = managesUnit(context.role, plan.request.unit) ? (plan.approvals ?? []) : [];
  return {
    id: plan.id,
    status: statusOf(plan, context),
    what: `${titleOf([shown], context)}${partners.length > 0 ? `, together with ${planNumbers(partners)}` : ""}`,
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
export function personTable({ plan }: Shown, { lines }: LookBack, context: Context): Block[] {
  const { team, overview } = context;
  const begun = new Set(lines.flatMap(({ period, actual }) => (actual === null ? [] : [period])));
  const counting = lines.filter(({ period }) => begun.size === 0 || begun.has(period));
  const average = (amounts: number[]): string => (amounts.length > 0 ? planAmount(mean(amounts), plan.basis) : BLANK);
  function cells(own: ReviewedLine[]): string[] {
    const actuals = own.flatMap(({ actual }) => actual ?? []);
    const isOverridden = own.some(({ amount, recommended }) => amount !== recommended);
    return [
      context.person(own[0].person).name,
      `${average(own.map(({ amount }) => amount))}${isOverridden ? "*" : ""}`,
      begun.size === 0 ? average(own.flatMap((line) => line.new ?? [])) : BLANK,
      average(own.flatMap(({ held }) => held ?? [])),
      outputFigure(sum(own.map(({ expected }) => expected)), team),
      actuals.length === 0 ? BLANK : recorded(sum(actuals), team.settings.currency),
    ];
  }
  const rows = [...groupBy(counting, ({ person }) => person).values()].map(cells);
  const columns = ["Person", ...["Planned", "New", "Held", "Promised", "Actual"].map(numeric)];
  const isFilled = columns.map((_, at) => rows.some((row) => row[at] !== BLANK));
  const filled = <Cell>(row: Cell[]): Cell[] => row.filter((_, at) => isFilled[at]);
  if (rows.length === 0) return [];
  return [
    table(filled(columns), rows.map(filled)),
    ...note(
      rows.some(([, planned]) => planned.endsWith("*")) && "* Not the amount that I recommended.",
      periodsOf(counting).length > 1 && `Amounts are averages a ${overview.span}, and outputs are sums.`,
    ),
  ];
}
