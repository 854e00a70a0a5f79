import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { sum } from "../../numbers.js";
import { headline, note, paragraph, warning } from "../../reply/blocks.js";
import { during, outputOf, someOf, spanOf } from "../../reply/figures.js";
import type { PlanLine, StoredPlan } from "../../store/schema/plans.js";
import { anyPlanSchema, ChosenPlan, formatChosen, readAnyPlan } from "./chosen-plan.js";
import { sendButtons, tellOwner } from "./current/actions.js";
import { flagWords } from "./current/corrections.js";
import { type Decision, decide, overlapOf, overlapWords } from "./current/decide.js";
import { approvalWords, nameOfUser, planNumbers, titleOf } from "./current/names.js";
import { recordsOf } from "./current/records.js";
import { firstLines, periodsOf, requireStatus } from "./current/status.js";
import { present } from "./request/describe-request.js";
import { askingForResource } from "./request/request.js";
import { overridden, overrideSchema, sharesOf, takeShares } from "./request/shares.js";
import { setUp } from "./set-up.js";
import { planAmount } from "./wording/amounts.js";
import { farWords } from "./wording/outlook.js";

const SHARES_NAMED = 12;

const schema = anyPlanSchema.extend({ overrides: z.array(overrideSchema) });
type Args = z.infer<typeof schema>;

const output = z.object({
  id: z.number(),
  ids: z.array(z.number()),
  period: z.string(),
  total: z.number(),
  gain: z.number(),
  overrides: z.array(z.object({ person: z.string(), amount: z.number() })),
});

function format(args: Args, context: Context): string {
  const shares = args.overrides.map(({ person, amount, of, new: isNew }) =>
    present([
      asTyped(context.person(person).name),
      `${amount}`,
      isNew && "new",
      of && asTyped(context.resource(of).name),
    ]).join(" "),
  );
  return present([formatChosen("accept", args, context), shares.length > 0 && `but ${shares.join(", ")}`]).join(" ");
}

function read(sentence: Sentence): Args {
  const lead = sentence.take("but|override|overriding with?");
  const matches = lead ? takeShares(sentence, lead) : [];
  if (lead && matches.length === 0)
    throw new AllotError(
      "not_understood",
      "Give each override as a name and an amount, as in: accept but NAME 2, NAME 0",
    );
  const overrides = sharesOf(matches).map(({ relative, ...share }, at) => {
    if (relative) throw new AllotError("bad_value", "Give the amount itself here, not a change to it, as in: NAME 2");
    return { ...share, of: matches[at].resources[0]?.id };
  });
  return { overrides, ...readAnyPlan(sentence) };
}

function confirm(args: Args, context: Context): Confirmation<Args> {
  const { requests, known, words, pinned } = new ChosenPlan(args, context);
  const question = "Accept this plan?";
  // One that was accepted already is refused, and needs no warning first.
  if (known && !known.proposed) return { question, args: pinned };
  const overlaps = requests.map((request) =>
    overlapOf(request, known ? periodsOf(known.lines) : setUp(request, context).periods, context),
  );
  const isUnsettled = known?.approvals?.some(({ verdict }) => verdict !== "approved");
  const doubts = known ? present([flagWords(known, context), isUnsettled && approvalWords(known, context)]) : [];
  return {
    question,
    blocks: paragraph(words, overlapWords(requests[0].unit, overlaps), ...doubts),
    always: doubts.length > 0 || overlaps.some(({ replaces }) => replaces.length > 0),
    args: pinned,
  };
}

async function prepare(args: Args, context: Context): Promise<{ records: StoredPlan[]; far?: string }> {
  const chosen = new ChosenPlan(args, context);
  if (chosen.stored) {
    requireStatus(chosen.stored[0], ["proposed"], "there is nothing to accept", context);
    if (args.overrides.length === 0) return { records: chosen.stored };
    throw new AllotError("bad_value", "A proposal is accepted as others saw it. For other amounts, plan again.");
  }
  const proposal = await chosen.proposal();
  const records = await recordsOf(proposal, await overridden(args.overrides, proposal.plans));
  return { records, far: present(proposal.plans.map(farWords))[0] };
}

