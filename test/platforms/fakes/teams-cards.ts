import { asRead, type Seen } from "./fake.js";
import { type Json, nodes } from "./server.js";

const CARD = "application/vnd.microsoft.card.adaptive";
const TYPES =
  /^(AdaptiveCard|RichTextBlock|TextRun|TextBlock|ColumnSet|Column|Image|Chart\.(Line|VerticalBar\.Grouped)|Input\.(Text|ChoiceSet|Toggle)|Action\.Submit)$/;

export function cardOf(activity: Json): Json {
  return activity.attachments?.find(({ contentType }: Json) => contentType === CARD)?.content;
}

/** Which of the limits of Teams this activity breaks. Pictures count towards its size. */
export function brokenLimits(activity: Json): string[] {
  const card = cardOf(activity);
  const parts = nodes(card).filter(({ type }) => type);
  const ids = parts.flatMap(({ id }) => id ?? []);
  const rules = {
    "over 80 KB": JSON.stringify(activity).length * 2 > 80_000,
    "text beside a card, which arrives as two messages": card && activity.text,
    "a reply to an activity that was never sent": activity.replyToId && !/^\d+$/.test(activity.replyToId),
    "a card above version 1.5": card && Number(card.version) > 1.5,
    "more than six actions": card?.actions?.length > 6,
    "an empty card": card?.body.length === 0,
    "an unknown element": parts.some(({ type }) => !TYPES.test(type)),
    "an empty text run": parts.some(({ type, text }) => type === "TextRun" && !text),
    "two inputs with one id": new Set(ids).size < ids.length,
    "a chart without a fallback": parts.some(({ type, fallback }) => type.startsWith("Chart.") && !fallback),
    "a chart's point without a label or a number": parts.some(
      ({ type, data }) =>
        type.startsWith("Chart.") &&
        !data.every(({ legend, values }: Json) => legend && values.every(({ x, y }: Json) => x && Number.isFinite(y))),
    ),
    "a picture at a public address": parts.some(({ url }) => url && !url.startsWith("data:image/png;base64,")),
  };
  return Object.entries(rules).flatMap(([rule, isBroken]) => (isBroken ? [rule] : []));
}

function words(node: Json): string {
  if (node.columns) return node.columns.map(words).join(" | ").replace("• | ", "");
  if (node.inlines) return node.inlines.map(words).join("");
  return node.items?.map(words).join("\n") ?? node.text ?? "";
}

export function seeActivity(activity: Json): Seen {
  const card = cardOf(activity);
  const ofType = (pattern: RegExp) => nodes(card).filter(({ type }) => pattern.test(type));
  const shown = nodes(card?.body && [card.body, card.actions?.map(({ title }: Json) => ({ title }))]).flatMap(
    ({ text, title, label, altText, legend, x }) => text ?? title ?? label ?? altText ?? legend ?? x ?? [],
  );
  return {
    text: asRead(card ? card.body.map(words).filter(Boolean).join("\n") : (activity.text ?? "")),
    buttons: ofType(/^Action/).map(({ title }) => asRead(title)),
    fields: ofType(/^Input/).map(({ id, title, label = title, value, choices }) => ({
      id,
      label: asRead(label),
      initial: choices?.find((choice: Json) => choice.value === value)?.title ?? (value || undefined),
      choices: choices?.map(({ title }: Json) => asRead(title)),
    })),
    images: ofType(/^Image$/).map(({ altText, url }) => ({
      alt: altText,
      png: Buffer.from(url.split(",")[1], "base64"),
    })),
    charts: ofType(/^Chart/).map(({ type, title, data }) => ({
      kind: type === "Chart.Line" ? "line" : "bar",
      title,
      series: Object.fromEntries(
        data.map(({ legend, values }: Json) => [legend, Object.fromEntries(values.map(({ x, y }: Json) => [x, y]))]),
      ),
    })),
    markup: [
      ...ofType(/^TextBlock$/).map(({ text }) => text),
      ...shown.flatMap((text) => text.match(/\{\{|<at>/g) ?? []),
      ...(`${activity.summary} ${activity.text}`.match(/<at>|\]\(|https?:\/\//g) ?? []),
    ],
    isNotice: card?.body.every(({ inlines }: Json) => inlines?.[0].isSubtle) ?? false,
    raw: activity,
  };
}

/** What Action.Submit sends. */
export function submission(activity: Json, label: string, values: Record<string, string>) {
  const card = cardOf(activity);
  const action = card.actions.find(({ title }: Json) => asRead(title) === label);
  if (!action) throw new Error(`There is no button ${label}`);
  const inputs = nodes(card.body).filter(({ type }) => type?.startsWith("Input."));
  const filled = inputs.map(({ id, value, choices }) => {
    const chosen = choices?.find(({ title }: Json) => asRead(title) === values[id])?.value;
    return [id, chosen ?? values[id] ?? value];
  });
  return { ...Object.fromEntries(filled), ...action.data };
}
