import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readPerson } from "../../language/exact/clauses.js";
import { headline, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { capitalised, counted, exact } from "../../reply/figures.js";
import { personIdSchema } from "../../team/values.js";
import { firstRows, readInFull } from "./in-full.js";
import { colleaguesOf, likenessWords, similarityData, similaritySchema } from "./similar/likeness.js";
import { personReply } from "./similar/person-reply.js";
import { personAsked, scopeOf, spelled, typedName } from "./subject.js";

const NOVICE_BUTTONS = 3;

const schema = z.object({ person: personIdSchema.optional(), inFull: z.boolean().optional() });
type SimilarArgs = z.infer<typeof schema>;

/** One person's likenesses, or every novice's. */
const output = similaritySchema.partial().extend({ novices: z.array(similaritySchema).optional() });
type SimilarData = z.infer<typeof output>;

async function allNovices(inFull: boolean | undefined, context: Context): Promise<Result<SimilarData>> {
  const { overview, team } = context;
  const novices = context.people.filter(
    (person) =>
      overview.isNovice(person) &&
      (overview.isPlannedFor(person) || overview.rowsOf(person).length === 0) &&
      !overview.hasLeft(person),
  );
  const found = await context.ask(
    "similar",
    novices.map(({ id }) => overview.position(id)),
  );
  const data = { novices: novices.map((person, seat) => similarityData(person, found[seat], context)) };
  const rule = `A novice has fewer than ${counted(team.settings.novice, overview.span)} of history`;
  if (novices.length === 0)
    return {
      data,
      blocks: [headline("There are no novices"), ...paragraph(`${rule}. For anyone else, type: similar NAME`)],
    };
  const likeness = found.map((similarity) => likenessWords(colleaguesOf(similarity, context)));
  const rows = novices.map((person, seat) => [person.name, exact(overview.observations(person)), likeness[seat]]);
  const { shown, more } = firstRows(rows, inFull);
  const answer =
    novices.length === 1
      ? [headline(`${novices[0].name}, the only novice, is ${likeness[0]}`)]
      : [
          headline(`Whom the ${novices.length} novices resemble`),
          table(["Novice", numeric(capitalised(`${overview.span}s`)), "Match"], shown),
        ];
  return {
    data,
    blocks: [...answer, ...note(more, `${rule}, so their forecast leans on the colleagues they resemble.`)],
    buttons: [
      ...(more ? button("Everyone", { command: "similar", args: { inFull: true } }) : []),
      ...novices
        .slice(0, NOVICE_BUTTONS)
        .flatMap((person) => button(person.name, { command: "similar", args: { person: person.id } })),
    ],
  };
}

async function run(args: SimilarArgs, context: Context): Promise<Result<SimilarData>> {
  const person = personAsked(args, context);
  if (!person) return allNovices(args.inFull, context);
  const [similarity] = await context.ask("similar", [context.overview.position(person.id)]);
  const { blocks, buttons = [] } = personReply(person, similarity, args.inFull === true, context);
  const isOwn = person.id === context.role.person?.id;
  return {
    data: similarityData(person, similarity, context),
    blocks,
    buttons: [...buttons, ...(isOwn ? button("All novices", { command: "similar", args: {} }) : [])],
  };
}

export const similar = defineCommand<SimilarArgs, SimilarData>({
  name: "similar",
  access: "manager",
  help: {
    summary: "Which colleagues a newcomer resembles",
    examples: ({ novice }) => [
      [`similar ${novice}`, "the closest colleagues, and how much they count"],
      ["similar all", "every novice"],
    ],
  },
  schema,
  read: (sentence) => {
    const first = sentence.take("^<person>")?.people[0];
    const inFull = readInFull(sentence);
    if (!first && sentence.take("all_novices|all|novices")) return { inFull };
    sentence.ignore("most closest colleague colleagues person people which");
    return { person: (first ?? readPerson(sentence) ?? sentence.vocabulary.directory.role.person)?.id, inFull };
  },
  format: ({ person, inFull }, context) => spelled("similar", typedName(person, context) ?? "all", inFull && "in full"),
  output,
  scope: scopeOf,
  run,
});
