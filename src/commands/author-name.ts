import { personOf } from "../access/roles.js";
import type { Context } from "../bot/context.js";
import type { Author } from "../store/schema/common.js";

/** How to call whoever did something: their name on the team, else their email, else their account's id. */
export function authorName(author: Author, { team }: Context): string {
  if (author.platform === "terminal") return "the terminal user";
  return personOf(author, team.people)?.name ?? author.email ?? author.id;
}
