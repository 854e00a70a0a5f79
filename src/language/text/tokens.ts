export interface Token {
  /** In lower case; for a quoted token, what stands inside the quotes, as typed. */
  text: string;
  quoted: boolean;
  /** Where it stands in the cleaned text. */
  start: number;
  end: number;
}

const LETTERS = String.raw`[\p{L}\p{N}\p{M}_]+`;
// Inside one token: hyphens and slashes, the apostrophe of O'Neil but not of Alice's, and the marks in 1,000.5.
const JOINER = String.raw`(?:[-/]|(?<=\d)[.,](?=\d)|'(?!s(?![\p{L}\p{N}])))`;
const TOKEN = new RegExp(
  [
    '"[^"]*"',
    "<[@#][^<>]*>",
    // Bounded, or every part of a+a+a+… would be scanned to the end for an @.
    `${LETTERS}(?:[.+'-]${LETTERS}){0,8}@${LETTERS}(?:[.-]${LETTERS})+`,
    String.raw`'s(?![\p{L}\p{N}])`,
    // The 9 of "9h" and "9hrs".
    String.raw`\d{1,9}(?:\.\d{1,9})?(?=(?:h|hrs?|hours?)(?![\p{L}\p{N}]))`,
    String.raw`(?:-(?=[€$£¥.\d]))?[€$£¥]?(?:(?<![\p{L}\p{N}])\.(?=\d))?${LETTERS}(?:${JOINER}${LETTERS})*[€$£¥%]?`,
    String.raw`\S`,
  ].join("|"),
  "giu",
);

const SLACK_LINK = /<(?:mailto:|tel:|(?=https?:))([^<>|]*)(?:\|([^<>]*))?>/g;
// A doubled underscore is left alone: it is far more often part of a name than Markdown.
const EMPHASIS =
  /"[^"]*"|(?<![\p{L}\p{N}*_`])(\*\*|[*_`])(?![\s*_`])([^\n]{1,400}?)(?<![\s*_`])\1(?![\p{L}\p{N}*_`])/gu;
// The second tilde of "~50 or ~60" closes nothing.
const STRUCK = /(?<![\p{L}\p{N}~])(~~?)(?![\s~])[^~]+(?<!\s)\1(?![\p{L}\p{N}~])/gu;
const EMOJI_CODE = /(?<![\p{L}\p{N}]):([+-]1|100|[a-z][\w+-]{0,40}):(?::skin-tone-\d:)?(?![\p{L}\p{N}])/gu;
const THUMBS = new Map(Object.entries({ "+1": "👍", thumbsup: "👍", "-1": "👎", thumbsdown: "👎" }));

export function hasStruckText(text: string): boolean {
  return text.search(STRUCK) >= 0;
}

/**
 * Undoes what chat clients do to typed text: curly quotes, links, emoji codes and emphasis. Struck-out words were taken
 * back, and go. `isName` spares a name that looks like markup.
 */
export function cleanText(text: string, isName: (text: string) => boolean = () => false): string {
  const plain = text
    .normalize("NFC")
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]|\ufe0f|\p{Emoji_Modifier}/gu, "")
    .replace(/[“”„«»]/g, '"')
    .replace(/[‘’ʼ]/g, "'")
    .replace(/−/g, "-")
    .replace(SLACK_LINK, (link, address: string, label?: string) => (isName(link) ? link : (label ?? address)))
    .replace(EMOJI_CODE, (code, name: string) => (isName(code) ? code : (THUMBS.get(name) ?? "🙂")))
    .replace(STRUCK, (struck) => (isName(struck) ? struck : " "));
  // The stars of a cron line are not emphasis.
  if (/\bcron\b/i.test(plain)) return plain.trim();
  return plain
    .replace(EMPHASIS, (marked, _mark, inside?: string) => (isName(marked) ? marked : (inside ?? marked)))
    .trim();
}

export function tokenise(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(({ 0: found, index }) => {
    const quoted = found.length > 1 && found.startsWith('"');
    return { text: quoted ? found.slice(1, -1) : found.toLowerCase(), quoted, start: index, end: index + found.length };
  });
}

/** A name as it must be typed to be read back as one. */
export function asTyped(name: string): string {
  return /^\p{L}[\p{L}\p{N}\p{M}' -]*$/u.test(name) || name.includes('"') ? name : `"${name}"`;
}
