import type { Block, Reply } from "../../reply/reply.js";
import { fit, withoutLinks } from "./fit.js";
import { asLines, forPhone } from "./tables.js";

/** Slack's advice for a message without blocks. Teams takes more. */
const PLAIN_TEXT_LIMIT = 4000;

export function after(separator: string, text: string | undefined): string {
  return text ? `${separator}${text}` : "";
}

export function plainLines(block: Block): string[] {
  switch (block.type) {
    case "chart":
      return [block.chart.alt];
    case "list":
      return block.items.map((item) => `• ${item}`);
    case "examples":
      return block.items.map(({ command, purpose }) => `• ${command}${after(" – ", purpose)}`);
    case "table":
      return asLines(forPhone(block)).map(({ name, figures, remark }) => `• ${name}${figures}${after(" – ", remark)}`);
    case "warning":
      return [`⚠ ${block.text}`];
    default:
      return [block.text];
  }
}

/** For when a platform takes neither blocks nor cards. Buttons become words to type. */
export function asPlainText(reply: Reply, escaped: (text: string) => string): string {
  function render({ blocks, buttons = [] }: Reply): string {
    const lines = blocks.flatMap(plainLines);
    const typed = buttons.flatMap((button) => button.typed ?? []);
    if (typed.length > 0) lines.push(`Next you can type: ${typed.join("  ·  ")}`);
    return escaped(withoutLinks(lines.join("\n")));
  }
  return fit(reply, render, ({ length }) => length <= PLAIN_TEXT_LIMIT);
}
