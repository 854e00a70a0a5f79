import { z } from "zod";
import { isManager } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { Question } from "../../../language/dialogue/question.js";
import { readPeriodAfter, readPerson, readUnit, refuseAmountAfter } from "../../../language/exact/clauses.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import type { Match } from "../../../language/exact/slots.js";
import { impliedResource, unknownResource } from "../../../language/resources.js";
import { checked } from "../../../language/text/numbers.js";
import { periodsIn } from "../../../language/text/periods.js";
import { asTyped } from "../../../language/text/tokens.js";
import { counted } from "../../../reply/figures.js";
import { nameSchema } from "../../../team/names.js";
import { periodSchema } from "../../../team/period.js";
import { amountSchema, personIdSchema, resourceIdSchema } from "../../../team/values.js";
import { readInFull } from "../in-full.js";
import { spelled, typedName, typedUnit } from "../subject.js";

export const FURTHEST_PERIODS = 1000;
const EXAMPLE = "forecast NAME with 2 phd";

const stepsSchema = z.number().int().min(1).max(FURTHEST_PERIODS);

/** One period, or those that make up a longer one. */
export const duringSchema = z.object({ label: nameSchema, first: periodSchema, last: periodSchema });

export const forecastSchema = z.object({
  person: personIdSchema.optional(),
  unit: nameSchema.optional(),
  holdings: z.array(z.object({ resource: resourceIdSchema, amount: amountSchema })).default([]),
  during: duringSchema.optional(),
  /** The period this many after the latest. Units differ in their latest period, so it is counted when run. */
  ahead: stepsSchema.optional(),
  /** This many periods from the next. */
  count: stepsSchema.optional(),
  byAmount: z.boolean().optional(),
  inFull: z.boolean().optional(),
});
export type ForecastArgs = z.infer<typeof forecastSchema>;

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
    resource: (resources[0] ?? impliedResource(overview, figure.money, sentence.choose)).id,
    amount: checked(figure.value, { what: "An amount", example: EXAMPLE }),
  }));
  if (new Set(holdings.map(({ resource }) => resource)).size === holdings.length) return holdings;
  throw new AllotError(
    "ambiguous",
    "You gave two amounts of one resource. Give one, or see them side by side with: forecast NAME by amount",
  );
}

function steps({ numbers, spans }: Match, example: string, sentence: Sentence): number {
  const count = periodsIn(numbers[0].value, spans[0], sentence.vocabulary.overview);
  return checked(count, { what: "The time ahead", example, least: 1, most: FURTHEST_PERIODS, whole: true });
}

function readWhen(sentence: Sentence): Pick<ForecastArgs, "during" | "ahead" | "count"> | undefined {
  const run = sentence.take("for|over the? next|coming? <number> <span>", "in the? next|coming <number> <span>");
  if (run) return { count: steps(run, "forecast NAME for 3 years", sentence) };
  const ahead = sentence.take("in <number> <span> time?", "<number> <span> ahead|from_now");
  if (ahead) return { ahead: steps(ahead, "forecast NAME in 3 years", sentence) };
  const during = sentence.take("in|for|on|during <range>")?.ranges[0];
  return during && { during };
}

export function readForecast(sentence: Sentence): ForecastArgs {
  // First, so that a name such as "Team 7" is not taken apart for its number.
  const first = sentence.take("^for? <person>")?.people[0];
  const inFull = readInFull(sentence);
  const byAmount = sentence.take("by amount") !== undefined;
  const named = readWhen(sentence);
  const holdings = readHoldings(sentence);
  const when = named ?? { during: sentence.take("<range>")?.ranges[0] };
  const everyone = first ? undefined : sentence.take("everyone|everybody|all|the_team|team|the_lab|my_team");
  const unit = first ? undefined : (readUnit(sentence) ?? sentence.take("^<unit>")?.units[0]);
  // Every period has been taken by now, so this only words the error for one that cannot be read.
  if (!named && !when.during) readPeriodAfter(sentence, "in");
  refuseAmountAfter(sentence, "with", EXAMPLE);
  sentence.takeAll("how many|much <output>?", "<output>");
  sentence.ignore("perform produce publish write sell deliver fare doing going expect expected likely from forecast");
  const each = sentence.take("each|apiece|per_person");
  const person = first ?? (everyone ? undefined : readPerson(sentence));
  const forAll = !person && isManager(sentence.vocabulary.directory.role);
  const args = { person: person?.id, unit: person ? undefined : unit, holdings, ...when, byAmount, inFull };
  if (!forAll || holdings.length === 0 || each || everyone?.words[0].startsWith("every")) return args;
  const [request, ...others] = holdings.map(({ resource, amount }) => ({
    resource,
    budget: { kind: "each", amounts: [amount] },
    unit,
  }));
  throw new Question("Is that amount for each person, or to be shared out?", [
    { label: "For each person", request: { command: "forecast", args } },
    {
      label: "Share it out",
      request: { command: "allocate", args: { request, ...(others.length > 0 && { others }), csv: false } },
    },
  ]);
}

/** The words after the command's name. */
export function formatForecast(args: ForecastArgs, context: Context): string {
  const { person, unit, holdings, during, ahead, count } = args;
  const held = holdings.map(({ resource, amount }) => `${amount} ${asTyped(context.resource(resource).name)}`);
  return spelled(
    typedName(person, context),
    held.length > 0 && `with ${held.join(" and ")}${person === undefined ? " each" : ""}`,
    during && `in ${during.label}`,
    ahead !== undefined && `in ${counted(ahead, "period")}`,
    count !== undefined && `for ${counted(count, "period")}`,
    typedUnit(unit),
    args.byAmount && "by amount",
    args.inFull && "in full",
  );
}
