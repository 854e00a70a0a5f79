import { z } from "zod";
import { managedTeam, overviewFor } from "../../access/view.js";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { headline, list, note, paragraph, warning } from "../../reply/blocks.js";
import { counted, listed, resourceName, someOf } from "../../reply/figures.js";
import type { Overview, Scope } from "../../team/overview.js";
import { isBefore } from "../../team/period.js";
import { editTeam } from "./team/edit-team.js";
import { formatEntries, readRowEntries, readRowsWithoutColon, rowEntrySchema } from "./team/read-row.js";
import { entryFrom, recordForm } from "./team/record-form.js";
import { rowData, rowDataSchema, rowWords } from "./team/row-data.js";
import { withRows } from "./team/rows.js";
import { personIn } from "./team/team-edits.js";
import { suspectWarnings } from "./team/warnings.js";

/** `asList` is the form with a period and a list of people, whose data is a list too. */
const schema = z.object({ entries: z.array(rowEntrySchema), asList: z.boolean() });
type Args = z.infer<typeof schema>;

const warningsSchema = z.array(z.string());
const output = z.union([
  rowDataSchema.extend({ warnings: warningsSchema }),
  z.object({ rows: z.array(rowDataSchema), warnings: warningsSchema }),
  z.object({ recorded: z.literal(false) }),
]);
type Data = z.infer<typeof output>;

function read(sentence: Sentence): Args {
  if (sentence.isEmpty()) return { entries: [], asList: false };
  const period = sentence.take("^for|in? <period> :")?.periods[0];
  if (period) return { entries: readRowEntries(sentence, period), asList: true };
  const entries = readRowsWithoutColon(sentence);
  return { entries, asList: entries.length > 1 };
}

/** What a new latest period means for plans. */
function newPeriodNotes(period: string, { latest, next }: Overview, after: Overview): (string | false)[] {
  if (latest === undefined || next === undefined || !isBefore(latest, period)) return [];
  const waiting = after.leftOut().filter((left) => left.reason === "no row" && left.period === latest);
  const names = someOf(waiting.map(({ person }) => person.name));
  return [
    after.calendar?.shift(latest, 1) !== period && `That skips ahead: the history ended in ${latest}.`,
    waiting.length > 0 && `Plans now cover only those with a row for ${period}, so record ${names} too.`,
  ];
}

/** One date that is off the team's rhythm changes what a period is. A history's first rows have none to break. */
function rhythmWarning(period: string, before: Overview, after: Overview): string[] {
  if (before.latest === undefined || before.calendar?.has(period) || before.span === after.span) return [];
  return [`${period} fits none of the team's ${before.span}s, so it now counts in ${after.span}s. Check the date.`];
}

async function run({ entries, asList }: Args, context: Context): Promise<Result<Data>> {
  if (entries.length === 0) return { ...recordForm(context), data: { recorded: false } };
  const [{ period }] = entries;
  const rowCount = entries.length > 1 ? counted(entries.length, "row") : "a row";
  const { team: stored, recorded } = await context.change(`recorded ${rowCount} for ${period}`, (state) => {
    const result = editTeam(state, context, (team) => withRows(team, entries));
    return { state: { ...state, team: result.team }, people: result.recorded.map(({ row }) => row.person), result };
  });
  const overview = overviewFor(context.role, stored, context.services.now());
  const { team } = overview;
  const people = recorded.map(({ row }) => personIn(team, row.person));
  const suspects = people.flatMap((person) => overview.suspectsOf(person));
  const [before, after] = [context.overview.within({ people }), overview.within({ people })];
  const doubted = suspects.filter(({ rows }) => rows.some((row) => row.period === period));
  const warnings = [...rhythmWarning(period, before, after), ...suspectWarnings(doubted, team)];
  const data = recorded.map(({ row }, at) => rowData(row, people[at].name, team));
  const words = recorded.map(({ row }) => rowWords(row, team));
  const earlier = recorded.map((one) => one.before && rowWords(one.before, team));
  const newNames = people.filter((_, at) => recorded[at].isNew).map(({ name }) => name);
  const unknown = team.resources.filter(({ id }) => recorded.some(({ row }) => row.amounts[id] === undefined));
  return {
    data: { ...(asList ? { rows: data } : data[0]), warnings },
    blocks: [
      headline(
        asList ? `Recorded ${rowCount} for ${period}` : `Recorded for ${people[0].name} in ${period}: ${words[0]}`,
      ),
      ...warning(...warnings),
      ...list(
        people.map(({ name }, at) => asList && `${name}: ${words[at]}${earlier[at] ? ` (was ${earlier[at]})` : ""}`),
      ),
      ...paragraph(
        newNames.length > 0 && `${someOf(newNames)} ${newNames.length > 1 ? "are" : "is"} new to the team.`,
        !asList && earlier[0] && `Before, it was ${earlier[0]}.`,
        unknown.length > 0 && `The amount of ${listed(unknown.map(resourceName))} counts as unknown, not as zero.`,
        ...newPeriodNotes(period, before, after),
      ),
      ...note(
        before.latest === undefined &&
          team.settings.output === "output" &&
          "You can name the output, as in “set output points”.",
        "To reverse this, type: undo",
      ),
    ],
  };
}

function confirm({ entries }: Args, context: Context): Confirmation<Args> {
  const { team, recorded } = withRows(managedTeam(context.state.team, context.role), entries);
  const lines = recorded.map(({ row, before, isNew }) => {
    const was = before ? ` (was ${rowWords(before, team)})` : "";
    return `${personIn(team, row.person).name}${isNew ? " (new)" : ""}: ${rowWords(row, team)}${was}`;
  });
  const added = recorded.filter(({ isNew }) => isNew).map(({ row }) => personIn(team, row.person).name);
  const adding = added.length > 0 ? `, and add ${someOf(added)} to the team` : "";
  return { question: `Record this for ${entries[0].period}${adding}?`, blocks: list(lines), always: added.length > 0 };
}

function scope({ entries }: Args, context: Context): Scope {
  return { people: entries.flatMap(({ person }) => (typeof person === "number" ? context.person(person) : [])) };
}

export const record = defineCommand({
  name: "record",
  aliases: ["log"],
  access: "manager",
  writes: true,
  help: {
    summary: "Add or correct rows for one period",
    examples: ({ person, colleague, period, resource, amount }) => [
      [`record ${person} ${period} output 3 ${resource} ${amount}`, "one person"],
      [`record ${period}: ${person} 3, ${colleague} 5`, "several at once"],
      ["record", "as a form"],
    ],
    notes: ["A figure that you leave out stays as it was, or unknown. A name that is like nobody's adds a person."],
  },
  schema,
  output,
  read,
  format: ({ entries, asList }, context) => formatEntries(entries, asList, (id) => context.person(id).name),
  submit: (args, values, context) =>
    args.entries.length === 0 && "period" in values ? { entries: [entryFrom(values, context)], asList: false } : args,
  changes: ({ entries }) => entries.length > 0,
  confirm,
  scope,
  run,
});
