import { z } from "zod";
import type { ChatUser } from "../../../access/roles.js";
import { button } from "../../../bot/buttons.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { asTyped } from "../../../language/text/tokens.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { listed } from "../../../reply/figures.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { personIdSchema } from "../../../team/values.js";
import { findUser, tell, userOf } from "../../check-ins/reach.js";
import { anyPlanSchema, ChosenPlan, formatChosen, readAnyPlan } from "../chosen-plan.js";
import { approvalBy, isSameUser, nameOfUser, titleOf } from "../current/names.js";
import { withRecords } from "../current/records.js";
import { requireStatus } from "../current/status.js";
import { courierOf } from "../request/channel.js";
import { askingForResource } from "../request/request.js";
import { reviewForm } from "./review.js";

const MOST_APPROVERS = 10;

const schema = anyPlanSchema.extend({
  /** Account ids or emails. */
  users: z.array(z.string().max(320)).max(MOST_APPROVERS),
  people: z.array(personIdSchema).max(MOST_APPROVERS),
});
type Args = z.infer<typeof schema>;

const output = z.object({
  id: z.number().optional(),
  sentTo: z.array(z.string()),
  unreached: z.array(z.string()),
});

/** A mention, with its id, or an email. */
export const ACCOUNT = /^(?:<@([^|>]+)(?:\|[^>]*)?>|([^@\s]+@[^@\s]+\.[^@\s]+))$/;

const MOST_CHOICES = 99;
const NOBODY = "nobody";

/** Takes every mention and email, whether or not it is of someone on the team. */
function takeUsers(sentence: Sentence): string[] {
  const match = sentence.takeToken(ACCOUNT);
  return match ? [match[1] ?? match[2].toLowerCase(), ...takeUsers(sentence)] : [];
}

function read(sentence: Sentence): Args {
  const isForApproval = sentence.take("for approval|sign-off|review") !== undefined;
  const users = takeUsers(sentence);
  const people: number[] = [];
  sentence.ignore("it this");
  let match = sentence.take("to <person>") ?? (sentence.take("^to") && sentence.take("^,|and|,_and <person>"));
  for (; match; match = sentence.takeNext(match, ",|and|,_and <person>")) people.push(match.people[0].id);
  const args = { ...readAnyPlan(sentence), users, people };
  // "Send it to Eva" and "propose a plan for 10 students" ask for no approval.
  if (isForApproval || (sentence.opening[0] === "propose" && (namesAnyone(args) || !args.request))) return args;
  throw new AllotError("not_understood", "To ask for approval, type: propose to @name");
}

function format(args: Args, context: Context): string {
  const users = args.users.map((who) => (who.includes("@") ? who : `<@${who}>`));
  if (!namesAnyone(args)) return formatChosen("propose", args, context, args.request && "for approval");
  return `${formatChosen("propose", args, context)} to ${listed([...args.people.map((id) => asTyped(context.person(id).name)), ...users])}`;
}

async function approversIn({ users, people }: Args, context: Context): Promise<ChatUser[]> {
  const found = new Map<string, ChatUser>();
  for (const who of users) {
    const user = await findUser(who, context);
    if (!user) {
      const named = who.includes("@") ? who : "one of those accounts";
      throw new AllotError(
        "not_allowed",
        `A plan goes only to full members of this organisation, and I cannot find ${named} among them.`,
      );
    }
    found.set(user.id, user);
  }
  for (const person of people.map((id) => context.person(id))) {
    const user = await userOf(person, context);
    if (!user)
      throw new AllotError("not_found", `I know no account for ${person.name}. Mention them, or give their email.`);
    found.set(user.id, user);
  }
  const others = [...found.values()].filter((user) => !isSameUser(user, context.author));
  if (others.length > 0) return others;
  throw new AllotError(
    "not_understood",
    "Who should approve it? Name someone other than yourself, as in: propose to @name",
  );
}

function withApprovers(plan: StoredPlan, users: ChatUser[]): StoredPlan {
  if (!plan.proposed || users.some((user) => approvalBy(plan, user)))
    throw new AllotError("out_of_date", `Plan ${plan.id} has just been sent or decided, so I have not sent it again.`);
  const added = users.map(({ platform, id, email, name }) => ({
    by: { platform, id, email: email?.toLowerCase() },
    name,
  }));
  return { ...plan, approvals: [...(plan.approvals ?? []), ...added] };
}

