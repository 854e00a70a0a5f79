import type { Font } from "./rasteriser.js";
import { COLOURS, type FontStyle, INNER_WIDTH, MARGIN, type Section, space, TEXT_SIZE, text } from "./svg.js";

const CHARACTER_LIMIT = 200;
const LINE_LIMIT = 3;

/** What the font can draw of some words. They are `whole` if no letter or digit was lost. */
function drawable(font: Font, words: string): { shown: string; whole: boolean } {
  const tidy = words
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\p{C}\p{Variation_Selector}]/gu, "");
  const characters = [...tidy].slice(0, CHARACTER_LIMIT);
  const shown = characters.filter((character) => font.has(character)).join("");
  const whole = characters.every((character) => font.has(character) || !/[\p{L}\p{N}]/u.test(character));
  return { shown: shown.replace(/ +/g, " ").trim(), whole };
}

export function legible(font: Font, words: string, standIn: string): string {
  const { shown, whole } = drawable(font, words);
  return whole && shown ? shown : standIn;
}

export function shorten(font: Font, words: string, room: number, style: FontStyle = {}): string {
  if (font.width(words, style) <= room) return words;
  const characters = [...words];
  while (characters.length > 1 && font.width(`${characters.join("")}…`, style) > room) characters.pop();
  return `${characters.join("").trimEnd()}…`;
}

/** Labels that fit and that differ. A name that the font lacks, or that is cut to look like another, gets its number. */
export function nameLabels(
  font: Font,
  names: readonly string[],
  room: number,
): { labels: string[]; numbered: boolean } {
  const readable = names.map((name) => legible(font, name, ""));
  const plain = readable.map((name) => shorten(font, name, room));
  const labels = plain.map((label, index) => {
    if (!label) return `No. ${index + 1}`;
    const alike = plain.indexOf(label) !== plain.lastIndexOf(label);
    return alike ? shorten(font, `${index + 1}. ${readable[index]}`, room) : label;
  });
  return { labels, numbered: labels.some((label, index) => label !== plain[index]) };
}

export function widest(font: Font, labels: readonly string[], style: FontStyle = {}): number {
  return labels.reduce((most, label) => Math.max(most, font.width(label, style)), 0);
}

export function wrappedText(font: Font, words: string, style: FontStyle = {}): Section {
  const lines: string[] = [];
  for (const word of words.split(" ").filter(Boolean)) {
    const joined = `${lines.at(-1)} ${word}`;
    const joins = lines.length === LINE_LIMIT || (lines.length > 0 && font.width(joined, style) <= INNER_WIDTH);
    if (joins) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  const lineHeight = Math.round(1.4 * (style.size ?? TEXT_SIZE));
  const drawn = lines.map((words, index) =>
    text(shorten(font, words, INNER_WIDTH, style), { x: MARGIN, y: (index + 0.5) * lineHeight }, style),
  );
  return { height: lines.length * lineHeight, svg: drawn.join("") };
}

export function caption(font: Font, measure: string, standIn: string): Section {
  const words = legible(font, measure, standIn);
  return wrappedText(font, words, { colour: COLOURS.muted });
}

export function numberingNote(font: Font, needed: boolean): Section {
  if (!needed) return space(0);
  return wrappedText(font, "Numbers follow the order of the names in the text.", { size: 11, colour: COLOURS.muted });
}
