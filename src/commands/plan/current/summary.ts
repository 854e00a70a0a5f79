import { managesUnit } from "../../../access/roles.js";
import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import { list, paragraph } from "../../../reply/blocks.js";
import { capitalised, counted, resourceName } from "../../../reply/figures.js";
import type { Block, Button } from "../../../reply/reply.js";
import type { PlanLine } from "../../../store/schema/plans.js";
import { isInUnit } from "../../../team/names.js";
import { sumOfAmounts } from "../../../team/plan-request.js";
import { approvalWords, awaits } from "../approvals/wording.js";
import { planAmount, rounded } from "../wording/amounts.js";
import { withReasons } from "../wording/tables.js";
import { unitWords } from "../wording/units.js";
import { flagWords } from "./corrections.js";
import { type Shown, titleOf } from "./names.js";
import { isVisible, linesIn, managedLines, refTo } from "./queries.js";
import { groupOf, isSameUser, periodsOf, plansThatAre, standingLines } from "./status.js";

const CHANGES_SHOWN = 6;

export function firstLines(lines: PlanLine[]): PlanLine[] {
  return lines.filter(({ period }) => period === lines[0].period);
}

function changeIn({ amount, before = amount, new: fresh }: PlanLine): number {
  return fresh ?? (rounded(amount) === rounded(before) ? 0 : amount - before);
}

/** Of the first period: the totals by unit, and for places how many continue. It names nobody. */
export function totalsWords({ plan, lines }: Shown, { overview }: Context): string {
  const first = firstLines(lines);
  const isNew = plan.request.more && first.every((line) => line.new !== undefined);
  const units = unitWords(
    first.map((line) => ({ ...line, amount: isNew ? changeIn(line) : line.amount })),
    plan.basis.resource,
    overview,
  );
  const [total, fresh] = [first.map(({ amount }) => amount), first.map((line) => line.new ?? 0)].map(sumOfAmounts);
  const places = first.some((line) => line.new !== undefined)
    ? `${planAmount(total - fresh, plan.basis)} continuing and ${planAmount(fresh, plan.basis)} new.`
    : "";
  return `${places} ${units ? `${isNew ? "New by" : "By"} unit: ${units}.` : ""}`.trim();
}

/** The largest changes, in name order since any other would read as a ranking. A reason is said once. */
export function changeBlocks(
  { plan, lines }: Shown,
  { reason, most = CHANGES_SHOWN }: { reason: "reason" | "openReason"; most?: number },
  context: Context,
): Block[] {
  const first = firstLines(lines);
  const changed = first
    .filter((line) => changeIn(line) !== 0)
    .sort((a, b) => Math.abs(changeIn(b)) - Math.abs(changeIn(a)));
  const nameOf = ({ person }: PlanLine): string => context.overview.person(person)?.name ?? "Someone who has left";
  const shown = changed.slice(0, most).sort((a, b) => nameOf(a).localeCompare(nameOf(b), "en"));
  const write = (amount: number): string => planAmount(amount, plan.basis);
  const rest =
    changed.length > shown.length &&
    `${counted(changed.length - shown.length, "other change is", "other changes are")} no larger.`;
  if (shown.length === 0)
    return first.some(({ before }) => before !== undefined) ? paragraph("Nobody's amount changes.") : [];
  if (shown.every((line) => line.new !== undefined)) {
    const rows = shown.map((line) => [nameOf(line), write(line.amount - changeIn(line)), write(changeIn(line))]);
    return [
      ...withReasons(
        ["Continuing", "New"],
        rows,
        shown.map((line) => line[reason]),
      ),
      ...paragraph(rest),
    ];
  }
  const risesFirst = shown.toSorted((a, b) => Math.sign(changeIn(b)) - Math.sign(changeIn(a)));
  const items = [...groupBy(risesFirst, (line) => line[reason])].map(([why, own]) => {
    const moves = own.map((line) => `${nameOf(line)} ${write(line.before ?? 0)} → ${write(line.amount)}`);
    return `${moves.join(", ")}${why ? `: ${why}` : ""}`;
  });
  return [...list(items), ...paragraph(rest)];
}

/** For several resources, each under its name and with fewer changes. */
export function groupBlocks(
  group: Shown[],
  options: Parameters<typeof changeBlocks>[1] | undefined,
  context: Context,
): Block[] {
  const most = Math.ceil((options?.most ?? CHANGES_SHOWN) / group.length);
  return group.flatMap((shown) => [
    ...paragraph(
      group.length > 1 && `${capitalised(resourceName(shown.plan.basis.resource))}:`,
      totalsWords(shown, context),
    ),
    ...(options ? changeBlocks(shown, { ...options, most }, context) : []),
  ]);
}

interface CurrentPlanData {
  id: number;
  resource: string;
  periods: string[];
  allocation: { person: string; amount: number; reason: string | undefined }[];
}

/** The current plans, as far as the asker manages the people in them. Empty if there is none. */
export function currentPlanBlocks(
  unit: string | undefined,
  context: Context,
): { blocks: Block[]; data: CurrentPlanData[] } {
  const current = plansThatAre(["current"], context).flatMap((plan): Shown[] => {
    const standing = { ...plan, lines: standingLines(plan, context.state.plans) };
    const lines = linesIn(unit, managedLines(standing, context), context);
    return lines.length > 0 && isInUnit({ unit: plan.request.unit ?? unit }, unit) ? [{ plan, lines }] : [];
  });
  return {
    blocks: current.flatMap((shown) => [
      ...paragraph(`Plan ${shown.plan.id}: ${titleOf([shown], context)}.`, totalsWords(shown, context)),
      ...changeBlocks(shown, { reason: "reason" }, context),
    ]),
    data: current.map(({ plan, lines }) => ({
      id: plan.id,
      resource: plan.basis.resource.name,
      periods: periodsOf(lines),
      allocation: firstLines(lines).map(({ person, amount, reason }) => ({
        person: context.person(person).name,
        amount,
        reason,
      })),
    })),
  };
}

/** What plans need from the asker: a review, a decision, or another look after a correction. */
export function plansWaiting(context: Context): { text: string; buttons: Button[] }[] {
  const { role, author, state } = context;
  const open = plansThatAre(["proposed", "current"], context).filter((plan) => groupOf(plan, state.plans)[0] === plan);
  return open.flatMap((plan) => {
    if (plan.proposed && awaits(plan, author))
      return [
        {
          text: `Plan ${plan.id} waits for your approval.`,
          buttons: button(`Review plan ${plan.id}`, { command: "review", args: { plan: refTo(plan) } }),
        },
      ];
    if (!isVisible(plan, context)) return [];
    const isTheirs = plan.proposed && isSameUser(plan.acceptedBy, author) && managesUnit(role, plan.request.unit);
    const text =
      flagWords(plan, context) ||
      (isTheirs && `Plan ${plan.id} is proposed, and not yet accepted. ${approvalWords(plan, context)}`.trim());
    return text ? [{ text, buttons: button(`Plan ${plan.id}`, { command: "plans", args: refTo(plan) }) }] : [];
  });
}
