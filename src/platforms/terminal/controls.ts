import type { Press } from "../../reply/conversation.js";
import { type Block, type Field, fullLabel, ON, type Reply } from "../../reply/reply.js";

/** Letters rather than numbers, since a number may be the answer to a question. */
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const KEYS = ["", "a", "b"].flatMap((first) => LETTERS.map((letter) => first + letter));
const YES_OR_NO = [
  { label: "Yes", value: ON },
  { label: "No", value: "" },
];

type Pressed = Pick<Press, "action" | "values">;

function keyed(first: number, labels: string[]): Block[] {
  const items = labels.map((label, index) => ({ command: `${KEYS[first + index]}) ${label}` }));
  return items.length > 0 ? [{ type: "examples", items }] : [];
}

/** A reply's form and buttons in the terminal chat: each has a letter, and typing it edits the field or presses the button. */
export class Controls {
  readonly #reply: Reply;
  readonly #fields: Field[];
  readonly #values: Record<string, string>;
  #editing: Field | undefined;

  constructor(reply: Reply) {
    this.#reply = reply;
    this.#fields = (reply.fields ?? []).map((field) => ({
      ...field,
      label: fullLabel(field),
      ...(field.toggle && { choices: YES_OR_NO }),
    }));
    this.#values = Object.fromEntries(this.#fields.flatMap(({ id, initial }) => (initial ? [[id, initial]] : [])));
  }

  blocks(): Block[] {
    const fields = this.#fields.map(({ id, label, choices }) => {
      const value = this.#values[id];
      return `${label}: ${choices?.find((choice) => choice.value === (value ?? ""))?.label ?? value ?? "…"}`;
    });
    const buttons = (this.#reply.buttons ?? []).map(
      ({ label }, index) => `${KEYS[fields.length + index]})\u00a0${label}`,
    );
    if (buttons.length === 0) return [];
    return [...keyed(0, fields), { type: "note", text: `Type a letter to choose:  ${buttons.join("   ")}` }];
  }

  /** A press, or what to show next. Undefined if the line is not meant for the controls. */
  take(line: string): Pressed | Block[] | undefined {
    if (this.#editing) return this.#fill(this.#editing, line);
    const index = KEYS.indexOf(line.replace(/\)$/, "").toLowerCase());
    if (index < 0) return undefined;
    const button = this.#reply.buttons?.[index - this.#fields.length];
    if (button)
      return {
        action: button.action,
        values: Object.fromEntries(Object.entries(this.#values).filter(([, value]) => value)),
      };
    this.#editing = this.#fields.at(index);
    return this.#editing && this.#question(this.#editing);
  }

  #question({ label, hint, choices = [] }: Field): Block[] {
    const items = choices.map((choice, index) => ({ command: `${index + 1}) ${choice.label}` }));
    const how = items.length > 0 ? "Type a number" : "Type the value";
    return [
      { type: "text", text: [`${label}?`, hint, `${how}, or nothing to leave it.`].filter(Boolean).join(" ") },
      { type: "examples", items },
    ];
  }

  #fill(field: Field, line: string): Block[] {
    const { id, choices = [] } = field;
    const chosen = choices[Number(line) - 1] ?? choices.find(({ label }) => label.toLowerCase() === line.toLowerCase());
    if (line !== "" && choices.length > 0 && !chosen) return this.#question(field);
    if (line !== "") this.#values[id] = chosen?.value ?? line;
    this.#editing = undefined;
    return this.blocks();
  }
}
