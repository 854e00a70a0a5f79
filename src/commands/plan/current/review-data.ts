import { z } from "zod";
import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import { mean, sum } from "../../../numbers.js";
import { note, numeric, table } from "../../../reply/blocks.js";
import { outputFigure, recorded } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { authorName } from "../../author-name.js";
import { approverName } from "../approvals/wording.js";
import { planAmount } from "../wording/amounts.js";
import { unitTotals } from "../wording/units.js";
import { correctedSince } from "./corrections.js";
import { isAsPlanned, type LookBack, type ReviewedLine } from "./look-back.js";
import { planNumbers, titleOf } from "./names.js";
import { groupOf, periodsOf, statusOf, statusSchema } from "./status.js";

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
