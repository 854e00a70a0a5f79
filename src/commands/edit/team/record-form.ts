import { randomUUID } from "node:crypto";
import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { Directory } from "../../../language/directory.js";
import { readFigure } from "../../../language/text/numbers.js";
import { examplePeriod, readPeriodWords } from "../../../language/text/periods.js";
import { asTyped, tokenise } from "../../../language/text/tokens.js";
import { examples, headline } from "../../../reply/blocks.js";
import { capitalised, resourceName } from "../../../reply/figures.js";
import type { Field, Reply } from "../../../reply/reply.js";
import type { RowEntry } from "./read-row.js";

/** The most options that a Slack menu takes. */
const MENU_LIMIT = 100;

export function recordForm(context: Context): Reply {
  const { team, overview, services } = context;
  const present = context.managed.filter((person) => !overview.hasLeft(person));
  const choices = present.map(({ name }) => ({ label: name, value: asTyped(name) }));
  const previous = overview.latest && overview.calendar?.shift(overview.latest, -1);
  const period =
    (present.some((person) => !overview.isPlannedFor(person) && overview.rowsOf(person).at(-1)?.period === previous) &&
      overview.latest) ||
    examplePeriod(overview, services.now());
  const fields: Field[] = [
    { id: "person", label: "Person", ...(choices.length > 0 && choices.length <= MENU_LIMIT && { choices }) },
    { id: "period", label: "Period", initial: period },
    { id: "output", label: capitalised(team.settings.output), hint: "Leave empty if unknown" },
    ...team.resources.map((resource) => ({ id: resource.id, label: capitalised(resourceName(resource)) })),
  ];
  const typed = `record ${choices[0]?.value ?? "NAME"} ${period} output 3 ${team.resources[0] ? asTyped(team.resources[0].name) : "phd"} 2`;
  const several = `record ${period}: ${choices[0]?.value ?? "NAME"} 3, ${choices[1]?.value ?? "NAME"} 5`;
  return {
    blocks: [
      headline("Record one period"),
      examples([
        [typed, "in one line"],
        [several, "several people at once"],
      ]),
    ],
    fields,
    buttons: button(
      "Record",
      { command: "record", args: { entries: [], asList: false }, ticket: randomUUID() },
      { primary: true },
    ),
  };
}

function wordsOf(text = ""): string[] {
  return tokenise(text).map((token) => token.text);
}

/** Undefined for an empty field. */
export function figureIn(text: string | undefined, what: string): number | undefined {
  const words = wordsOf(text);
  if (words.length === 0) return undefined;
  const figure = readFigure(words);
  if (figure?.length === words.length) return figure.value;
  throw new AllotError(
    "bad_value",
    `I can't read “${text?.slice(0, 20)}” as ${what}. Write a number like 2.5 or 2,500.`,
  );
}

export function entryFrom(values: Context["values"], { role, team, overview, services }: Context): RowEntry {
  const name = values.person?.trim().replace(/^"|"$/g, "");
  const words = wordsOf(values.period);
  const when = readPeriodWords(words, overview, services.now());
  if (!name || when?.length !== words.length) throw new AllotError("bad_value", "Give a person and a period.");
  const found = new Directory(role, team.people, []).find(name);
  if (found instanceof AllotError) throw found;
  const amounts = team.resources.flatMap((resource): RowEntry["amounts"] => {
    const amount = figureIn(values[resource.id], resourceName(resource));
    return amount === undefined ? [] : [[resource.name, amount]];
  });
  return {
    person: found?.id ?? name,
    period: when.period,
    output: figureIn(values.output, team.settings.output),
    amounts,
  };
}
