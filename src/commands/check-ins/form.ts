import { randomUUID } from "node:crypto";
import { z } from "zod";
import { button } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readFigure } from "../../language/text/numbers.js";
import { asTyped, tokenise } from "../../language/text/tokens.js";
import { headline, note } from "../../reply/blocks.js";
import { capitalised, resourceName } from "../../reply/figures.js";
import { FIELD_LIMIT, type Field, ON, type Reply } from "../../reply/reply.js";
import { isInUnit, nameSchema, unitKey } from "../../team/names.js";
import { periodSchema } from "../../team/period.js";
import type { Person, Resource } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import type { RowEntry } from "../edit/team/read-row.js";
import { rowOf } from "../edit/team/rows.js";
import { plannedAmounts } from "../plan/current/queries.js";
import { isExpected, periodWords } from "./due.js";

/** One page of a form, as its button remembers it. */
export const pageSchema = z.object({
  period: periodSchema,
  unit: nameSchema.optional(),
  people: z.array(personIdSchema).max(FIELD_LIMIT),
  /** Those who were shown as away. */
  away: z.array(personIdSchema),
  isLast: z.boolean(),
});
export type Page = z.infer<typeof pageSchema>;

/** In the order of the form. */
export function peopleAsked({ period, unit }: Pick<Page, "period" | "unit">, { managed, overview }: Context): Person[] {
  return managed
    .filter((person) => isInUnit(person, unit) && isExpected(person, period, overview))
    .sort((one, other) => unitKey(one.unit).localeCompare(unitKey(other.unit)) || one.name.localeCompare(other.name));
}

type Suggestion = (person: Person, resource: Resource) => number | undefined;

function suggestions(period: string, context: Context): Suggestion {
  const planned = new Map(context.team.resources.map(({ id }) => [id, plannedAmounts(context, id, period)]));
  return (person, { id }) => rowOf(context.overview, person, period)?.amounts[id] ?? planned.get(id)?.get(person.id);
}

/** The form for `people`, or for as many of them as fit one message. */
export function checkInForm(
  { period, unit }: Pick<Page, "period" | "unit">,
  people: Person[],
  context: Context,
): Reply {
  const { team, overview } = context;
  const shown = people.slice(0, Math.floor(FIELD_LIMIT / (1 + team.resources.length)));
  const suggested = suggestions(period, context);
  const fields = shown.flatMap((person): Field[] => {
    const { id, name: row } = person;
    const stored = rowOf(overview, person, period);
    return [
      { id: `p${id}output`, row, label: capitalised(team.settings.output), initial: stored?.output?.toString() },
      ...team.resources.map((resource) => ({
        id: `p${id}${resource.id}`,
        row,
        label: capitalised(resourceName(resource)) + (resource.unit ? ` (${resource.unit})` : ""),
        initial: suggested(person, resource)?.toString(),
      })),
      { id: `p${id}away`, row, label: "Away", toggle: true, initial: stored?.away ? ON : undefined },
    ];
  });
  const away = shown.filter((person) => rowOf(overview, person, period)?.away).map(({ id }) => id);
  const page: Page = { period, unit, people: shown.map(({ id }) => id), away, isLast: shown.length === people.length };
  const isPlanned = shown.some((person) =>
    team.resources.some((one) => suggested(person, one) !== rowOf(overview, person, period)?.amounts[one.id]),
  );
  const rest = people.length - shown.length;
  const typed = shown.slice(0, 2).map(({ name }) => `${asTyped(name)} …`);
  return {
    blocks: [
      headline(`Check-in${unit ? ` for ${unit}` : ""}: ${periodWords(period)}`),
      ...note(
        isPlanned && "The amounts are the plan's: change any that turned out otherwise.",
        "Leave empty what you do not know yet.",
        rest > 0 && `${rest} more will follow.`,
      ),
    ],
    fields,
    buttons: button(
      rest > 0 ? "Save and continue" : "Save",
      { command: "checkin", args: { verb: "save", page, entries: [] }, ticket: randomUUID() },
      { primary: true, typed: `record ${period}: ${typed.join(", ")}` },
    ),
  };
}

/** Undefined for an empty field. */
export function figureIn(text: string | undefined, what: string, least = -Infinity): number | undefined {
  const words = tokenise(text ?? "").map((token) => token.text);
  if (words.length === 0) return undefined;
  const figure = readFigure(words);
  if (figure?.length === words.length && figure.value >= least) return figure.value;
  throw new AllotError(
    "bad_value",
    `I can't read “${text?.slice(0, 20)}” as ${what}, so nothing was saved. Write a number like 2.5 or 2,500.`,
  );
}

/** What a filled-in page says that is not stored yet. A planned amount counts only beside a result. */
export function entriesOf(page: Page, values: Context["values"], context: Context): RowEntry[] {
  const { team, overview } = context;
  const { period } = page;
  const suggested = suggestions(period, context);
  return page.people.flatMap((id) => {
    const person = context.person(id);
    const stored = rowOf(overview, person, period);
    const typed = figureIn(values[`p${id}output`], `${person.name}'s ${team.settings.output}`);
    const isTicked = values[`p${id}away`] === ON;
    const away = isTicked || (page.away.includes(id) ? false : undefined);
    const hasResult = !isTicked && (typed ?? stored?.output ?? null) !== null;
    const amounts = team.resources.flatMap((resource): RowEntry["amounts"] => {
      const amount = figureIn(values[`p${id}${resource.id}`], `${person.name}'s ${resourceName(resource)}`, 0);
      const known = hasResult ? stored?.amounts[resource.id] : suggested(person, resource);
      return amount === undefined || amount === known ? [] : [[resource.name, amount]];
    });
    const output = typed === stored?.output ? undefined : typed;
    const isNews = output !== undefined || amounts.length > 0 || (away !== undefined && away !== Boolean(stored?.away));
    return isNews ? [{ person: id, period, output, away, amounts }] : [];
  });
}
