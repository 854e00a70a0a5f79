import { z } from "zod";
import { managesUnit } from "../../../access/roles.js";
import { button } from "../../../bot/buttons.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { headline, list, note, paragraph, warning } from "../../../reply/blocks.js";
import { capitalised, counted, outputOf } from "../../../reply/figures.js";
import type { Button } from "../../../reply/reply.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { isBefore } from "../../../team/period.js";
import { rangeSchema } from "../request/clauses.js";
import { present } from "../request/describe-request.js";
import { allocateRequest, shareRequest } from "../request/request.js";
import { acceptButton, sendButtons, showButton } from "./actions.js";
import { flagWords } from "./corrections.js";
import { lookBack, personTable, reviewOf, reviewSchema } from "./look-back.js";
import { approvalWords, nameOfUser, planNumbers, titleOf } from "./names.js";
import { unitShares } from "./queries.js";
import { findGroup, groupOf, isVisible, managedPart, planRefSchema, standingPart } from "./status.js";
import { totalsWords } from "./summary.js";

const PLANS_SHOWN = 12;
const BUTTONS_SHOWN = 3;

const schema = planRefSchema.partial().extend({
  last: z.boolean().optional().describe("Look back at the latest plan that has results"),
  range: rangeSchema.optional().describe("Show the plans that stood for this time"),
});
type Args = z.infer<typeof schema>;

const output = reviewSchema.partial().extend({ plans: z.array(reviewSchema).optional() });
type Data = z.infer<typeof output>;

function read(sentence: Sentence): Args {
  const range = sentence.take("for|in <range>")?.ranges[0];
  return { id: sentence.take("#? <number>")?.numbers[0].value, last: sentence.take("last") && true, range };
}

function divideButtons({ id, request }: StoredPlan, context: Context): Button[] {
  const { units } = context.role;
  return units.slice(0, BUTTONS_SHOWN).flatMap((unit) => {
    const shares = unitShares(unit, request.resource, context);
    const share = shares.find(({ plan, period }) => plan.id === id && !isBefore(period, context.next));
    const label = units.length > 1 ? `Divide ${unit}` : "Divide afresh";
    return share ? button(label, allocateRequest(shareRequest(share, unit, context))) : [];
  });
}

function detail(plan: StoredPlan, context: Context): Result<Data> {
  const found = lookBack(plan, context);
  const data = reviewOf(plan, found, context);
  const isWhole = managesUnit(context.role, plan.request.unit);
  const title = `${isWhole ? "Plan" : "Your share of plan"} ${plan.id}, ${titleOf([plan], context)}`;
  const divided = new Set(plan.divisions?.flatMap(({ unit }) => (managesUnit(context.role, unit) ? unit : [])));
  const actions = {
    proposed: isWhole ? acceptButton(plan) : [],
    current: [...divideButtons(plan, context), ...sendButtons(plan, context)],
  };
  return {
    data,
    blocks: [
      ...warning(flagWords(plan, context)),
      headline(
        found.followedWords && !plan.cancelled ? `${title}, ${found.followedWords}` : `${title}: ${data.status}`,
      ),
      ...paragraph(
        found.resultWords ?? `It should give about ${outputOf(data.promised, context.team)}.`,
        !found.resultWords && data.actual !== null && "The results so far are incomplete, so it is too early to judge.",
        found.followed === false && "With other amounts than planned, this is no clean test of the plan.",
        totalsWords(plan, context),
        isWhole && approvalWords(plan, context),
      ),
      ...personTable(plan, found, context),
      ...note(
        `${plan.proposed ? "Proposed" : "Accepted"} by ${nameOfUser(plan.acceptedBy, context)} on ${plan.acceptedAt.slice(0, 10)}, on the history up to ${plan.basis.latest}.`,
        divided.size > 0 && `Divided afresh since, in ${[...divided].join(", ")}.`,
      ),
    ],
    buttons: data.status === "proposed" || data.status === "current" ? actions[data.status] : [],
  };
}

