import { readPeriod } from "../../../importer/cells/periods.js";
import { MONTH_PATTERN } from "../../text/dates.js";
import { readFigure } from "../../text/numbers.js";
import { type Token, tokenise } from "../../text/tokens.js";
import { SHORT_FORMS } from "./short-forms.js";

const ENDINGS: Record<string, string> = {
  "n't": "not",
  "'ll": "will",
  "'d": "would",
  "'ve": "have",
  "'re": "are",
  "'m": "am",
};
const CONTRACTION = /^(.+?)(n't|'ll|'d|'ve|'re|'m)$/;
const NUMBER_THEN_WORD = /^(\d+)([a-z]{2,}|h)$/;
const ORDINAL_OR_HOUR = /^\d+(?:st|nd|rd|th|am|pm)$/;
const RANGE_END = new RegExp(`^(?:\\d+k?|q[1-4]|${MONTH_PATTERN})$`);

function isOneThing({ text, quoted }: Token): boolean {
  if (quoted || /^<|@/.test(text) || ORDINAL_OR_HOUR.test(text)) return true;
  return /\d/.test(text) && (readPeriod(text) !== undefined || readFigure([text]) !== undefined);
}

/** Parts "60/month", "jan-mar" and "6mos". Each part keeps its place, so that Mary-Jane can still be read whole. */
function parts(token: Token): Token[] {
  if (SHORT_FORMS.has(token.text) || isOneThing(token)) return [token];
  const pieces = NUMBER_THEN_WORD.exec(token.text)?.slice(1) ?? token.text.split(/(?<=.)([-/])(?=.)|(?<=\d)(%)$/);
  let start = token.start;
  return pieces.filter(Boolean).flatMap((piece, at, all) => {
    const part = { text: piece, quoted: false, start, end: start + piece.length };
    start = part.end;
    if (piece !== "-" || all.length === 1) return [part];
    return RANGE_END.test(all[at - 1]) && RANGE_END.test(all[at + 1]) ? [{ ...part, text: "to" }] : [];
  });
}

function inFull(token: Token): Token[] {
  const [, head, ending] = CONTRACTION.exec(token.text) ?? [];
  const short = token.quoted ? undefined : SHORT_FORMS.get(token.text);
  if (short) return short.map((text) => ({ ...token, text }));
  if (token.quoted || !head) return [token];
  const middle = token.start + head.length;
  return [
    { ...token, text: head, end: middle },
    { ...token, text: ENDINGS[ending], start: ending === "n't" ? token.start : middle },
  ];
}

/** The words of a message, with contractions and short forms written out. */
export function splitWords(text: string): Token[] {
  return tokenise(text)
    .flatMap(parts)
    .flatMap(inFull)
    .flatMap((token, at, all) => {
      const before = all[at - 1]?.text ?? "";
      if (token.text === "/") return before === "with" ? [] : [{ ...token, text: "per" }];
      if (token.text !== "'s") return [token];
      if (before === "let") return [{ ...token, text: "us" }];
      return /^(?:what|who|how|where|that|it|there|here|he|she|why)$/.test(before)
        ? [{ ...token, text: "is" }]
        : [token];
    });
}
