import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { nameSchema } from "../../history/names.js";
import { countPeriod, periodSchema, shiftPeriod } from "../../history/period.js";
import { isManager } from "../../history/roles.js";
import { amountSchema, type Person, personIdSchema, type Resource, resourceIdSchema } from "../../history/team.js";
import { readPeriodAfter, readPerson, readUnit, refuseAmountAfter } from "../../language/clauses.js";
import { checked } from "../../language/numbers.js";
import { periodsIn } from "../../language/periods.js";
import { impliedResource, unknownResource } from "../../language/resources.js";
import type { Sentence } from "../../language/sentence.js";
import { asTyped } from "../../language/tokens.js";
import { isInUnit } from "../plan/request/request.js";
import { amountSteps } from "./forecast/amount-steps.js";
import { type Forecasted, personForecast, teamForecast } from "./forecast/forecast-reply.js";

const FURTHEST_PERIODS = 1000;
const PERIODS_CHARTED = 30;
const EXAMPLE = "forecast NAME with 2 phd";

const schema = z.object({
  person: personIdSchema.optional(),
  holdings: z.array(z.object({ resource: resourceIdSchema, amount: amountSchema })),
  period: periodSchema.optional(),
  unit: nameSchema.optional(),
});
type ForecastArgs = z.infer<typeof schema>;

function readHoldings(sentence: Sentence): ForecastArgs["holdings"] {
  const { overview } = sentence.vocabulary;
  const lead = "if? he|she|they|i? with|given|gets|get|had|has|have?";
  const stated = [
    ...sentence.takeAll(`${lead} <number> of|in? <resource>`, "with|and <resource> at|of|=? <number>"),
    ...sentence
      .takeAll("with_no|without|without_any|and_no <resource>")
      .map((match) => ({ ...match, numbers: [{ value: 0, money: false }] })),
    ...sentence
      .takeAll("with|given a|an|a_single <resource>")
      .map((match) => ({ ...match, numbers: [{ value: 1, money: false }] })),
  ];
  const bare = sentence.take("with|given <number>");
  const unknown = bare && sentence.strayWordAt(bare.end);
  // In "2 more students" the puzzle is the word between, not the resource.
  if (unknown && sentence.take("<resource>")) sentence.finish();
  if (unknown) throw unknownResource(unknown, overview.team.resources);
  const holdings = [...stated, ...(bare ? [bare] : [])].map(({ numbers: [figure], resources }) => ({
    resource: (resources[0] ?? impliedResource(overview, figure.money)).id,
    amount: checked(figure.value, { what: "An amount", example: EXAMPLE }),
  }));
  if (new Set(holdings.map(({ resource }) => resource)).size === holdings.length) return holdings;
  throw new AllotError(
    "ambiguous",
    "You gave two amounts of one resource. Give one: the answer shows other amounts beside it.",
  );
}

function readWhen(sentence: Sentence): string | undefined {
  const { latest, grain } = sentence.vocabulary.overview;
  const ahead = sentence.take("in <number> <span> time?", "<number> <span> ahead|from_now");
  if (!ahead) return sentence.take("in|for|on|during <period>")?.periods[0];
  const steps = periodsIn(ahead.numbers[0].value, ahead.spans[0], grain);
  const rule = {
    what: "The time ahead",
    example: "forecast NAME in 3 years",
    least: 1,
    most: FURTHEST_PERIODS,
    whole: true,
  };
  return latest && shiftPeriod(latest, checked(steps, rule));
}

