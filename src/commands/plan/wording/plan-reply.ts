import { button } from "../../../bot/buttons.js";
import { asTyped } from "../../../language/text/tokens.js";
import { greatest, least, sum } from "../../../numbers.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { amountOf, counted, during, listed, resourceName } from "../../../reply/figures.js";
import type { Block, Button, Reply } from "../../../reply/reply.js";
import { type Draft, type PlanRequest, totalBudget } from "../../../team/plan-request.js";
import { canSend } from "../current/actions.js";
import { besideCurrent } from "../current/decide.js";
import type { Planned, Proposal } from "../make-plan.js";
import { hasPlaces } from "../problem/intakes.js";
import { allocateRequest, isFarFrom } from "../request/request.js";
import {
  areSteady,
  byChange,
  fewHolders,
  firstChanges,
  moversIn,
  offersOf,
  planAmount,
  rounded,
  signedAmount,
  unitWords,
} from "./amounts.js";
import { cautionsOn } from "./cautions.js";
import { unprovenWords } from "./explain.js";
import { basisWords, goalWords, NOT_PROOF, totalWords, unspentWords } from "./outlook.js";
import { understoodAs } from "./plan-data.js";
import { periodsCharts, planTable } from "./tables.js";

/** About two lines of a phone, with the amount and the period. */
const NAMED = 4;

/** Rises and cuts by turns, so that the largest of each is named. */
function largest(changes: number[], most: number): number[] {
  const [rises, cuts] = [1, -1].map((sign) =>
    [...changes.keys()].filter((at) => sign * changes[at] > 0).sort((a, b) => sign * (changes[b] - changes[a])),
  );
  const byTurns = changes.flatMap((_, rank) => [rises[rank] ?? [], cuts[rank] ?? []].flat());
  return byTurns.slice(0, most).sort((a, b) => changes[b] - changes[a]);
}

function whoGetsWhat(planned: Planned, most: number): string {
  const { people, plan } = planned;
  const [changes, firsts] = [firstChanges(planned), plan.amounts.map(([first]) => first)];
  function named(values: number[], write: typeof planAmount): string {
    const shown = largest(values, most).map((at) => `${people[at].name} ${write(values[at], planned)}`);
    const others = values.filter((value) => value !== 0).length - shown.length;
    return `${shown.join(", ")}${others > 0 ? ` and ${counted(others, "other")}` : ""}`;
  }
  // Where everyone gets or loses much the same, naming a few would single those out.
  function shared(values: number[], write: typeof planAmount, leeway = 0): string | undefined {
    const sizes = values.map(Math.abs);
    const isOneWay = values.length > 2 && values.every((value) => value * values[0] > 0);
    if (!isOneWay || !(areSteady(sizes) || greatest(sizes) - least(sizes) <= leeway)) return undefined;
    return [...new Set([least(values), greatest(values)].map((value) => write(value, planned)))].join(" to ");
  }

  if (changes.every((change) => change === 0)) return hasPlaces(planned) ? "nobody gets any" : "as today";
  const each = shared(hasPlaces(planned) ? changes : firsts, planAmount);
  if (each) return `${each} each`;
  if (hasPlaces(planned)) return named(changes, planAmount);
  if (fewHolders(planned)) return `only ${named(firsts, planAmount)}`;
  const move = people.length > NAMED && shared(changes, signedAmount, Number(planned.query.terms.whole));
  if (move) return `${move} for everyone`;
  return named(changes, signedAmount);
}

/** "10 students in 2027: Eva +2, Chen +1, Farid −3". */
export function planHeadline(plans: Planned[]): string {
  const [first] = plans;
  const { periods, request, stay } = first;
  const offer = `${listed(offersOf(plans))} ${during(periods)}${request.unit ? ` for ${request.unit}` : ""}`;
  if (plans.length > 1) {
    const lists = plans.map((planned) => `${resourceName(planned.resource)} ${whoGetsWhat(planned, 2)}`);
    return `${offer}: ${lists.join("; ")}`;
  }
  const isSteady = stay ? periods.length === 1 : first.plan.amounts.every(areSteady);
  const fresh = sum(firstChanges(first));
  if (stay && !request.more && fresh === 0) return `${offer}: ${isSteady ? "" : "at first "}all of them continuing`;
  const part = stay && !request.more ? `, ${planAmount(fresh, first)} of them new` : "";
  return `${offer}${isSteady ? `${part}: ` : `: at first ${part ? "new for " : ""}`}${whoGetsWhat(first, NAMED)}`;
}

const MOVERS_SHOWN = 8;

/** The headline under the gravest doubt about these plans. The other doubts wait behind Why. */
export function opening(title: string, plans: Planned[], gravest: string | false = false): Block[] {
  return [...warning(cautionsOn(plans, [gravest]).doubts[0]), headline(title)];
}

function placesWords(planned: Planned): string | false {
  const { stay, today, running, wait, plan, resource } = planned;
  if (!stay) return false;
  const [continuing, total] = [sum(running.map((row) => row[wait])), sum(plan.amounts.map(([first]) => first))];
  const ended = wait === 0 ? today - continuing : 0;
  const ending = ended > 0 ? ` after ${planAmount(ended, planned)} ${ended === 1 ? "finishes" : "finish"}` : "";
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
  const none = plans.length > 1 ? "nothing new" : `no new ${resourceName(first.resource)}`;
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
function assumptions(planned: Planned): (string | false | undefined)[] {
  const { request, plan, current, cap, resource, stay, wishes, query, context } = planned;
  const isCapped =
    request.cap === undefined && plan.amounts.some((row, at) => row.includes(cap) && current[at] !== cap);
  const mayEnd = request.more && !stay && query.terms.whole && context.overview.grain === "year" && !resource.currency;
  const granted = wishes.map(({ person }) => context.person(person).name);
  return [
    isCapped && `${resource.cap === undefined ? "I assumed a cap of" : "The cap is"} ${amountOf(cap, resource)} each.`,
    granted.length > 0 && `It keeps to what was granted to ${listed(granted)}.`,
    mayEnd && `I took it that no place ends; if they do, type for example: resource ${asTyped(resource.name)} stay 4`,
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
