import { randomUUID } from "node:crypto";
import { button } from "../../../bot/buttons.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { examplePeriod } from "../../../language/text/periods.js";
import { asTyped } from "../../../language/text/tokens.js";
import { examples, headline } from "../../../reply/blocks.js";
import { capitalised, resourceName } from "../../../reply/figures.js";
import type { Field } from "../../../reply/reply.js";

/** The most options that a Slack menu takes. */
const MENU_LIMIT = 100;

export function recordForm(context: Context): Result {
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
  const figures = team.resources.map(({ id, name }) => ({ field: id, text: `${asTyped(name)} {}` }));
  const say = [
    { text: "record" },
    { field: "person", text: "{}" },
    { field: "period", text: "{}" },
    { field: "output", text: "output {}" },
    ...figures,
  ];
  const typed = `record ${choices[0]?.value ?? "NAME"} ${period} output 3 ${team.resources[0] ? asTyped(team.resources[0].name) : "phd"} 2`;
  const several = `record ${period}: ${choices[0]?.value ?? "NAME"} 3, ${choices[1]?.value ?? "NAME"} 5`;
  return {
    data: { recorded: false },
    blocks: [
      headline("Record one period"),
      examples([
        [typed, "in one line"],
        [several, "several people at once"],
      ]),
    ],
    fields,
    buttons: button("Record", { say, ticket: randomUUID() }, { primary: true }),
  };
}
