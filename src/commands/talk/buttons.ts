import { button } from "../../bot/buttons.js";
import type { Button } from "../../reply/reply.js";

export function helpButton(label: string, topic?: string): Button[] {
  return button(label, { command: "help", args: { topic } });
}

export function demoButton(label: string, question = ""): Button[] {
  return button(label, { command: "demo", args: { question } });
}

export function recordButton(): Button[] {
  return button("Record a row", { command: "record", args: { entries: [], asList: false } }, { primary: true });
}

/** For everyone whom the asker manages, or else for themselves. */
export function forecastButton(label: string, person?: number): Button[] {
  return button(label, { command: "forecast", args: { person, holdings: [] } });
}

/** Shares out today's total afresh. */
export function planButton(label: string, resource: string): Button[] {
  return button(label, { command: "allocate", args: { request: { resource }, csv: false } }, { primary: true });
}
