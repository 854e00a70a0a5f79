import { z } from "zod";
import { button } from "../../../bot/buttons.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { capitalised } from "../../../reply/figures.js";
import type { Reply } from "../../../reply/reply.js";
import { NOTE_LIMIT, type StoredPlan } from "../../../store/schema/plans.js";
import { nameOfUser, titleOf } from "../current/names.js";
import { tellOwner } from "../current/notify.js";
import { findPlan, planRefSchema, refTo } from "../current/queries.js";
import { withRecords } from "../current/records.js";
import { groupOf, isSameUser, plansThatAre, statusOf } from "../current/status.js";
import { groupBlocks } from "../current/summary.js";
import { expectedWords } from "../post/compose.js";
import { approvalBy, approvalWords, awaits } from "./wording.js";

const CHANGES_SHOWN = 40;

const schema = z.object({
  /** Without one, the latest that was sent to the asker. */
  plan: planRefSchema.optional(),
  /** Without one, the plan is only shown. */
  verdict: z.enum(["approved", "objected"]).optional(),
  note: z.string().max(NOTE_LIMIT).optional(),
});
type Args = z.infer<typeof schema>;

const output = z.object({ id: z.number(), what: z.string(), verdict: schema.shape.verdict }).partial();

function read(sentence: Sentence): Args {
  const verdict = ({ approve: "approved", object: "objected" } as const)[sentence.opening[0]];
  const id = sentence.take("^to? the? plan|proposal? #? <number>")?.numbers[0].value;
  if (id === undefined) sentence.take("^to? the? plan|proposal");
  const hasNote = verdict && sentence.take("^:|because");
  const text = hasNote ? sentence.pass((rest) => ({ rest: "", text: rest.trim() })).text : "";
  return { plan: id === undefined ? undefined : { id }, verdict, note: text || undefined };
}

function format({ plan, verdict, note: text }: Args): string {
  const verb = verdict ? { approved: "approve", objected: "object to" }[verdict] : "review";
  return `${verb} plan${plan ? ` ${plan.id}` : ""}${text ? `: ${text}` : ""}`;
}

function openTo(context: Context): StoredPlan[] {
  return plansThatAre(["proposed"], context).filter((plan) => approvalBy(plan, context.author));
}

/** Being named in a plan's approvals is the whole of the right to see it, and lasts while it is a proposal. */
function sentTo({ plan: ref }: Args, context: Context): StoredPlan[] {
  const { state, author } = context;
  const isSent = (plan: StoredPlan): boolean => approvalBy(plan, author) !== undefined;
  const open = openTo(context);
  const plan = ref ? findPlan(ref, state.plans, isSent) : (open.findLast((one) => awaits(one, author)) ?? open.at(-1));
  if (!plan)
    throw new AllotError(
      "not_found",
      "No plan is waiting for your approval. To make your own plan the current one, type: accept",
    );
  const status = statusOf(plan, context);
  if (status === "proposed") return groupOf(plan, state.plans);
  throw new AllotError(
    "out_of_date",
    `Plan ${plan.id} ${status === "current" ? "has been accepted" : `is ${status}`}, so it needs no answer.`,
  );
}

/** An approver need not be a manager, so the reasons say nothing of anyone's results. */
export function reviewForm(plans: StoredPlan[], context: Context): Reply {
  const [plan] = plans;
  const group = plans.map((one) => ({ plan: one, lines: one.lines }));
  const answer = (verdict: Args["verdict"]): { command: string; args: Args } => ({
    command: "review",
    args: { plan: refTo(plan), verdict },
  });
  return {
    blocks: [
      ...warning(plan.caution),
      headline(`For your approval: ${titleOf(group, context)}`),
      ...paragraph(
        `${nameOfUser(plan.acceptedBy, context, "A manager")} proposes this as plan ${plan.id}.`,
        expectedWords(group[0], context),
      ),
      ...groupBlocks(group, { reason: "openReason", most: CHANGES_SHOWN }, context),
      ...note("Your answer and note go to the plan's managers, who decide."),
    ],
    fields: [{ id: "note", label: "Note", hint: "Needed if you object" }],
    buttons: [...button("Approve", answer("approved"), { primary: true }), ...button("Object", answer("objected"))],
  };
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { verdict, note: text } = args;
  if (!args.plan && !verdict && openTo(context).length === 0)
    return { data: {}, blocks: [headline("No plan is waiting for your approval")] };
  const plans = sentTo(args, context);
  const { id } = plans[0];
  const data = {
    id,
    what: titleOf(
      plans.map((plan) => ({ plan, lines: plan.lines })),
      context,
    ),
    verdict,
  };
  if (!verdict) return { data, ...reviewForm(plans, context) };
  if (verdict === "objected" && !text)
    throw new AllotError("bad_value", `Please say why in the note, or type: object to plan ${id}: your reason`);
  const [plan] = await context.change<StoredPlan[]>(
    `${verdict === "approved" ? "approved" : "objected to"} plan ${id}`,
    (state) => {
      const latest = findPlan(
        refTo(plans[0]),
        state.plans,
        ({ proposed, cancelled }) => proposed === true && !cancelled,
      );
      const earlier = approvalBy(latest, context.author);
      if (earlier?.verdict === verdict && earlier.note === text)
        throw new AllotError("out_of_date", "I have that answer already.");
      const approvals = latest.approvals?.map((one) =>
        isSameUser(one.by, context.author) ? { ...one, verdict, note: text } : one,
      );
      const { plans: changed, stored } = withRecords(state.plans, plans, (one) => ({ ...one, approvals }));
      return { state: { ...state, plans: changed }, result: stored };
    },
  );
  const isApproved = plan.approvals?.every((one) => one.verdict === "approved");
  const news: Reply = {
    blocks: [
      headline(
        isApproved
          ? `Plan ${id} is approved`
          : `${nameOfUser(context.role.user, context, "A colleague")} ${verdict === "approved" ? "approved" : "objects to"} plan ${id}`,
      ),
      ...paragraph(`${capitalised(data.what)}.`, approvalWords(plan, context)),
    ],
    buttons: [
      ...button("Accept", { command: "accept", args: { stored: refTo(plan), overrides: [] } }, { primary: isApproved }),
      ...button("See the plan", { command: "plans", args: refTo(plan) }),
    ],
  };
  const told = await tellOwner(plan, news, context);
  return {
    data,
    blocks: [headline(`You ${verdict === "approved" ? "approved" : "objected to"} plan ${id}`), ...paragraph(told)],
  };
}

export const review = defineCommand({
  name: "review",
  aliases: ["approve", "object"],
  access: "staff",
  writes: true,
  help: {
    summary: "Answer a plan that was sent for your approval",
    examples: () => [["review", "see it again"]],
    notes: ["To answer, type “approve plan NUMBER”, or “object to plan NUMBER: your reason”."],
  },
  schema,
  output,
  read,
  format,
  submit: (args, values) => ({ ...args, note: values.note?.trim() || args.note }),
  changes: ({ verdict }) => verdict !== undefined,
  confirm: (args, context) => {
    const [plan] = sentTo(args, context);
    return {
      question: `${args.verdict === "approved" ? "Approve" : "Object to"} plan ${plan.id}?`,
      args: { ...args, plan: refTo(plan) },
    };
  },
  run,
});
