import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { sum } from "../../numbers.js";
import { headline, note, paragraph, warning } from "../../reply/blocks.js";
import { during, outputOf, someOf, spanOf } from "../../reply/figures.js";
import type { StoredPlan } from "../../store/schema/plans.js";
import { approvalWords } from "./approvals/wording.js";
import {
  anyPlanSchema,
  choosePlan,
  chosenRequests,
  chosenScope,
  describeChosen,
  formatChosen,
  pinned,
  readAnyPlan,
  storedGroup,
} from "./chosen-plan.js";
import { flagWords } from "./current/corrections.js";
import { type Decision, decide } from "./current/decide.js";
import { nameOfUser, planNumbers, titleOf } from "./current/names.js";
import { tellOwner } from "./current/notify.js";
import { overlapOf, overlapWords } from "./current/overlap.js";
import { refTo } from "./current/queries.js";
import { recordsOf } from "./current/records.js";
import { periodsOf, statusOf } from "./current/status.js";
import { outOfDate } from "./make-plan.js";
import { overridden, overrideSchema } from "./overrides.js";
import { present } from "./request/describe-request.js";
import { askingForResource } from "./request/request.js";
import { sharesOf, takeShares } from "./request/shares.js";
import { setUp } from "./set-up.js";
import { planAmount } from "./wording/amounts.js";
import { farWords } from "./wording/outlook.js";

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
  const requests = chosenRequests(args, context);
  const { ticket = "" } = pinned(args, context).draft ?? {};
  const stored = storedGroup(args, context)?.[0] ?? context.state.plans.find((plan) => plan.ticket === ticket);
  // One that was accepted already is refused, and needs no question first.
  const overlaps = (stored && !stored.proposed ? [] : requests).map((request) =>
    overlapOf(request, stored ? periodsOf(stored.lines) : setUp(request, context).periods, context),
  );
  const isUnsettled = stored?.proposed && stored.approvals?.some(({ verdict }) => verdict !== "approved");
  const doubts = present([
    stored?.proposed && flagWords(stored, context),
    isUnsettled && approvalWords(stored, context),
  ]);
  return {
    question: "Accept this plan?",
    blocks: paragraph(describeChosen(args, context), overlapWords(requests[0].unit, overlaps, context), ...doubts),
    always: doubts.length > 0 || overlaps.some(({ replaces }) => replaces.length > 0),
    args: pinned(args, context),
  };
}

/** The records to accept, with a check that they still hold when they are stored. */
async function prepare(
  args: Args,
  context: Context,
): Promise<{ records: StoredPlan[]; far: string[]; check(edition: string): void }> {
  const stored = storedGroup(args, context);
  if (stored) {
    const status = statusOf(stored[0], context);
    if (status !== "proposed")
      throw new AllotError("out_of_date", `Plan ${stored[0].id} is ${status}, so there is nothing to accept.`);
    if (args.overrides.length > 0)
      throw new AllotError(
        "bad_value",
        "A proposal is accepted as others saw it. For other amounts, plan again with allocate.",
      );
    return { records: stored, far: [], check: () => undefined };
  }
  const proposal = await choosePlan(args, context);
  const records = await recordsOf(proposal, await overridden(args.overrides, proposal.plans));
  function check(edition: string): void {
    // The history may have changed while the plan was being worked out.
    if (edition !== context.state.edition) throw outOfDate(proposal.draft, context);
  }
  return { records, far: present(proposal.plans.map(farWords)), check };
}

async function tellOwners(
  { divided, replaced }: Decision,
  records: StoredPlan[],
  context: Context,
): Promise<(string | false)[]> {
  const who = nameOfUser(context.role.user, context, "A manager");
  const [{ request, lines, basis }] = records;
  const shares = lines
    .filter(({ period }) => period === lines[0].period)
    .map(({ person, amount }) => `${context.person(person).name} ${planAmount(amount, basis)}`);
  const news = [
    ...divided.map((plan) => ({
      plan,
      title: `${who} divided the share of ${request.unit} in plan ${plan.id} afresh`,
      text: `It is now: ${someOf(shares, 12)}.`,
    })),
    ...replaced.map((plan) => ({ plan, title: `${who} accepted a plan that replaces your plan ${plan.id}`, text: "" })),
  ];
  const outcomes: (string | false)[] = [];
  for (const { plan, title, text } of news) {
    const buttons = button("See the plans", { command: "plans", args: text ? refTo(plan) : {} });
    outcomes.push(await tellOwner(plan, { blocks: [headline(title), ...paragraph(text)], buttons }, context));
  }
  return [...new Set(outcomes)];
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { records, far, check } = await prepare(args, context);
  const [{ lines, request }] = records;
  const periods = periodsOf(lines);
  const decision = await context.change<Decision>(`accepted a plan for ${spanOf(periods)}`, (state) => {
    check(state.edition);
    if (!isDeepStrictEqual(state.plans, context.state.plans))
      throw new AllotError(
        "out_of_date",
        "The plans changed just now, so I have not accepted this one. To see them, type: plans",
      );
    const result = decide(records, context);
    return { state: { ...state, plans: result.plans }, result };
  });
  const { current, divided, replaced } = decision;
  const told = await tellOwners(decision, records, context);
  const ids = current.map(({ id }) => id);
  const overrides = args.overrides.map(({ person, amount }) => ({ person: context.person(person).name, amount }));
  const chosen = records.flatMap((record) =>
    record.lines
      .filter((line) => line.period === periods[0] && line.amount !== line.recommended)
      .map(
        ({ person, amount, new: fresh }) =>
          `${context.person(person).name} ${planAmount(fresh ?? amount, record.basis)}${fresh === undefined ? "" : " new"}`,
      ),
  );
  const total = sum(lines.map(({ expected }) => expected));
  const gain = sum(records.flatMap((record) => record.lines.map((line) => line.gain)));
  const title = titleOf(
    records.map((plan) => ({ plan, lines: plan.lines })),
    context,
  );
  const canTell = context.role.user.platform in context.services.couriers;
  return {
    data: { id: ids[0], ids, period: periods[0], total, gain, overrides },
    blocks: [
      ...warning(far[0]),
      headline(`${divided.length > 0 ? "Divided afresh in" : "Accepted as"} ${planNumbers(current)}: ${title}`),
      ...paragraph(
        `${request.unit ?? "The team"} should then give about ${outputOf(total, context.team)} ${during(periodsOf(lines.map(({ arrives }) => ({ period: arrives }))))}.`,
        chosen.length > 0 && `Your overrides: ${someOf(chosen, 8)}.`,
        replaced.length > 0 && `It replaces ${planNumbers(replaced)}.`,
        ...told,
      ),
      ...note("The people in it have not been told, but each can now ask for their own share and its reason."),
    ],
    buttons: canTell
      ? [
          ...button("Tell each person", { command: "tell", args: { plan: refTo(current[0]) } }, { primary: true }),
          ...button("Post", { command: "post", args: { stored: refTo(current[0]), showForecasts: false } }),
        ]
      : [],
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
  scope: askingForResource("accept", chosenScope),
  confirm,
  run,
});
