import { button } from "../../../bot/buttons.js";
import { asTyped } from "../../../language/text/tokens.js";
import { sum } from "../../../numbers.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { amountOf, counted, listed, resourceName } from "../../../reply/figures.js";
import type { Block, Button, Reply } from "../../../reply/reply.js";
import { type Draft, type PlanRequest, totalBudget } from "../../../team/plan-request.js";
import { canSend } from "../current/actions.js";
import { besideCurrent } from "../current/overlap.js";
import type { Planned, Proposal } from "../make-plan.js";
import { hasPlaces } from "../problem/intakes.js";
import { allocateRequest, isFarFrom } from "../request/request.js";
import { byChange, fewHolders, firstChanges, moversIn, planAmount, rounded } from "./amounts.js";
import { cautionsOn } from "./cautions.js";
import { planHeadline } from "./headline.js";
import { basisWords, goalWords, NOT_PROOF, totalWords, unspentWords } from "./outlook.js";
import { understoodAs } from "./plan-data.js";
import { periodsCharts, planTable } from "./tables.js";
import { unprovenWords } from "./trade-offs.js";
import { unitWords } from "./units.js";

const MOVERS_SHOWN = 8;

/** The headline under the gravest doubt about these plans. The other doubts wait behind Why. */
export function opening(title: string, plans: Planned[], gravest: string | false = false): Block[] {
  return [...warning(cautionsOn(plans, [gravest]).doubts[0]), headline(title)];
}

function placesWords(planned: Planned): string | false {
  const { stay, today, running, wait, plan, resource } = planned;
  if (!stay) return false;
  const [continuing, total] = [sum(running.map((row) => row[wait])), sum(plan.amounts.map(([first]) => first))];
  const ending =
    wait === 0 && today > continuing
      ? ` after ${planAmount(today - continuing, planned)} ${today - continuing === 1 ? "finishes" : "finish"}`
      : "";
  return `With ${planAmount(continuing, planned)} continuing${ending}, that makes ${amountOf(rounded(total), resource)}.`;
}

function byUnitWords(planned: Planned): string | false {
  const { people, plan, request, resource, periods, context } = planned;
  const amounts = request.more ? firstChanges(planned) : plan.amounts.map(([first]) => first);
  const shares = people.map(({ id }, at) => ({ person: id, amount: amounts[at] }));
  const totals = unitWords(shares, resource, context.overview);
  return totals && `${request.more ? "New by" : "By"} unit${periods.length > 1 ? ` in ${periods[0]}` : ""}: ${totals}.`;
}

/** Who is in the table, and a word on the rest: those who change, or after a deep cut in a large team, who gets any. */
function tabled(plans: Planned[]): { order: number[]; others: (string | false)[] } {
  const [first] = plans;
  const moved = moversIn(plans).length;
  const isLong = moved > MOVERS_SHOWN + 1;
  const holders = isLong && plans.length === 1 && fewHolders(first);
  if (holders) {
    const part = holders.length > MOVERS_SHOWN && `These are ${MOVERS_SHOWN} of the ${holders.length} who get any.`;
    return {
      order: holders.slice(0, MOVERS_SHOWN),
      others: [part, `The other ${first.people.length - holders.length} people get none.`],
    };
  }
  const rest = first.people.length - moved;
  const none = `no new ${listed(
    plans.map(({ resource }) => resourceName(resource)),
    "or",
  )}`;
  const [one, many] = plans.every(hasPlaces) ? [`gets ${none}`, `get ${none}`] : ["stays as today", "stay as today"];
  return {
    order: byChange(plans, isLong ? MOVERS_SHOWN : moved),
    others: [
      isLong && `These are the ${MOVERS_SHOWN} largest of ${moved} changes.`,
      moved > 0 && rest > 0 && `${counted(rest, `person ${one}`, `people ${many}`)}.`,
    ],
  };
}

export function changesBlocks(plans: Planned[]): Block[] {
  const [first] = plans;
  const { order, others } = tabled(plans);
  return [
    ...(order.length > 0 ? planTable(plans, order) : []),
    ...paragraph(
      ...others,
      ...plans.map(placesWords),
      plans.length === 1 && byUnitWords(first),
      ...plans.flatMap((planned) => [unspentWords(planned), unprovenWords(planned)]),
      ...cautionsOn(plans).absences,
    ),
  ];
}

/** What Allot took for granted, where it shaped the plan. */
function assumptions(planned: Planned): (string | false)[] {
  const { request, plan, current, cap, resource, stay, wishes, query, context } = planned;
  const isCapped =
    request.cap === undefined && plan.amounts.some((row, at) => row.includes(cap) && current[at] !== cap);
  const mayEnd = request.more && !stay && query.terms.whole && context.overview.grain === "year" && !resource.currency;
  return [
    isCapped &&
      `${resource.cap === undefined ? "I assumed a cap of" : "The cap is"} ${planAmount(cap, planned)} ${resourceName(resource)} each.`,
    wishes.length > 0 &&
      `It keeps to what was granted to ${listed(wishes.map(({ person }) => context.person(person).name))}.`,
    Boolean(mayEnd) &&
      `I took it that no place ends; if they do, type for example: resource ${asTyped(resource.name)} stay 4`,
  ];
}

/** The other thing that a budget far below today's total may have meant. */
function otherMeaning({ request, periods, today, context }: Planned): Button[] {
  const budget = totalBudget(request);
  const each = budget / periods.length;
  if (request.more || each === 0 || each >= today || !isFarFrom(each, today)) return [];
  const isEachPeriod = request.budget.kind === "overall" && !isFarFrom(budget, today);
  const meant: PlanRequest = isEachPeriod
    ? { ...request, budget: { kind: "each", amounts: periods.map(() => budget) } }
    : { ...request, more: true };
  return button(isEachPeriod ? `Each ${context.overview.span}` : "On top of today", allocateRequest(meant));
}

export function planButtons(draft: Draft, { context }: Planned): Button[] {
  const { request, others } = draft;
  return [
    ...button("Accept", { command: "accept", args: { draft, overrides: [] } }, { primary: true, settles: true }),
    ...button("Everyone", { command: "everyone", args: { draft } }),
    ...button("Why", { command: "why", args: { ask: {}, draft } }),
    ...button("Adjust", { command: "adjust", args: { shown: { request, others } } }),
    ...(canSend(context) ? button("Post", { command: "post", args: { draft, showForecasts: false } }) : []),
  ];
}

export function planReply({ plans, draft }: Proposal): Reply {
  const [first] = plans;
  const current = besideCurrent(plans);
  const hidden = cautionsOn(plans, [current.refusal]).doubts.length - 1;
  const [other] = [...current.buttons, ...(plans.length === 1 ? otherMeaning(first) : [])];
  return {
    blocks: [
      ...opening(planHeadline(plans), plans, current.refusal),
      ...paragraph(goalWords(first), totalWords(plans), basisWords(plans)),
      ...changesBlocks(plans),
      ...periodsCharts(plans),
      ...paragraph(current.effect),
      ...note(
        `Understood as: ${understoodAs(plans)}.`,
        hidden > 0 && `For ${counted(hidden, "more caution")}, ask why.`,
        NOT_PROOF,
        ...plans.flatMap(assumptions),
      ),
    ],
    buttons: [...planButtons(draft, first), ...(other ? [other] : [])],
  };
}
