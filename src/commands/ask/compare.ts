import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readPerson, readUnit } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { impliedResource, unknownResource } from "../../language/resources.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, note, numeric, paragraph, table, warning } from "../../reply/blocks.js";
import { resourceName, someOf } from "../../reply/figures.js";
import type { Button } from "../../reply/reply.js";
import { nameSchema } from "../../team/names.js";
import type { Person } from "../../team/team.js";
import { personIdSchema, resourceIdSchema } from "../../team/values.js";
import { byOutput, byResponse, byTrend, type Measured } from "./compare/measures.js";
import { ranked } from "./compare/ranking.js";
import { firstRows, readInFull } from "./in-full.js";
import { recentWarnings } from "./recent.js";
import { leftOutWarning, markedName, peopleIn, shortHistoryWords, spelled, typedName, typedUnit } from "./subject.js";

const measureSchema = z.enum(["output", "response", "trend"]);

const schema = z.object({
  people: z.array(personIdSchema).default([]),
  by: measureSchema.default("output"),
  resource: resourceIdSchema.optional(),
  unit: nameSchema.optional(),
  inFull: z.boolean().optional(),
});
type CompareArgs = z.infer<typeof schema>;

const known = z.number().nullable();
const output = z.object({
  by: measureSchema,
  period: z.string(),
  resource: z.string().optional(),
  people: z.array(z.object({ person: z.string(), value: known, low: known, high: known })),
});

function readResource(sentence: Sentence): string {
  const { overview } = sentence.vocabulary;
  const { resources } = overview.team;
  const named = sentence.take("to|of? <resource>")?.resources[0];
  const unknown = named ? undefined : sentence.takeTextAfter("to|of");
  if (unknown) throw unknownResource(unknown, resources);
  return (named ?? impliedResource(overview, false, sentence.choose)).id;
}

function read(sentence: Sentence): CompareArgs {
  const people: Person[] = [];
  const stated = sentence.take("by output|response|trend");
  // Names before other words, so that one such as "Trend" or "Team 7" is not read as a clause.
  for (let match = sentence.take("^<person>"); match; match = sentence.take("^,? and|with|vs|to? <person>"))
    people.push(...match.people);
  const inFull = readInFull(sentence);
  const word = (stated ?? sentence.take("output|response|trend"))?.words.at(-1);
  const other = word || sentence.take("by <output>") ? undefined : sentence.takeWordAfter("by");
  if (other) throw new AllotError("bad_value", `I can compare by output, response or trend, but not by “${other}”.`);
  const by = measureSchema.parse(word ?? "output");
  const resource = by === "response" ? readResource(sentence) : undefined;
  const unit = people.length === 0 ? readUnit(sentence) : undefined;
  sentence.ignore("everyone all team");
  for (let person = readPerson(sentence); person; person = readPerson(sentence)) people.push(person);
  return { people: [...new Set(people.map(({ id }) => id))], by, resource, unit, inFull };
}

function peopleOf({ people, unit }: CompareArgs, context: Context): Person[] {
  if (people.length > 0) return [...new Set(people)].sort((a, b) => a - b).map((id) => context.person(id));
  return peopleIn(unit, context).filter((person) => context.overview.isPlannedFor(person));
}

function checkPresent(people: Person[], { by }: CompareArgs, { overview }: Context): void {
  if (people.length === 0)
    throw new AllotError("no_data", "There is nobody to compare. To see who is on the team, type: team");
  const gone = by === "trend" ? undefined : people.find((person) => overview.hasLeft(person));
  if (gone)
    throw new AllotError("bad_value", `${gone.name} has left, so there is no forecast. Compare by trend instead.`);
}

function measure(people: Person[], { by, resource }: CompareArgs, context: Context): Promise<Measured> {
  if (by !== "response") return by === "output" ? byOutput(people, context) : byTrend(people, context);
  return byResponse(people, resource ? context.resource(resource) : impliedResource(context.overview, false), context);
}

function format({ people, by, resource, unit, inFull }: CompareArgs, context: Context): string {
  return spelled(
    "compare",
    people.map((id) => typedName(id, context)).join(", "),
    `by ${by}`,
    resource && `to ${asTyped(context.resource(resource).name)}`,
    typedUnit(unit),
    inFull && "in full",
  );
}

function otherMeasures(args: CompareArgs, context: Context): Button[] {
  const { people, unit } = args;
  const [resource] = context.team.resources;
  const others: [string, Pick<CompareArgs, "by" | "resource">][] = [
    ["By output", { by: "output" }],
    ["By trend", { by: "trend" }],
  ];
  if (resource) others.push([`By response to ${resourceName(resource)}`, { by: "response", resource: resource.id }]);
  return others
    .filter(([, { by }]) => by !== args.by)
    .flatMap(([label, other]) => button(label, { command: "compare", args: { people, unit, ...other } }));
}

async function run(args: CompareArgs, context: Context): Promise<Result<z.infer<typeof output>>> {
  const people = peopleOf(args, context);
  const next = context.next;
  checkPresent(people, args, context);
  const measured = await measure(people, args, context);
  const order = ranked(people, measured.shown);
  const { shown, more } = firstRows(order, args.inFull);
  const unknown = people.filter((_, seat) => measured.shown[seat] === null);
  const rows = shown.map(({ person, estimate }) => [markedName(person, context), ...measured.cells(estimate)]);
  const leftOut = args.people.length === 0 && leftOutWarning(args.unit, context);
  const [first, ...others] = [...measured.warnings, ...recentWarnings(people, context), leftOut].filter(Boolean);
  const hasFigures = order.some(({ estimate }) => estimate.low !== 0 || estimate.high !== 0);
  return {
    data: {
      by: args.by,
      period: next,
      ...(measured.resource && { resource: measured.resource.name }),
      people: [
        ...ranked(people, measured.values).map(({ person, estimate }) => ({ person: person.name, ...estimate })),
        ...unknown.map(({ name }) => ({ person: name, value: null, low: null, high: null })),
      ],
    },
    blocks: [
      ...warning(first),
      headline(order.length > 0 ? measured.headline(order) : "There is too little history to tell"),
      ...(order.length > 1 && hasFigures ? [table(["Person", numeric(measured.title), numeric("Likely")], rows)] : []),
      ...paragraph(
        order.length > 1 && measured.doubt?.(order),
        order.length === 1 && `Likely ${rows[0][2]} (8 chances in 10).`,
        unknown.length > 0 && `Too new to tell: ${someOf(unknown.map(({ name }) => name))}.`,
      ),
      ...note(more, ...others, measured.meaning, shortHistoryWords(context)),
    ],
    buttons: [
      ...(more ? button("Everyone", { command: "compare", args: { ...args, inFull: true } }) : []),
      ...otherMeasures(args, context),
    ],
  };
}

export const compare = defineCommand({
  name: "compare",
  access: "manager",
  help: {
    summary: "People side by side, highest first",
    examples: ({ person, colleague, resource, span }) => [
      [person === colleague ? "compare" : `compare ${person}, ${colleague}`, `next ${span}'s forecast`],
      [`compare by response to ${resource}`, "what a little more would add"],
      ["compare by trend", "who is rising or falling"],
    ],
  },
  schema,
  output,
  read,
  format,
  scope: ({ people, unit }, context) => ({
    people: people.length > 0 || unit === undefined ? people.map((id) => context.person(id)) : peopleIn(unit, context),
  }),
  run,
});