/** The plans that stood for a time, or else the latest with results. Accepted ones come before proposals. */
function lookedFor({ range, last }: Args, visible: StoredPlan[], context: Context): StoredPlan[] {
  const standing = visible.map((plan) => standingPart(plan, context)).filter(({ lines }) => lines.length > 0);
  const accepted = (plans: StoredPlan[]): StoredPlan[] =>
    plans.every(({ proposed }) => proposed) ? plans : plans.filter(({ proposed }) => !proposed);
  const isInRange = ({ period }: PlanLine): boolean =>
    range !== undefined && !isBefore(period, range.first) && !isBefore(range.last, period);
  const stood = accepted(standing.filter(({ lines }) => lines.some(isInRange)));
  if (stood.length > 0) return stood;
  const latest = accepted(standing.filter((plan) => lookBack(plan, context).resultWords)).at(-1) ?? standing.at(-1);
  if (last && latest) return [latest];
  const missing = `No plan was accepted${range ? ` for ${range.label}` : " yet"}.`;
  throw new AllotError("not_found", `${missing} To see how my forecasts would have done, type: backtest`);
}

function overview(visible: StoredPlan[], context: Context): Result<Data> {
  const entries = visible.map((plan) => {
    const found = lookBack(plan, context);
    return { plan, found, review: reviewOf(plan, found, context), group: groupOf(plan, visible) };
  });
  // Resources that were accepted together share one promise, which listed twice would read as two.
  const firsts = entries.filter(({ plan, group }) => group[0] === plan).reverse();
  const items = firsts.slice(0, PLANS_SHOWN).map(({ plan, found, review: { status, promised }, group }) => {
    const whose = managesUnit(context.role, plan.request.unit) ? "" : "your share is ";
    const outcome = [
      found.followedWords && `It ${found.followedWords}.`,
      found.resultWords ?? `It promised ${outputOf(promised, context.team)}.`,
    ];
    const title = `${capitalised(planNumbers(group))}, ${status}: ${whose}${titleOf(group, context)}.`;
    return present([title, ...(status === "cancelled" || status === "replaced" ? [] : outcome)]).join(" ");
  });
  const open = firsts.flatMap(({ plan, review }) => (["current", "proposed"].includes(review.status) ? plan : []));
  const current = entries.flatMap(({ plan, review }) => (review.status === "current" ? plan : []));
  const judged = firsts.filter(({ review }) => review.inRange !== null);
  const tally = `${judged.filter(({ review }) => review.inRange).length} of ${counted(judged.length, "result")} in range`;
  const past = `${counted(firsts.length, "plan")}, ${judged.length > 0 ? `with ${tally}` : "none current"}`;
  const none = firsts.length > 0 ? past : "No plan has been accepted yet";
  return {
    data: { plans: entries.map(({ review }) => review) },
    blocks: [
      ...warning(present(open.map((plan) => flagWords(plan, context)))[0]),
      headline(current.length > 0 ? `Current: ${planNumbers(current)}` : none),
      ...list(items),
      ...note(firsts.length > 0 ? "For each person's part, add a plan's number." : "Ask for one with allocate."),
    ],
    buttons: open.slice(0, BUTTONS_SHOWN).flatMap(showButton),
  };
}

function run(args: Args, context: Context): Result<Data> {
  const visible = context.state.plans.flatMap((plan) => (isVisible(plan, context) ? managedPart(plan, context) : []));
  const [named] = args.id === undefined ? [] : findGroup(args, visible, () => true).filter(({ id }) => id === args.id);
  if (named) return detail(named, context);
  if (!args.last && !args.range) return overview(visible, context);
  const found = lookedFor(args, visible, context);
  return found.length === 1 ? detail(found[0], context) : overview(found, context);
}

export const plans = defineCommand({
  name: "plans",
  aliases: ["accepted_plans", "past_plans", "current_plan"],
  access: "manager",
  help: {
    summary: "The current plan, and how earlier ones went",
    examples: () => [["plans", "add a plan's number for each person's part"]],
    notes: ["To look back at one: plans last; plans for PERIOD"],
  },
  schema,
  output,
  read,
  format: ({ id, last, range }) =>
    present(["plans", id?.toString(), last && "last", range && `for ${range.label || range.first}`]).join(" "),
  run,
});
