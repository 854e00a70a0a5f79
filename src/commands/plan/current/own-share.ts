import { z } from "zod";
import { isManager } from "../../../access/roles.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { headline, note, paragraph } from "../../../reply/blocks.js";
import { amountOf, listed } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { withheldFrom } from "../../../team/anonymity.js";
import { unitKey } from "../../../team/names.js";
import { isBefore, periodSchema } from "../../../team/period.js";
import type { Person } from "../../../team/team.js";
import { planAmount, rounded } from "../wording/amounts.js";
import { nameOfUser, whenOf } from "./names.js";
import { isAnnounced, periodsOf, standingLines } from "./status.js";
import { currentPlanBlocks } from "./summary.js";

export interface OwnLine {
  plan: StoredPlan;
  line: PlanLine;
}

export const ownShareSchema = z.object({
  person: z.string(),
  period: z.string(),
  amount: z.number(),
  recommended: z.number(),
  reason: z.string().optional(),
  accepted: z.boolean(),
});

/** One line for each resource, in `period` or else the next one planned. An accepted plan comes before a proposal. */
export function ownLines(
  person: Person,
  period: string | undefined,
  { state: { plans }, overview }: Context,
): OwnLine[] {
  const known = plans.filter(isAnnounced).sort((a, b) => Number(!a.proposed) - Number(!b.proposed));
  const theirs = known.flatMap((plan) =>
    standingLines(plan, plans).flatMap((line) => (line.person === person.id ? [{ plan, line }] : [])),
  );
  const periods = periodsOf(theirs.map(({ line }) => line));
  const today = overview.today && overview.calendar?.at(overview.today);
  const [soonest] = periods.filter((one) => [overview.next, today].every((now) => !now || !isBefore(one, now)));
  const lines = theirs.filter(({ line }) => line.period === (period ?? soonest ?? periods.at(-1)));
  return [...new Map(lines.map((own) => [own.plan.request.resource, own])).values()];
}

/** In a very small team, the figure in a reason would give away a colleague's. */
function reasonFor({ person, reason, openReason }: PlanLine, { overview }: Context): string | undefined {
  const { rows, traits } = withheldFrom(({ id }) => id === person, overview);
  return rows.length + traits.length > 0 && /\d/.test(reason ?? "") ? openReason : reason;
}

function shareBlocks({ plan: { basis }, line }: OwnLine, context: Context): Block[] {
  const { amount, recommended, before, new: fresh } = line;
  const reason = reasonFor(line, context);
  return paragraph(
    fresh !== undefined && `${planAmount(amount - fresh, basis)} continuing and ${planAmount(fresh, basis)} new.`,
    fresh === undefined && before !== undefined && `You had ${planAmount(before, basis)}.`,
    `I recommended ${amountOf(rounded(recommended), basis.resource)}${reason ? `: ${reason}` : ""}.`,
    amount !== recommended && "A manager chose another amount.",
  );
}

/** For the person themself. It names no colleague but the manager who decided. */
export function ownShareBlocks(person: Person, lines: OwnLine[], context: Context): Block[] {
  const [{ plan, line }] = lines;
  const shares = listed(lines.map((own) => amountOf(rounded(own.line.amount), own.plan.basis.resource)));
  const division = plan.divisions?.findLast(({ unit }) => unitKey(unit) === unitKey(person.unit));
  const isProposed = lines.some((own) => own.plan.proposed);
  const decider = nameOfUser(division?.by ?? plan.acceptedBy, context, "Your manager");
  return [
    headline(`Your ${isProposed ? "proposed " : ""}share for ${whenOf([line], context)}: ${shares}`),
    ...paragraph(
      isProposed
        ? "No manager has decided on it yet."
        : `${decider} decided this on ${(division?.at ?? plan.acceptedAt).slice(0, 10)}.`,
    ),
    ...lines.flatMap((own) => shareBlocks(own, context)),
    ...note(
      "My advice rests on past patterns, not proof of cause. To check your figures, type: history me. If one is wrong, or you would like another amount, tell me and I will ask your manager.",
    ),
  ];
}

export function ownShare(
  person: Person,
  period: string | undefined,
  context: Context,
): Result<z.infer<typeof ownShareSchema>> {
  const lines = ownLines(person, period, context);
  if (lines.length === 0)
    throw new AllotError(
      "not_found",
      `No plan${period ? ` for ${period}` : ""} includes you. Once a manager accepts one that does, I can give your share and its reason.`,
    );
  const [{ plan, line }] = lines;
  const { amount, recommended } = line;
  const reason = reasonFor(line, context);
  return {
    data: { person: person.name, period: line.period, amount, recommended, reason, accepted: !plan.proposed },
    blocks: ownShareBlocks(person, lines, context),
  };
}

const schema = z.object({ period: periodSchema.optional() });
const output = ownShareSchema.partial();

function run({ period }: z.infer<typeof schema>, context: Context): Result<z.infer<typeof output>> {
  const { role } = context;
  if (role.person && ownLines(role.person, period, context).length > 0) return ownShare(role.person, period, context);
  if (!isManager(role)) {
    const why = role.person
      ? "Once a manager accepts one that does, ask again."
      : "Your account is not linked to anyone on the team. A manager can link it with: person NAME link @you";
    return {
      data: {},
      blocks: [
        headline(`No plan${period ? ` for ${whenOf([{ period }], context)}` : ""} includes you`),
        ...paragraph(why),
      ],
    };
  }
  const { blocks } = currentPlanBlocks(undefined, context);
  return {
    data: {},
    blocks: [
      headline("You have no share of your own"),
      ...blocks,
      ...note("For the plans that cover your people, type: plans"),
    ],
  };
}

export const myShare = defineCommand({
  name: "my share",
  access: "staff",
  help: {
    summary: "What the current plan gives you, and why",
    examples: () => [["my share", "always answered in private"]],
  },
  schema,
  output,
  read: (sentence) => ({ period: sentence.take("for|in? <period>")?.periods[0] }),
  format: ({ period }) => (period ? `my share for ${period}` : "my share"),
  run,
});
