import { z } from "zod";
import { button } from "../../../bot/buttons.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { Question } from "../../../language/dialogue/question.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import type { Reply } from "../../../reply/reply.js";
import { NOTE_LIMIT, type StoredPlan } from "../../../store/schema/plans.js";
import { acceptButton, showButton, tellOwner } from "../current/actions.js";
import { approvalBy, approvalWords, awaits, nameOfUser, titleOf } from "../current/names.js";
import { withRecords } from "../current/records.js";
import { findGroup, planRefSchema, plansThatAre, refTo, requireStatus } from "../current/status.js";
import { openBlocks } from "../current/summary.js";
import { expectedWords } from "../post/compose.js";

const CHANGES_SHOWN = 40;
const VERBS = { approved: ["approve", "approved"], objected: ["object to", "objected to"] };

/** Without an id it is the latest that was sent to the asker, and without a verdict it is only shown. */
const schema = planRefSchema.partial().extend({
  verdict: z.enum(["approved", "objected"]).optional(),
  note: z.string().max(NOTE_LIMIT).optional(),
});
type Args = z.infer<typeof schema>;

const output = schema.pick({ id: true, verdict: true });

function read(sentence: Sentence): Args {
  const verdict = ({ approve: "approved", object: "objected" } as const)[sentence.opening[0]];
  const id = sentence.take("^to? the? plan|proposal? #? <number>", "^to? the? plan|proposal")?.numbers.at(0)?.value;
  const hasNote = verdict && sentence.take("^:|because");
  const text = hasNote ? sentence.pass((rest) => ({ rest: "", text: rest.trim() })).text : "";
  return { id, verdict, note: text || undefined };
}

function latestSent(context: Context): StoredPlan | undefined {
  const open = plansThatAre(["proposed"], context).filter((plan) => approvalBy(plan, context.author));
  return open.findLast((plan) => awaits(plan, context.author)) ?? open.at(-1);
}

/** Being named in a plan's approvals is the whole of the right to see it, and lasts while it is a proposal. */
function sentTo(args: Args, context: Context): StoredPlan[] {
  const ref = args.id === undefined ? latestSent(context) : args;
  if (!ref && context.session.draft && args.verdict === "approved") {
    const choice = { label: "Accept it", request: { command: "accept", args: { overrides: [] } } };
    throw new Question("Nobody has sent you a plan to approve. Do you want to accept your own last one?", [choice]);
  }
  if (!ref) throw new AllotError("not_found", "No plan waits for your approval.");
  const group = findGroup(ref, context.state.plans, (plan) => approvalBy(plan, context.author) !== undefined);
  requireStatus(group[0], ["proposed"], "it needs no answer", context);
  return group;
}

/** An approver need not be a manager, so the reasons say nothing of anyone's results. */
export function reviewForm(group: StoredPlan[], context: Context): Reply {
  const [plan] = group;
  const owner = nameOfUser(plan.acceptedBy, context, "A manager");
  return {
    blocks: [
      ...warning(plan.caution),
      headline(`For your approval: ${titleOf(group, context)}`),
      ...paragraph(`${owner} proposes this as plan ${plan.id}.`, expectedWords(plan, context)),
      ...openBlocks(group, context, CHANGES_SHOWN),
      ...note("Your answer and note go to the plan's managers, who decide."),
    ],
    fields: [{ id: "note", label: "Note", hint: "Needed if you object" }],
    buttons: [
      ...button("Approve", { command: "review", args: { ...refTo(plan), verdict: "approved" } }, { primary: true }),
      ...button("Object", { command: "review", args: { ...refTo(plan), verdict: "objected" } }),
    ],
  };
}

function withAnswer(plan: StoredPlan, { verdict, note: text }: Args, { author }: Context): StoredPlan {
  const own = approvalBy(plan, author);
  if (!plan.proposed || (own?.verdict === verdict && own?.note === text))
    throw new AllotError("out_of_date", "I have that answer already, or the plan has just been decided.");
  return { ...plan, approvals: plan.approvals?.map((one) => (one === own ? { ...one, verdict, note: text } : one)) };
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { verdict } = args;
  if (args.id === undefined && !verdict && !latestSent(context))
    return { data: {}, blocks: [headline("No plan waits for your approval")] };
  const group = sentTo(args, context);
  const [{ id }] = group;
  if (!verdict) return { data: { id }, ...reviewForm(group, context) };
  if (verdict === "objected" && !args.note)
    throw new AllotError("bad_value", `Please say why in the note, or type: object to plan ${id}: your reason`);
  const done = `${VERBS[verdict][1]} plan ${id}`;
  const [plan] = await context.change<StoredPlan[]>(done, (state) => {
    const latest = findGroup(group[0], state.plans, ({ cancelled }) => !cancelled);
    const { plans, stored } = withRecords(state.plans, latest, (one) => withAnswer(one, args, context));
    return { state: { ...state, plans }, result: stored };
  });
  const isApproved = plan.approvals?.every((one) => one.verdict === "approved");
  const title = isApproved ? `Plan ${id} is approved` : `${nameOfUser(context.role.user, context, "Someone")} ${done}`;
  const news = {
    blocks: [headline(title), ...paragraph(`It is ${titleOf(group, context)}.`, approvalWords(plan, context))],
    buttons: [...(isApproved ? acceptButton(plan) : []), ...showButton(plan)],
  };
  return {
    data: { id, verdict },
    blocks: [headline(`You ${done}`), ...paragraph(await tellOwner(plan, news, context))],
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
  format: ({ id, verdict, note: text }) =>
    `${verdict ? VERBS[verdict][0] : "review"} plan${id ? ` ${id}` : ""}${text ? `: ${text}` : ""}`,
  submit: (args, values) => ({ ...args, note: values.note?.trim() || args.note }),
  changes: ({ verdict }) => verdict !== undefined,
  confirm: (args, context) => {
    const [plan] = sentTo(args, context);
    const question = `Do you ${VERBS[args.verdict ?? "approved"][0]} plan ${plan.id}?`;
    return { question, args: { ...args, ...refTo(plan) } };
  },
  run,
});
