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
import type { StoredPlan } from "../../../store/schema/plans.js";
import { isBefore, periodSchema } from "../../../team/period.js";
import { approvalWords } from "../approvals/wording.js";
import { present } from "../request/describe-request.js";
import { allocateRequest, shareRequest } from "../request/request.js";
import { flagWords } from "./corrections.js";
import { followedWords, lookBack, resultWords } from "./look-back.js";
import { nameOfUser, planNumbers, type Shown, titleOf } from "./names.js";
import { isVisible, managedLines, planRefSchema, refTo, unitShares, visiblePlan } from "./queries.js";
import { personTable, type Review, reviewOf, reviewSchema } from "./review-data.js";
import { groupOf, standingLines } from "./status.js";
import { totalsWords } from "./summary.js";

const PLANS_SHOWN = 12;

const schema = planRefSchema.partial().extend({
  last: z.boolean().optional().describe("Look back at the latest plan that has results"),
  period: periodSchema.optional().describe("Show the plan that stood for this period"),
});
type Args = z.infer<typeof schema>;

const output = reviewSchema.partial().extend({
  plans: z.array(reviewSchema).optional(),
  basis: z.object({ rows: z.number(), latest: z.string(), settings: z.looseObject({}) }).optional(),
});
type Data = z.infer<typeof output>;

function read(sentence: Sentence): Args {
  const period = sentence.take("for|in <range>")?.ranges[0].first;
  return { id: sentence.take("#? <number>")?.numbers[0].value, last: sentence.take("last") && true, period };
}

function shownOf(plan: StoredPlan, context: Context): Shown {
  return { plan, lines: managedLines(plan, context) };
}

function buttonsFor(plan: StoredPlan, { status }: Review, context: Context): Button[] {
  const { role, services } = context;
  const isOwn = managesUnit(role, plan.request.unit);
  const canSend = status === "current" && role.user.platform in services.couriers;
  const units = status === "current" && !isOwn ? role.units : [];
  const divisions = units.flatMap((unit) => {
    const { next } = context.overview.within({ units: [unit] });
    const share = unitShares(unit, plan.request.resource, context).find(
      (one) => one.plan === plan && !isBefore(one.period, next ?? one.period),
    );
    return share
      ? button(
          units.length > 1 ? `Divide ${unit}` : "Divide afresh",
          allocateRequest(shareRequest(share, unit, context)),
        )
      : [];
  });
  return [
    ...(status === "proposed" && isOwn
      ? button("Accept", { command: "accept", args: { stored: refTo(plan), overrides: [] } }, { primary: true })
      : []),
    ...divisions.slice(0, 3),
    ...(canSend ? button("Tell each person", { command: "tell", args: { plan: refTo(plan) } }) : []),
    ...(canSend ? button("Post", { command: "post", args: { stored: refTo(plan), showForecasts: false } }) : []),
  ];
}

function detail(plan: StoredPlan, context: Context): Result<Data> {
  const shown = shownOf(plan, context);
  const found = lookBack(shown, context);
  const review = reviewOf(shown, found, context);
  const { latest, settings } = plan.basis;
  const isWhole = managesUnit(context.role, plan.request.unit);
  const followed = followedWords(found);
  const title = `${isWhole ? "Plan" : "Your share of plan"} ${plan.id}, ${titleOf([shown], context)}`;
  const divisions = (plan.divisions ?? []).filter(({ unit }) => managesUnit(context.role, unit));
  return {
    // The count of rows is the whole organisation's.
    data: {
      ...review,
      basis: { rows: context.role.organisation ? plan.basis.rows : rowsBehind(shown, context), latest, settings },
    },
    blocks: [
      ...warning(flagWords(plan, context)),
      headline(followed && !plan.cancelled ? `${title}, ${followed}` : `${title}: ${review.status}`),
      ...paragraph(
        resultWords(found, context) ?? `It should give about ${outputOf(review.promised, context.team)}.`,
        found.verdicts.length === 0 &&
          review.actual !== null &&
          "The results so far are incomplete, so it is too early to judge.",
        found.followed === false &&
          found.verdicts.length > 0 &&
          "With other amounts than planned, this is no clean test of the plan.",
        totalsWords(shown, context),
        isWhole && approvalWords(plan, context),
      ),
      ...personTable(shown, found, context),
      ...note(
        `${plan.proposed ? "Proposed" : "Accepted"} by ${nameOfUser(plan.acceptedBy, context)} on ${plan.acceptedAt.slice(0, 10)}, on the history up to ${latest}.`,
        ...new Map(
          divisions.map(({ unit, by, at }) => [
            unit,
            `${nameOfUser(by, context, "A manager")} divided the share of ${unit} afresh on ${at.slice(0, 10)}.`,
          ]),
        ).values(),
      ),
    ],
    buttons: buttonsFor(plan, review, context),
  };
}

