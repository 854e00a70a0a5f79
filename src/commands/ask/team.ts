import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { Overview } from "../../history/overview.js";
import type { Person } from "../../history/team.js";
import { headline, note, numeric, table } from "../../reply/blocks.js";
import { capitalised, counted, exact, resourceName } from "../../reply/figures.js";
import { emptyTeamReply } from "./first-contact.js";

function status(person: Person, overview: Overview): string {
  const last = overview.rowsOf(person).at(-1)?.period;
  if (person.left) return `${overview.hasLeft(person) ? "left" : "leaves"} in ${person.left}`;
  if (!last) return person.start ? `starts in ${person.start}` : "new hire";
  if (last !== overview.latest) return `last row ${last}`;
  return overview.isNovice(person) ? "novice" : "established";
}

function run(_args: object, context: Context): Result {
  const { team, overview } = context;
  const people = context.managed.toSorted(
    (a, b) => Number(overview.isPlannedFor(b)) - Number(overview.isPlannedFor(a)),
  );
  const lines = people.map((person) => ({
    person: person.name,
    unit: person.unit ?? null,
    start: person.start ?? overview.rowsOf(person)[0]?.period ?? null,
    left: person.left ?? null,
    observations: overview.observations(person),
    novice: overview.isNovice(person),
    plannedFor: overview.isPlannedFor(person),
    linked: person.email !== undefined || person.accounts.length > 0,
  }));
  const data = {
    latest: overview.latest ?? null,
    next: overview.next ?? null,
    people: lines,
    resources: team.resources.map(({ name }) => name),
    settings: team.settings,
  };
  if (people.length === 0) return { data, ...emptyTeamReply() };
  const units = people.some(({ unit }) => unit);
  const rows = people.map((person, line) => [
    person.name,
    ...(units ? [person.unit ?? "–"] : []),
    exact(lines[line].observations),
    ...team.resources.map((resource) =>
      lines[line].plannedFor ? exact(overview.latestAmount(person, resource)) : "–",
    ),
    status(person, overview),
  ]);
  const planned = lines.filter(({ plannedFor }) => plannedFor).length;
  const unlinked = lines.filter(({ plannedFor, linked }) => plannedFor && !linked).length;
  return {
    data,
    blocks: [
      headline(
        `${counted(planned, "person", "people")} to plan for${overview.latest ? `, with history up to ${overview.latest}` : ", with no history yet"}`,
      ),
      table(
        [
          "Person",
          ...(units ? ["Unit"] : []),
          numeric("Rows"),
          ...team.resources.map((resource) => numeric(capitalised(resourceName(resource)))),
          "Status",
        ],
        rows,
      ),
      ...note(
        `A novice has fewer than ${team.settings.novice} rows.`,
        unlinked > 0 &&
          context.role.user.platform !== "terminal" &&
          `${counted(unlinked, "person", "people")} cannot yet ask about themselves. Link each with: person NAME link @account`,
      ),
    ],
  };
}

export const team = defineCommand({
  name: "team",
  aliases: ["people", "status", "roster"],
  cues: ["who is|'s on|in the|my|our team|lab", "my|our team"],
  access: "manager",
  help: { summary: "Who is on the team, and what they hold", examples: () => [["team", "everyone at a glance"]] },
  schema: z.object({}),
  read: () => ({}),
  run,
});
