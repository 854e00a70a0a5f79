import type { types } from "@slack/bolt";
import { z } from "zod";
import { groupBy } from "../../group-by.js";
import { type Field, fullLabel, ON, type Reply } from "../../reply/reply.js";

const FIELD = "field:";
/** Slack takes no empty value for a choice, so each carries this in front. */
const CHOICE = ":";
const CHOICE_LIMIT = 150;
const INPUT_LIMIT = 3000;
const CHECKBOX_LIMIT = 10;

/** In front of a thread's id, as the id of a block of buttons. */
export const THREAD = "thread:";
export const BACK_ACTION = "back";
export const BACK_BLOCK: types.ActionsBlock = {
  type: "actions",
  elements: [{ type: "button", action_id: BACK_ACTION, text: plainText("Back") }],
};

export function plainText(text: string): types.PlainTextElement {
  return { type: "plain_text", text: text || " ", emoji: false };
}

function fieldElement({ id, initial, choices = [] }: Field): types.StaticSelect | types.PlainTextInput {
  const action_id = FIELD + id;
  const options = choices.map(({ label, value }) => ({ text: plainText(label), value: CHOICE + value }));
  if (options.length > 0 && options.every(({ value }) => value.length <= CHOICE_LIMIT)) {
    const initial_option = initial === undefined ? undefined : options.find(({ value }) => value === CHOICE + initial);
    return { type: "static_select", action_id, options, initial_option };
  }
  return { type: "plain_text_input", action_id, initial_value: initial?.slice(0, INPUT_LIMIT) || undefined };
}

/** Toggles with one label share a block, which lists their rows: a block for each would fill the message. */
function checkboxBlocks(toggles: Field[]): types.InputBlock[] {
  const option = ({ id, row, label }: Field): types.PlainTextOption => ({ text: plainText(row ?? label), value: id });
  return [...groupBy(toggles, ({ label }) => label)].flatMap(([label, all]) =>
    Array.from({ length: Math.ceil(all.length / CHECKBOX_LIMIT) }, (_, part): types.InputBlock => {
      const some = all.slice(part * CHECKBOX_LIMIT, (part + 1) * CHECKBOX_LIMIT);
      const ticked = some.filter(({ initial }) => initial === ON).map(option);
      return {
        type: "input",
        label: plainText(label),
        element: {
          type: "checkboxes",
          action_id: `toggles:${some[0].id}`,
          options: some.map(option),
          initial_options: ticked.length > 0 ? ticked : undefined,
        },
      };
    }),
  );
}

/** The blocks get no ids of ours: App Home would keep what was typed into an earlier form with the same id. */
export function controlBlocks({ fields = [], buttons = [] }: Reply): types.KnownBlock[] {
  const entries = fields
    .filter(({ toggle }) => !toggle)
    .map(
      (field): types.InputBlock => ({
        type: "input",
        label: plainText(fullLabel(field)),
        hint: field.hint ? plainText(field.hint) : undefined,
        element: fieldElement(field),
      }),
    );
  const inputs = [...entries, ...checkboxBlocks(fields.filter(({ toggle }) => toggle))];
  const elements = buttons.map(
    ({ label, action, primary }, index): types.Button => ({
      type: "button",
      action_id: `button:${index}`,
      text: plainText(label),
      value: action,
      style: primary ? "primary" : undefined,
    }),
  );
  return elements.length > 0 ? [...inputs, { type: "actions", elements }] : inputs;
}

const inputSchema = z.object({
  value: z.string().nullish(),
  selected_option: z.object({ value: z.string() }).nullish(),
  selected_options: z.array(z.object({ value: z.string() })).optional(),
});
export const formStateSchema = z.object({ values: z.record(z.string(), z.record(z.string(), inputSchema)) });

/** A field that was left empty is left out, as in Teams. */
export function fieldValues(state: z.infer<typeof formStateSchema> | undefined): Record<string, string> {
  const inputs = Object.values(state?.values ?? {}).flatMap((block) => Object.entries(block));
  return Object.fromEntries(
    inputs.flatMap(([id, input]) => {
      if (input.selected_options) return input.selected_options.map(({ value }) => [value, ON]);
      const value = input.selected_option?.value.slice(CHOICE.length) ?? input.value;
      return id.startsWith(FIELD) && value ? [[id.slice(FIELD.length), value]] : [];
    }),
  );
}