function rowsBehind({ plan, lines }: Shown, { overview }: Context): number {
  const people = [...new Set(lines.map(({ person }) => person))].flatMap((id) => overview.person(id) ?? []);
  return people
    .flatMap((person) => overview.rowsOf(person))
    .filter(({ period }) => !isBefore(plan.basis.latest, period)).length;
}

/** The plan that stood for a period, or the latest with results. An accepted one comes before a proposal. */
function lookedFor({ period, last }: Args, visible: StoredPlan[], context: Context): StoredPlan {
  const standing = (plan: StoredPlan): Shown =>
    shownOf({ ...plan, lines: standingLines(plan, context.state.plans) }, context);
  const latestFirst = [false, true].flatMap((isProposed) =>
    visible.filter(({ proposed = false }) => proposed === isProposed).reverse(),
  );
  const plan =
    latestFirst.find((one) => standing(one).lines.some((line) => line.period === period)) ??
    (last
      ? (latestFirst.find((one) => lookBack(standing(one), context).verdicts.length > 0) ?? latestFirst[0])
      : undefined);
  if (plan) return plan;
  throw new AllotError(
    "not_found",
    `No plan was accepted${period ? ` for ${period}` : " yet"}. To see how my forecasts would have done, type: backtest`,
  );
}

function run(args: Args, context: Context): Result<Data> {
  const { id, ticket, last, period } = args;
  if (id !== undefined) return detail(visiblePlan({ id, ticket }, context), context);
  const visible = context.state.plans.filter((plan) => isVisible(plan, context));
  if (last || period) return detail(lookedFor(args, visible, context), context);
  if (visible.length === 0) {
    return {
      data: { plans: [] },
      blocks: [headline("No plan has been accepted yet"), ...paragraph("Ask for one with allocate, then accept it.")],
    };
  }
  const found = visible.map((plan) => lookBack(shownOf(plan, context), context));
  const reviews = visible.map((plan, at) => reviewOf(shownOf(plan, context), found[at], context));
  // Resources that were accepted together share one promise, which listed twice would read as two.
  const firsts = [...visible.keys()].filter((at) => groupOf(visible[at], visible)[0] === visible[at]);
  const items = firsts
    .slice(-PLANS_SHOWN)
    .reverse()
    .map((at) => {
      const group = groupOf(visible[at], visible);
      const { status, promised } = reviews[at];
      const stands = status !== "cancelled" && status !== "replaced";
      const followed = followedWords(found[at]);
      return present([
        `${capitalised(planNumbers(group))}, ${status}: ${managesUnit(context.role, group[0].request.unit) ? "" : "your share is "}${titleOf(
          group.map((plan) => shownOf(plan, context)),
          context,
        )}.`,
        stands && followed && `It ${followed}.`,
        stands && (resultWords(found[at], context) ?? `It promised ${outputOf(promised, context.team)}.`),
      ]).join(" ");
    });
  const open = visible.filter((_, at) => firsts.includes(at) && ["current", "proposed"].includes(reviews[at].status));
  const current = visible.filter((_, at) => reviews[at].status === "current");
  return {
    data: { plans: reviews },
    blocks: [
      ...warning(present(open.map((plan) => flagWords(plan, context)))[0]),
      headline(
        current.length > 0
          ? `Current: ${planNumbers(current)}`
          : `${counted(firsts.length, "plan")}, none of them current`,
      ),
      ...list(items),
      ...note(`For each person's part, type: plans ${(open.at(-1) ?? visible[visible.length - 1]).id}`),
    ],
    buttons: open.slice(-3).flatMap((plan) => button(`Plan ${plan.id}`, { command: "plans", args: refTo(plan) })),
  };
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
  format: ({ id, last, period }) =>
    present(["plans", id?.toString(), last && "last", period && `for ${period}`]).join(" "),
  run,
});
