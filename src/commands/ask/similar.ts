import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readPerson } from "../../language/exact/clauses.js";
import type { Similarity } from "../../model/team-fit.js";
import { mean } from "../../numbers.js";
import { headline, note, numeric, paragraph, table, warning } from "../../reply/blocks.js";
import { apportioned, capitalised, counted, exact, outputFigure, outputName } from "../../reply/figures.js";
import type { Reply } from "../../reply/reply.js";
import type { Person } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { firstRows, readInFull } from "./in-full.js";
import { colleaguesOf, likenessWords, similarityData, similaritySchema } from "./similar/likeness.js";
import { personAsked, scopeOf, spelled, typedName } from "./subject.js";

const NOVICE_BUTTONS = 3;
const COLLEAGUES_SHOWN = 5;
const COLLEAGUES_CHARTED = 3;
const PERIODS_CHARTED = 20;

const BASES: Record<Similarity["basis"], string> = {
  nothing: "There are no rows or traits to compare yet, so all colleagues count the same.",
  traits: "There are no rows yet, so the match rests on job-related traits alone.",
  history: "Each colleague's figure is modelled, not recorded: at the same stage, with the same amounts.",
  "history and traits":
    "Each colleague's figure is modelled at the same stage and amounts. Job-related traits count too.",
};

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

function personReply(person: Person, similarity: Similarity, inFull: boolean | undefined, context: Context): Reply {
  const { team, overview } = context;
  const { basis, prototypes, prototypeShare, ownShare, provisional } = similarity;
  const { name } = person;
  const colleagues = colleaguesOf(similarity, context);
  const shown = basis === "nothing" ? [] : colleagues.slice(0, inFull ? undefined : COLLEAGUES_SHOWN);
  const labels = similarity.periods.slice(-PERIODS_CHARTED).map((period) => context.period(period));
  const outputs = new Map(overview.rowsOf(person).map((row) => [row.period, row.output]));
  const matches = apportioned(colleagues.map(({ weight }) => 100 * weight));
  const columns = ["Colleague", numeric("Match"), ...(labels.length > 0 ? [numeric("Would average")] : [])];
  const rows = shown.map((one, rank) =>
    [one.name, `${matches[rank]}%`, outputFigure(mean(one.outputs), team)].slice(0, columns.length),
  );
  const chart = {
    type: "similar" as const,
    title: `${name} and similar colleagues`,
    alt: `The record of ${name}, beside modelled lines: what colleagues would have had at the same stage and amounts.`,
    measure: outputName(team),
    currency: team.settings.currency,
    labels,
    person: { name, values: labels.map((label) => outputs.get(label) ?? null) },
    prototypes: shown
      .slice(0, COLLEAGUES_CHARTED)
      .map((one) => ({ name: one.name, values: one.outputs.slice(-PERIODS_CHARTED) })),
  };
  const [theirs, own, common] = apportioned(
    [prototypeShare, ownShare, 1 - prototypeShare - ownShare].map((share) => 100 * share),
  );
  const args = { person: person.id };
  return {
    blocks: [
      ...warning(
        provisional &&
          `Nobody else has ${counted(team.settings.novice, overview.span)} of history yet, so the longest ones stand in.`,
      ),
      headline(
        `${name} is ${basis === "nothing" ? "not yet more like one colleague than another" : likenessWords(colleagues)}`,
      ),
      ...(rows.length > 0 ? [table(columns, rows)] : []),
      ...paragraph(colleagues.length > 0 && BASES[basis]),
      ...(rows.length > 0 && labels.length > 1 && !inFull ? [{ type: "chart" as const, chart }] : []),
      ...note(
        prototypeShare === 0
          ? "This is for comparison only: it does not count in the forecast."
          : `In the forecast, likeness counts for ${theirs}%, ${name}'s own record for ${own}% and the team as a whole for ${common}%.`,
        colleagues.length < prototypes.length && "People in other units count too, and are not shown.",
      ),
    ],
    buttons: [
      ...(overview.hasLeft(person) ? [] : button("Forecast", { command: "forecast", args })),
      ...(rows.length > 0 && rows.length < colleagues.length
        ? button(`All ${colleagues.length}`, { command: "similar", args: { ...args, inFull: true } })
        : []),
      ...(person.id === context.role.person?.id ? button("All novices", { command: "similar", args: {} }) : []),
    ],
  };
}

async function run(args: SimilarArgs, context: Context): Promise<Result<SimilarData>> {
  const person = personAsked(args, context);
  if (!person) return allNovices(args.inFull, context);
  const [similarity] = await context.ask("similar", [context.overview.position(person.id)]);
  return {
    data: similarityData(person, similarity, context),
    ...personReply(person, similarity, args.inFull, context),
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
