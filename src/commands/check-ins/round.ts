import type { ChatUser } from "../../access/roles.js";
import { button } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { groupBy } from "../../group-by.js";
import { headline, paragraph } from "../../reply/blocks.js";
import { someOf } from "../../reply/figures.js";
import type { Letter, Post } from "../../schedule/delivery.js";
import { unitKey } from "../../team/names.js";
import type { Person } from "../../team/team.js";
import { lacksAnyFigure, lacksResult, periodWords } from "./due.js";
import { checkInForm, peopleAsked } from "./form.js";
import { ownForm } from "./members/report.js";
import { isSelfReporting } from "./members/stored.js";
import { periodAsked } from "./period-asked.js";
import { leadsOf, seenBy, userName, userOf } from "./reach.js";

/** Where one unit stands in a check-in. */
export interface UnitStanding {
  unit: string | undefined;
  people: Person[];
  /** Those without a result. */
  open: Person[];
  leads: ChatUser[];
}

export async function standings(period: string, unit: string | undefined, context: Context): Promise<UnitStanding[]> {
  const found: UnitStanding[] = [];
  for (const people of groupBy(peopleAsked({ period, unit }, context), (person) => unitKey(person.unit)).values()) {
    const open = people.filter((person) => lacksResult(person, period, context.overview));
    found.push({ unit: people[0].unit, people, open, leads: await leadsOf(people[0].unit, context) });
  }
  return found;
}

function formFor(user: ChatUser, period: string, { unit, people }: UnitStanding, context: Context): Letter {
  const reader = seenBy(user, context);
  const own = people.map(({ id }) => reader.person(id));
  return { to: user, name: userName(user, context), reply: checkInForm({ period, unit }, own, reader) };
}

/**
 * A form for each lead, or for the owner where a unit has none, and one for each member who reports for themself.
 * Null if no figure is lacking.
 */
export async function checkInPost(only: string | undefined, context: Context): Promise<Post | null> {
  const { overview, role, state } = context;
  const period = periodAsked(context);
  if (!period) return null;
  const forms: Letter[] = [];
  const own: Letter[] = [];
  for (const standing of await standings(period, only, context)) {
    const { unit, people, open, leads } = standing;
    if (!people.some((person) => lacksAnyFigure(person, period, overview))) continue;
    const readers = leads.length > 0 ? leads : [role.user];
    forms.push(...readers.map((user) => formFor(user, period, standing, context)));
    for (const person of isSelfReporting(state, unit) ? open : []) {
      const user = await userOf(person, context);
      if (user && !readers.some(({ id }) => id === user.id))
        own.push({ to: user, name: person.name, reply: ownForm(period, context) });
    }
  }
  if (forms.length === 0) return null;
  const others = [...new Set(forms.filter(({ to }) => to.id !== role.user.id).map(({ name }) => name))];
  const reply = {
    blocks: [
      headline(
        `Check-in for ${periodWords(period)}: ${someOf(others)} ${others.length > 1 ? "have their forms" : "has the form"}`,
      ),
    ],
    buttons: button("Who is late", { command: "checkin", args: { verb: "late", period, unit: only } }),
  };
  return { letters: [...forms, ...own], reply: others.length > 0 ? reply : undefined };
}

/** The form again, for those who are still open. */
export function nudgeLetter(user: ChatUser, period: string, standing: UnitStanding, context: Context): Letter {
  const letter = formFor(user, period, { ...standing, people: standing.open }, context);
  const [title, ...rest] = letter.reply.blocks;
  const waiting = paragraph(`${userName(context.role.user, context)} is waiting for these figures.`);
  return { ...letter, reply: { ...letter.reply, blocks: [title, ...waiting, ...rest] } };
}
