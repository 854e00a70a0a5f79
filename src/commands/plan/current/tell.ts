import { z } from "zod";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { groupBy } from "../../../group-by.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { headline, paragraph, warning } from "../../../reply/blocks.js";
import { counted, someOf } from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import type { State } from "../../../store/state.js";
import type { Share } from "../../../team/plan-request.js";
import type { Person } from "../../../team/team.js";
import { tell, userOf } from "../../check-ins/reach.js";
import { courierOf } from "../request/channel.js";
import { whenOf } from "./names.js";
import { type OwnLine, ownShareBlocks } from "./own-share.js";
import {
  comingPart,
  findGroup,
  firstLines,
  latestPlan,
  managedPart,
  planRefSchema,
  refTo,
  requireStatus,
  visibleGroup,
} from "./status.js";

const NAMED = 20;

const schema = planRefSchema.partial();
type Args = z.infer<typeof schema>;

const output = z.object({ id: z.number(), told: z.array(z.string()), unreached: z.array(z.string()) });

/** It must say whom or which plan, so that "tell me the plan" sends nothing. */
function read(sentence: Sentence): Args {
  const whom = sentence.take("^everyone|everybody|each_person");
  const id = sentence.take("about|of|in? plan #? <number>")?.numbers[0].value;
  if (sentence.take("me|us") || (!whom && id === undefined))
    throw new AllotError("not_understood", "To tell each person their share, type: tell everyone");
  sentence.ignore("their share shares privately in_private");
  return { id };
}

function groupIn(args: Args, context: Context): StoredPlan[] {
  const ref = args.id === undefined ? latestPlan(["current"], context) : args;
  if (!ref) throw new AllotError("not_found", "No plan is current. Accept one first, and I can tell people of it.");
  const group = visibleGroup(ref, context);
  requireStatus(group[0], ["current", "cancelled"], "there is nothing to tell", context);
  return group;
}

/** What a person should have been told: their amount, or nothing once the plan is cancelled. */
function due({ plan, line: { person, amount } }: OwnLine): Share[] {
  return plan.cancelled ? [] : [{ person, amount }];
}

function heard({ plan, line }: OwnLine): Share[] {
  return plan.told?.filter(({ person }) => person === line.person) ?? [];
}

/** For each person who has yet to hear, their line in each plan. */
function untold(group: StoredPlan[], context: Context): OwnLine[][] {
  const parts = group.map((plan) => (plan.cancelled ? managedPart : comingPart)(plan, context));
  const lines = parts.flatMap((plan) => firstLines(plan.lines).map((line) => ({ plan, line })));
  const isNews = (own: OwnLine): boolean => due(own)[0]?.amount !== heard(own)[0]?.amount;
  return [...groupBy(lines, ({ line }) => line.person).values()].filter((own) => own.some(isNews));
}

function withTold(state: State, lines: OwnLine[], told: (own: OwnLine) => Share[]): State {
  const plans = state.plans.map((plan) => {
    const own = lines.filter((one) => one.plan.id === plan.id);
    const others = plan.told?.filter(({ person }) => !own.some(({ line }) => line.person === person)) ?? [];
    return own.length > 0 ? { ...plan, told: [...others, ...own.flatMap(told)] } : plan;
  });
  return { ...state, plans };
}

function message(person: Person, lines: OwnLine[], context: Context): Block[] {
  const [{ plan, line }] = lines;
  if (!plan.cancelled) return ownShareBlocks(person, lines, context);
  const title = `The plan for ${whenOf([line], context)} has been withdrawn`;
  return [headline(title), ...paragraph("The share that I told you of no longer holds.")];
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  courierOf(context);
  const [plan] = groupIn(args, context);
  const { id, cancelled } = plan;
  const { store } = context.services;
  let news: OwnLine[][] = [];
  // Noted before anything is sent, so that of two presses only one sends.
  await store.note((state) => {
    news = untold(
      findGroup(plan, state.plans, () => true),
      context,
    );
    if (news.length > 0) return withTold(state, news.flat(), due);
    throw new AllotError("out_of_date", `Everyone in plan ${id} whom you manage has been told already.`);
  });
  const [reached, missed]: OwnLine[][][] = [[], []];
  for (const lines of news) {
    const person = context.person(lines[0].line.person);
    const user = await userOf(person, context).catch(() => undefined);
    (user && (await tell(user, { blocks: message(person, lines, context) }, context)) ? reached : missed).push(lines);
  }
  if (missed.length > 0) await store.note((state) => withTold(state, missed.flat(), heard));
  const count = counted(reached.length, "person", "people");
  await context.change(`told ${count} of plan ${id}`, (state) => ({
    state,
    people: reached.map(([{ line }]) => line.person),
  }));
  const [told, unreached] = [reached, missed].map((all) => all.map(([{ line }]) => context.person(line.person).name));
  const remedy = `Link each with “person NAME link @them”, then type: tell plan ${id}`;
  return {
    data: { id, told, unreached },
    blocks: [
      ...warning(unreached.length > 0 && `I could not reach ${someOf(unreached, NAMED)}. ${remedy}`),
      headline(
        `Told ${count} ${cancelled ? `that plan ${id} was withdrawn` : `their share in plan ${id}`}, in private`,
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
  format: ({ id }) => (id === undefined ? "tell everyone" : `tell plan ${id}`),
  confirm: (args, context) => {
    const group = groupIn(args, context);
    const count = counted(untold(group, context).length, "person", "people");
    return { question: `Tell ${count} of plan ${group[0].id}, each in private?`, args: refTo(group[0]) };
  },
  run,
});
