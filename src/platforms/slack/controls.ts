import type { types } from "@slack/bolt";
import { z } from "zod";
import type { Field, Reply } from "../../reply/reply.js";

const FIELD = "field:";
/** Slack takes no empty value for a choice, so each carries this in front. */
const CHOICE = ":";
const CHOICE_LIMIT = 150;
const INPUT_LIMIT = 3000;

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

/** The blocks get no ids of ours: App Home would keep what was typed into an earlier form with the same id. */
export function controlBlocks({ fields = [], buttons = [] }: Reply): types.KnownBlock[] {
  const inputs = fields.map(
    (field): types.InputBlock => ({
      type: "input",
      label: plainText(field.label),
      hint: field.hint ? plainText(field.hint) : undefined,
      element: fieldElement(field),
    }),
  );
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
});
export const formStateSchema = z.object({ values: z.record(z.string(), z.record(z.string(), inputSchema)) });

/** A field that was left empty is left out, as in Teams. */
export function fieldValues(state: z.infer<typeof formStateSchema> | undefined): Record<string, string> {
  const inputs = Object.values(state?.values ?? {}).flatMap((block) => Object.entries(block));
  return Object.fromEntries(
    inputs.flatMap(([id, input]) => {
      const value = input.selected_option?.value.slice(CHOICE.length) ?? input.value;
      return id.startsWith(FIELD) && value ? [[id.slice(FIELD.length), value]] : [];
    }),
  );
}
