import { button } from "../../../bot/buttons.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { capitalised, listed, resourceName } from "../../../reply/figures.js";
import type { Block, Button, Reply } from "../../../reply/reply.js";
import { type Draft, type PlanRequest, totalBudget } from "../../../team/plan-request.js";
import type { Planned, Proposal } from "../make-plan.js";
import { allocateRequest, isFarFrom } from "../request/request.js";
import { planChecks, withWarnings } from "./checks.js";
import { byChange, fewHolders, isSteady, movesWords, othersWords, planAmount } from "./moves.js";
import {
  basisWords,
  farWords,
  fractionWords,
  goalWords,
  NOT_PROOF,
  promisedWords,
  totalWords,
  unspentWords,
} from "./outlook.js";
import { understoodAs } from "./plan-data.js";
import { privateReasons } from "./reasons.js";
import { moversIn, periodsCharts, planTable } from "./tables.js";
import { unprovenWords } from "./trade-offs.js";

const MOVERS_SHOWN = 8;

/** The headline with the warnings on these plans. */
export function opening(title: string, plans: Planned[]): Block[] {
  const checks = plans.flatMap((planned) => planChecks(planned, planned.plan.amounts, planned.health));
  return [...warning(...plans.map(fractionWords), ...plans.map(farWords)), ...withWarnings(headline(title), checks)];
}

/** Who is in the table, and a word on the rest: those who change, or after a deep cut in a large team, who gets any. */
function tabled(plans: Planned[]): { order: number[]; others: string } {
  const [first] = plans;
  const fitting = (people: number[]): number => (people.length > MOVERS_SHOWN + 1 ? MOVERS_SHOWN : people.length);
  const moved = moversIn(plans);
  const holders = plans.length === 1 && isSteady(first) && fitting(moved) < moved.length && fewHolders(first);
  if (holders) {
    const order = holders.slice(0, fitting(holders));
    const part = order.length < holders.length ? `These are ${order.length} of the ${holders.length}. ` : "";
    return { order, others: `${part}The other ${first.people.length - holders.length} people get none.` };
  }
  const order = byChange(first, moved, fitting(moved));
  return { order, others: othersWords(plans, order.length) };
}

export function changesBlocks(plans: Planned[]): Block[] {
  const { order, others } = tabled(plans);
  return [
    ...(order.length > 0 ? [planTable(plans, order, privateReasons(plans[0]))] : []),
    ...paragraph(
      others,
      ...plans.flatMap((planned) => [promisedWords(planned), unspentWords(planned), unprovenWords(planned)]),
    ),
  ];
}

/** A cap that was not asked for is named only where the plan takes someone up or down to it. */
function capWords(plans: Planned[]): string | false {
  const capped = plans.filter(
    ({ request, plan, query: { terms } }) =>
      request.cap === undefined &&
      plan.amounts.some((row, person) => row.includes(terms.limits.cap) && terms.current[person] !== terms.limits.cap),
  );
  const caps = capped.map((planned) => {
    const cap = planAmount(planned.query.terms.limits.cap, planned);
    return plans.length > 1 ? `${cap} ${resourceName(planned.resource)}` : cap;
  });
  const isAssumed = capped.some(({ capAssumed }) => capAssumed);
  return caps.length > 0 && `${isAssumed ? "I assumed a cap of" : "The cap is"} ${listed(caps)} each.`;
}

/** The other thing that a budget far below today's total may have meant. */
function otherMeaning({ request, budget, periods, today, context }: Planned): Button[] {
  const each = budget / periods.length;
  if (request.more || each === 0 || each >= today || !isFarFrom(each, today)) return [];
  const isEachPeriod = request.budget.kind === "overall" && !isFarFrom(budget, today);
  const meant: PlanRequest = isEachPeriod
    ? { ...request, budget: { kind: "each", amounts: periods.map(() => totalBudget(request)) } }
    : { ...request, more: true };
  return button(isEachPeriod ? `Each ${context.overview.span}` : "On top of today", allocateRequest(meant));
}

export function planButtons(draft: Draft, { context }: Planned): Button[] {
  const { request, others } = draft;
  const canPost = context.role.user.platform in context.services.couriers;
  return [
    ...button(
      "Accept",
      { command: "accept", args: { draft, overrides: [] } },
      { primary: true, typed: "accept", settles: true },
    ),
    ...button("Everyone", { command: "everyone", args: { draft } }, { typed: "everyone" }),
    ...button("Why", { command: "why", args: { ask: {}, draft } }, { typed: "why" }),
    ...button("Adjust", { command: "adjust", args: { shown: { request, others } } }, { typed: "adjust" }),
    ...button("Post", { command: "post", args: { draft, showForecasts: false } }, canPost ? { typed: "post" } : {}),
  ];
}

export function planReply({ plans, draft }: Proposal): Reply {
  const [first] = plans;
  return {
    blocks: [
      ...opening(capitalised(movesWords(plans)), plans),
      ...paragraph(goalWords(first), totalWords(plans), basisWords(plans, true)),
      ...changesBlocks(plans),
      ...periodsCharts(plans),
      ...note(`Understood as: ${understoodAs(plans)}.`, capWords(plans), NOT_PROOF),
    ],
    buttons: [...planButtons(draft, first), ...(plans.length === 1 ? otherMeaning(first) : [])],
  };
}
