import { z } from "zod";
import { groupBy } from "../../group-by.js";
import type { Chart } from "../../reply/chart.js";
import { type Block, type Field, ON, type Reply } from "../../reply/reply.js";
import { fit, notification } from "../chat/fit.js";
import { chartsOf, type Pictures } from "../chat/pictures.js";
import { asPlainText } from "../chat/plain-text.js";
import { chartElement } from "./card-chart.js";
import { tableElements } from "./card-table.js";
import { BOLD, literal, paragraph, run, SMALL_PRINT } from "./card-text.js";
import type { Outgoing } from "./connector.js";

/** 80 KB of UTF-16, less room for the addresses that the SDK adds. */
const MESSAGE_LIMIT = 39_000;
const INPUT_LIMIT = 3000;
/** Field ids have no underscore, so none can take these names. */
const ACTION_KEY = "allot_action";
const USED_KEY = "allot_used";

/** A button that settles its card carries what is left of the card afterwards, so nothing has to be remembered. */
const usedSchema = z.object({ headline: z.string(), choice: z.string() });

/** A chart that is missing here is shown as its alt text. */
type ChartElements = ReadonlyMap<Chart, object>;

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

function elements(block: Block, charts: ChartElements): object[] {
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
      const drawn = charts.get(block.chart);
      return drawn ? [drawn] : lines(block.chart.alt);
    }
  }
}

function input({ id, label, initial, hint, choices = [], toggle }: Field): object[] {
  // Some clients read Markdown in a label.
  const common = { id, label: literal(label).replaceAll("](", "] ("), value: initial?.slice(0, INPUT_LIMIT) };
  if (toggle)
    return [{ type: "Input.Toggle", id, title: common.label, value: initial ?? "", valueOn: ON, valueOff: "" }];
  const options = choices.map(({ label: title, value }) => ({ title: literal(title), value }));
  return [
    options.length > 0 ? { type: "Input.ChoiceSet", ...common, choices: options } : { type: "Input.Text", ...common },
    ...(hint ? [paragraph(run(hint, SMALL_PRINT), { spacing: "Small" })] : []),
  ];
}

/** A row's name, with its fields side by side below it. */
function form(fields: Field[]): object[] {
  return [...groupBy(fields, (field) => field.row ?? field).values()].flatMap((group) => {
    const [{ row }] = group;
    if (row === undefined) return input(group[0]);
    const columns = group.map((field) => ({
      type: "Column",
      width: field.toggle ? "auto" : "stretch",
      verticalContentAlignment: "Bottom",
      items: input(field),
    }));
    return [paragraph(run(row, BOLD), { separator: true }), { type: "ColumnSet", spacing: "None", columns }];
  });
}

function message(reply: Reply, charts: ChartElements = new Map()): Outgoing {
  const { blocks, fields = [], buttons = [] } = reply;
  const content = {
    type: "AdaptiveCard",
    version: "1.5",
    body: [...blocks.flatMap((block) => elements(block, charts)), ...form(fields)],
    actions: buttons.map(({ label, action, primary, settles }) => ({
      type: "Action.Submit",
      title: literal(label),
      style: primary ? "positive" : undefined,
      data: {
        [ACTION_KEY]: action,
        [USED_KEY]: settles || fields.length > 0 ? { headline: notification(reply), choice: label } : undefined,
      },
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

/** The reply's card without its charts. */
export function wordsMessage(reply: Reply): Outgoing {
  return fit(reply, message, fits);
}

/** For when Teams takes no card at all. */
export function textMessage(reply: Reply): Outgoing {
  return { type: "message", textFormat: "plain", text: asPlainText(reply, literal) };
}

/** The reply's card, then one for each chart that would have crowded out its words. Pictures are data URIs. */
export function teamsMessages(reply: Reply, pictures: Pictures): Outgoing[] {
  const charts = new Map(chartsOf(reply).map((chart) => [chart, chartElement(chart, pictures.get(chart))]));
  const [words, whole] = fit(
    reply,
    (cut) => [message(cut), message(cut, charts)],
    ([withoutCharts]) => fits(withoutCharts),
  );
  if (fits(whole)) return [whole];
  const apart = (chart: Chart): Outgoing[] =>
    [charts, new Map([[chart, chartElement(chart)]])]
      .map((drawn) => message({ blocks: [{ type: "chart", chart }] }, drawn))
      .filter(fits)
      .slice(0, 1);
  return [words, ...chartsOf(reply).flatMap(apart)];
}

export interface CardPress {
  action: string;
  /** A field that was left empty is left out. */
  values: Record<string, string>;
  /** What takes the card's place if the press succeeds. */
  usedCard?: Outgoing;
}

/** What a pressed button sends back. */
export function readPress(value: unknown): CardPress | undefined {
  const {
    [ACTION_KEY]: action,
    [USED_KEY]: used,
    ...fields
  } = z.record(z.string(), z.unknown()).safeParse(value).data ?? {};
  if (typeof action !== "string") return undefined;
  const filled = Object.entries(fields).flatMap(([id, text]) => (typeof text === "string" && text ? [[id, text]] : []));
  const left = usedSchema.safeParse(used).data;
  const blocks: Block[] | undefined = left && [
    { type: "text", text: left.headline },
    { type: "note", text: `You chose: ${left.choice}` },
  ];
  return { action, values: Object.fromEntries(filled), usedCard: blocks && wordsMessage({ blocks }) };
}
