import { JOINER } from "../chat/fit.js";

export interface RunStyle {
  weight?: "Bolder";
  size?: "Small" | "Medium";
  color?: "Attention";
  isSubtle?: boolean;
  fontType?: "Monospace";
}

export const BOLD: RunStyle = { weight: "Bolder" };
export const SMALL_PRINT: RunStyle = { size: "Small", isSubtle: true };

/** Even where Markdown is off, a card fills in {{DATE(…)}} and Teams looks for <at> tags. */
export function literal(text: string): string {
  return text.replace(/\{(?=\{)|<(?=\/?[a-z])/gi, `$&${JOINER}`);
}

export function run(text: string, style?: RunStyle): object[] {
  return text ? [{ type: "TextRun", text: literal(text), ...style }] : [];
}

/** Never a TextBlock, which reads Markdown and has no escape that every Teams client honours. */
export function paragraph(inlines: object[], layout?: object): object {
  return { type: "RichTextBlock", inlines, ...layout };
}
