import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readPerson } from "../../language/exact/clauses.js";
import type { Parameter, PersonModel } from "../../model/team-fit.js";
import { headline, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { counted, figure, percent, resourceName, someOf } from "../../reply/figures.js";
import type { Person } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { spelled, typedName } from "../ask/subject.js";
import { termLines } from "./model-terms.js";

const SIGNIFICANT = 0.1;
const EXPLAINS_LITTLE = 0.25;
const STARS = "* p < 0.1, ** p < 0.05, *** p < 0.01.";
const SHARED_COLUMNS = 4;

const figureSchema = z.number().nullable();
const modelSchema = z.object({
  person: z.string(),
  method: z.string(),
  novice: z.boolean(),
  equations: z.array(z.number()),
  observations: z.number(),
  padded: z.number(),
  sse: z.number(),
  r2: figureSchema,
  pValue: figureSchema,
  peak: figureSchema,
  parameters: z.record(
    z.string(),
    z.object({ value: z.number(), standardError: figureSchema, pValue: figureSchema, meaning: z.string() }),
  ),
  terms: z.array(
    z.object({
      term: z.string(),
      resource: z.string().nullable(),
      included: z.boolean(),
      why: z.string(),
      probability: z.number().optional(),
    }),
  ),
});
/** One person's model, or without a name, everyone's. */
const output = modelSchema.partial().extend({ models: z.array(modelSchema).optional() });
type Answer = Result<z.infer<typeof output>>;

function precise(value: number | null): string {
  return value === null ? "–" : String(Number(value.toPrecision(4)));
}

function stars(pValue: number | null): string {
  return "*".repeat([0.1, 0.05, 0.01].filter((level) => pValue !== null && pValue < level).length);
}

function pWords(pValue: number | null): string {
  if (pValue === null) return "–";
  return `${pValue < 0.001 ? "<0.001" : pValue.toFixed(3)}${stars(pValue)}`;
}

function explainsLittle({ r2, pValue }: PersonModel): boolean {
  return r2 === null || r2 < EXPLAINS_LITTLE || (pValue !== null && pValue > SIGNIFICANT);
}

function meaning({ meaning: text, resource, colleague }: Parameter, context: Context): string {
  const about = [
    ...(resource !== undefined && context.team.resources.length > 1
      ? [resourceName(context.team.resources[resource])]
      : []),
    ...(colleague === undefined ? [] : [context.nameOf(context.team.people[colleague])]),
  ];
  return about.length > 0 ? `${text} (${about.join(", ")})` : text;
}

/** The paper's symbols repeat for each resource and colleague, so where they do, each gets a number. */
function withOwnNames(model: PersonModel): PersonModel {
  const parameters = model.parameters.map((parameter) => {
    const namesakes = model.parameters.filter(({ name }) => name === parameter.name);
    return namesakes.length === 1
      ? parameter
      : { ...parameter, name: `${parameter.name}_${namesakes.indexOf(parameter) + 1}` };
  });
  return { ...model, parameters };
}

function modelData(person: Person, model: PersonModel, context: Context): z.infer<typeof modelSchema> {
  const { parameters, terms, ...fit } = model;
  return {
    person: person.name,
    method: context.team.settings.method,
    novice: context.overview.isNovice(person),
    ...fit,
    parameters: Object.fromEntries(
      parameters.map((parameter) => {
        const { name, value, standardError, pValue } = parameter;
        return [name, { value, standardError, pValue, meaning: meaning(parameter, context) }];
      }),
    ),
    terms: terms.map(({ resource, ...term }) => ({
      ...term,
      resource: resource === undefined ? null : context.team.resources[resource].name,
    })),
  };
}

function methodWords({ team }: Context): string {
  return team.settings.method === "paper"
    ? "Each person is fitted alone, as in the paper."
    : "Each person's fit borrows strength from the whole team.";
}

async function describeOne(person: Person, context: Context): Promise<Answer> {
  const { delays, models } = await context.ask("describe", [context.overview.position(person.id)]);
  const model = withOwnNames(models[0]);
  const { observations, padded, r2, pValue, peak, equations } = model;
  const rows = model.parameters.map((parameter) => [
    parameter.name,
    precise(parameter.value),
    precise(parameter.standardError),
    pWords(parameter.pValue),
    meaning(parameter, context),
  ]);
  const explained =
    r2 === null
      ? "has too little variation to be judged"
      : `explains ${percent(Math.max(0, r2))} of the variation in output`;
  return {
    data: modelData(person, model, context),
    blocks: [
      headline(`${person.name}: the fit ${explained}`),
      ...paragraph(
        explainsLittle(model) &&
          "This fit explains little, or no more than chance could, so trust the forecast's range more than its middle.",
        peak !== null && `Their own output peaks at about ${figure(peak)} ${context.overview.span}s of tenure.`,
      ),
      table(["Parameter", numeric("Value"), numeric("Std. error"), numeric("p"), "Meaning"], rows),
      ...paragraph(...termLines(model.terms, delays, context)),
      ...note(
        `${counted(observations, "observation")}${padded > 0 ? `, padded with ${padded} from colleagues` : ""}; R² ${precise(r2)}; overall p ${pWords(pValue)}.`,
        equations.length > 0 && `Eq. ${equations.join(", ")}.`,
        methodWords(context),
        STARS,
      ),
    ],
  };
}

/** The first few parameters, less those that are the same for the whole team. */
function telltaleNames(models: PersonModel[]): string[] {
  const parameters = models.flatMap((model) => model.parameters);
  const names = [...new Set(parameters.map(({ name }) => name))];
  const differing = names.filter(
    (name) => new Set(parameters.filter((one) => one.name === name).map(({ value }) => value)).size > 1,
  );
  return (differing.length > 0 ? differing : names).slice(0, SHARED_COLUMNS);
}

/** The paper's Table 1. */
async function describeAll(people: Person[], context: Context): Promise<Answer> {
  const described = await context.ask(
    "describe",
    people.map(({ id }) => context.overview.position(id)),
  );
  const models = described.models.map(withOwnNames);
  const names = telltaleNames(models);
  const rows = models.map((model, line) => [
    people[line].name,
    ...names.map((name) => {
      const found = model.parameters.find((parameter) => parameter.name === name);
      return found
        ? `${figure(found.value)}${stars(found.pValue)} (${found.standardError === null ? "–" : figure(found.standardError)})`
        : "–";
    }),
    model.r2?.toFixed(2) ?? "–",
    pWords(model.pValue),
  ]);
  const weak = people.filter((_, line) => explainsLittle(models[line])).map(({ name }) => name);
  return {
    data: { models: models.map((model, line) => modelData(people[line], model, context)) },
    blocks: [
      headline(
        `The fit explains a fair part of the output for ${people.length - weak.length} of ${counted(people.length, "person", "people")}`,
      ),
      table(["Person", ...[...names, "R²", "Overall p"].map(numeric)], rows),
      ...paragraph(weak.length > 0 && `It explains little, or no more than chance could, for ${someOf(weak, 6)}.`),
      ...note(
        "Standard errors are in brackets.",
        STARS,
        methodWords(context),
        "Add a name for all of one person's terms.",
      ),
    ],
  };
}

export const model = defineCommand({
  name: "model",
  aliases: ["models", "fit"],
  access: "manager",
  help: {
    summary: "The statistics behind a forecast",
    examples: ({ person }) => [
      [`model ${person}`, "coefficients, and what was left out"],
      ["model", "everyone's fit"],
    ],
  },
  schema: z.object({ person: personIdSchema.optional() }),
  output,
  format: ({ person }, context) => spelled("model", typedName(person, context)),
  read: (sentence) => ({ person: readPerson(sentence)?.id }),
  scope: ({ person }, context) => ({ people: person === undefined ? [] : [context.person(person)] }),
  run: ({ person }, context) =>
    person === undefined ? describeAll(context.managed, context) : describeOne(context.person(person), context),
});
