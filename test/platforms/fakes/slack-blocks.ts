import { asRead, type Seen } from "./fake.js";
import { type Json, nodes } from "./server.js";

const BLOCK_TYPES = ["section", "context", "rich_text", "table", "image", "data_visualization", "input", "actions"];

function within(text: unknown, limit: number) {
  return typeof text === "string" && text.length >= 1 && text.length <= limit;
}

function count(list: unknown, limit: number) {
  return Array.isArray(list) && list.length >= 1 && list.length <= limit;
}

function characters(tree: Json) {
  return nodes(tree).reduce((sum, { text }) => sum + (typeof text === "string" ? text.length : 0), 0);
}

function distinct(names: string[]) {
  return new Set(names).size === names.length && names.every((name) => within(name, 20));
}

/** As the Block Kit reference states them: every series has exactly one point for each category. */
function isValidVisualization({ title, chart: { type, series, axis_config: axes } }: Json) {
  const isWhole = ({ data }: Json) =>
    data.length === axes.categories.length &&
    data.every(({ label, value }: Json, at: number) => label === axes.categories[at] && Number.isFinite(value));
  return (
    within(title, 50) &&
    ["line", "bar", "area"].includes(type) &&
    count(series, 12) &&
    count(axes.categories, 20) &&
    distinct(axes.categories) &&
    distinct(series.map(({ name }: Json) => name)) &&
    (axes.y_label === undefined || within(axes.y_label, 50)) &&
    series.every(isWhole)
  );
}

const RULES: Record<string, (node: Json) => boolean> = {
  section: ({ text }) => within(text?.text, 3000),
  context: ({ elements }) => count(elements, 10),
  plain_text: ({ text }) => within(text, 3000),
  raw_text: ({ text }) => within(text, 2000),
  text: ({ text }) => within(text, 12_000),
  rich_text: ({ elements }) => count(elements, Infinity),
  data_visualization: isValidVisualization,
  rich_text_quote: ({ elements }) => count(elements, Infinity),
  rich_text_list: ({ elements }) => count(elements, Infinity),
  rich_text_section: ({ elements }) => count(elements, Infinity),
  table: ({ rows }) =>
    count(rows, 100) &&
    rows.every((row: Json) => count(row, 20) && row.length === rows[0].length) &&
    characters(rows) <= 10_000,
  image: ({ alt_text, image_url }) => within(alt_text, 2000) && !image_url,
  input: ({ label, hint }) => within(label?.text, 2000) && (!hint || within(hint.text, 2000)),
  actions: ({ elements }) =>
    count(elements, 25) && new Set(elements.map((e: Json) => e.action_id)).size === elements.length,
  button: ({ text, value, action_id }) =>
    within(text?.text, 75) && within(action_id, 255) && (value === undefined || within(value, 2000)),
  plain_text_input: ({ initial_value }) => initial_value === undefined || within(initial_value, 3000),
  checkboxes: ({ options, initial_options }) =>
    count(options, 10) &&
    options.every(({ text, value }: Json) => within(text.text, 75) && within(value, 150)) &&
    (!initial_options || count(initial_options, 10)),
  static_select: ({ options, initial_option }) =>
    count(options, 100) &&
    options.every(({ text, value }: Json) => within(text.text, 75) && within(value, 150)) &&
    (!initial_option || options.some(({ value }: Json) => value === initial_option.value)),
};

/** Which of Block Kit's limits these blocks break. */
export function brokenLimits(blocks: Json[], blockLimit = 50): string[] {
  return [
    ...(count(blocks, blockLimit) ? [] : [`${blocks.length} blocks`]),
    ...(characters(blocks) <= 13_000 ? [] : ["too much text"]),
    ...(blocks.filter(({ type }) => type === "table").length <= 1 ? [] : ["several tables"]),
    ...(blocks.filter(({ type }) => type === "data_visualization").length <= 2 ? [] : ["over two charts"]),
    ...blocks.flatMap(({ type }) => (BLOCK_TYPES.includes(type) ? [] : [`a block of type ${type}`])),
    ...nodes(blocks).flatMap((node) => (RULES[node.type]?.(node) === false ? [`a bad ${node.type}`] : [])),
  ];
}

function words(node: Json): string {
  if (node.type === "table") return node.rows.map((row: Json) => row.map(words).join(" | ")).join("\n");
  if (node.elements) return node.elements.map(words).join(node.type === "rich_text_section" ? "" : "\n");
  return typeof node.text === "string" ? asRead(node.text) : words(node.text);
}

function ticked({ initial_options = [] }: Json, option: Json) {
  return initial_options.some(({ value }: Json) => value === option.value) ? "on" : undefined;
}

export function seeBlocks(message: Json, picture: (id: string) => Uint8Array): Seen {
  const { text = "", blocks = [{ type: "section", text }] } = message;
  const ofType = (...types: string[]) => nodes(blocks).filter(({ type }) => types.includes(type));
  return {
    text: blocks
      .filter(({ type }: Json) => !["image", "data_visualization", "input", "actions"].includes(type))
      .map(words)
      .join("\n"),
    buttons: ofType("button").map(words),
    fields: ofType("input").flatMap(({ label, element }) =>
      element.type === "checkboxes"
        ? element.options.map((option: Json) => ({
            id: option.value,
            label: label.text,
            initial: ticked(element, option),
          }))
        : {
            id: element.action_id.split(":")[1],
            label: label.text,
            initial: element.initial_option?.text.text ?? element.initial_value,
            choices: element.options?.map(words),
          },
    ),
    images: ofType("image").map(({ alt_text, slack_file }) => ({ alt: alt_text, png: picture(slack_file.id) })),
    charts: ofType("data_visualization").map(({ title, chart }) => ({
      kind: chart.type,
      title,
      series: Object.fromEntries(
        chart.series.map(({ name, data }: Json) => [
          name,
          Object.fromEntries(data.map(({ label, value }: Json) => [label, value])),
        ]),
      ),
    })),
    markup: [
      ...ofType("mrkdwn", "link", "user", "broadcast", "channel").map(({ type }) => type),
      ...ofType("plain_text").flatMap(({ emoji }) => (emoji === false ? [] : ["emoji"])),
      ...(text.match(/<[^>]*>|https?:\/\/\S+/g) ?? []),
    ],
    isNotice: blocks[0].type === "context" && !blocks.slice(1).some(({ type }: Json) => type !== "actions"),
    raw: message,
  };
}

/** The `state` that Slack sends with a press. */
export function formState(blocks: Json[], values: Record<string, string>) {
  const inputs = blocks.filter(({ type }) => type === "input").map(({ element }) => element);
  const entries = inputs.map(({ type, action_id, options, initial_option, initial_value }, index) => {
    if (type === "checkboxes") {
      const selected_options = options.filter((option: Json) => values[option.value] ?? ticked(inputs[index], option));
      return [`b${index}`, { [action_id]: { type, selected_options } }];
    }
    const typed = values[action_id.split(":")[1]];
    const chosen = typed === undefined ? initial_option : options?.find(({ text }: Json) => text.text === typed);
    const state = options ? { selected_option: chosen ?? null } : { value: (typed ?? initial_value) || null };
    return [`b${index}`, { [action_id]: { type, ...state } }];
  });
  return { values: Object.fromEntries(entries) };
}