function read(sentence: Sentence): ForecastArgs {
  // First, so that a name such as "Team 7" is not taken apart for its number.
  const first = sentence.take("^for? <person>")?.people[0];
  const named = readWhen(sentence);
  const holdings = readHoldings(sentence);
  const period = named ?? sentence.take("<period>")?.periods[0] ?? readPeriodAfter(sentence, "in");
  refuseAmountAfter(sentence, "with", EXAMPLE);
  const everyone = first ? undefined : sentence.take("everyone|everybody|all|the_team|team|the_lab|my_team");
  sentence.takeAll("how many|much <output>?", "<output>");
  sentence.ignore("perform produce publish write sell deliver fare doing going expect expected likely from forecast");
  const each = sentence.take("each|apiece|per_person");
  const unit = first ? undefined : (readUnit(sentence) ?? sentence.take("^<unit>")?.units[0]);
  const person = first ?? (everyone ? undefined : readPerson(sentence));
  const forAll = !person && isManager(sentence.vocabulary.directory.role);
  if (forAll && holdings.length > 0 && !each && !everyone?.words[0].startsWith("every")) {
    throw new AllotError(
      "ambiguous",
      "Is that amount for each person, or to be shared out? Add “each”, or ask with allocate.",
    );
  }
  return { person: person?.id, unit: person ? undefined : unit, holdings, period };
}

function checkPeriod({ period, holdings }: ForecastArgs, person: Person | undefined, context: Context): void {
  if (person?.left && (period === undefined ? context.overview.hasLeft(person) : period > person.left)) {
    throw new AllotError(
      "bad_value",
      `The last period of ${person.name} is ${person.left}, so there is nothing later to forecast. If that has changed, a manager can type: person ${asTyped(person.name)} return`,
    );
  }
  if (period === undefined) return;
  const start = person && (person.start ?? context.overview.rowsOf(person)[0]?.period ?? context.next);
  if (start && period < start)
    throw new AllotError("bad_value", `${person.name} starts in ${start}. Ask about that period or a later one.`);
  if (period < context.next && holdings.length > 0) {
    throw new AllotError(
      "bad_value",
      `${period} is in the history already, so its amounts are fixed. Ask about ${context.next} or later.`,
    );
  }
  if (countPeriod(period).index - countPeriod(context.next).index > FURTHEST_PERIODS) {
    throw new AllotError(
      "bad_value",
      `${period} is too far ahead: I look up to ${FURTHEST_PERIODS} periods past ${context.overview.latest}.`,
    );
  }
}

async function forecastFor(
  people: Person[],
  args: ForecastArgs,
  traced: number,
  context: Context,
): Promise<Forecasted> {
  const { resources } = context.team;
  const varied: Resource | undefined = args.holdings[0] ? context.resource(args.holdings[0].resource) : resources[0];
  const amounts = varied ? amountSteps(varied, people, context.overview) : [];
  const holdings = args.holdings.map(({ resource, amount }) => ({
    resource: resources.indexOf(context.resource(resource)),
    amount,
  }));
  const findings = await context.ask("forecast", {
    people: people.map(({ id }) => context.overview.position(id)),
    holdings,
    period: args.period === undefined ? undefined : countPeriod(args.period).index,
    varied: varied && { resource: resources.indexOf(varied), amounts },
    traced,
  });
  return { ...findings, people, holdings, varied, amounts };
}

async function run(args: ForecastArgs, context: Context): Promise<Result> {
  const own = isManager(context.role) ? undefined : context.role.person;
  const person = args.person === undefined ? own : context.person(args.person);
  checkPeriod(args, person, context);
  if (person) return personForecast(await forecastFor([person], args, PERIODS_CHARTED, context), context);
  const people = context.people.filter(
    (candidate) => context.overview.isPlannedFor(candidate) && isInUnit(candidate, args.unit),
  );
  return teamForecast(await forecastFor(people, args, 0, context), context);
}

export const forecast = defineCommand({
  name: "forecast",
  aliases: ["forecasts", "predict", "outlook"],
  cues: [
    "how will|would|might|is|am",
    "how many|much <output> will|would|might",
    "what will|would|might",
    "expect|forecast|prediction|outlook",
    "going_to",
  ],
  access: "member",
  help: {
    summary: "What someone is likely to produce, with a range",
    examples: ({ person, amount, resource, period }) => [
      [`forecast ${person}`, "with today's amounts"],
      [`forecast ${person} with ${amount} ${resource} in ${period}`, "with another amount"],
    ],
    notes: ["Eight outcomes in ten should fall inside the range. A manager who names nobody gets the whole team."],
  },
  schema,
  read,
  scope: ({ person }, context) => ({ people: person === undefined ? [] : [context.person(person)] }),
  run,
});
