import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import { list, note, paragraph } from "../../../reply/blocks.js";
import { capitalised, resourceName } from "../../../reply/figures.js";
import type { Block, Button } from "../../../reply/reply.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { sumOfAmounts } from "../../../team/plan-request.js";
import { present } from "../request/describe-request.js";
import { planAmount, rounded, unitWords } from "../wording/amounts.js";
import { withReasons } from "../wording/tables.js";
import { showButton } from "./actions.js";
import { flagWords } from "./corrections.js";
import { approvalWords, awaits, isSameUser, titleOf } from "./names.js";
import { comingPart, firstLines, groupOf, isVisible, periodsOf, plansThatAre, refTo } from "./status.js";

const CHANGES_SHOWN = 6;

function changeIn({ amount, before = 0, new: fresh }: PlanLine): number {
  return fresh ?? (rounded(amount) === rounded(before) ? 0 : amount - before);
}

/** Of the first period: the totals by unit, and for places how many continue. It names nobody. */
export function totalsWords({ request, basis, lines }: StoredPlan, { overview }: Context): string {
  const first = firstLines(lines);
  const hasPlaces = first.every((line) => line.new !== undefined);
  const isNew = request.more && hasPlaces;
  const shares = first.map((line) => ({ ...line, amount: isNew ? changeIn(line) : line.amount }));
  const units = unitWords(shares, basis.resource, overview);
  const [total, fresh] = [first.map(({ amount }) => amount), first.map(changeIn)].map(sumOfAmounts);
  return present([
    first.length < lines.length && `It starts with ${planAmount(total, basis)} in ${first[0].period}.`,
    hasPlaces && `${planAmount(total - fresh, basis)} continuing and ${planAmount(fresh, basis)} new.`,
    units && `${isNew ? "New by" : "By"} unit: ${units}.`,
  ]).join(" ");
}

/** The largest changes, in name order since any other would read as a ranking. A reason is said once. */
function changeBlocks(plan: StoredPlan, reason: "reason" | "openReason", most: number, context: Context): Block[] {
  const first = firstLines(plan.lines);
  const size = (line: PlanLine): number => Math.abs(changeIn(line));
  const changed = first.filter(size).sort((a, b) => size(b) - size(a));
  if (changed.length === 0) return paragraph(first[0]?.before !== undefined && "Nobody's amount changes.");
  const nameOf = ({ person }: PlanLine): string => context.overview.person(person)?.name ?? "Someone who has left";
  const shown = changed.slice(0, most).sort((a, b) => nameOf(a).localeCompare(nameOf(b), "en"));
  const write = (amount: number): string => planAmount(amount, plan.basis);
  const rest = note(changed.length > most && `These are the ${most} largest of ${changed.length} changes.`);
  if (shown.every((line) => line.new !== undefined)) {
    const rows = shown.map((line) => [nameOf(line), write(line.amount - size(line)), write(size(line))]);
    const reasons = shown.map((line) => line[reason]);
    // A column of reasons would not leave this on one phone screen.
    return [...withReasons(["Continuing", "New"], rows, reasons, 1), ...rest];
  }
  const risesFirst = shown.toSorted((a, b) => Math.sign(changeIn(b)) - Math.sign(changeIn(a)));
  const items = [...groupBy(risesFirst, (line) => line[reason])].map(([why, own]) => {
    const moves = own.map(
      (line) => `${nameOf(line)} ${line.before === undefined ? "" : `${write(line.before)} → `}${write(line.amount)}`,
    );
    return `${moves.join(", ")}${why ? `: ${why}` : ""}`;
  });
  return [...list(items), ...rest];
}

/** For readers who may not see anyone's results. It names `most` people at most, over all the resources. */
export function openBlocks(group: StoredPlan[], context: Context, most = CHANGES_SHOWN): Block[] {
  return group.flatMap((plan) => [
    ...paragraph(group.length > 1 && `${capitalised(resourceName(plan.basis.resource))}:`, totalsWords(plan, context)),
    ...(most > 0 ? changeBlocks(plan, "openReason", Math.ceil(most / group.length), context) : []),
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
  const current = plansThatAre(["current"], context)
    .map((plan) => comingPart(plan, context, unit))
    .filter(({ lines }) => lines.length > 0);
  return {
    blocks: current.flatMap((plan) => [
      ...paragraph(`Plan ${plan.id}: ${titleOf([plan], context)}.`, totalsWords(plan, context)),
      ...changeBlocks(plan, "reason", CHANGES_SHOWN, context),
    ]),
    data: current.map(({ lines, ...plan }) => ({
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
  const { author, state } = context;
  const open = plansThatAre(["proposed", "current"], context).filter((plan) => groupOf(plan, state.plans)[0] === plan);
  return open.flatMap((plan) => {
    const review = button(`Review plan ${plan.id}`, { command: "review", args: refTo(plan) });
    if (plan.proposed && awaits(plan, author))
      return { text: `Plan ${plan.id} waits for your approval.`, buttons: review };
    const isTheirs = plan.proposed && isSameUser(plan.acceptedBy, author);
    const proposal = isTheirs && `Plan ${plan.id} is proposed, and not yet accepted. ${approvalWords(plan, context)}`;
    const text = isVisible(plan, context) && (flagWords(plan, context) || proposal);
    return text ? { text: text.trim(), buttons: showButton(plan) } : [];
  });
}
