import { z } from "zod";
import type { Block, Field, Reply } from "../../reply/reply.js";
import { clip, fit, notification } from "../chat/fit.js";
import type { Pictures } from "../chat/pictures.js";
import { tableElements } from "./card-table.js";
import { BOLD, literal, paragraph, run, SMALL_PRINT } from "./card-text.js";
import type { Outgoing } from "./connector.js";

/** 80 KB of UTF-16, less room for the addresses that the SDK adds. */
const MESSAGE_LIMIT = 39_000;
const ALT_LIMIT = 1000;
const INPUT_LIMIT = 3000;
/** Field ids have no underscore, so none can take this name. */
const ACTION_KEY = "allot_action";

function lines(text: string, style?: Parameters<typeof run>[1]): object[] {
  // Not every client breaks a line inside a text run.
  return text
    .split("\n")
    .filter((line) => line.trim())
    .map((line, index) => paragraph(run(line, style), index > 0 ? { spacing: "None" } : {}));
}

function bullet(item: string, index: number): object {
  return {
    type: "ColumnSet",
    spacing: index > 0 ? "Small" : "Default",
    columns: [
      { type: "Column", width: "auto", items: lines("•") },
      { type: "Column", width: "stretch", spacing: "Small", items: lines(item) },
    ],
  };
}

function elements(block: Block, pictures: Pictures): object[] {
  switch (block.type) {
    case "headline":
      return lines(block.text, { ...BOLD, size: "Medium" });
    case "text":
      return lines(block.text);
    case "warning":
      return lines(`⚠ ${block.text}`, { color: "Attention" });
    case "note":
      return lines(block.text, SMALL_PRINT);
    case "list":
      return block.items.map(bullet);
    case "examples":
      return block.items.flatMap(({ command, purpose }) => [
        paragraph(run(command, { fontType: "Monospace" })),
        ...(purpose ? [paragraph(run(purpose, SMALL_PRINT), { spacing: "None" })] : []),
      ]);
    case "table":
      return tableElements(block);
    case "chart": {
      const url = pictures.get(block.chart);
      const alt = clip(block.chart.alt, ALT_LIMIT);
      return url ? [{ type: "Image", url, altText: literal(alt), msTeams: { allowExpand: true } }] : lines(alt);
    }
  }
}

function input({ id, label, initial, hint, choices = [] }: Field): object[] {
  // Some clients read Markdown in a label.
  const common = { id, label: literal(label).replaceAll("](", "] ("), value: initial?.slice(0, INPUT_LIMIT) };
  const options = choices.map(({ label: title, value }) => ({ title: literal(title), value }));
  return [
    options.length > 0 ? { type: "Input.ChoiceSet", ...common, choices: options } : { type: "Input.Text", ...common },
    ...(hint ? [paragraph(run(hint, SMALL_PRINT), { spacing: "Small" })] : []),
  ];
}

function message(reply: Reply, pictures: Pictures): Outgoing {
  const { blocks, fields = [], buttons = [] } = reply;
  const content = {
    type: "AdaptiveCard",
    version: "1.5",
    body: [...blocks.flatMap((block) => elements(block, pictures)), ...fields.flatMap(input)],
    actions: buttons.map(({ label, action, primary }) => ({
      type: "Action.Submit",
      title: literal(label),
      style: primary ? "positive" : undefined,
      data: { [ACTION_KEY]: action },
    })),
  };
  return {
    type: "message",
    summary: literal(notification(reply)),
    attachments: [{ contentType: "application/vnd.microsoft.card.adaptive", content }],
  };
}

function fits(activity: Outgoing): boolean {
  return JSON.stringify(activity).length <= MESSAGE_LIMIT;
}

/** The reply's card, then one for each picture that would have crowded out its words. Pictures are data URIs. */
export function teamsMessages(reply: Reply, pictures: Pictures): Outgoing[] {
  const [words, whole] = fit(
    reply,
    (cut) => [message(cut, new Map()), message(cut, pictures)],
    ([withoutPictures]) => fits(withoutPictures),
  );
  if (fits(whole)) return [whole];
  const apart = [...pictures.keys()].map((chart) => message({ blocks: [{ type: "chart", chart }] }, pictures));
  return [words, ...apart.filter(fits)];
}

/** What a pressed button sends back. A field that was left empty is left out. */
export function readPress(value: unknown): { action: string; values: Record<string, string> } | undefined {
  const { [ACTION_KEY]: action, ...fields } = z.record(z.string(), z.unknown()).safeParse(value).data ?? {};
  if (typeof action !== "string") return undefined;
  const filled = Object.entries(fields).flatMap(([id, text]) => (typeof text === "string" && text ? [[id, text]] : []));
  return { action, values: Object.fromEntries(filled) };
}
