import { z } from "zod";
import { button } from "../../bot/buttons.js";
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
import { periodSchema } from "../../team/period.js";
import { sumOfAmounts } from "../../team/plan-request.js";
import type { Resource } from "../../team/team.js";
import { resourceIdSchema } from "../../team/values.js";
import { ownUnit } from "../own-unit.js";
import { placesOf, stayOf } from "./current/queries.js";
import { present } from "./request/describe-request.js";
import { allocateRequest } from "./request/request.js";
import { planAmount } from "./wording/amounts.js";

const PERIODS_SHOWN = 6;
const PEOPLE_NAMED = 12;

const schema = z.object({
  resource: resourceIdSchema.optional(),
  range: z
    .object({ label: z.string().max(40), first: periodSchema, last: periodSchema })
    .optional()
    .describe("When they end; else the next period"),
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

function run(args: Args, context: Context): Result<z.infer<typeof output>> {
  const { overview } = context;
  const resource = resourceIn(args, context);
  const stay = stayOf(resource, undefined, context);
  if (!stay) {
    return {
      data: {
        resource: resource.name,
        period: args.range?.label ?? context.next,
        ending: null,
        ended: null,
        people: [],
        periods: [],
      },
      blocks: [
        headline(`I cannot tell, as I do not know how long ${resourceName(resource)} stay`),
        ...paragraph(
          `Import a roster with start and end dates, or type for example: resource ${asTyped(resource.name)} stay 4`,
        ),
      ],
    };
  }
  const unit = ownUnit(args.unit, context);
  const people = context.team.people.filter((person) => isInUnit(person, unit) && !overview.hasLeft(person));
  const places = placesOf(people, { resource, stay }, context);
  const next = context.index(context.next);
  const { label = context.next, first = context.next, last = first } = args.range ?? {};
  const [from, to] = [first, last].map((period) => context.index(period));
  if (to < next - 1)
    throw new AllotError(
      "bad_value",
      `I keep only the places that still run, so ask about ${overview.latest} or later.`,
    );
  const ended = people.map((person, at) => {
    const continuing = heldIn(
      places[at].filter((run) => run.from < next),
      next,
    );
    return Math.max(0, sumOfAmounts([overview.latestAmount(person, resource), -continuing]));
  });
  const own = people
    .map(({ name }, at) => ({
      person: name,
      ending: sumOfAmounts([from < next ? ended[at] : 0, endingIn(places[at], Math.max(from, next), to)]),
    }))
    .filter(({ ending }) => ending > 0);
  const periods = indexes(PERIODS_SHOWN)
    .map((step) => next + step)
    .map((at) => ({
      period: context.period(at),
      running: heldIn(places.flat(), at),
      ending: endingIn(places.flat(), at, at),
    }))
    .filter(({ running }) => running > 0);
  const [ending, freed] = [own.map((one) => one.ending), ended].map(sumOfAmounts);
  const write = (amount: number): string => planAmount(amount, { resource });
  const vacant =
    freed -
    heldIn(
      places.flat().filter((run) => run.from === next),
      next,
    );
  const refill = {
    resource: resource.id,
    budget: { kind: "each" as const, amounts: [vacant] },
    more: true,
    unit,
    goal: "total" as const,
    cautious: false,
    personal: [],
  };
  return {
    data: { resource: resource.name, period: label, ending, ended: freed, people: own, periods },
    blocks: [
      headline(`${amountOf(ending, resource)} ${ending === 1 ? "finishes" : "finish"} in ${label}`),
      ...paragraph(
        own.length > 0 &&
          `With ${someOf(
            own.map((one) => `${one.person} ${write(one.ending)}`),
            PEOPLE_NAMED,
          )}.`,
        from >= next &&
          freed > 0 &&
          `Before that, ${write(freed)} ${freed === 1 ? "finishes" : "finish"} with ${overview.latest}.`,
      ),
      ...(periods.length > 0
        ? [
            table(
              ["Period", numeric("Running"), numeric("Finishing")],
              periods.map((one) => [one.period, write(one.running), write(one.ending)]),
            ),
          ]
        : []),
      ...note(
        usualStay(resource, overview) === undefined
          ? `Worked out from each rise in the amounts, and a stay of ${counted(stay, overview.span)}. A roster would give the real dates.`
          : "From the roster.",
        "Accepted plans count too.",
      ),
    ],
    buttons: vacant > 0 ? button(`Place ${write(vacant)} new`, allocateRequest(refill)) : [],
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
