import { z } from "zod";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { groupBy } from "../../../group-by.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { counted, someOf } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import type { Share } from "../../../team/plan-request.js";
import type { Person } from "../../../team/team.js";
import { tell, userOf } from "../../check-ins/reach.js";
import { courierOf } from "../request/channel.js";
import { whenOf } from "./names.js";
import { type OwnLine, ownShareBlocks } from "./own-share.js";
import { latestPlan, managedLines, planRefSchema, refTo, visiblePlan } from "./queries.js";
import { groupOf, standingLines, statusOf } from "./status.js";
import { firstLines } from "./summary.js";

const NAMED = 20;

const schema = z.object({ plan: planRefSchema.optional() });
type Args = z.infer<typeof schema>;

const output = z.object({ id: z.number(), told: z.array(z.string()), unreached: z.array(z.string()) });

function read(sentence: Sentence): Args {
  const id = sentence.take("about|of|in? plan #? <number>")?.numbers[0].value;
  sentence.ignore("everyone everybody each person people them team their share shares plan privately in_private");
  return { plan: id === undefined ? undefined : { id } };
}

function groupIn({ plan: ref }: Args, context: Context): StoredPlan[] {
  const plan = ref ? visiblePlan(ref, context) : latestPlan(["current"], context);
  if (!plan)
    throw new AllotError("not_found", "No plan is current. Accept one first, and I can tell each person their share.");
  const status = statusOf(plan, context);
  if (status === "current" || status === "cancelled") return groupOf(plan, context.state.plans);
  throw new AllotError(
    "out_of_date",
    `Plan ${plan.id} is ${status}. People are told only of a current plan, or that one was cancelled.`,
  );
}

/** By person, their lines in each plan: for those who have not heard this, or who heard of a plan since cancelled. */
function untold(group: StoredPlan[], plans: StoredPlan[], context: Context): Map<number, OwnLine[]> {
  const lines = group.flatMap((plan) => {
    const standing = plan.cancelled ? plan.lines : standingLines(plan, plans);
    return firstLines(managedLines({ ...plan, lines: standing }, context)).map((line) => ({ plan, line }));
  });
  function isNews({ plan, line }: OwnLine): boolean {
    const heard = plan.told?.find(({ person }) => person === line.person)?.amount;
    return plan.cancelled ? heard !== undefined : heard !== line.amount;
  }
  return new Map([...groupBy(lines, ({ line }) => line.person)].filter(([, own]) => own.some(isNews)));
}

/** Sets what these people are known to have been told, in one plan. */
function withTold(plan: StoredPlan, people: number[], told: Share[]): StoredPlan {
  const ids = new Set(people);
  return {
    ...plan,
    told: [
      ...(plan.told ?? []).filter(({ person }) => !ids.has(person)),
      ...told.filter(({ person }) => ids.has(person)),
    ],
  };
}

function message(person: Person, lines: OwnLine[], context: Context): Block[] {
  const [{ plan, line }] = lines;
  if (!plan.cancelled) return ownShareBlocks(person, lines, context);
  return [
    headline(`The plan for ${whenOf([line], context)} has been withdrawn`),
    ...paragraph("The share that I told you of no longer holds."),
  ];
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  courierOf(context);
  const group = groupIn(args, context);
  const [{ id, cancelled }] = group;
  const { store } = context.services;
  const inGroup = (plan: StoredPlan): StoredPlan | undefined =>
    group.find((one) => one.id === plan.id && one.ticket === plan.ticket);
  let due = new Map<number, OwnLine[]>();
  // Noted before anything is sent, so that of two presses only one sends.
  await store.note((state) => {
    due = untold(state.plans.filter(inGroup), state.plans, context);
    if (due.size === 0)
      throw new AllotError("out_of_date", `Everyone in plan ${id} whom you manage has been told already.`);
    const sharesIn = (plan: StoredPlan): Share[] =>
      [...due.values()]
        .flat()
        .flatMap(({ plan: one, line: { person, amount } }) => (one === plan && !cancelled ? [{ person, amount }] : []));
    return {
      ...state,
      plans: state.plans.map((plan) => (inGroup(plan) ? withTold(plan, [...due.keys()], sharesIn(plan)) : plan)),
    };
  });
  const [told, unreached]: Person[][] = [[], []];
  for (const [personId, lines] of due) {
    const person = context.person(personId);
    const user = await userOf(person, context).catch(() => undefined);
    (user && (await tell(user, { blocks: message(person, lines, context) }, context)) ? told : unreached).push(person);
  }
  const missed = unreached.map((person) => person.id);
  await context.change(`told ${counted(told.length, "person", "people")} of plan ${id}`, (state) => ({
    state,
    people: told.map((person) => person.id),
  }));
  if (missed.length > 0) {
    await store.note((state) => ({
      ...state,
      plans: state.plans.map((plan) => (inGroup(plan) ? withTold(plan, missed, inGroup(plan)?.told ?? []) : plan)),
    }));
  }
  const names = unreached.map(({ name }) => name);
  return {
    data: { id, told: told.map(({ name }) => name), unreached: names },
    blocks: [
      ...warning(
        names.length > 0 &&
          `I could not reach ${someOf(names, NAMED)}. Link each with “person NAME link @them”, then type: tell plan ${id}`,
      ),
      headline(
        `Told ${counted(told.length, "person", "people")} ${cancelled ? `that plan ${id} was withdrawn` : `their share in plan ${id}`}`,
      ),
      ...note(
        told.length > 0 &&
          !cancelled &&
          "Each saw their own amount and its reason, in private, as a manager's decision.",
      ),
    ],
  };
}

export const tellShares = defineCommand({
  name: "tell",
  access: "manager",
  writes: true,
  irreversible: true,
  help: {
    summary: "Tell each person their share, in private",
    examples: () => [
      ["accept", "first make a plan current"],
      ["tell everyone", "each hears their own share alone"],
    ],
    notes: ["Nobody is told the same amount twice. For another plan: tell plan NUMBER"],
  },
  schema,
  output,
  read,
  format: ({ plan }) => (plan ? `tell plan ${plan.id}` : "tell everyone"),
  confirm: (args, context) => {
    const group = groupIn(args, context);
    const count = counted(untold(group, context.state.plans, context).size, "person", "people");
    return { question: `Tell ${count} of plan ${group[0].id}, each in private?`, args: { plan: refTo(group[0]) } };
  },
  run,
});
