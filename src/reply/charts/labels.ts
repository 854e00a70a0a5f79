import type { Font } from "./rasteriser.js";

const CHARACTER_LIMIT = 200;
const LINE_LIMIT = 3;

/** What the font can draw of some words, or `standIn` if a letter or digit would be lost. */
export function legible(font: Font, words: string, standIn: string): string {
  const tidy = words
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\p{C}\p{Variation_Selector}]/gu, "");
  const characters = [...tidy].slice(0, CHARACTER_LIMIT);
  const shown = characters.filter((character) => font.has(character)).join("");
  const isWhole = characters.every((character) => font.has(character) || !/[\p{L}\p{N}]/u.test(character));
  return (isWhole && shown.replace(/ +/g, " ").trim()) || standIn;
}

function shorten(font: Font, words: string, room: number): string {
  if (font.width(words) <= room) return words;
  const characters = [...words];
  while (characters.length > 1 && font.width(`${characters.join("")}…`) > room) characters.pop();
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

/** Vega breaks a title only where it is told to. `room` is in pixels of the usual text size. */
export function wrapped(font: Font, words: string, room: number): string[] {
  const lines: string[] = [];
  for (const word of words.split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length === LINE_LIMIT || (lines.length > 0 && font.width(joined) <= room))
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => shorten(font, line, room));
}