/** "Eva 2", or "Eva 1 new". */
function sharesIn({ lines, basis }: StoredPlan, context: Context, isShown = (_: PlanLine): boolean => true): string[] {
  return firstLines(lines)
    .filter(isShown)
    .map(
      (line) =>
        `${context.person(line.person).name} ${planAmount(line.new ?? line.amount, basis)}${line.new === undefined ? "" : " new"}`,
    );
}

async function tellOwners({ divided, replaced }: Decision, record: StoredPlan, context: Context): Promise<string[]> {
  const who = nameOfUser(context.role.user, context, "A manager");
  const outcomes = [...divided, ...replaced].map((plan) => {
    const title = headline(`${who} divided the share of ${record.request.unit} in plan ${plan.id} afresh`);
    const blocks = divided.includes(plan)
      ? [title, ...paragraph(`It is now: ${someOf(sharesIn(record, context), SHARES_NAMED)}.`)]
      : [headline(`${who} accepted a plan that replaces your plan ${plan.id}`)];
    return tellOwner(plan, { blocks }, context);
  });
  return [...new Set(present(await Promise.all(outcomes)))];
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { records, far } = await prepare(args, context);
  const [{ lines, request }] = records;
  const periods = periodsOf(lines);
  const decision = decide(records, context);
  await context.change(`accepted a plan for ${spanOf(periods)}`, (state) => {
    if (state.edition === context.state.edition && isDeepStrictEqual(state.plans, context.state.plans))
      return { state: { ...state, plans: decision.plans } };
    throw new AllotError("out_of_date", "The history or the plans changed just now, so I have not accepted this one.");
  });
  const { current, divided, replaced } = decision;
  const ids = current.map(({ id }) => id);
  const overrides = args.overrides.map(({ person, amount }) => ({ person: context.person(person).name, amount }));
  const own = records.flatMap((record) => sharesIn(record, context, (line) => line.amount !== line.recommended));
  const total = sum(lines.map(({ expected }) => expected));
  const gain = sum(records.flatMap((record) => record.lines.map((line) => line.gain)));
  const arrivals = [...new Set(lines.map(({ arrives }) => arrives))];
  const verb = divided.length > 0 ? "Divided afresh in" : "Accepted as";
  return {
    data: { id: ids[0], ids, period: periods[0], total, gain, overrides },
    blocks: [
      ...warning(far),
      headline(`${verb} ${planNumbers(current)}: ${titleOf(records, context)}`),
      ...paragraph(
        `${request.unit ?? "The team"} should then give about ${outputOf(total, context.team)} ${during(arrivals)}.`,
        own.length > 0 && `Your overrides: ${someOf(own, SHARES_NAMED)}.`,
        replaced.length > 0 && `It replaces ${planNumbers(replaced)}.`,
        ...(await tellOwners(decision, records[0], context)),
      ),
      ...note(
        [...divided, ...replaced].some(({ told }) => told?.length)
          ? "People were told their earlier share, and have not heard of this change."
          : "The people in it have not been told, but each can now ask for their own share and its reason.",
      ),
    ],
    buttons: sendButtons(current[0], context),
  };
}

export const accept = defineCommand({
  name: "accept",
  access: "manager",
  writes: true,
  help: {
    summary: "Make a plan the current one",
    examples: ({ budget, resource }) => [
      [`accept ${budget} ${resource}`, "a plan spelled out"],
      ["accept", "your last plan"],
    ],
    notes: [
      "To override some amounts, add for example: but NAME 2, NAME 0",
      "For one that was posted or sent for approval: accept plan NUMBER",
    ],
  },
  schema,
  read,
  output,
  format,
  scope: askingForResource("accept", (args, context) => new ChosenPlan(args, context).scope),
  confirm,
  run,
});
