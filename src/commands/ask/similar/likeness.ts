import { maySee } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import type { Prototype, Similarity } from "../../../model/team-fit.js";
import { listed } from "../../../reply/figures.js";
import type { Person } from "../../../team/team.js";

/** A colleague with at least this share of the closest one's weight is as good a match. */
const NEAR_TIE = 0.8;
const MOST_NAMED = 3;

export interface Colleague extends Prototype {
  name: string;
  /** Whether the asker may see this colleague's figures. */
  open: boolean;
}

export function colleaguesOf({ prototypes }: Similarity, context: Context): Colleague[] {
  return prototypes.map((prototype, rank) => {
    const colleague = context.team.people[prototype.person];
    const name = context.nameOf(colleague, `Colleague ${rank + 1}`);
    return { ...prototype, name, open: maySee(context.role, colleague) };
  });
}

export function similarityData(person: Person, similarity: Similarity, context: Context): object {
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
export function likenessWords(colleagues: readonly Pick<Colleague, "name" | "weight" | "open">[]): string {
  if (colleagues.length === 0) return "not comparable with anyone yet";
  const closest = colleagues.filter(({ weight }) => weight >= NEAR_TIE * colleagues[0].weight);
  if (closest.length > MOST_NAMED) return `about equally like ${closest.length} colleagues, with no clear match`;
  if (closest.some(({ open }) => !open)) {
    if (colleagues.length === 1) return "compared only with one colleague";
    return closest.length === 1
      ? "close to one colleague in particular"
      : `about equally like ${closest.length} colleagues`;
  }
  const names = listed(closest.map(({ name }) => name));
  if (colleagues.length === 1) return `compared only with ${names}`;
  return closest.length === 1 ? `most like ${names}` : `about equally like ${names}`;
}
