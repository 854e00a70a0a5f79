import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { sum } from "../../numbers.js";
import { headline, note, numeric, table, warning } from "../../reply/blocks.js";
import { amountFigure, amountOf, capitalised, counted, resourceName, someOf } from "../../reply/figures.js";
import { settingsSchema } from "../../team/settings.js";
import type { Person } from "../../team/team.js";
import { emptyTeamReply } from "../talk/first-contact.js";
import { firstRows, readInFull } from "./in-full.js";
import { leftOutWarning, standsOutAsNew } from "./subject.js";

const RESOURCES_NAMED = 2;

const text = z.string().nullable();
const output = z.object({
  latest: text,
  next: text,
  people: z.array(
    z.object({
      person: z.string(),
      unit: text,
      start: text,
      left: text,
      observations: z.number(),
      novice: z.boolean(),
      plannedFor: z.boolean(),
      linked: z.boolean(),
    }),
  ),
  resources: z.array(z.string()),
  settings: settingsSchema,
});

/** Empty for someone established, so that the exceptions stand out. */
function status(person: Person, context: Context): string {
  const { overview } = context;
  const last = overview.rowsOf(person).at(-1)?.period;
  if (person.left) return `${overview.hasLeft(person) ? "left" : "leaves"} in ${person.left}`;
  if (!last) return person.start ? `starts in ${person.start}` : "new hire";
  if (!overview.isPlannedFor(person)) return `last row ${last}`;
  return standsOutAsNew(person, context) ? `new, ${counted(overview.observations(person), overview.span)}` : "";
}

/** "8 people, with 10 PhD students between them" */
export function teamWords({ managed, team, overview }: Context): string {
  const present = managed.filter((person) => overview.isPlannedFor(person));
  const held = team.resources.map((resource) =>
    amountOf(sum(present.map((person) => overview.latestAmount(person, resource))), resource),
  );
  const people = counted(present.length, "person", "people");
  return held.length > 0 ? `${people}, with ${someOf(held, RESOURCES_NAMED)} in all` : people;
}

function run({ inFull }: { inFull?: boolean }, context: Context): Result<z.infer<typeof output>> {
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
  const { shown, more } = firstRows(people, inFull);
  const noted = shown.some((person) => status(person, context));
  const rows = shown.map((person, line) => [
    person.name,
    ...(units ? [person.unit ?? "–"] : []),
    ...team.resources.map((resource) =>
      lines[line].plannedFor ? amountFigure(overview.latestAmount(person, resource), resource) : "–",
    ),
    ...(noted ? [status(person, context)] : []),
  ]);
  const columns = [
    "Person",
    ...(units ? ["Unit"] : []),
    ...team.resources.map((resource) => numeric(capitalised(resourceName(resource)))),
    ...(noted ? ["Note"] : []),
  ];
  const unlinked = lines.filter(({ plannedFor, linked }) => plannedFor && !linked).length;
  return {
    data,
    blocks: [
      ...warning(leftOutWarning(undefined, context)),
      headline(teamWords(context)),
      table(columns, rows),
      ...note(
        more,
        overview.latest ? `The history runs to ${overview.latest}.` : "There is no history yet.",
        unlinked > 0 &&
          context.role.user.platform !== "terminal" &&
          `${counted(unlinked, "person", "people")} cannot yet ask about themselves. Link each with: person NAME link @account`,
      ),
    ],
    buttons: [
      ...(more ? button("Everyone", { command: "team", args: { inFull: true } }) : []),
      ...(overview.latest
        ? [
            ...button("Forecast", { command: "forecast", args: {} }),
            ...button("History", { command: "history", args: {} }),
          ]
        : []),
    ],
  };
}

export const team = defineCommand({
  name: "team",
  aliases: ["people", "status", "roster"],
  access: "manager",
  help: { summary: "Who is on the team, and what they hold", examples: () => [["team", "everyone at a glance"]] },
  schema: z.object({ inFull: z.boolean().optional() }),
  read: (sentence) => ({ inFull: readInFull(sentence) }),
  format: ({ inFull }) => (inFull ? "team in full" : "team"),
  output,
  run,
});
