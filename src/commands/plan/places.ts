import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readUnit } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { impliedResource } from "../../language/resources.js";
import { asTyped } from "../../language/text/tokens.js";
import { indexes } from "../../numbers.js";
import { headline, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { amountOf, counted, resourceName, someOf } from "../../reply/figures.js";
import { heldIn, type Run, usualStay } from "../../team/commitments.js";
import { isInUnit, nameSchema } from "../../team/names.js";
import { sumOfAmounts } from "../../team/plan-request.js";
import type { Resource } from "../../team/team.js";
import { resourceIdSchema } from "../../team/values.js";
import { ownUnit } from "../own-unit.js";
import { placesOf, stayOf } from "./current/queries.js";
import { rangeSchema } from "./request/clauses.js";
import { present } from "./request/describe-request.js";
import { planAmount } from "./wording/amounts.js";

const PERIODS_SHOWN = 6;
const PEOPLE_NAMED = 12;

const schema = z.object({
  resource: resourceIdSchema.optional(),
  range: rangeSchema.optional().describe("When they end; else the next period"),
  unit: nameSchema.optional(),
});
type Args = z.infer<typeof schema>;

const output = z.object({
  resource: z.string(),
  period: z.string(),
  /** Places whose last period is in the range. */
  ending: z.number().nullable(),
  /** Places that were held in the latest period, and are over before the next. */
  ended: z.number().nullable(),
  people: z.array(z.object({ person: z.string(), ending: z.number() })),
  periods: z.array(z.object({ period: z.string(), running: z.number(), ending: z.number() })),
});

function read(sentence: Sentence): Args {
  const unit = readUnit(sentence);
  sentence.ignore("ending end");
  return {
    unit,
    range: sentence.take("in|for? <range>")?.ranges[0],
    resource: sentence.take("<resource>")?.resources[0].id,
  };
}

function resourceIn({ resource }: Args, context: Context): Resource {
  if (resource) return context.resource(resource);
  const lasting = context.team.resources.find((one) => stayOf(one, undefined, context));
  return lasting ?? context.team.resources[0] ?? impliedResource(context.overview, false);
}

function endingIn(runs: Run[], first: number, last: number): number {
  return sumOfAmounts(runs.map(({ amount, until }) => (first <= until && until <= last ? amount : 0)));
}

type Data = z.infer<typeof output>;

function unknownStay(resource: Resource, period: string): Result<Data> {
  const remedy = `Import a roster with start and end dates, or type for example: resource ${asTyped(resource.name)} stay 4`;
  return {
    data: { resource: resource.name, period, ending: null, ended: null, people: [], periods: [] },
    blocks: [headline(`I cannot tell, as I do not know how long ${resourceName(resource)} stay`), ...paragraph(remedy)],
  };
}

function run(args: Args, context: Context): Result<Data> {
  const { overview } = context;
  const resource = resourceIn(args, context);
  const stay = stayOf(resource, undefined, context);
  const { label = context.next, first = context.next, last = first } = args.range ?? {};
  if (!stay) return unknownStay(resource, label);
  const [next, from, to] = [context.next, first, last].map((period) => context.index(period));
  if (to < next - 1)
    throw new AllotError(
      "bad_value",
      `I keep only the places that still run, so ask about ${overview.latest} or later.`,
    );
  const unit = ownUnit(args.unit, context);
  const people = context.team.people.filter((person) => isInUnit(person, unit) && !overview.hasLeft(person));
  // Whatever was held in the latest period and does not run on has ended with it.
  const places = placesOf(people, { resource, stay }, context).map((runs, at) => {
    const running = runs.filter(({ until }) => until >= next);
    const amount = Math.max(0, overview.latestAmount(people[at], resource) - heldIn(running, next - 1));
    return [...running, { amount, from: next - 1, until: next - 1 }];
  });
  const all = places.flat();
  const holders = people
    .map(({ name }, at) => ({ person: name, ending: endingIn(places[at], from, to) }))
    .filter(({ ending }) => ending > 0);
  const periods = indexes(PERIODS_SHOWN)
    .map((step) => next + step)
    .map((at) => ({ period: context.period(at), running: heldIn(all, at), ending: endingIn(all, at, at) }))
    .filter(({ running }) => running > 0);
  const [ending, ended] = [endingIn(all, from, to), endingIn(all, next - 1, next - 1)];
  const write = (amount: number): string => planAmount(amount, { resource });
  const finish = (amount: number): string => `${amountOf(amount, resource)} ${amount === 1 ? "finishes" : "finish"}`;
  const named = holders.map((one) => `${one.person} ${write(one.ending)}`);
  const rows = periods.map((one) => [one.period, write(one.running), write(one.ending)]);
  const inferred = `Worked out from each rise in the amounts and a stay of ${counted(stay, overview.span)}, with accepted plans. A roster would give the real dates.`;
  return {
    data: { resource: resource.name, period: label, ending, ended, people: holders, periods },
    blocks: [
      headline(`${finish(ending)} in ${label}`),
      ...paragraph(
        named.length > 0 && `They are with ${someOf(named, PEOPLE_NAMED)}.`,
        from >= next && ended > 0 && `Before that, ${finish(ended)} in ${overview.latest}.`,
      ),
      ...(rows.length > 0 ? [table(["Period", numeric("Running"), numeric("Finishing")], rows)] : []),
      ...note(usualStay(resource, overview) ? "From the roster and accepted plans." : inferred),
    ],
  };
}

export const places = defineCommand({
  name: "places",
  access: "manager",
  help: {
    summary: "The places still running, and when they end",
    examples: ({ resource }) => [[`places ${resource}`, "add a period for who finishes then"]],
  },
  schema,
  output,
  read,
  format: ({ resource, range, unit }, context) =>
    present([
      "places",
      resource && asTyped(context.resource(resource).name),
      range && `in ${range.label}`,
      unit && `in unit ${asTyped(unit)}`,
    ]).join(" "),
  scope: ({ unit }, context) => ({ units: [ownUnit(unit, context)] }),
  run,
});