function namesAnyone({ users, people }: Args): boolean {
  return users.length + people.length > 0;
}

function askWhom(args: Args, context: Context): Result<z.infer<typeof output>> {
  const { words, pinned } = new ChosenPlan(args, context);
  const linked = context.managed.filter(
    (person) => (person.email || person.accounts.length > 0) && !context.overview.hasLeft(person),
  );
  const choices = [
    { label: "Nobody on the team", value: NOBODY },
    ...linked.map(({ id, name }) => ({ label: name, value: `${id}` })),
  ];
  return {
    data: { sentTo: [], unreached: [] },
    blocks: [
      headline("Who should approve this plan?"),
      ...note(words, "You can also type “propose to” and mention them."),
    ],
    fields: [
      ...(linked.length > 0 && linked.length <= MOST_CHOICES
        ? [{ id: "person", label: "On the team", initial: NOBODY, choices }]
        : []),
      { id: "emails", label: "By email", hint: "One or more addresses" },
    ],
    buttons: button("Send", { command: "propose", args: pinned }, { primary: true }),
  };
}

function submit(args: Args, { person, emails = "" }: Partial<Record<string, string>>): Args {
  return { ...args, users: emails.match(/[^\s,;]+/g) ?? [], people: Number(person) ? [Number(person)] : [] };
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  courierOf(context);
  if (!namesAnyone(args)) return askWhom(args, context);
  const chosen = new ChosenPlan(args, context);
  const { known } = chosen;
  if (known) requireStatus(known, ["proposed"], "it needs no approval", context);
  const asked = (await approversIn(args, context)).filter((user) => !known || !approvalBy(known, user));
  if (asked.length === 0)
    throw new AllotError("out_of_date", "They have that plan already. To see it again, they can type: review");
  const records = await chosen.records();
  const plans = await context.change<StoredPlan[]>("sent a plan for approval", (state) => {
    const { plans: changed, stored } = withRecords(state.plans, records, (plan) => withApprovers(plan, asked));
    return { state: { ...state, plans: changed }, result: stored };
  });
  const [sentTo, unreached]: string[][] = [[], []];
  for (const user of asked) {
    const isTold = await tell(user, reviewForm(plans, context), context);
    (isTold ? sentTo : unreached).push(nameOfUser(user, context, "a colleague"));
  }
  const [{ id }] = plans;
  return {
    data: { id, sentTo, unreached },
    blocks: [
      ...warning(unreached.length > 0 && `I could not reach ${listed(unreached)}. Ask them to message me with: review`),
      headline(`Plan ${id} waits for approval by ${listed([...sentTo, ...unreached])}`),
      ...paragraph(
        `It is ${titleOf(plans, context)}. I will tell you each answer, and it becomes current only when you accept it.`,
      ),
      ...note("They see this plan's amounts and general reasons, and nobody's results."),
    ],
  };
}

export const proposePlan = defineCommand({
  name: "propose",
  aliases: ["send"],
  access: "manager",
  writes: true,
  aside: true,
  help: {
    summary: "Send your last plan to others for approval",
    examples: () => [["propose", "asks to whom; or add “to” and mention them"]],
    notes: ["They need not be managers. They see that plan only, and approve it or object with a note."],
  },
  schema,
  output,
  read,
  format,
  submit: (args, values) => (namesAnyone(args) ? args : submit(args, values)),
  changes: namesAnyone,
  scope: askingForResource("propose", (args, context) => {
    const { units, people = [] } = new ChosenPlan(args, context).scope;
    return { units, people: [...people, ...args.people.map((id) => context.person(id))] };
  }),
  confirm: async (args, context) => {
    const names = (await approversIn(args, context)).map((user) => nameOfUser(user, context, "a colleague"));
    const { words, pinned } = new ChosenPlan(args, context);
    return { question: `Send this plan to ${listed(names)} for approval?`, blocks: paragraph(words), args: pinned };
  },
  run,
});
