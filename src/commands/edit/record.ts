import { randomUUID } from "node:crypto";
import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { authorise, type Scope } from "../../bot/permissions.js";
import { AllotError } from "../../errors.js";
import { shiftPeriod } from "../../history/period.js";
import type { Person, Row, Team } from "../../history/team.js";
import { examplePeriod } from "../../language/periods.js";
import { asTyped } from "../../language/tokens.js";
import { examples, headline, note, paragraph } from "../../reply/blocks.js";
import { amountOf, capitalised, countOf, listed, outputName, resourceName } from "../../reply/figures.js";
import type { Field } from "../../reply/reply.js";
import { ownUnit } from "../plan/request/request.js";
import { checkNoLeap } from "./import/merge-within-reach.js";
import { type RowEntry, readRowEntry, rowEntrySchema } from "./team/read-row.js";
import { rowData } from "./team/row-data.js";
import { addPerson, addResource, checkGrain, personIn, personNamed } from "./team/team-edits.js";

/** The most options that a Slack menu takes. */
const MENU_LIMIT = 100;

const schema = z.object({ entry: rowEntrySchema.optional() });

interface Recorded {
  team: Team;
  person: Person;
  row: Row;
  before: Row | undefined;
}

function form(context: Context): Result {
  const { team, overview, services } = context;
  const present = context.managed.filter((person) => !overview.hasLeft(person));
  const choices = present.map(({ name }) => ({ label: name, value: asTyped(name) }));
  const period =
    (present.some((person) => overview.isOverdue(person)) && overview.latest) ||
    examplePeriod(overview, services.now());
  const fields: Field[] = [
    { id: "person", label: "Person", ...(choices.length > 0 && choices.length <= MENU_LIMIT && { choices }) },
    { id: "period", label: "Period", initial: period },
    { id: "output", label: capitalised(team.settings.output), hint: "Leave empty if unknown" },
    ...team.resources.map((resource) => ({ id: resource.id, label: capitalised(resourceName(resource)) })),
  ];
  const figures = team.resources.map(({ id, name }) => ({ field: id, text: `${asTyped(name)} {}` }));
  const say = [
    { text: "record" },
    { field: "person", text: "{}" },
    { field: "period", text: "{}" },
    { field: "output", text: "output {}" },
    ...figures,
  ];
  const typed = `record ${choices[0]?.value ?? "NAME"} ${period} output 3 ${team.resources[0] ? asTyped(team.resources[0].name) : "phd"} 2`;
  return {
    data: { recorded: false },
    blocks: [headline("Record one period"), examples([[typed, "in one line"]])],
    fields,
    buttons: button("Record", { say, ticket: randomUUID() }, { primary: true }),
  };
}

function checkEmployed({ name, start, left }: Person, period: string): void {
  if (start !== undefined && period < start) {
    throw new AllotError(
      "bad_value",
      `${name} starts in ${start}. If that is wrong, first type: person ${asTyped(name)} start ${period}`,
    );
  }
  if (left !== undefined && period > left) {
    throw new AllotError(
      "bad_value",
      `${name} left in ${left}. If they are back, first type: person ${asTyped(name)} return`,
    );
  }
}

function withRow(current: Team, entry: RowEntry, context: Context): Recorded {
  checkGrain(current, entry.period);
  const known = typeof entry.person === "number" ? personIn(current, entry.person) : personNamed(current, entry.person);
  let { team, person } = known
    ? { team: current, person: known }
    : addPerson(current, String(entry.person), ownUnit(undefined, context));
  // A name that was new to the asker may belong to someone in another unit.
  authorise(context.role, "manager", { people: [person] });
  checkEmployed(person, entry.period);
  checkNoLeap(current, [entry.period], context);
  const before = team.rows.find((row) => row.person === person.id && row.period === entry.period);
  const amounts = { ...before?.amounts };
  for (const [name, amount] of entry.amounts) {
    const added = addResource(team, name);
    if (added.team !== team) authorise(context.role, "organisation");
    team = added.team;
    amounts[added.resource.id] = amount;
  }
  const row: Row = {
    person: person.id,
    period: entry.period,
    output: entry.output === undefined ? (before?.output ?? null) : entry.output,
    amounts,
  };
  const rows = before ? team.rows.map((other) => (other === before ? row : other)) : [...team.rows, row];
  return { team: { ...team, rows }, person, row, before };
}

function rowWords({ output, amounts }: Row, team: Team): string {
  const held = team.resources.flatMap((resource) =>
    amounts[resource.id] === undefined ? [] : [amountOf(amounts[resource.id], resource)],
  );
  return `${output === null ? `${team.settings.output} unknown` : countOf(output, outputName(team))}${held.length > 0 ? `, with ${listed(held)}` : ""}`;
}

async function run({ entry }: z.infer<typeof schema>, context: Context): Promise<Result> {
  if (!entry) return form(context);
  const { team, person, row, before } = await context.change(`recorded a row for ${entry.period}`, (state) => {
    const result = withRow(state.team, entry, context);
    return { state: { ...state, team: result.team }, people: [result.person.id], result };
  });
  const { latest } = context.overview;
  const unknown = team.resources.filter(({ id }) => row.amounts[id] === undefined).map(resourceName);
  return {
    data: rowData(row, person.name, team),
    blocks: [
      headline(`Recorded for ${person.name} in ${row.period}: ${rowWords(row, team)}`),
      ...paragraph(
        typeof entry.person === "string" && `${person.name} is new to the team.`,
        before && `Before, it was ${rowWords(before, team)}.`,
        unknown.length > 0 && `The amount of ${listed(unknown)} counts as unknown, not as zero.`,
        latest !== undefined &&
          row.period > shiftPeriod(latest, 1) &&
          `That skips ahead: the history ended in ${latest}.`,
        latest !== undefined &&
          row.period > latest &&
          `Plans now cover only those with a row for ${row.period}, so record the others too.`,
      ),
      ...note("To reverse this, type: undo"),
    ],
  };
}

function scope({ entry }: z.infer<typeof schema>, context: Context): Scope {
  return typeof entry?.person === "number" ? { people: [context.person(entry.person)] } : {};
}

export const record = defineCommand({
  name: "record",
  aliases: ["log"],
  access: "manager",
  writes: true,
  help: {
    summary: "Add or correct one person's row for one period",
    examples: ({ person, period, resource, amount }) => [
      ["record", "as a form"],
      [`record ${person} ${period} output 3 ${resource} ${amount}`, "in one line"],
    ],
    notes: ["A figure that you leave out stays as it was, or unknown."],
  },
  schema,
  read: (sentence) => ({ entry: sentence.isEmpty() ? undefined : readRowEntry(sentence) }),
  scope,
  run,
});
