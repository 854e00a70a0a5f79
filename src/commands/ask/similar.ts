import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { isManager, maySee } from "../../history/roles.js";
import { type Person, personIdSchema } from "../../history/team.js";
import { readPerson, whoIsMeant } from "../../language/clauses.js";
import type { Prototype, Similarity } from "../../model/team-fit.js";
import { mean } from "../../numbers.js";
import { headline, note, numeric, paragraph, table } from "../../reply/blocks.js";
import { counted, figure, listed, outputName, percent } from "../../reply/figures.js";
import type { Block } from "../../reply/reply.js";

const PROTOTYPES_SHOWN = 10;
const PROTOTYPES_CHARTED = 3;
const PERIODS_CHARTED = 30;
// How much more the closest must weigh than the third for the headline to stand unqualified.
const CLEAR_LEAD = 1.1;

interface Named extends Prototype {
  name: string;
  /** Whether the asker may see this colleague's figures. */
  open: boolean;
}

function ownOutputs(person: Person, { periods }: Similarity, context: Context): (number | null)[] {
  const outputs = new Map(context.overview.rowsOf(person).map((row) => [row.period, row.output]));
  return periods.map((period) => outputs.get(context.period(period)) ?? null);
}

function chart(person: Person, similarity: Similarity, named: Named[], context: Context): Block[] {
  const drawn = named.filter(({ open }) => open).slice(0, PROTOTYPES_CHARTED);
  if (drawn.length === 0 || similarity.periods.length === 0) return [];
  const measure = outputName(context.team);
  const chart = {
    type: "similar" as const,
    title: `${person.name} beside the closest colleagues`,
    alt: `The ${measure} of ${person.name}, beside what ${listed(drawn.map(({ name }) => name))} would have made at the same stage with the same amounts.`,
    measure,
    labels: similarity.periods.slice(-PERIODS_CHARTED).map((period) => context.period(period)),
    person: { name: person.name, values: ownOutputs(person, similarity, context).slice(-PERIODS_CHARTED) },
    prototypes: drawn.map(({ name, outputs }) => ({ name, values: outputs.slice(-PERIODS_CHARTED) })),
  };
  return [{ type: "chart", chart }];
}

function basisWords(person: Person, similarity: Similarity, context: Context): string {
  const { basis } = similarity;
  if (basis === "nothing") return "There are no rows or traits to compare yet, so all colleagues weigh the same.";
  if (basis === "traits") return "There are no rows yet, so the weights rest on job-related traits alone.";
  const own = ownOutputs(person, similarity, context).filter((output) => output !== null);
  const traits = basis === "history and traits" ? " Job-related traits count too." : "";
  return `${person.name} averaged ${figure(mean(own))} ${outputName(context.team)} over ${counted(own.length, "period")}. Each colleague is placed at the same stage with the same amounts, and the closer they come, period by period, the more they weigh.${traits}`;
}

function shareWords({ name }: Person, { prototypeShare, ownShare }: Similarity): string {
  if (prototypeShare === 0) return "These weights are for comparison only: they do not count in the forecast.";
  const common = 1 - prototypeShare - ownShare;
  const shares = [
    `these colleagues count for ${percent(prototypeShare)}`,
    `${name}'s own rows for ${percent(ownShare)}`,
  ];
  return `In the forecast, ${listed(common > 0.005 ? [...shares, `the team's common pattern for ${percent(common)}`] : shares)}.`;
}

function summary(person: Person, { basis }: Similarity, named: Named[]): string {
  if (basis === "nothing") return `${person.name} is not yet more like one colleague than another`;
  const closest = named.slice(0, 2).filter(({ weight }) => weight > 0);
  const slightly = named.length > 2 && named[0].weight < CLEAR_LEAD * named[2].weight ? ", though only slightly" : "";
  if (closest.every(({ open }) => open))
    return `${person.name} is most like ${listed(closest.map(({ name }) => name))}${slightly}`;
  return `${person.name} is compared with ${counted(named.length, "colleague")}; the closest weighs ${percent(named[0].weight)}`;
}

async function run(args: { person: number }, context: Context): Promise<Result> {
  const person = context.person(args.person);
  const similarity = await context.ask("similar", context.overview.position(person.id));
  const named = similarity.prototypes.map((prototype, rank): Named => {
    const colleague = context.team.people[prototype.person];
    return {
      ...prototype,
      name: context.nameOf(colleague, `Colleague ${rank + 1}`),
      open: maySee(context.role, colleague),
    };
  });
  const { prototypeShare, ownShare, basis, provisional } = similarity;
  const prototypes = named.map(({ name, weight, distance }) => ({ person: name, weight, distance }));
  const data = {
    person: person.name,
    novice: context.overview.isNovice(person),
    prototypes,
    prototypeShare,
    ownShare,
    basis,
    provisional,
  };
  if (named.length === 0) {
    return {
      data,
      blocks: [
        headline(`There is nobody to compare ${person.name} with`),
        ...paragraph("No colleague has a history yet."),
      ],
    };
  }
  const compared = similarity.periods.length > 0 && named.some(({ open }) => open);
  const rows = named
    .slice(0, PROTOTYPES_SHOWN)
    .map(({ name, weight, distance, outputs, open }) => [
      name,
      percent(weight),
      ...(compared ? [open ? figure(mean(outputs)) : "–", figure(distance)] : []),
    ]);
  return {
    data,
    blocks: [
      headline(summary(person, similarity, named)),
      table(
        ["Colleague", numeric("Weight"), ...(compared ? [numeric("Would average"), numeric("Distance")] : [])],
        rows,
      ),
      ...paragraph(basisWords(person, similarity, context), shareWords(person, similarity)),
      ...chart(person, similarity, named, context),
      ...note(
        named.length > PROTOTYPES_SHOWN && `These are the closest ${PROTOTYPES_SHOWN}.`,
        provisional &&
          `Nobody else has ${context.team.settings.novice} recorded periods yet, so the longest histories stand in.`,
      ),
    ],
  };
}

export const similar = defineCommand({
  name: "similar",
  cues: ["most|more? similar|resemble|resembles|comparable|closest", "most|look|looks like", "^who is|'s|am"],
  access: "member",
  help: {
    summary: "Which colleagues a newcomer resembles, and how much that counts",
    examples: ({ novice }) => [[`similar ${novice}`, "the closest colleagues"]],
  },
  schema: z.object({ person: personIdSchema }),
  read: (sentence) => {
    sentence.ignore("most closest colleague colleagues person people which");
    const { role } = sentence.vocabulary.directory;
    const person = readPerson(sentence) ?? (isManager(role) ? undefined : role.person);
    if (!person) throw whoIsMeant(sentence, "similar");
    return { person: person.id };
  },
  scope: ({ person }, context) => ({ people: [context.person(person)] }),
  run,
});
