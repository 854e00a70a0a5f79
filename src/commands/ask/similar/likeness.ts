import { z } from "zod";
import { maySee } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import type { Prototype, Similarity } from "../../../model/team-fit.js";
import { listed } from "../../../reply/figures.js";
import type { Person } from "../../../team/team.js";

/** A colleague with at least this share of the closest one's weight is as good a match. */
const NEAR_TIE = 0.8;
const MOST_NAMED = 3;

export const similaritySchema = z.object({
  person: z.string(),
  novice: z.boolean(),
  prototypes: z.array(z.object({ person: z.string(), weight: z.number(), distance: z.number() })),
  prototypeShare: z.number(),
  ownShare: z.number(),
  basis: z.string(),
  provisional: z.boolean(),
});

interface Colleague extends Prototype {
  name: string;
}

/** Those whom the asker may see. A likeness to anyone else would tell them nothing. */
export function colleaguesOf({ prototypes }: Similarity, { team, role }: Context): Colleague[] {
  return prototypes
    .filter(({ person }) => maySee(role, team.people[person]))
    .map((prototype) => ({ ...prototype, name: team.people[prototype.person].name }));
}

export function similarityData(
  person: Person,
  similarity: Similarity,
  context: Context,
): z.infer<typeof similaritySchema> {
  const { prototypeShare, ownShare, basis, provisional } = similarity;
  return {
    person: person.name,
    novice: context.overview.isNovice(person),
    prototypes: colleaguesOf(similarity, context).map(({ name, weight, distance }) => ({
      person: name,
      weight,
      distance,
    })),
    prototypeShare,
    ownShare,
    basis,
    provisional,
  };
}

/** Follows "NAME is". It names one colleague only when that one is clearly the closest. */
export function likenessWords(colleagues: readonly Pick<Colleague, "name" | "weight">[]): string {
  if (colleagues.length === 0) return "not comparable with anyone yet";
  const closest = colleagues.filter(({ weight }) => weight >= NEAR_TIE * colleagues[0].weight);
  if (closest.length > MOST_NAMED) return `about equally like ${closest.length} colleagues, with no clear match`;
  const names = listed(closest.map(({ name }) => name));
  if (colleagues.length === 1) return `compared only with ${names}`;
  return closest.length === 1 ? `most like ${names}` : `about equally like ${names}`;
}
